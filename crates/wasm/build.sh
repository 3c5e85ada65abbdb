#!/bin/bash
# Builds the npm package into crates/wasm/pkg. It needs Node, xz, and Rust for the target wasm32-unknown-unknown: either
# rustup's with the component rust-src, or on Debian 12 the packages rustc-web, rust-web-src, cargo-web and lld-19.
set -euo pipefail
cd "$(dirname "$0")"
target=wasm32-unknown-unknown
out="$(cd ../.. && pwd)/target"

export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=+simd128"
# Where the standard library's source is at hand, it is built for size. That takes a sixth off the package.
small=(build "-Zbuild-std=std,panic_abort" -Zbuild-std-features=optimize_for_size)
no_messages=" -Zunstable-options -Cpanic=immediate-abort"
libraries="$(rustc --print sysroot)/lib/rustlib"
# Rust knows that kind of panic from 1.92 on.
if [ -d "$libraries/src/rust/library" ] && RUSTC_BOOTSTRAP=1 rustc $no_messages --print sysroot &>/dev/null; then
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+=$no_messages
  build=(env RUSTC_BOOTSTRAP=1 cargo "${small[@]}")
elif [ -x /usr/bin/cargo ] && command -v wasm-ld-19 >/dev/null; then
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+=$no_messages
  build=(env RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-19
    /usr/bin/cargo "${small[@]}")
elif [ -d "$libraries/$target" ]; then
  echo "note: the package would be smaller after: rustup component add rust-src" >&2
  build=(cargo build)
else
  echo "error: Rust cannot build for $target. Run one of:" >&2
  echo "  rustup component add rust-src" >&2
  echo "  apt-get install --no-install-recommends rustc-web rust-web-src cargo-web lld-19" >&2
  exit 1
fi
command -v xz >/dev/null || { echo "error: xz is missing. Install the package xz-utils, or xz." >&2; exit 1; }

# The tool must be of the same version as the library.
version=$(grep -A1 '^name = "wasm-bindgen"$' ../../Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
export PATH="$out/tools/bin:$PATH"
if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
  cargo install wasm-bindgen-cli --version "$version" --bin wasm-bindgen --debug --force --root "$out/tools"
fi

optimize() {
  npx wasm-opt "$@" -o "$1" --strip-debug --enable-simd --enable-bulk-memory --enable-sign-ext \
    --enable-nontrapping-float-to-int --enable-reference-types --enable-multivalue
}

npm install --silent --no-audit --no-fund
rm -rf pkg js/core
for module in layout measures editors; do
  # The cost terms take most of a layout's time, so there they are not built for size alone.
  level=$([ $module = layout ] && echo '"s"' || echo '"z"')
  "${build[@]}" --package relayout-wasm --features $module --profile wasm --target $target --target-dir "$out/web" \
    --config "profile.wasm.package.relayout-metrics.opt-level=$level"
  wasm-bindgen --target web --omit-default-module-path --remove-producers-section \
    --out-dir js/core --out-name $module "$out/web/$target/wasm/relayout_wasm.wasm"
  file=js/core/${module}_bg.wasm
  optimize "$file" --one-caller-inline-max-function-size 10 --low-memory-unused --flatten --rereloop -Oz --gufa -Oz
  node order.mjs "$file"
  optimize "$file" --reorder-functions-by-name
  echo 'declare const packed: import("../load.js").Packed; export default packed;' >js/core/$module-packed.d.ts
done
npx tsc
node assemble.mjs
