"""A picture of a graph's communities, numbered from 1 in the order of the cover."""

from __future__ import annotations

import warnings
from io import BytesIO
from pathlib import Path

from coterie._errors import InputError
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph

MOST_ACTORS = 600

_METADATA: dict[str, dict[str, None]] = {".png": {}, ".svg": {"Date": None}}
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "coterie"}


def check(path: Path) -> None:
    """Refuse, before any work is done, a path that no picture can go to."""
    if path.suffix.lower() not in _METADATA:
        raise InputError(f"{path}: the name of a plot ends in .png or .svg.")
    try:
        if not path.parent.is_dir():
            raise InputError(f"{path}: the folder {path.parent} does not exist.")
        if path.is_dir():
            raise InputError(f"{path} is a folder.")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None


def draw(graph: Graph, cover: Cover, path: Path, title: str) -> list[str]:
    """Every actor of a small graph, or a summary of a large one. Returns what was left out."""
    # matplotlib takes most of a second to import, which only a plot should cost.
    from matplotlib import style

    from coterie._formats.plot import actors, summary
    from coterie._formats.plot.canvas import Canvas

    check(path)
    picture, suffix = BytesIO(), path.suffix.lower()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        canvas = Canvas(title, _figures(graph, cover), any_script=suffix == ".svg")
        view = actors.draw if graph.size <= MOST_ACTORS else summary.draw
        notes = view(canvas, graph, cover)
        canvas.footnote(" ".join(notes))
        canvas.figure.savefig(picture, format=suffix[1:], metadata=_METADATA[suffix])
    try:
        path.write_bytes(picture.getvalue())
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    return notes


def _figures(graph: Graph, cover: Cover) -> str:
    held = cover.times_held(graph.size)
    return (
        f"Actors: {graph.size:,}    Linked pairs: {graph.link_count:,}    "
        f"Communities: {cover.length:,}    In several: {(held > 1).sum():,}    "
        f"In none: {(held == 0).sum():,}"
    )
