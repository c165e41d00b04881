"""The times of edges, in the same spellings that a table's column can have."""

from __future__ import annotations

from collections.abc import Iterator

import polars as pl

from coterie._formats.tables.table import SAMPLE_ROWS, Row, Table
from coterie._formats.tables.times import Times, is_date, is_stamp


class _Edges(Table):
    """What `Times` needs of a table: the word for a place, and somewhere to leave notes."""

    def __init__(self, unit: str, notes: list[str]) -> None:
        super().__init__()
        self.unit, self.notes = unit, notes

    def rows(self) -> Iterator[Row]:
        return iter(())


def look_like_times(texts: list[str]) -> bool:
    """Small numbers do not: they are as often durations, or the steps of a simulation."""
    return any(is_date(text) or is_stamp(text) for text in texts[:SAMPLE_ROWS])


def days(
    name: str, texts: list[str], places: list[int], unit: str, order: str | None, notes: list[str]
) -> list[int | None]:
    """UTC days since 1970-01-01, with None for a text that is no time."""
    times = Times(_Edges(unit, notes), order, lambda: iter(()), name, texts[:SAMPLE_ROWS])
    return times.parse(pl.Series(texts, dtype=pl.String), pl.Series(places)).to_list()
