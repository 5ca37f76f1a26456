#!/usr/bin/env bash
# Builds the page and its workers, without data, into target/app. Run it through `tools.sh run`.
set -euo pipefail
. scripts/wasm-env.sh
# Trunk rejects the usual NO_COLOR=1.
unset NO_COLOR
cargo fetch --locked
APP_ONLY=1 trunk build --release --offline --locked --dist target/app
