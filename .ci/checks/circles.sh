#!/bin/bash
# No two modules of a crate depend on each other.
set -euo pipefail
source .ci/checks/tools.bash

command -v python3 >/dev/null || need_packages python3
python3 -B .ci/checks/test_circles.py
python3 .ci/checks/circles.py crates
