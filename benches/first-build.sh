#!/usr/bin/env bash
# Times `make site`, which is all that `make serve` waits for, in a fresh clone with no crates, packages or
# tools at hand. Rust, its WebAssembly target and Node.js stay as this machine has them. `make bench` runs it.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git clone --quiet "$(dirname "$0")/.." "$work/clone"
cd "$work/clone"

unset MERGERS MAKEFLAGS
export CARGO_HOME=$work/cargo MERGERS_TOOLS=$work/tools npm_config_cache=$work/npm
SECONDS=0
make site >"$work/log" 2>&1 || { cat "$work/log"; exit 1; }
echo "From a fresh clone to a site: $SECONDS s"
