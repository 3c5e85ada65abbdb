"""Compares `relayout measure` with the arena's measures and with gdMetriX. docs/measures.md explains the conversions.

Usage: arena python compare_measures.py RELAYOUT CASES
"""

import json
import math
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import gdMetriX
import measures as arena
import networkx as nx
import numpy as np

TOLERANCE = 1e-8

# A measure's name, our value and theirs.
Comparison = tuple[str, float, float]


def ours(relayout: str, before: dict, after: dict, *flags: str) -> dict:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as previous:
        json.dump(before, previous)
        previous.flush()
        command = [relayout, "measure", "-", "--previous", previous.name, "--json", "--flow", "down", *flags]
        found = json.loads(
            subprocess.run(command, input=json.dumps(after), text=True, check=True, capture_output=True).stdout
        )
    return found["quality"] | found["difference"]


def shaken(document: dict, reach: float, seed: int) -> dict:
    """Every node moved a little, which also breaks the ties that the implementations settle differently."""
    random = np.random.default_rng(seed)
    shake = arena.Drawing.of(document).unit() * reach
    nodes = [
        {**n, "x": n["x"] + random.normal(0, shake), "y": n["y"] + random.normal(0, shake)} for n in document["nodes"]
    ]
    return {**document, "nodes": nodes}


def against_arena(found: dict, before: dict, after: dict, align: bool) -> Iterator[Comparison]:
    old, new = arena.Drawing.of(before), arena.Drawing.of(after)
    quality, stability = arena.quality(new), arena.stability(old, new, align)
    edges, mean_length = len(new.edges), new.lengths().mean()
    yield "crossings", found["crossings"], quality["crossings"]
    yield "stress", found["stress"], quality["stress"]
    yield "minimum_angle", found["minimum_angle"], quality["min_angle"]
    yield (
        "edge_length_deviation",
        found["edge_length_deviation"] * math.sqrt(1 - 1 / edges) / mean_length,
        quality["length_cv"],
    )
    if new.size.any():
        yield "overlaps", found["overlaps"], quality["overlaps"]
    for name in ("rank", "shape", "lambda", "nn_within", "nn_between"):
        yield name, found[name], stability[name]
    yield "rdist", found["rdist"] / old.unit(), stability["rdist"]
    yield "relative_distance", found["relative_distance"], stability["rdist"]
    if not align:
        yield "euclidean_distance", found["euclidean_distance"], stability["seen"]
        yield "moved", found["moved"], stability["moved"]


def network(document: dict, kind: type[nx.Graph] = nx.Graph) -> nx.Graph:
    drawing = arena.Drawing.of(document)
    graph = kind()
    graph.add_nodes_from((i, {"pos": tuple(map(float, place / drawing.unit()))}) for i, place in enumerate(drawing.pos))
    graph.add_edges_from((drawing.arrows if graph.is_directed() else drawing.edges).tolist())
    return graph


def against_gdmetrix(found: dict, document: dict) -> Iterator[Comparison]:
    graph = network(document)
    crossings = gdMetriX.get_crossings_quadratic(graph)
    positions = nx.get_node_attributes(graph, "pos")
    angles = [min(gdMetriX.crossing_angles(crossing, positions)) for crossing in crossings]
    pairs = sum(math.comb(len(component), 2) for component in nx.connected_components(graph))
    linked = graph.edge_subgraph(graph.edges)
    forks = sum(degree > 1 for _, degree in linked.degree)
    yield "crossings", found["crossings"], gdMetriX.number_of_crossings(graph, crossing_list=crossings)
    yield "crosslessness", found["crosslessness"], gdMetriX.crossing_density(graph, crossing_list=crossings)
    yield "crossing_angle", found["crossing_angle"], math.degrees(min(angles, default=math.pi / 2))
    yield "angular_resolution", found["angular_resolution"], math.degrees(gdMetriX.minimum_angle(linked))
    yield (
        "minimum_angle",
        (1 - found["minimum_angle"]) * len(linked) / forks,
        float(gdMetriX.angular_resolution(linked)),
    )
    yield "edge_orthogonality", found["edge_orthogonality"], float(gdMetriX.edge_orthogonality(graph))
    if len(graph) <= 30:
        yield "stress", found["stress"], gdMetriX.stress(graph) / pairs
    if document.get("directed"):
        yield "upward_flow", found["upward_flow"], gdMetriX.upwards_flow(network(document, nx.DiGraph))


def main(relayout: str, cases: Path) -> int:
    suites = ("paper", "edits", "sequences", "boxes", "flow")
    documents = [json.loads(file.read_text()) for s in suites for file in sorted(cases.glob(f"{s}/*/000.json"))[::3]]
    errors: dict[tuple[str, str], list[float]] = defaultdict(list)
    for seed, document in enumerate(d for d in documents if len(d["nodes"]) <= arena.SAMPLE and "x" in d["nodes"][0]):
        before, after = shaken(document, 0.001, 2 * seed), shaken(document, 0.3, 2 * seed + 1)
        found, aligned = ours(relayout, before, after), ours(relayout, before, after, "--align", "similarity")
        sources = {
            "arena": [*against_arena(found, before, after, False), *against_arena(aligned, before, after, True)],
            "gdMetriX": against_gdmetrix(found, after),
        }
        for source, comparisons in sources.items():
            for name, our, their in comparisons:
                errors[source, name].append(abs(our - their) / max(abs(their), 1))

    failed = 0
    for (source, name), values in sorted(errors.items()):
        agrees = np.max(values) <= TOLERANCE
        failed += not agrees
        print(
            f"{source:9} {name:22} {len(values):4} values, largest difference {np.max(values):.0e}",
            "" if agrees else "FAILED",
        )
    print(f"{len(errors) - failed} passed, {failed} failed")
    return int(failed > 0 or not errors)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
