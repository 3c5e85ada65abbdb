"""`networkx.spring_layout`, argument for argument."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._documents import LayoutWarning, redraw
from ._networkx import ITERATIONS_PER_EFFORT, Node, document_of, ids_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Seed = int | np.integer[Any] | np.random.RandomState | np.random.Generator | None


def _generator(seed: Seed) -> np.random.RandomState | np.random.Generator:
    """No seed is the seed 0, so that the same call gives the same drawing."""
    import numpy as np

    if isinstance(seed, np.random.RandomState | np.random.Generator):
        return seed
    if seed is None or isinstance(seed, int | np.integer):
        return np.random.RandomState(seed or 0)
    if seed is np.random:
        return np.random.RandomState(np.random.randint(2**31))
    raise ValueError(f"seed must be an integer, a numpy RandomState or a numpy Generator, not {seed!r}")


def _rescaled(points: NDArray[np.float64], scale: float, center: NDArray[np.float64]) -> NDArray[np.float64]:
    """The points with their mean at `center` and their farthest coordinate `scale` from it."""
    import numpy as np

    offsets = points - points.mean(axis=0)
    reach = np.abs(offsets).max()
    result: NDArray[np.float64] = (offsets / reach * scale if reach > 0 else offsets) + center
    # A drawing that is in scale already comes back bit for bit.
    return points if np.allclose(result, points, rtol=0, atol=1e-12 * abs(scale)) else result


def spring_layout(
    G: Iterable[Node],
    k: float | None = None,
    pos: Mapping[Node, Iterable[float]] | None = None,
    fixed: Iterable[Node] | None = None,
    iterations: int = 50,
    threshold: float = 1e-4,
    weight: str | None = "weight",
    scale: float | None = 1,
    center: Iterable[float] | None = None,
    dim: int = 2,
    seed: Seed = None,
    store_pos_as: str | None = None,
    *,
    method: str = "auto",
    gravity: float = 1.0,
) -> dict[Node, NDArray[np.float64]]:
    """Takes the calls of `networkx.spring_layout`, and keeps the drawing that `pos` gives.

    As there, the result is fitted to `scale` and `center` unless `fixed` is given or `scale` is None; only then do old
    nodes keep their exact coordinates, and is `k` the length of a new edge. `threshold`, `method` and `gravity` tune
    forces that relayout does not have, and change nothing. Beyond two dimensions the drawing is flat.
    """
    import numpy as np

    if method not in ("auto", "force", "energy"):
        raise ValueError("the method must be either auto, force, or energy.")
    if dim < 2:
        raise ValueError("cannot handle fewer than 2 dimensions")
    middle = np.zeros(dim) if center is None else np.array(list(center), dtype=np.float64)
    if len(middle) != dim:
        raise ValueError("length of center coordinates must match dimension of layout")
    pins = [] if fixed is None else list(fixed)
    if fixed is not None and (pos is None or any(node not in pos for node in pins)):
        raise ValueError("nodes are fixed without positions given")
    nodes, generator = list(dict.fromkeys(G)), _generator(seed)
    given = {node: np.array(list(pos[node]), dtype=np.float64) for node in nodes if pos is not None and node in pos}
    if wrong := [node for node, place in given.items() if place.shape != (dim,)]:
        raise ValueError(f"pos[{wrong[0]!r}] must be {dim} numbers")
    if not nodes:
        return {}
    fitted = scale if fixed is None else None
    span = max((float(np.abs(place).max()) for place in given.values()), default=0) or 1

    points = np.array([given.get(node, middle) for node in nodes])
    if iterations <= 0:
        is_new = np.array([node not in given for node in nodes])
        points[is_new] += span * generator.random((len(nodes), dim))[is_new]
    else:
        if dim > 2:
            warnings.warn("relayout draws in a plane, and leaves the other coordinates alone", LayoutWarning, 2)
        # Before rescaling, networkx's `k` is in units of its own, which say nothing about those of `pos`.
        length = k if fitted is None else None
        if length is None and len({tuple(place[:2]) for place in given.values()}) < 2:
            length = span / math.sqrt(len(nodes))
        ids = ids_of(nodes)
        graph = document_of(G if hasattr(G, "edges") else nodes, ids, {n: p[:2] for n, p in given.items()}, {}, weight)
        options = {
            "edge_length": length,
            "effort": iterations / ITERATIONS_PER_EFFORT,
            "pin": [ids[node] for node in pins if node in ids],
            "seed": int(generator.random() * 2**32),
        }
        points[:, :2] = [(node["x"], node["y"]) for node in redraw(graph, None, options)["nodes"]]
        if not given:
            points += middle - points.mean(axis=0)

    result = dict(zip(nodes, points if fitted is None else _rescaled(points, fitted, middle), strict=True))
    if store_pos_as is not None and (attributes := getattr(G, "nodes", None)) is not None:
        for node, place in result.items():
            attributes[node][store_pos_as] = place
    return result
