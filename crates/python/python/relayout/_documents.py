"""The calls that take and return the JSON format, as dicts, and whole files, as text."""

from __future__ import annotations

import json
import math
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, AnyStr, Literal, TypedDict

from . import _core

if TYPE_CHECKING:
    from typing_extensions import Unpack

Document = Mapping[str, Any] | str


class Options(TypedDict, total=False):
    """The command's flags, as keyword arguments."""

    stability: float
    scope: Literal["new", "near", "all"]
    pin: Iterable[Any]
    new: Iterable[Any]
    prefer: Literal["previous", "graph"]
    edge_length: float | None
    gap: float | None
    node_size: tuple[float, float] | None
    bounds: tuple[float, float, float, float] | None
    flow: Literal["auto", "none", "down", "up", "left", "right"]
    rows: Literal["auto", "none"]
    close_gaps: bool
    grid: Literal["auto", "none"] | float
    edges: Literal["auto", "straight", "polyline", "orthogonal"]
    effort: float
    seed: int | None
    best_of: int
    deadline: float | None
    preset: Literal["default", "paper"]
    weights: Mapping[str, float]
    cooling: float | None
    stages: int | None
    moves_per_node: int | None


class LayoutWarning(UserWarning):
    """Something could not be done as asked. The result is usable all the same."""


def _plain(value: object) -> object:
    """What JSON makes of numpy's values, and of other mappings and collections."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"a {type(value).__name__} cannot be part of a JSON document")


def _encode(document: Document) -> str:
    return document if isinstance(document, str) else json.dumps(document, default=_plain)


def _encode_settings(settings: object) -> str:
    """NaN and the infinities become text, which is refused under the name of its option."""

    def spelled(value: object) -> object:
        if isinstance(value, float):
            return value if math.isfinite(value) else str(value)
        if value is None or isinstance(value, str | int):
            return value
        plain = _plain(value)
        if isinstance(plain, dict):
            return {key: spelled(inner) for key, inner in plain.items()}
        return [spelled(inner) for inner in plain] if isinstance(plain, list) else spelled(plain)

    return json.dumps(spelled(settings))


def redraw(graph: Document, previous: Document | None, options: Mapping[str, object]) -> dict[str, Any]:
    """The work of `relayout` and `layout`, whose caller is the one to be warned."""
    before = None if previous is None else _encode(previous)
    drawing, report = _core.redraw(_encode(graph), before, _encode_settings(options))
    for message in json.loads(report)["messages"]:
        warnings.warn(message, LayoutWarning, stacklevel=3)
    result: dict[str, Any] = json.loads(drawing)
    return result


def relayout(graph: Document, previous: Document | None = None, **options: Unpack[Options]) -> dict[str, Any]:
    """Draws `graph` so that it is nice and still resembles `previous`. Each is a dict or JSON text.

    The result is a copy of `graph` with its positions filled in, and serves as the next `previous`. Bad input raises
    `ValueError`.
    """
    return redraw(graph, previous, options)


def relayout_file(
    contents: AnyStr,
    previous: str | bytes | None = None,
    *,
    format: str | None = None,
    to: str | None = None,
    **options: Unpack[Options],
) -> AnyStr:
    """Gives a place to what is new in a file, and returns the file with all else as it was.

    `contents` is the text or the bytes of a draw.io, BPMN, n8n or ELK file, or of any other that the command reads.
    `format` names its format, which the contents tell by default, and `to` converts the result.
    """
    own = contents.encode() if isinstance(contents, str) else contents
    before = previous.encode() if isinstance(previous, str) else previous
    result, report = _core.redraw_file(own, before, (format, to), _encode_settings(options))
    for message in json.loads(report)["messages"]:
        warnings.warn(message, LayoutWarning, stacklevel=2)
    return result.decode() if isinstance(contents, str) else result


def measure(
    drawing: Document,
    previous: Document | None = None,
    *,
    only: Sequence[str] = (),
    exact: bool = False,
    align: Literal["none", "shift", "similarity", "orientations"] = "none",
) -> dict[str, Any]:
    """Scores a drawing under `"quality"` and, given `previous`, its difference from that under `"difference"`."""
    before = None if previous is None else _encode(previous)
    options = _encode_settings({"only": only, "exact": exact, "align": align})
    result: dict[str, Any] = json.loads(_core.measure(_encode(drawing), before, options))
    return result


class LiveLayout:
    """A drawing that is kept up to date edit by edit. Nodes that have a position keep it, and the others are placed."""

    def __init__(self, graph: Document | None = None, **options: Unpack[Options]) -> None:
        self._live = _core.Live(_encode({"nodes": []} if graph is None else graph), _encode_settings(options))

    def apply(self, edits: Mapping[str, Any] | Iterable[Mapping[str, Any]]) -> dict[str, Any]:
        """Makes the edits as one change and returns the report. If one is refused, none is made."""
        text = _encode_settings([edits] if isinstance(edits, Mapping) else edits)
        report: dict[str, Any] = json.loads(self._live.apply(text))
        return report

    def set_options(self, **options: Unpack[Options]) -> None:
        """Replaces the options of the edits to come."""
        self._live.set_options(_encode_settings(options))

    def drawing(self) -> dict[str, Any]:
        """The drawing as it stands, with the members of the JSON format only."""
        drawing: dict[str, Any] = json.loads(self._live.drawing())
        return drawing
