"""Checks the command on a folder of real files, with Graphviz, networkx, igraph and Cytoscape.js as the judges.

Usage: formats.py RELAYOUT FOLDER
"""

import json
import re
import subprocess
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import igraph
import jsonschema
import networkx as nx

Json = Any

RELAYOUT, SAMPLES = sys.argv[1], Path(sys.argv[2])
# editors.sh takes these through their own tools.
EDITORS = {"drawio", "elk"}
FORMATS = ["json", "cytoscape", "reactflow", "canvas", "dot", "graphml", "gexf", "gml"]
NEW = "newcomer"
CYTOSCAPE = """
const file = JSON.parse(require("fs").readFileSync(process.argv[1], "utf8"));
const cy = require("cytoscape")({ elements: file.elements ?? file, layout: { name: "preset" } });
console.log(JSON.stringify(Object.fromEntries(cy.nodes(":childless").map((n) => [n.id(), n.position()]))));
"""


def run(*command: object) -> bytes:
    done = subprocess.run([str(word) for word in command], capture_output=True, timeout=120, check=False)
    assert done.returncode == 0, f"{command}: {done.stderr.decode(errors='replace')}"
    return done.stdout


def model(path: Path) -> Json:
    """The graph in a drawn file, as relayout reads it."""
    run(RELAYOUT, "--graph", path, "--check")
    return json.loads(run(RELAYOUT, "--graph", path, "--to", "json" if not is_node_link(path) else "cytoscape"))


def is_node_link(path: Path) -> bool:
    return "nodelink" in path.name or path.name.endswith("converted.json")


def summary(path: Path) -> Json:
    """Nodes by id, the edges, and whether they are arrows."""
    graph = model(path)
    if "elements" in graph:
        nodes = [node["data"] | node["position"] for node in graph["elements"]["nodes"]]
        edges = [edge["data"] for edge in graph["elements"]["edges"]]
    else:
        nodes, edges = graph["nodes"], graph["edges"]
    return {node["id"]: node for node in nodes}, [(e["source"], e["target"]) for e in edges], graph["directed"]


def leaves(nodes: Json) -> Json:
    groups = {node.get("parent") for node in nodes.values()}
    return {name: node for name, node in nodes.items() if name not in groups}


def holder(value: Json) -> Json:
    """The shallowest object with a list of nodes."""
    level = [value]
    while not (found := [each for each in level if isinstance(each.get("nodes"), list)]):
        level = [inner for each in level for inner in each.values() if isinstance(inner, dict)]
    return found[0]


def edited(kind: str, data: bytes, anchor: str) -> bytes:
    """The file with one more node, joined to `anchor`."""
    if kind == "dot":
        head, _, tail = data.rpartition(b"}")
        name = anchor.encode("latin1" if b"latin1" in data else "utf8")
        return head + b'\n"%s" %s %s }' % (name, b"->" if b"digraph" in data else b"--", NEW.encode()) + tail
    if kind == "gml":
        head, _, tail = data.rpartition(b"]")
        first = re.search(rb"\sid\s+(\S+)", data)
        assert first, "no node has an id"
        return head + b'node [ id 9999 label "%s" ] edge [ source %s target 9999 ] ]' % (NEW.encode(), first[1]) + tail
    if kind in ("graphml", "gexf"):
        node, edge = f'<node id="{NEW}"/>', f'<edge id="{NEW}-edge" source="{anchor}" target="{NEW}"/>'
        ends = ("</graph>", "</graph>") if kind == "graphml" else ("</nodes>", "</edges>")
        for element, end in zip((node, edge), ends, strict=True):
            head, _, tail = data.rpartition(end.encode())
            data = head + (element + end).encode() + tail
        return data
    file = json.loads(data.decode("utf-8-sig"))
    ends_of = {"source": anchor, "target": NEW}
    if isinstance(file, list):
        file += [{"data": {"id": NEW}}, {"data": ends_of}]
        return json.dumps(file).encode()
    graph = holder(file)
    nodes, edges = graph["nodes"], graph["links" if "links" in graph else "edges"]
    if kind == "cytoscape":
        nodes.append({"data": {"id": NEW}})
        edges.append({"data": ends_of})
    elif kind == "canvas":
        nodes.append({"id": NEW, "type": "text", "text": "New", "x": 9999, "y": 9999, "width": 250, "height": 60})
        edges.append({"id": f"{NEW}-edge", "fromNode": anchor, "toNode": NEW})
    elif kind == "reactflow":
        nodes.append({"id": NEW, "position": {"x": 0, "y": 0}, "data": {}})
        edges.append(ends_of)
    elif naming := next((key for key in ("id", "key") if key in nodes[0]), None):
        nodes.append({naming: NEW})
        edges.append(ends_of)
    else:
        nodes.append({"name": NEW})
        edges.append({"source": 0, "target": len(nodes) - 1})
    return json.dumps(file, indent=1).encode()


