#!/usr/bin/env bash
# Installs whichever build tools are missing, and says so first. With a command, runs it with them.
#   scripts/tools.sh build      what `make site` needs
#   scripts/tools.sh test       that, and the linters and three browsers
#   scripts/tools.sh bench      the solvers and the router that `make bench` compares with
#   scripts/tools.sh run CMD…   run a command with the tools on PATH
set -euo pipefail
cd "$(dirname "$0")/.."

target=wasm32-unknown-unknown
# Outside the checkout, so that every clone can share them.
tools=${MERGERS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/school-mergers/tools}
export PATH=$tools/python/bin:$tools/node_modules/.bin:$PWD/node_modules/.bin:$PATH

say() { echo "==> $*" >&2; }
die() { echo "error: $*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  has apt-get || die "install $* with your system's package manager, and run this again"
  say "Installing with apt-get: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

builds_wasm() { compgen -G "$("$1" --print target-libdir --target $target 2>/dev/null)/libstd-*.rlib" >/dev/null; }

# The first compiler that has the WebAssembly target: the usual one, conda-forge's, or Debian's.
wasm_rustc() {
  for rustc in rustc "$tools/rust/bin/rustc" /usr/bin/rustc; do
    if builds_wasm "$rustc"; then echo "$rustc"; return; fi
  done
  return 1
}

# Ready built. micromamba checks each package against the checksum that its channel lists.
rust_from_conda() {
  local version=1.96.0 host
  host=$(rustc --version --verbose | sed -n 's/^host: //p')
  say "Installing conda-forge's Rust $version, which has it, into $tools/rust"
  micromamba create --yes --quiet --prefix "$tools/rust" --override-channels --channel conda-forge --no-deps \
    {rust,"rust-std-$host",rust-std-$target}=$version && builds_wasm "$tools/rust/bin/rustc"
}

need_wasm_target() {
  wasm_rustc >/dev/null && return
  say "Installing the Rust target $target"
  # A blocked download hangs instead of failing.
  if has rustup && $(has timeout && echo timeout 90) rustup target add $target; then return; fi
  if has micromamba && rust_from_conda; then return; fi
  has apt-get || die "rustup could not add the target $target"
  say "rustup could not download it; building it for Debian's Rust instead (about 3 minutes)"
  as_root bash scripts/wasm-on-debian.sh
}

need_node() {
  has npm || apt_install nodejs npm
  if ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
    say "Installing Node.js 22 into $tools, since this one is too old"
    npm install --prefix "$tools" node@22
    hash -r
  fi
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing wasm-opt, the local server and the test tools into node_modules"
  npm ci --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock
}

first_found() {
  for name in "$@"; do
    if command -v "$name"; then return; fi
  done
  return 1
}

find_chromium() { first_found "${CHROMIUM:-}" chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; }
# Chromium without its tabs and toolbar, which take as long to start as most tests take to run.
find_chromium_shell() { first_found "${CHROMIUM:-}" chromium-headless-shell || find_chromium; }
find_firefox() { first_found "${FIREFOX:-}" firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox; }
find_webkit_driver() { first_found "${WEBKIT_DRIVER:-}" WebKitWebDriver; }

need_browsers() {
  local missing=()
  find_chromium >/dev/null || missing+=(chromium fonts-liberation)
  find_firefox >/dev/null || missing+=(firefox-esr)
  # WebKitGTK is for Linux, and has no mode without a screen.
  if [ "$(uname)" = Linux ]; then
    find_webkit_driver >/dev/null || missing+=(webkit2gtk-driver)
    { has xvfb-run && has xauth; } || missing+=(xvfb xauth)
  fi
  [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"
  if ! has chromium-headless-shell && apt-cache show chromium-headless-shell >/dev/null 2>&1; then
    apt_install chromium-headless-shell
  fi
}

need_build_tools() {
  has cargo || die "Rust is needed; https://rustup.rs installs it"
  has cc || apt_install build-essential
  need_wasm_target
  need_node
}

# Python is for the benchmarks, their linters and the shared cases' checker. PYTHON names another interpreter.
need_python() {
  local list=$1 python=${PYTHON:-python3}
  if [ -n "${PYTHON:-}" ] && [ "$("$python" -V)" != "$("$tools/python/bin/python" -V 2>/dev/null)" ]; then
    rm -rf "$tools/python"
  fi
  cmp -s "$list" "$tools/python/${list##*/}" && return
  say "Installing the Python packages of $list into $tools/python"
  if [ ! -x "$tools/python/bin/pip" ]; then
    "$python" -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    "$python" -m venv "$tools/python"
  fi
  "$tools/python/bin/pip" install --quiet --disable-pip-version-check --only-binary :all: -r "$list"
  cp "$list" "$tools/python/"
}

need_test_tools() {
  if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    say "Installing clippy and rustfmt"
    rustup component add clippy rustfmt
  fi
  need_browsers
  need_python benches/requirements-lint.txt
}

case ${1:-} in
  build) need_build_tools ;;
  test) need_build_tools; need_test_tools ;;
  bench) need_python benches/requirements.txt ;;
  run)
    shift
    WASM_RUSTC=$(wasm_rustc || true) CHROMIUM_SHELL=$(find_chromium_shell || true) CHROMIUM=$(find_chromium || true) \
      FIREFOX=$(find_firefox || true) WEBKIT_DRIVER=$(find_webkit_driver || true) exec "$@"
    ;;
  *) die "usage: scripts/tools.sh build | test | bench | run COMMAND…" ;;
esac
