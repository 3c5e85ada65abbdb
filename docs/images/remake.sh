#!/bin/bash
# Remakes the pictures of the bundled examples. Run it from the root of the repository.
set -euo pipefail
relayout() { if [ -n "${RELAYOUT:-}" ]; then "$RELAYOUT" "$@"; else cargo run --release --quiet -- "$@"; fi; }

relayout sequence examples/data/pipeline --flow right --edges orthogonal -o target/pipeline
relayout view target/pipeline -o docs/images/pipeline.gif
relayout sequence examples/data/releases -o target/releases
relayout view target/releases -o docs/images/sequence.gif
relayout --previous examples/data/base.json --graph examples/data/modified.json \
  -o target/redrawn.json --svg docs/images/before-and-after.svg
relayout --graph examples/data/order.json --edges orthogonal -o target/order.json
relayout view target/order.json -o docs/images/routes.svg
relayout --graph docs/images/architecture.json --flow down --edges orthogonal \
  -o target/architecture.json --svg docs/images/architecture.svg
python3 docs/images/behaviours.py "${RELAYOUT:-target/release/relayout}"