def without_geometry(value: Json) -> Json:
    geometry = {"x", "y", "pos", "position", "positionAbsolute", "width", "height", "measured"}
    if isinstance(value, dict):
        kept = {key: without_geometry(inner) for key, inner in value.items() if key not in geometry}
        return [(key, inner) for key, inner in kept.items() if inner != []]
    return [without_geometry(inner) for inner in value] if isinstance(value, list) else value


def graphviz(path: Path, *program: str) -> Json:
    graph = json.loads(run(*program, "-Tjson0", path).decode(errors="replace"), strict=False)
    objects = graph.get("objects", [])
    nodes = objects[graph["_subgraph_cnt"] :]
    return nodes, [(objects[e["tail"]]["name"], objects[e["head"]]["name"]) for e in graph.get("edges", [])]


def judge(kind: str, path: Path) -> None:
    """The format's own tool finds the nodes where we put them."""
    nodes, edges, _ = summary(path)
    ours = {name: (node["x"], node["y"]) for name, node in leaves(nodes).items()}
    if kind == "dot":
        found, found_edges = graphviz(path, "neato", "-n2", "-Gratio=", "-Gnotranslate=true")
        assert Counter(found_edges) == Counter(edges), "Graphviz finds other edges"
        theirs = {n["name"]: (float(n["pos"].split(",")[0]), -float(n["pos"].split(",")[1])) for n in found}
        assert b"<svg" in run("neato", "-n2", "-Tsvg", path)
    elif kind == "cytoscape":
        theirs = {name: (at["x"], at["y"]) for name, at in json.loads(run("node", "-e", CYTOSCAPE, path)).items()}
    elif kind == "graphml" and not any("parent" in node for node in nodes.values()):
        text = path.read_text()
        sign = -1 if 'attr.name="r"' in text else 1
        theirs = {}
        for name, data in nx.read_graphml(path).nodes(data=True):
            half = [nodes[name][side] / 2 if "y:Geometry" in text else 0 for side in ("width", "height")]
            theirs[name] = (float(data["x"]) + half[0], sign * float(data["y"]) + half[1])
    elif kind == "gexf" and 'xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www' in path.read_text():
        places = {name: data["viz"]["position"] for name, data in nx.read_gexf(path).nodes(data=True)}
        theirs = {name: (at["x"], -at["y"]) for name, at in places.items() if name in ours}
    elif kind == "gml" and b'\\"' not in path.read_bytes():
        # networkx does not know OGDF's escapes. Cytoscape has parallel edges without saying so.
        graph = nx.parse_gml(
            re.sub(r"\bgraph\s+\[(?!\s+directed \d\s+multi)", "graph [ multigraph 1", path.read_text(), count=1),
            label="id",
        )
        other = igraph.Graph.Read_GML(str(path))
        assert graph.number_of_edges() == other.ecount() == len(edges), "networkx or igraph finds other edges"
        places = zip(nodes, graph.nodes.data("graphics"), strict=True)
        theirs = {name: (at["x"], at["y"]) for name, (_, at) in places if name in ours}
    elif kind == "nodelink" and "multigraph" in (file := json.loads(path.read_bytes())):
        graph = nx.node_link_graph(file, edges="links" if "links" in file else "edges")
        theirs = {str(name): data.get("pos") or (data["x"], data["y"]) for name, data in graph.nodes(data=True)}
    elif kind == "json":
        jsonschema.validate(json.loads(path.read_bytes()), json.loads(run(RELAYOUT, "schema")))
        return
    else:
        return
    assert theirs.keys() == ours.keys(), f"other nodes: {theirs.keys() ^ ours.keys()}"
    for name, at in ours.items():
        # Graphviz prints five digits.
        assert all(abs(a - b) <= 1e-4 * abs(a) + 0.01 for a, b in zip(at, theirs[name], strict=True)), (name, at)


