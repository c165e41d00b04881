"""Counts, written with either decimal mark."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

import polars as pl

from coterie._errors import InputError
from coterie._formats.quoting import shown
from coterie._formats.tables.table import Table

_GAPS = " \u00a0\u202f'\u2019"


def _pattern(decimal: str, group: str) -> str:
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group}{_GAPS}][0-9]{{3}})+)"
    return f"^[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]+)?$"


_WRITTEN = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_NUMBER = re.compile("|".join(_WRITTEN.values()))
_UNGROUPED = r"^[0-9]+(?:,[0-9]+)?$"


def is_number(cell: str) -> bool:
    return bool(_NUMBER.match(cell))


class Counts:
    """Parses a column batch by batch. `survey` reads it again, to look ahead for the mark."""

    def __init__(
        self, table: Table, decimal: str | None, survey: Callable[[], Iterator[pl.Series]]
    ) -> None:
        self._table, self._decimal, self._survey = table, decimal, survey

    def parse(self, cells: pl.Series, lines: pl.Series) -> pl.Series:
        """Null where a cell is not a number."""
        if self._decimal is None and (marked := cells.str.contains("[.,]")).any():
            self._decimal = self._mark(cells.filter(marked), lines.filter(marked))
        plain = cells.cast(pl.Float64, strict=False)
        if self._decimal != "," and not plain.has_nulls():
            return plain
        if self._decimal == "," and not self._table.typed and cells.str.contains(_UNGROUPED).all():
            return cells.str.replace(",", ".", literal=True).cast(pl.Float64)
        decimal = self._decimal or "."
        group = "," if decimal == "." else "."
        digits = cells.str.replace_all(f"[{group}{_GAPS}]", "").str.replace(",", ".", literal=True)
        number = pl.when(cells.str.contains(_WRITTEN[decimal])).then(digits)
        parsed = pl.select(number.cast(pl.Float64, strict=False)).to_series()
        if not self._table.typed:
            return parsed
        if decimal == "," and self._table.grouped_texts:
            plain = plain.set(cells.is_in(list(self._table.grouped_texts)), None)
        if len(doubtful := cells.filter(plain != parsed)):
            self._note_point(doubtful[0])
        return plain.fill_null(parsed)

    def _note_point(self, cell: str) -> None:
        self._table.note(f"The point in {shown(cell)} was taken for a decimal mark.")

    def _mark(self, marked: pl.Series, lines: pl.Series) -> str | None:
        """The mark that some count can only have been written with."""
        if mark := self._evident(marked):
            return mark
        open_ = marked.str.contains(_WRITTEN["."])
        if not open_.any():
            return None
        for cells in self._survey():
            if mark := self._evident(cells):
                return mark
        if not self._table.points_may_group:
            open_ &= marked.str.contains(",", literal=True)
        if not open_.any():
            if not self._table.typed:
                self._note_point(marked[0])
            return "."
        raise InputError(
            f"{self._table.unit} {lines.filter(open_)[0]}: the mark in the count "
            f"{shown(marked.filter(open_)[0])} could stand before decimals or between thousands. "
            "Give the decimal mark: --decimal . or --decimal ,"
        )

    def _evident(self, cells: pl.Series) -> str | None:
        point, comma = (cells.str.contains(pattern) for pattern in _WRITTEN.values())
        points, commas = (point & ~comma).sum(), (comma & ~point).sum()
        if commas > points:
            self._table.note("The counts were read with a decimal comma.")
            return ","
        return "." if points else None
