#!/usr/bin/env bash
# Installs the command from a `cargo package` archive and from a git URL, and runs it elsewhere.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# The tests' own dependencies serve again, and the package itself is built unoptimised.
export CARGO_TARGET_DIR=$checkout/target
quickly=(--debug --config profile.dev.package.school-mergers.opt-level=0 --config profile.dev.package.school-mergers.debug=false)
cargo package --quiet --locked --no-verify --allow-dirty --manifest-path "$checkout/Cargo.toml"
cd "$work"
tar -xzf "$CARGO_TARGET_DIR"/package/school-mergers-*.crate
for source in "--path $(echo school-mergers-*)" "--git file://$checkout school-mergers"; do
  rm -rf root example bundles
  # shellcheck disable=SC2086
  cargo install --quiet "${quickly[@]}" --locked --root root $source
  root/bin/mergers sample --out example
  root/bin/mergers bundle example --out bundles
  root/bin/mergers solve bundles --district sample-checkerboard --json | grep '"optimal": true'
done
