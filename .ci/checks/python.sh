#!/bin/bash
# The Python package: linted, type-checked, and installed and tested outside the checkout.
set -euo pipefail
source .ci/checks/tools.bash

need_python ruff mypy numpy
ruff check crates/python .ci/checks docs/images
ruff format --check crates/python .ci/checks docs/images
mypy --strict --cache-dir "$TOOLS/mypy" crates/python/python/relayout
PYO3_PYTHON=python cargo clippy --no-deps --package relayout-python --features extension -- -D warnings

project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
python -m venv "$project/venv"
"$project/venv/bin/pip" install --quiet --disable-pip-version-check ./crates/python networkx scipy pytest
cp crates/python/tests/*.py docs/python.md "$project"
export RELAYOUT EDITORS="$PWD/examples/editors"
if has_shared "the comparison of the package with the command on real edits"; then
  export CASES="$PWD/../shared/cases/edits"
fi
cd "$project"
timeout 600 venv/bin/pytest --quiet
