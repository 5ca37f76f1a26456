# shellcheck shell=bash
# What every WebAssembly build shares. Source it, under `tools.sh run`.
# A target folder of its own, since the WebAssembly compiler may not be the usual one.
export RUSTC=$WASM_RUSTC CARGO_TARGET_DIR=target/wasm
# Panic messages would otherwise publish the builder's home folder.
export RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
