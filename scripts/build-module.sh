#!/usr/bin/env bash
# Builds the JavaScript module into target/js. Run it through `tools.sh run`.
set -euo pipefail
. scripts/wasm-env.sh
out=target/js
build_linker
wasm_cargo build "${for_speed[@]}" --features web --bin module
link_wasm module "$built/module.wasm" $out
cp js/index.js js/index.d.ts js/package.json LICENSE-* $out
echo "Wrote the module to $out"
