"""What all tabular formats have in common: numbered rows of text."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple, TextIO

import polars as pl

from coterie._errors import InputError

SAMPLE_ROWS = 1000
BATCH_ROWS = 100_000
NESTED = "\0nested"
"""Stands in a cell for an object. A list's cell opens with it too (see `list_cell`)."""
ITEM = "\x1f"
"""Stands before each item in a list's cell."""

MOST_COLUMNS = 100_000
"""Only a matrix comes near this, and one of this width would be 20 GB of text."""

_SAMPLE_CELLS = 200_000
_LONGEST_LINE = 2**24


class Row(NamedTuple):
    """`fault` says why the row could not be split into cells."""

    line: int
    cells: list[str]
    fault: str | None = None


@dataclass(frozen=True)
class Layout:
    """The data starts at line `start`, and `body` is its first rows. A name may be empty."""

    names: list[str]
    start: int
    body: list[Row]
    ragged: bool = False
    """Rows may go on past the named columns."""
    has_row_names: bool = False
    """The first column only numbers the rows, so that it gets no role unless it is asked for."""

    @property
    def most_cells(self) -> int:
        return MOST_COLUMNS if self.ragged else len(self.names)

    def values(self, column: int) -> list[str]:
        """The filled cells of a column among the first rows."""
        return list(self._filled.get(column, ()))

    def label(self, column: int) -> str:
        name = self.names[column]
        if name and self._times_named[name] == 1:
            return name
        return f"{name} (column {column + 1})" if name else f"column {column + 1}"

    @cached_property
    def _filled(self) -> dict[int, list[str]]:
        """Gathered in one pass, so that a wide header above short rows costs only its cells."""
        columns = defaultdict[int, list[str]](list)
        for row in self.body:
            for at, cell in enumerate(row.cells):
                if cell:
                    columns[at].append(cell)
        return columns

    @cached_property
    def _times_named(self) -> Counter[str]:
        return Counter(self.names)


class Table(ABC):
    """Can be read any number of times. `share` is how far the latest reading has come."""

    format: str
    unit = "line"
    typed = False
    """Numbers are stored as numbers, so a point in one is a decimal point."""
    spaced = False
    """Cells are separated by spaces, so a title falls into cells too."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.names: list[str] | None = None
        self.directed: bool | None = None
        self.bipartite = False
        self.points_may_group = False
        self.share = 0.0
        self.grouped_texts: set[str] = set()
        """In a typed table, the cells like `1.200` that are stored as text and not as numbers."""
        self.nested_names: set[str] = set()
        """The columns that are keys inside other keys."""
        self.actor_names: dict[str, str] = {}
        """The display names that came with addresses, by the address in lower case."""
        self.may_hold_lists = True
        """False while the text of every batch so far is known to be free of lists."""

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """The rows that are not empty, with their cells trimmed."""

    def batches(self, layout: Layout, columns: dict[str, int]) -> Iterator[pl.DataFrame]:
        """The data as frames of `line`, `fault` and the given columns, which hold no nulls."""
        rows = (row for row in self.rows() if row.line >= layout.start)
        while (batch := frame(islice(rows, BATCH_ROWS), layout.most_cells, columns)).height:
            yield batch

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, from which the layout is worked out."""
        rows, cells = [], 0
        for row in islice(self.rows(), SAMPLE_ROWS):
            check_width(len(row.cells))
            rows.append(row)
            cells += len(row.cells)
            if cells > _SAMPLE_CELLS and len(rows) > 3:
                break
        return rows


def list_cell(items: Iterable[str]) -> str:
    """A list as one cell of text, which `items_of` takes apart again."""
    return NESTED + ITEM + ITEM.join(items)


def items_of(cell: str) -> list[str] | None:
    """None for a cell that is not a list's."""
    return cell.split(ITEM)[1:] if cell.startswith(NESTED + ITEM) else None


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise InputError(f"it has {columns:,} columns, and the limit is {MOST_COLUMNS:,}.")


def frame(rows: Iterable[Row], width: int, columns: dict[str, int]) -> pl.DataFrame:
    lines, faults = [], []
    picked: dict[str, list[str]] = {role: [] for role in columns}
    for line, cells, fault in rows:
        if len(cells) > width and any(cells[width:]):
            fault = f"it has {len(cells)} fields where {width} are expected"
        lines.append(line)
        faults.append(fault)
        for role, column in columns.items():
            picked[role].append(cells[column] if column < len(cells) else "")
    schema = {"line": pl.Int64, "fault": pl.String, **dict.fromkeys(columns, pl.String)}
    return pl.DataFrame({"line": lines, "fault": faults, **picked}, schema)


def usual_width(widths: Iterable[int]) -> int:
    """The most frequent width of two or more; of equals the earliest."""
    frequent = Counter(width for width in widths if width > 1).most_common(1)
    return frequent[0][0] if frequent else 1


def next_line(file: TextIO) -> str:
    line = file.readline(_LONGEST_LINE)
    if len(line) == _LONGEST_LINE:
        raise InputError(f"it has a line of over {_LONGEST_LINE:,} characters.")
    return line


def share_read(file: TextIO) -> float:
    return min(1.0, file.buffer.tell() / max(1, os.fstat(file.fileno()).st_size))
