# shellcheck shell=bash disable=SC2034
# What every WebAssembly build shares. Source it, under `tools.sh run`.

built=target/wasm/wasm32-unknown-unknown/web
# Only the page's own program is built for the least size, and on one core.
for_speed=(--config 'profile.web.package.school-mergers.opt-level="s"' --config profile.web.package.school-mergers.codegen-units=4)

# A target folder of its own, since the WebAssembly compiler may not be the usual one. Panic messages
# would otherwise publish the builder's home folder.
wasm_cargo() {
  local command=$1
  shift
  RUSTC=$WASM_RUSTC RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo" \
    cargo "$command" --locked --target-dir target/wasm --target wasm32-unknown-unknown --profile web --no-default-features "$@"
}

build_linker() { cargo build --quiet --locked --manifest-path scripts/link-wasm/Cargo.toml --target-dir target/link; }
link_wasm() { target/link/debug/link-wasm "$@"; }
