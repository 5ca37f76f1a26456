#!/usr/bin/env bash
# Builds the JavaScript module into target/js. Run it through `tools.sh run`.
set -euo pipefail
. scripts/wasm-env.sh
out=target/js
cargo build --locked --target wasm32-unknown-unknown --profile web --no-default-features --features web --bin module
wasm-bindgen --target web --no-typescript --out-dir $out target/wasm/wasm32-unknown-unknown/web/module.wasm
wasm-opt -Os --enable-bulk-memory --enable-nontrapping-float-to-int $out/module_bg.wasm -o $out/module_bg.wasm
cp js/index.js js/index.d.ts js/package.json LICENSE-* $out
echo "Wrote the module to $out"
