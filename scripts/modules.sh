# shellcheck shell=bash
# Sourced after toolchain.sh: compiles the crate into the site's two WebAssembly modules, with their bindings.
# The steps are those of `trunk build --release`. Each is skipped when its input has not changed.

WASM_TARGET=wasm32-unknown-unknown

cargo_for_wasm() { with_wasm cargo "$1" --locked --release --target "$WASM_TARGET" "${@:2}"; }

# Where cargo builds the whole module, as trunk does too.
whole_folder() { with_wasm printenv CARGO_TARGET_DIR || echo target; }
# In that same folder, each module would make cargo build the other anew.
page_folder() { echo "$(whole_folder)/page"; }

# Compiles the dependencies once, and starts the second folder from a copy of them.
share_dependencies() {
  local whole page
  whole=$(whole_folder)
  page=$(page_folder)
  [ ! -d "$page" ] || return 0
  # Asked for its version, rustc leaves the crate itself uncompiled.
  [ -f "$whole/$WASM_TARGET/release/chiplens.wasm" ] || cargo_for_wasm rustc --features page -- --version >/dev/null
  rm -rf "$page.part"
  mkdir -p "$page.part/$WASM_TARGET"
  cp -Rp "$whole/release" "$page.part/"
  cp -Rp "$whole/$WASM_TARGET/release" "$page.part/$WASM_TARGET/"
  mv "$page.part" "$page"
}

trunk_attribute() { sed -n "s/^ *$1=\"\(.*\)\"\$/\1/p" www/trunk.html; }

# build_module FEATURE CARGO_FOLDER OUTPUT_FOLDER
build_module() {
  local compiled="$2/$WASM_TARGET/release/chiplens.wasm" output=$3 options inputs
  cargo_for_wasm build --features "$1" --target-dir "$2"
  read -ra options <<<"-O$(trunk_attribute data-wasm-opt) $(trunk_attribute data-wasm-opt-params)"
  inputs="$(cksum <"$compiled") $(cksum <scripts/modules.sh) $WASM_BINDGEN_VERSION $(grep binaryen package.json) ${options[*]}"
  [ "$(cat "$output/inputs" 2>/dev/null)" != "$inputs" ] || return 0

  rm -rf "$output"
  wasm-bindgen --target=web --out-dir="$output" --out-name=chiplens "$compiled"
  wasm-opt --output="$output/chiplens_bg.wasm" "$output/chiplens_bg.wasm" "${options[@]}"
  echo "$inputs" >"$output/inputs"
}

# Writes target/modules/whole and target/modules/page.
build_modules() {
  share_dependencies
  meanwhile build_module views "$(page_folder)" target/modules/page
  build_module page "$(whole_folder)" target/modules/whole
  finish
}
