#!/bin/bash
# The measures against two outside implementations, on the arena's drawings.
set -euo pipefail
source .ci/checks/tools.bash

has_shared "the comparison of the measures with other implementations" || exit 0
../shared/arena/arena python .ci/checks/compare_measures.py "$RELAYOUT" ../shared/cases
