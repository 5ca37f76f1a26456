#!/usr/bin/env bash
# Packs what has been built into target/dist. `make release` and the release workflow run it.
#   scripts/release.sh web          explorer.html, the site with the samples, and the JavaScript package
#   scripts/release.sh command      the command for this kind of machine, with the page beside it
#   scripts/release.sh checksums    SHA256SUMS of all that is there
set -euo pipefail
cd "$(dirname "$0")/.."
dist=$PWD/target/dist
mkdir -p "$dist"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The builder's own choices are no part of a release.
unset MERGERS_HOSTS MERGERS_SITE_URL
mergers=target/release/mergers
[ ! -f $mergers.exe ] || mergers=$mergers.exe

# Every system that this runs on has Python, and not every one has zip.
zip_up() {
  rm -f "$dist/$1.zip"
  (cd "$work" && "$(command -v python3 || command -v python)" -m zipfile --create "$dist/$1.zip" "$1")
}

web() {
  $mergers site --page target/page --single-file --out "$dist/explorer.html"
  $mergers site --page target/page --out "$work/site"
  zip_up site
  npm pack ./target/js --silent --pack-destination "$dist"
}

pack_command() {
  local name
  name=mergers-$(rustc --version --verbose | sed -n 's/^host: //p')
  mkdir "$work/$name"
  cp -R $mergers target/page LICENSE-* README.md CONTRIBUTING.md docs "$work/$name"
  case $mergers in
    *.exe) zip_up "$name" ;;
    *) tar -czf "$dist/$name.tar.gz" -C "$work" "$name" ;;
  esac
}

checksums() {
  cd "$dist"
  rm -f SHA256SUMS
  shasum -a 256 -- * >"$work/sums"
  mv "$work/sums" SHA256SUMS
}

case ${1:-} in
  web) web ;;
  command) pack_command ;;
  checksums) checksums ;;
  *) echo "usage: scripts/release.sh web | command | checksums" >&2; exit 2 ;;
esac
