"""Plots crossings against movement as --stability turns, beside the peers.

It needs a release build, and the arena's command in ARENA. From the root of the repository:
$ARENA python docs/images/stability.py
"""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt

DIAL = ["0", "0.1", "0.2", "0.35", "0.5", "0.7", "0.85", "1"]
# Labels that would collide, moved aside, in points.
OFFSETS = {
    "d3-pinned": (6, 3),
    "neato-pinned": (6, -5),
    "webcola": (-12, -12),
    "d3-force": (-22, 6),
    "igraph-dh": (-20, -12),
    "0.1": (-4, -11),
    "0.35": (-22, -8),
    "1": (-11, -2),
}


def means(suite: str) -> dict[str, tuple[float, float]]:
    """Each contender's mean movement and crossings."""
    command = os.environ.get("RELAYOUT", "target/release/relayout")
    runs = [word for value in DIAL for word in ("--run", f"{command} --stability {value}")]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "figures.json")
        subprocess.run([os.environ["ARENA"], suite, "--json", str(path), *runs], check=True)
        figures = json.loads(path.read_text())
    return {
        name.split()[-1]: (
            sum(case["move"] for case in cases.values()) / len(cases),
            sum(case["crossings"] for case in cases.values()) / len(cases),
        )
        for name, cases in figures.items()
    }


def main() -> None:
    figure, panels = plt.subplots(1, 2, figsize=(11, 4.2))
    for panel, suite in zip(panels, ["paper", "sequences"], strict=True):
        points = means(suite)
        panel.plot(*zip(*(points[value] for value in DIAL), strict=True), "o-", color="#d9480f", label="relayout")
        for name, point in points.items():
            if name not in DIAL:
                panel.plot(*point, "s", color="#495057")
            panel.annotate(name, point, xytext=OFFSETS.get(name, (6, -2)), textcoords="offset points", fontsize=8)
        panel.set(title=suite, xlabel="mean movement of old nodes, in edge lengths", ylabel="crossings")
        panel.margins(x=0.14, y=0.08)
        panel.legend(title="labels are --stability", loc="upper center")
    figure.tight_layout()
    figure.savefig("docs/images/stability.png", dpi=90)


if __name__ == "__main__":
    main()
