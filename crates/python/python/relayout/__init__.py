"""Redraws a modified graph against its previous drawing, so that it is both nice and still recognisable."""

from ._core import __version__
from ._documents import LayoutWarning, LiveLayout, Options, measure, relayout, relayout_file
from ._networkx import layout
from ._spring import spring_layout

__all__ = [
    "LayoutWarning",
    "LiveLayout",
    "Options",
    "__version__",
    "layout",
    "measure",
    "relayout",
    "relayout_file",
    "spring_layout",
]
