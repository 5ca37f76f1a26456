# DATA: district folders or bundles to add to the fictional samples.
DATA ?=
PORT ?= 8080
# HOSTS: which other hosts the page may ask for districts: any, none, or the address of a mirror.
HOSTS ?= $(MERGERS_HOSTS)
export MERGERS_HOSTS := $(HOSTS)
# SITE_URL: where the site will be published. Chat apps need it to find the picture for a link.
SITE_URL ?= $(MERGERS_SITE_URL)
export MERGERS_SITE_URL := $(SITE_URL)
# The folder that holds data/ and reference/. Without it, tests on real districts are skipped.
MERGERS_SHARED ?=
export MERGERS_SHARED

# MERGERS: a command that is built already. Without one, a slow one is built, since that is quick.
MERGERS ?= target/quick/mergers

RUN := scripts/tools.sh run
PAGE := target/page/index.html
MODULE := target/js/index.js

.PHONY: serve site offline page page-and-command preview js release test quick lint test-native test-browser test-install test-release bench fuzz tools test-tools command
.NOTPARALLEL:

serve: site
	@$(RUN) node scripts/serve.mjs dist $(PORT)

site: page-and-command
	@$(MERGERS) site $(DATA) --page target/page --out dist

offline: page-and-command
	@$(MERGERS) site $(DATA) --page target/page --single-file --out explorer.html

page: $(PAGE)

# Side by side, since each has long stretches on one core.
page-and-command: tools
	@$(if $(filter target/quick/mergers,$(MERGERS)),cargo build --quiet --locked --profile quick,true) & \
		$(MAKE) --no-print-directory page; status=$$?; wait $$! && exit $$status

# Redraws www/preview.png, the picture that chat apps show beside a link.
preview: test-tools site
	$(RUN) node scripts/draw-preview.mjs dist

js: $(MODULE)

# What a release has for this kind of machine, in target/dist.
release: $(PAGE) $(MODULE) command
	$(RUN) scripts/release.sh web
	$(RUN) scripts/release.sh command
	$(RUN) scripts/release.sh checksums

test: lint test-native test-browser test-install test-release

# Enough before most commits. Tests on real districts, and those of the page, are left out.
quick:
	cargo fmt --check
	cargo clippy --locked --all-features -- -D warnings
	cargo test --locked --lib --test native --test released --test structure

lint: test-tools
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --lib --all-features --document-private-items
	$(RUN) eslint --max-warnings 0 .
	$(RUN) tsc --project tsconfig.json
	$(RUN) tsc --project www/tsconfig.json
	$(RUN) ruff check benches
	$(RUN) ruff format --check benches
	$(RUN) mypy benches
	rustfmt --check --edition 2024 fuzz/fuzz_targets/*.rs scripts/link-wasm/src/*.rs
	cargo clippy --locked --manifest-path scripts/link-wasm/Cargo.toml --target-dir target/link -- -D warnings

test-native:
	cargo test --locked

test-install:
	scripts/test-install.sh

test-release: release
	$(RUN) scripts/test-release.sh

test-browser: test-tools $(PAGE) command $(MODULE)
	$(RUN) playwright test

bench: test-tools $(PAGE) command
	@scripts/tools.sh bench
	cargo bench --locked --bench solve
	@$(RUN) python3 benches/peers.py
	@$(RUN) python3 benches/command.py
	@$(RUN) node benches/visit.mjs
	@$(RUN) node benches/page.mjs
	cargo bench --locked --bench scale
	@$(RUN) python3 benches/national.py
	@benches/first-build.sh
	@$(RUN) python3 benches/roads.py

# Needs nightly Rust and cargo-fuzz.
fuzz:
	scripts/fuzz.sh

tools:
	@scripts/tools.sh build

test-tools:
	@scripts/tools.sh test

command: tools
	cargo build --locked --release

$(PAGE): $(shell find src www scripts/link-wasm/src) Cargo.toml Cargo.lock scripts/build-page.sh scripts/wasm-env.sh | tools
	$(RUN) scripts/build-page.sh

$(MODULE): $(shell find src js scripts/link-wasm/src -type f) Cargo.toml Cargo.lock scripts/build-module.sh scripts/wasm-env.sh | tools
	$(RUN) scripts/build-module.sh
