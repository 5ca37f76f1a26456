#!/usr/bin/env bash
# Builds the page and its worker, without data, into target/app. Run it through `tools.sh run`.
set -euo pipefail
# A target folder of its own, since the WebAssembly compiler may not be the usual one.
export RUSTC=$WASM_RUSTC CARGO_TARGET_DIR=target/wasm APP_ONLY=1
# Panic messages would otherwise publish the builder's home folder.
export RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
# Trunk rejects the usual NO_COLOR=1.
unset NO_COLOR
cargo fetch --locked
trunk build --release --offline --locked --dist target/app
