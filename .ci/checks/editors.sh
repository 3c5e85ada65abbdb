#!/bin/bash
# draw.io, BPMN, n8n and ELK files: edited as a program would, finished, and handed to each format's own library.
set -euo pipefail
source .ci/checks/tools.bash

need_node
need_packages chromium fonts-liberation
export RELAYOUT
if has_shared "the real files from diagram editors"; then
  export SHARED="$PWD/../shared"
fi

cd .ci/checks/editors
npm install --silent --no-audit --no-fund --ignore-scripts
npx biome ci --error-on-warnings .
node --test test.mjs
node pictures.mjs "$(mktemp -d)"
