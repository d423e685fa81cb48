# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing and defines `with_wasm`.
# Tools go into a cache outside the checkout, so that a fresh clone does not rebuild them.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TRUNK_VERSION=0.21.14
CACHE=${CHIPLENS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/chiplens}
export PATH="$CACHE/bin:$PWD/node_modules/.bin:$PATH"
WASM_ENV=()

say() { printf 'chiplens: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# Installs those of the named Debian packages that are missing.
need_debian() {
  have apt-get || fail "please install the equivalent of these Debian packages: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

need_wasm_target() {
  have cargo || fail "Rust is not installed; get it from https://rustup.rs"
  [ ! -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ] || return 0
  if [ ! -d "$CACHE/debian-rust" ]; then
    if have rustup && rustup target add wasm32-unknown-unknown 2>/dev/null; then return 0; fi
    say "rustup cannot add the wasm32 target; Debian's compiler will build it from source"
  fi
  need_debian rustc-web cargo-web rust-web-src rust-web-clippy lld-22
  mkdir -p "$CACHE/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$CACHE/debian-rust/"
  WASM_ENV=(
    "PATH=$CACHE/debian-rust:$PATH"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
    # The two compilers cannot share build products.
    "CARGO_TARGET_DIR=$PWD/target/debian"
  )
  # The build is offline, and the standard library has dependencies of its own.
  with_wasm cargo fetch --quiet --target wasm32-unknown-unknown
}

# need_crate COMMAND CRATE VERSION [cargo install flags]
need_crate() {
  [ "$("$1" --version 2>/dev/null)" != "$1 $3" ] || return 0
  say "installing $2 $3 into $CACHE (a few minutes, once)"
  cargo install --quiet --debug --force --root "$CACHE" "$2" --version "$3" "${@:4}"
  hash -r
}

need_node_modules() {
  have npm || need_debian nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return 0
  say "installing the npm packages in package-lock.json"
  npm ci --no-audit --no-fund --silent
  cp package-lock.json node_modules/.installed-lock
}

need_build_tools() {
  need_wasm_target
  need_node_modules
  need_crate trunk trunk "$TRUNK_VERSION" --locked
  need_crate wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

need_browsers() {
  { have chromium && have chromedriver; } || need_debian chromium chromium-driver fonts-dejavu-core
  have firefox || have firefox-esr || need_debian firefox-esr
}

# For the tests of docs/deployment.md, which know Debian's layout and are skipped elsewhere.
need_web_servers() {
  [ -f /etc/debian_version ] || return 0
  need_debian apache2-bin
  [ ! -d "$CACHE/nginx" ] || return 0
  # Installing nginx would start it as a service, so it is only unpacked. apache2-bin brings the libraries that it needs.
  say "unpacking nginx into $CACHE"
  local download package
  download=$(mktemp -d)
  as_root apt-get update -qq
  (cd "$download" && apt-get download -qq nginx nginx-common)
  for package in "$download"/*.deb; do dpkg -x "$package" "$download/nginx"; done
  mkdir -p "$CACHE"
  mv "$download/nginx" "$CACHE/"
  rm -r "$download"
}

# Runs a command with the compiler that can target WebAssembly.
with_wasm() {
  env ${WASM_ENV[@]+"${WASM_ENV[@]}"} CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner "$@"
}
