"""A drawing in one dimension, made from the order of one in the plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def onto_line(points: NDArray[np.float64], is_kept: NDArray[np.bool_], length: float) -> NDArray[np.float64]:
    """A coordinate for each point. Kept points lie on the x axis and stay there, and the others keep their order.

    They share the gap between two kept points evenly, and beyond the outermost they stand `length` apart.
    """
    import numpy as np

    along = points[:, 0]
    kept = np.unique(along[is_kept])
    if len(kept) < 2:
        # Nothing gives a direction yet, so the drawing's longest is taken.
        offsets = points - (points[is_kept] if len(kept) else points).mean(axis=0)
        along = offsets @ np.linalg.eigh(offsets.T @ offsets)[1][:, -1] + kept.sum()
    free = np.flatnonzero(~is_kept)
    free = free[np.argsort(along[free], kind="stable")]
    result, gaps = points[:, 0].copy(), np.searchsorted(kept, along[free])
    for gap in np.unique(gaps):
        members = free[gaps == gap]
        steps = np.arange(1, len(members) + 1)
        if 0 < gap < len(kept):
            result[members] = kept[gap - 1] + (kept[gap] - kept[gap - 1]) * steps / (len(members) + 1)
        elif gap == 0:
            result[members] = kept[:1].sum() - length * steps[::-1]
        else:
            result[members] = kept[-1] + length * steps
    return result
