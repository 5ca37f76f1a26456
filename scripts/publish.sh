#!/usr/bin/env bash
# Builds dist/ from the ids, folders and bundles in districts/. The Pages workflow runs it.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/.."
make command target/app/index.html
inputs=(districts/*/ districts/*.json.gz)
read -r -d '' -a ids < <(sed 's/#.*//' districts/ids.txt | tr -d '\r') || true
if [ ${#ids[@]} -gt 0 ]; then
  target/release/mergers fetch "${ids[@]}" --out target/fetched
  inputs+=(target/fetched)
fi
rm -rf target/data
target/release/mergers bundle --samples ${inputs[@]+"${inputs[@]}"} --out target/data
scripts/tools.sh run node scripts/site.mjs target/app target/data dist
