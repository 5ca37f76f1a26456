#!/usr/bin/env bash
# Uses what scripts/release.sh has packed as its users would: elsewhere, and with nothing to compile.
#   scripts/test-release.sh [command]      only the command's archive
set -euo pipefail
dist=$(cd "$(dirname "$0")/.." && pwd)/target/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset MERGERS_HOSTS MERGERS_SITE_URL MERGERS_PAGE

unzip_here() { "$(command -v python3 || command -v python)" -m zipfile --extract "$1" .; }

name=mergers-$(rustc --version --verbose | sed -n 's/^host: //p')
if [ -f "$dist/$name.zip" ]; then unzip_here "$dist/$name.zip"; else tar -xzf "$dist/$name.tar.gz"; fi
mergers=$work/$name/mergers
"$mergers" sample --schools 30 --seed 2 --out town
"$mergers" solve town --json | grep '"optimal": true'
"$mergers" site town --single-file --out town.html
grep -q 'id="file:data/generated-30-2.json.gz"' town.html
[ "${1:-}" != command ] || exit 0

(cd "$dist" && shasum -a 256 --check SHA256SUMS)
grep -q 'id="file:app/app_bg.wasm"' "$dist/explorer.html"

# A publisher adds a district to the released site, whose app stays the same.
unzip_here "$dist/site.zip"
cp site/index.html released.html
"$mergers" site site/data town --out site
cmp site/index.html released.html
"$mergers" solve site/data --district generated-30-2 --json | grep '"schools": 30'

echo '{}' >package.json
npm install --silent --offline --no-audit --no-fund "$dist"/school-mergers-*.tgz
node --input-type=module -e '
  import { readFileSync } from "node:fs";
  import { solve } from "school-mergers";
  console.log("optimal:", solve(readFileSync("site/data/generated-30-2.json.gz")).optimal);
' | grep 'optimal: true'
