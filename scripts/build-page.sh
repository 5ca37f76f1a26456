#!/usr/bin/env bash
# Builds the page and its workers, without data, into target/page. Run it through `tools.sh run`.
set -euo pipefail
. scripts/wasm-env.sh
out=target/page.new
rm -rf $out
mkdir -p $out/app

build_linker &
# Splitting needs to know what refers to what.
wasm_cargo rustc --features web --bin app -- -Clink-arg=--emit-relocs
wait $!

link_app() {
  link_wasm parts "$built/app.wasm" $out/app
  # Like functions side by side compress better. The first view waits for this file alone.
  wasm-opt -Oz --reorder-functions-by-name --strip-debug --strip-target-features \
    $out/app/app_bg.wasm -o $out/app/app_bg.wasm
}
link_app &
wasm_cargo build "${for_speed[@]}" --features web,import --bin worker --bin importer
wait $!
link_wasm script "$built/worker.wasm" $out/app &
link_wasm script "$built/importer.wasm" $out/app
wait $!

cp www/app/* $out/app
cp www/{index.html,service-worker.js,manifest.webmanifest,icon.svg,*.png} $out
# One file, in the order in which later rules overrule earlier ones.
cat www/styles/{base,controls,layout,map,charts,sheets,fetching,family,sharing,embedded,sure}.css >$out/app/style.css
rm -rf target/page
mv $out target/page
