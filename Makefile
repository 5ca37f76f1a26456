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

RUN := scripts/tools.sh run
APP := target/app/index.html
MODULE := target/js/index.js
MERGERS := target/release/mergers

.PHONY: serve site offline preview js test quick lint test-native test-browser test-install bench fuzz tools test-tools command data
.NOTPARALLEL:

serve: site
	@$(RUN) node scripts/serve.mjs dist $(PORT)

site: $(APP) data
	@$(RUN) node scripts/site.mjs target/app target/data dist

offline: $(APP) data
	@$(RUN) node scripts/single-file.mjs target/app target/data explorer.html

# Redraws www/preview.png, the picture that chat apps show beside a link.
preview: test-tools site
	$(RUN) node scripts/draw-preview.mjs dist

js: $(MODULE)

test: lint test-native test-browser test-install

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
	rustfmt --check --edition 2024 fuzz/fuzz_targets/*.rs

test-native:
	cargo test --locked

test-install:
	scripts/test-install.sh

test-browser: test-tools $(APP) command $(MODULE)
	$(RUN) playwright test

bench: test-tools $(APP) command
	@scripts/tools.sh bench
	cargo bench --locked --bench solve
	@$(RUN) python3 benches/peers.py
	@$(RUN) node benches/page.mjs
	cargo bench --locked --bench scale
	@$(RUN) python3 benches/national.py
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

data: command
	@rm -rf target/data
	@$(MERGERS) bundle --samples --maps-apart $(DATA) --out target/data

$(APP): $(shell find src www) index.html Trunk.toml Cargo.toml Cargo.lock scripts/build-app.sh | tools
	$(RUN) scripts/build-app.sh

$(MODULE): $(shell find src js -type f) Cargo.toml Cargo.lock scripts/build-module.sh | tools
	$(RUN) scripts/build-module.sh
