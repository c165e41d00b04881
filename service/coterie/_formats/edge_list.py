"""Reading a CSV edge list: `source,target` and optionally `count`, plain or gzipped."""

from __future__ import annotations

import csv
import gzip
import math
from pathlib import Path

from coterie._errors import InputError
from coterie._graph.graph import Graph

_COUNTS, _TIMES = {"count", "weight"}, {"timestamp", "time", "at", "date"}


def read(path: Path, directed: bool | None) -> tuple[Graph, int]:
    """The graph and its number of self-loops."""
    try:
        with (gzip.open if path.suffix == ".gz" else open)(
            path, "rt", encoding="utf-8-sig"
        ) as text:
            lines = csv.reader(text)
            header = [name.strip().lower() for name in next(lines, [])]
            if header[:2] != ["source", "target"]:
                raise InputError(f"{path}: the header must start with source,target.")
            column = next((at for at, name in enumerate(header) if name in _COUNTS), None)
            rows = [_row(row, column, f"{path}, line {lines.line_num}") for row in lines if row]
    except (OSError, EOFError, UnicodeError, csv.Error) as error:
        raise InputError(f"Cannot read {path}: {error}") from None
    if directed is None:
        pairs = {row[:2] for row in rows}
        directed = bool(_TIMES & set(header)) or any(a < b and (b, a) in pairs for a, b in pairs)
    loops = sum(source == target for source, target, _ in rows)
    return Graph.from_interactions(rows, directed=directed), loops


def _row(cells: list[str], column: int | None, where: str) -> tuple[str, str, float]:
    try:
        source, target, count = cells[0], cells[1], 1.0 if column is None else float(cells[column])
    except (IndexError, ValueError):
        source, target, count = "", "", 0
    if not (source and target and 0 <= count < math.inf):
        raise InputError(f"{where}: a row needs two ids, and a count of 0 or more.")
    return source, target, count
