#!/usr/bin/env bash
# Where rustup cannot download: installs Debian 12's own recent Rust as /usr/bin/rustc, and builds
# its standard library once for WebAssembly. Needs root.
set -euo pipefail
target=wasm32-unknown-unknown

apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq rustc-web cargo-web rust-web-src rust-web-llvm
export PATH=/usr/bin:$PATH
# The linker must come from the LLVM release that this rustc was built with.
llvm=$(rustc --version --verbose | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "lld-$llvm"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cargo init --quiet --lib --vcs none --name empty
RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
  cargo build --release --target $target --target-dir out -Zbuild-std=std,panic_abort,test
rm out/$target/release/deps/libempty-*
libraries=$(rustc --print target-libdir --target $target)
mkdir -p "$libraries"
cp out/$target/release/deps/*.{rlib,rmeta} "$libraries"
