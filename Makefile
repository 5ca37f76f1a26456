# DATA: district folders or bundles to add to the fictional samples.
DATA ?=
PORT ?= 8080
# The folder that holds data/ and reference/. Without it, tests on real districts are skipped.
MERGERS_SHARED ?=
export MERGERS_SHARED

RUN := scripts/tools.sh run
APP := target/app/index.html
MERGERS := target/release/mergers

.PHONY: serve site offline test lint test-native test-browser bench tools test-tools command data
.NOTPARALLEL:

serve: site
	@$(RUN) node scripts/serve.mjs dist $(PORT)

site: $(APP) data
	@$(RUN) node scripts/site.mjs target/app target/data dist

offline: $(APP) data
	@$(RUN) node scripts/single-file.mjs target/app target/data explorer.html

test: lint test-native test-browser

lint: test-tools
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	$(RUN) eslint --max-warnings 0 .
	$(RUN) tsc --project tsconfig.json
	$(RUN) tsc --project www/tsconfig.json

test-native:
	cargo test --locked

test-browser: test-tools $(APP) command
	$(RUN) playwright test

bench: test-tools $(APP) command
	cargo bench --locked --bench solve
	@$(RUN) node benches/page.mjs

tools:
	@scripts/tools.sh build

test-tools:
	@scripts/tools.sh test

command: tools
	cargo build --locked --release

data: command
	@rm -rf target/data
	@$(MERGERS) bundle --samples $(DATA) --out target/data

$(APP): $(shell find src www) index.html Trunk.toml Cargo.toml Cargo.lock scripts/build-app.sh | tools
	$(RUN) scripts/build-app.sh
