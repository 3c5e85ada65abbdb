"""Remakes the small before-and-after pictures of diagrams.md and layers.md. Usage: behaviours.py RELAYOUT..."""

import json
import re
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import Any

Document = dict[str, Any]

ORDER = "order@0,0 check@150,0 pack@310,0 ship@480,0 refuse@235,90 order>check>pack>ship check>refuse"
LANES = (
    "Sales@160,0:480x90 Store@160,90:480x90 Courier@160,180:480x90 "
    "order@0,0^Sales pick@150,90^Store pack@310,90^Store order>pick>pack"
)
TREE = (
    "CEO@0,0 CTO@-180,100 CFO@0,100 COO@180,100 web@-240,200 app@-120,200 plant@180,200 "
    "CEO>CTO>web CTO>app CEO>CFO CEO>COO>plant"
)
MAP = "trip@0,0 food@-170,-35 bags@-170,35 route@170,-35 beds@170,35 trip>food trip>bags trip>route trip>beds"
TABLES = "user@0,0 order@20,90 item@0,175 shop@190,70 city@200,-30 item>order>user order>shop>city"

# name: the previous drawing, what is added to it, the edges that go, and whether edges have routes
EDITS = {
    "append": (ORDER, "ship>invoice refuse>refund", "", True),
    "insert": (f"{ORDER} note@480,-55:70x30", "check>pay>pack", "check>pack", True),
    "grow": (TABLES, "order:120x150", "", False),
    "lanes": (LANES, "weigh^Store label^Store ship^Courier pack>weigh>ship pack>label", "", True),
    "map": (MAP, "food>fruit food>bread route>coast route>hills trip>money", "", False),
    "tree": (TREE, "CFO>tax CFO>audit", "", True),
}


def sketch(text: str, cut: str = "") -> Document:
    """Nodes read `id@x,y:WxH^group`, and `a>b>c` is a path. A group is a lane."""
    nodes: dict[str, Document] = {}
    edges = []
    for word in text.split():
        ids = [re.split("[@:^]", part)[0] for part in word.split(">")]
        for each in ids:
            nodes.setdefault(each, {"id": each, "width": 90, "height": 40})
        edges += [{"source": a, "target": b} for a, b in pairwise(ids) if f"{a}>{b}" != cut]
        if place := re.search(r"@(-?\d+),(-?\d+)", word):
            nodes[ids[0]].update(x=int(place[1]), y=int(place[2]))
        if size := re.search(r":(\d+)x(\d+)", word):
            nodes[ids[0]].update(width=int(size[1]), height=int(size[2]))
        if group := word.partition("^")[2]:
            nodes[ids[0]]["parent"] = group
    lanes = [node for node in nodes.values() if node["id"][0].isupper() and node["width"] > 400]
    for lane in lanes:
        lane["lane"] = True
    return {"directed": True, "nodes": list(nodes.values()), "edges": edges}


def main(*relayout: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        previous, graph = Path(folder, "previous.json"), Path(folder, "graph.json")
        for name, (old, added, cut, is_routed) in EDITS.items():
            previous.write_text(json.dumps(sketch(old)))
            graph.write_text(json.dumps(sketch(f"{old} {added}", cut)))
            if is_routed:
                subprocess.run([*relayout, "--graph", previous, "--edges", "orthogonal", "-o", previous], check=True)
            picture = Path(__file__).with_name(f"edit-{name}.svg")
            command = [*relayout, "--previous", previous, "--graph", graph, "-o", graph, "--svg", picture, "--strict"]
            subprocess.run(command, check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
