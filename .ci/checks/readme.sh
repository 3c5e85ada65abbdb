#!/bin/bash
# The README's first command, as it is written there, draws the picture that the README shows for it.
set -euo pipefail
source .ci/checks/tools.bash

command=$(awk '/^```sh/ { inside = 1; next } inside && /^```/ { exit } inside' README.md)
made=$(grep -oP -- '--svg \K\S+' <<<"$command")
shown=$(grep -A2 'The first command above draws this' README.md | grep -oP '\]\(\K[^)]+')
rm -f "$made"
bash -euc "${command/cargo run --release --/\"$RELAYOUT\"}"
if ! cmp "$made" "$shown"; then
  echo "The README's first command no longer draws $shown. If the new picture is right, run docs/images/remake.sh."
  exit 1
fi
