"""The installed package. RELAYOUT names the native command, and CASES a folder of edits to compare it on.

EDITORS names the folder with the examples from diagram editors, if the tests run outside the checkout.
"""

import json
import os
import re
import signal
import subprocess
import threading
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
import relayout

VARIANTS: list[tuple[dict[str, Any], str]] = [
    ({}, ""),
    ({"seed": 3, "stability": 0.2, "edge_length": 70}, "--seed 3 --stability 0.2 --edge-length 70"),
    ({"scope": "all", "best_of": 2, "weights": {"crossings": 3}}, "--scope all --best-of 2 --weight crossings=3"),
]


def tuples(pos: Any) -> dict[Any, tuple[float, ...]]:
    return {node: tuple(place) for node, place in pos.items()}


@pytest.mark.skipif("CASES" not in os.environ, reason="CASES names no folder of edits")
def test_positions_are_exactly_the_commands() -> None:
    folders = sorted(Path(os.environ["CASES"]).iterdir())
    assert folders
    for i, folder in enumerate(folders):
        options, flags = VARIANTS[i % len(VARIANTS)]
        files = ["--previous", folder / "000.json", "--graph", folder / "001.json"]
        native = json.loads(subprocess.check_output([os.environ["RELAYOUT"], *files, *flags.split()]))
        previous, graph = (json.loads(Path(path).read_text()) for path in files[1::2])
        assert relayout.relayout(graph, previous=previous, **options) == native

        before, after = (nx.node_link_graph(each, multigraph=True, edges="edges") for each in (previous, graph))
        pos = {node["id"]: (node["x"], node["y"]) for node in previous["nodes"]}
        expected = {node["id"]: (node["x"], node["y"]) for node in native["nodes"]}
        assert tuples(relayout.layout(after, pos, previous=before, **options)) == expected


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_graph_class_and_any_nodes(kind: type) -> None:
    graph = kind()
    nx.add_cycle(graph, [1, "1", (0, 1), "[0,1]", frozenset("ab"), object(), object(), 2.5])
    graph.add_edges_from([(1, 1), (1, "1", {"weight": np.float32(-2)})])
    pos = relayout.layout(graph)
    assert list(pos) == list(graph) and len(set(tuples(pos).values())) == len(graph)
    assert tuples(relayout.layout(graph, pos)) == tuples(pos)


def test_it_takes_over_from_spring_layout_in_its_units() -> None:
    graph = nx.karate_club_graph()
    pos = nx.spring_layout(graph, seed=1)
    graph.add_edge("new", 16)
    after = relayout.layout(graph, pos, fixed=[16])
    assert tuple(after[16]) == tuple(pos[16]) and tuple(after[26]) == tuple(pos[26])
    assert 0.02 < np.linalg.norm(after["new"] - after[16]) < 1


def test_previous_shows_new_edges() -> None:
    before, pos = nx.empty_graph(2), {0: (0, 0), 1: (2000, 0)}
    after = nx.path_graph(2)
    assert tuples(relayout.layout(after, pos, k=100)) == pos
    assert tuples(relayout.layout(after, pos, k=100, previous=before)) != pos


def test_scale_centre_and_small_graphs() -> None:
    points = np.array(list(relayout.layout(nx.petersen_graph(), scale=2, center=(5, 5)).values()))
    assert np.allclose(points.mean(axis=0), 5) and np.isclose(np.abs(points - 5).max(), 2)
    assert relayout.layout(nx.Graph()) == {}
    assert tuples(relayout.layout(iter("a"), scale=1)) == {"a": (0, 0)}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"fixed": [0]}, "no position"),
        ({"pos": {0: (0, 0, 0)}}, "two numbers"),
        ({"pos": {0: (float("nan"), 0)}}, "must be finite"),
        ({"dim": 3}, "dim must be 2"),
        ({"stabilty": 1}, "no option is called"),
        ({"stability": float("inf")}, "stability must be"),
    ],
)
def test_bad_input(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        relayout.layout(nx.path_graph(2), **arguments)


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(relayout.LayoutWarning, match="share no id") as caught:
        relayout.relayout({"nodes": [{"id": 1}]}, previous='{"nodes": [{"id": 2, "x": 0, "y": 0}]}')
    assert caught[0].filename == __file__


def test_the_live_layout_and_measures() -> None:
    live = relayout.LiveLayout({"nodes": [{"id": "a", "x": 0, "y": 0}]})
    report = live.apply([{"op": "add_node", "id": "b"}, {"op": "add_edge", "source": "a", "target": "b"}])
    drawing = live.drawing()
    assert drawing["nodes"][1] == {"id": "b", **report["added"][0]["to"]}
    with pytest.raises(ValueError, match="stability"):
        live.set_options(stability=2)
    with pytest.raises(ValueError, match='"z"'):
        live.apply({"op": "remove_node", "id": "z"})
    assert live.drawing() == drawing
    assert relayout.measure(drawing, only=["crossings"])["quality"] == {"crossings": 0}


def test_edges_get_routes() -> None:
    nodes = [{"id": name, "x": 0, "y": y, "width": 80, "height": 20} for name, y in (("a", 0), ("b", 100))]
    drawing = relayout.relayout({"nodes": nodes, "edges": [{"source": "a", "target": "b"}]}, edges="orthogonal")
    assert drawing["edges"][0]["bends"] == [[0, 10], [0, 90]]
    edit = {"op": "connect", "source": "b", "target": "a", "id": "back", "sourceSide": "right"}
    (route,) = relayout.LiveLayout(drawing, scope="new").apply(edit)["rerouted"]
    assert (route["id"], route["bends"][0][0]) == ("back", 40)


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_it() -> None:
    graph = nx.grid_2d_graph(25, 25)
    # A process that was started in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        # Hours of work.
        relayout.layout(graph, effort=10_000, best_of=1000)


def test_the_manuals_examples_run() -> None:
    blocks = re.findall(r"```python\n(.*?)```", Path("python.md").read_text(), re.DOTALL)
    assert len(blocks) == 3
    for block in blocks:
        exec(block, {})


@pytest.mark.parametrize("name", ["order.bpmn", "release.drawio", "support.n8n.json", "filter.elk.json"])
def test_an_editors_file_comes_back_as_from_the_command(name: str) -> None:
    path = Path(os.environ.get("EDITORS") or Path(__file__).parents[3] / "examples" / "editors") / name
    new = {"order.bpmn": "ship", "release.drawio": "deploy", "support.n8n.json": "Log", "filter.elk.json": "mix"}[name]
    words = [os.environ["RELAYOUT"], "--graph", path, "--new", new, "--quiet"]
    expected = subprocess.run(words, capture_output=True, check=True).stdout
    assert relayout.relayout_file(path.read_bytes(), new=[new]) == expected
    assert relayout.relayout_file(expected.decode(), expected.decode()) == expected.decode()


def test_a_file_is_converted_or_refused() -> None:
    assert relayout.relayout_file("digraph { a -> b }", to="drawio").startswith("<mxfile>")
    with pytest.raises(ValueError, match=r"line 1, column 9: .*base64 is broken"):
        relayout.relayout_file("<mxfile><diagram>!</diagram></mxfile>")
