"""`spring_layout` beside the function that it stands in for."""

import inspect
import subprocess
import sys
from typing import Any

import networkx as nx
import numpy as np
import pytest
import relayout

# networkx ships its tests. These are run with our function in the place of theirs.
THEIR_TESTS = """
import sys, networkx, pytest, relayout
calls = []
def counted(*arguments, **keywords):
    calls.append(1)
    return relayout.spring_layout(*arguments, **keywords)
networkx.spring_layout = networkx.fruchterman_reingold_layout = counted
status = pytest.main(["-q", "-p", "no:cacheprovider", "--pyargs", "networkx.drawing.tests.test_layout"])
sys.exit(status or len(calls) < 30)
"""


def same(a: Any, b: Any) -> bool:
    return list(a) == list(b) and all(np.array_equal(a[node], b[node]) for node in a)


def test_the_signature_is_that_of_networkx() -> None:
    def parameters(function: Any) -> list[Any]:
        return [(each.name, each.kind, each.default) for each in inspect.signature(function).parameters.values()]

    assert parameters(relayout.spring_layout) == parameters(nx.spring_layout)


def test_the_layout_tests_of_networkx_pass() -> None:
    done = subprocess.run([sys.executable, "-c", THEIR_TESTS], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_common_calls() -> None:
    graph = nx.karate_club_graph()
    pos = relayout.spring_layout(graph, 0.3, threshold=1e-3, method="energy", gravity=2, store_pos_as="pos")
    assert same(pos, nx.get_node_attributes(graph, "pos"))
    assert np.abs(list(pos.values())).max() == 1
    assert same(relayout.spring_layout(graph, pos=pos), pos)
    with pytest.raises(ValueError, match="method"):
        relayout.spring_layout(graph, method="springs")


@pytest.mark.parametrize("make", [int, np.int64, np.random.RandomState, np.random.default_rng])
def test_every_kind_of_seed_repeats(make: Any) -> None:
    first, again, other = (relayout.spring_layout(nx.petersen_graph(), seed=make(seed)) for seed in (1, 1, 2))
    assert same(first, again) and not same(first, other)


@pytest.mark.parametrize("arguments", [{}, {"pos": {0: (3, 1)}}, {"pos": {0: (3, 1)}, "fixed": [0]}, {"scale": None}])
def test_no_iterations_give_what_networkx_gives(arguments: dict[str, Any]) -> None:
    ours, theirs = (each.spring_layout(nx.path_graph(5), iterations=0, seed=4, **arguments) for each in (relayout, nx))
    assert np.allclose(list(ours.values()), list(theirs.values()))


@pytest.mark.parametrize("arguments", [{"scale": None}, {"fixed": [16]}])
def test_old_nodes_keep_their_coordinates_unless_the_result_is_rescaled(arguments: dict[str, Any]) -> None:
    graph = nx.karate_club_graph()
    pos = nx.spring_layout(graph, seed=1)
    graph.add_edge("new", 16)
    after = relayout.spring_layout(graph, pos=pos, **arguments)
    assert sum(np.array_equal(after[node], pos[node]) for node in pos) >= 30
    assert 0.02 < np.linalg.norm(after["new"] - after[16]) < 1


def test_k_is_the_length_of_edges_and_a_third_dimension_is_flat() -> None:
    pos = relayout.spring_layout(nx.path_graph(2), 7, scale=None, center=(100, 0))
    assert np.linalg.norm(pos[0] - pos[1]) == pytest.approx(7, rel=0.2)
    assert np.allclose((pos[0] + pos[1]) / 2, (100, 0))
    with pytest.warns(relayout.LayoutWarning, match="plane"):
        assert {place[2] for place in relayout.spring_layout("abc", dim=3, center=(0, 0, 5)).values()} == {5}
