#!/bin/bash
# The arena's figures of quality. arena_quality.py names those that are left out, and why.
set -euo pipefail
source .ci/checks/tools.bash

has_shared "the arena's figures of quality" || exit 0
../shared/arena/arena python .ci/checks/arena_quality.py "$RELAYOUT" core diagrams life speed routes layers handmade
