#!/bin/bash
# The npm package: built, linted, installed and tested outside the checkout. Then the playground, in Chromium.
set -euo pipefail
source .ci/checks/tools.bash

need_node
need_packages chromium xz-utils
[ -d "$(rustc --print sysroot)/lib/rustlib/src/rust/library" ] ||
  need_packages rustc-web rust-web-src cargo-web lld-19

crates/wasm/build.sh
crates/wasm/node_modules/.bin/biome ci --error-on-warnings

project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cp -r crates/wasm/tests/* .ci/released/typescript docs/guides/editor.md "$project"
npm pack --silent --pack-destination "$project" ./crates/wasm/pkg
export RELAYOUT
if has_shared "the comparison of the package with the command on real edits"; then
  export CASES="$PWD/../shared/cases/edits"
fi
(cd "$project" && npm install --silent --no-audit --no-fund ./relayout-*.tgz && npm test)
(cd "$project" && npx tsc --noEmit --strict --skipLibCheck --module nodenext --target es2022 typescript/still-fits.ts)

cd examples/playground
npm install --silent --no-audit --no-fund
npx tsc
node --test test.mjs
