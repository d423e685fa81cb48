# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing and defines `with_wasm`.
# A tool is taken from PATH if its version is right, or else ready-built, and is compiled only as a last resort.
# Tools go into a cache outside the checkout, so that a fresh clone does not install them again.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=scripts/stages.sh
. scripts/stages.sh

TRUNK_VERSION=0.21.14
WASM_BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
CACHE=${CHIPLENS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/chiplens}
export PATH="$CACHE/bin:$PWD/node_modules/.bin:$PATH"
WASM_ENV=()

have() { command -v "$1" >/dev/null; }
# have_version COMMAND VERSION
have_version() { [[ " $("$1" --version 2>/dev/null) " == *" $2 "* ]]; }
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

need_rust() { have cargo || fail "Rust is not installed; get it from https://rustup.rs"; }

need_wasm_target() {
  need_rust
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

need_node_modules() {
  have npm || need_debian nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return 0
  say "installing the npm packages in package-lock.json"
  npm ci --no-audit --no-fund --silent
  cp package-lock.json node_modules/.installed-lock
}

need_wasm_bindgen() {
  ! have_version wasm-bindgen "$WASM_BINDGEN_VERSION" || return 0
  say "compiling wasm-bindgen $WASM_BINDGEN_VERSION into $CACHE (about a minute, once)"
  local crate
  crate=$(mktemp -d)
  cp scripts/lib/wasm-bindgen.rs "$crate/main.rs"
  cat >"$crate/Cargo.toml" <<TOML
package = { name = "wasm-bindgen", version = "$WASM_BINDGEN_VERSION", edition = "2024" }
bin = [{ name = "wasm-bindgen", path = "main.rs" }]
dependencies.wasm-bindgen-cli-support = "=$WASM_BINDGEN_VERSION"
profile.dev = { debug = false, debug-assertions = false, incremental = false }
[workspace]
TOML
  cargo install --quiet --debug --force --root "$CACHE" --path "$crate"
  rm -r "$crate"
  hash -r
}

# It fails where trunk could only be compiled.
ready_built_trunk() {
  ! have_version trunk "$TRUNK_VERSION" || return 0
  have micromamba || return 1
  say "installing trunk $TRUNK_VERSION from conda-forge into $CACHE"
  local prefix="$CACHE/trunk-$TRUNK_VERSION"
  micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "trunk=$TRUNK_VERSION" ||
    return 1
  mkdir -p "$CACHE/bin"
  ln -sf "$prefix/bin/trunk" "$CACHE/bin/"
  hash -r
}

need_trunk() {
  ! ready_built_trunk || return 0
  say "compiling trunk $TRUNK_VERSION into $CACHE (a few minutes, once)"
  cargo install --quiet --debug --force --locked --root "$CACHE" trunk --version "$TRUNK_VERSION"
  hash -r
}

# Downloads run beside the one compilation, and in the foreground, where sudo can ask for a password.
need_build_tools() {
  need_rust
  meanwhile need_wasm_bindgen
  need_wasm_target
  need_node_modules
  finish
}

need_lint_tools() {
  need_build_tools
  have shellcheck || need_debian shellcheck
}

need_browsers() {
  local packages=()
  # The tests prefer the headless shell. Where the system has no such package, the whole Chromium will do.
  if ! have chromium || apt-cache show chromium-headless-shell >/dev/null 2>&1; then
    have chromium-headless-shell || packages+=(chromium-headless-shell fonts-dejavu-core)
  fi
  have firefox || have firefox-esr || packages+=(firefox-esr)
  [ ${#packages[@]} = 0 ] || need_debian "${packages[@]}"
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

need_test_tools() {
  need_browsers
  need_web_servers
}

# Runs a command with the compiler that can target WebAssembly.
with_wasm() { env ${WASM_ENV[@]+"${WASM_ENV[@]}"} "$@"; }
