#!/bin/bash
# What the last release offered still works: the Rust exports, the flags and the Python signatures. javascript.sh checks
# the TypeScript declarations. cargo-semver-checks is not used, since it would first have to be built in every run.
set -euo pipefail
source .ci/checks/tools.bash
release=$(cat .ci/released/commit)

command -v python3 >/dev/null || need_packages python3
python3 -B .ci/checks/test_released_api.py
RUSTDOCFLAGS="-D warnings" cargo doc --quiet --locked --workspace --no-deps
python3 .ci/checks/released_api.py rust target/doc
python3 .ci/checks/released_api.py flags "$RELAYOUT"
python3 .ci/checks/released_api.py python crates/python/python/relayout

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
  echo "skipped, since this checkout lacks the commit $release: compiling the released examples and tests"
  exit 0
fi
copy="$TOOLS/released"
rm -rf "$copy" && mkdir "$copy"
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT - | tar -xC "$copy"
programs=$(git ls-tree -rd --name-only "$release" | grep -E '^(examples|tests|crates/[^/]+/tests)$')
(cd "$copy" && rm -rf $programs)
git archive "$release" $programs | tar -xmC "$copy"
# Its own folder, since Cargo would take the copy's crates for the checkout's.
(cd "$copy" && cargo check --quiet --workspace --examples --tests --config profile.dev.opt-level=0 --target-dir "$TOOLS/released-target")
echo "the released examples and tests compile"