def check_conversions(drawn: Path, folder: Path) -> None:
    nodes, edges, directed = summary(drawn)
    for kind in FORMATS:
        path = folder / f"converted.{kind}"
        run(RELAYOUT, "--graph", drawn, "--to", kind, "-o", path)
        if path.read_bytes() == drawn.read_bytes():
            continue
        copies, copied_edges, copy_directed = summary(path)
        assert copies.keys() == nodes.keys() and len(copied_edges) == len(edges) and copy_directed == directed, kind
        for name, node in leaves(nodes).items():
            twin = copies[name]
            assert twin.get("label", name).strip() == (node.get("label", name).strip() or twin.get("label", name))
            assert twin.get("parent") == node.get("parent") or kind == "canvas", (kind, name)
            slack = 1 if kind == "canvas" else 1e-6
            assert all(abs(twin[key] - node[key]) <= slack for key in ("x", "y", "width", "height") if key in node)
        judge(kind, path)


def check_sample(kind: str, sample: Path, folder: Path) -> None:
    drawn, changed, redrawn = (folder / f"{kind}-{name}{sample.suffix}" for name in ("drawn", "changed", "redrawn"))
    run(RELAYOUT, "--graph", sample, "-o", drawn)
    assert run(RELAYOUT, "--graph", drawn) == drawn.read_bytes(), "a second run changed the file"
    assert run(RELAYOUT, "--graph", sample, "--previous", drawn) == drawn.read_bytes(), "a rerun changed the file"
    judge(kind, drawn)
    nodes, edges, _ = summary(drawn)

    if kind == "dot":
        found, found_edges = graphviz(sample, "dot")
        assert {node["name"] for node in found} == leaves(nodes).keys() and Counter(found_edges) == Counter(edges)
        for program in ("dot", "neato"):
            laid = folder / "laid.dot"
            laid.write_bytes(run(program, "-Tdot", sample))
            # Graphviz shifts pinned nodes with the rest, and a pin outranks the previous drawing.
            if b'!"' not in sample.read_bytes():
                run(RELAYOUT, "--graph", sample, "--previous", laid, "--check")
            # neato gives clusters no box, so there is one to add.
            if program == "dot" or leaves(nodes) == nodes:
                assert run(RELAYOUT, "--graph", laid) == laid.read_bytes(), f"the output of {program} changed"
    elif kind not in ("graphml", "gexf", "gml"):
        before, after = (json.loads(path.read_bytes().decode("utf-8-sig")) for path in (sample, drawn))
        assert without_geometry(before) == without_geometry(after), "more than the geometry changed"

    changed.write_bytes(edited(kind, sample.read_bytes(), next(iter(leaves(nodes)))))
    report = folder / "report.json"
    run(RELAYOUT, "--graph", changed, "--previous", drawn, "-o", redrawn, "--report", report)
    assert run(RELAYOUT, "--graph", changed, "--previous", redrawn) == redrawn.read_bytes(), "a rerun changed the file"
    judge(kind, redrawn)
    told = json.loads(report.read_bytes())
    assert [node["id"] for node in told["added"]] == [NEW], told["added"]
    expected = {name: (node["x"], node["y"]) for name, node in nodes.items()}
    expected |= {node["id"]: (node["to"]["x"], node["to"]["y"]) for node in told["added"] + told["moved"]}
    for name, node in leaves(summary(redrawn)[0]).items():
        assert abs(node["x"] - expected[name][0]) + abs(node["y"] - expected[name][1]) < 1e-9, name
    check_conversions(redrawn, folder)


def main() -> int:
    warnings.filterwarnings(
        "ignore", "Composite|One or more unknown entities|Non-ASCII"
    )  # igraph, of what it does not keep
    samples, failures = sorted(SAMPLES.glob("*/*")), 0
    assert samples, f"no samples in {SAMPLES}"
    for sample in samples:
        kind = sample.parent.name
        try:
            if kind in EDITORS:
                continue
            with tempfile.TemporaryDirectory() as folder:
                check_sample(kind, sample, Path(folder))
        except Exception:
            failures += 1
            print(f"FAILED {sample}\n{traceback.format_exc(limit=-2)}")
    print(f"{len(samples) - failures} of {len(samples)} files pass")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
