"""Which attributes of the edges are their counts and times, and what those are."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from coterie._errors import InputError
from coterie._formats.quoting import listed, shown
from coterie._formats.records import LARGEST_COUNT, NO_DAY, ReadOptions
from coterie._graph.arrays import Floats, Indexes

# The likeliest first.
COUNT_NAMES = ("weight", "count", "value", "weights", "frequency", "strength")
TIME_NAMES = ("timestamp", "time", "date", "datetime", "at", "created_at", "start")

_NUMBER = re.compile(r"\s*[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?\s*", re.ASCII)
_SAMPLED_EDGES = 1000

_Column = dict[int, object]


@dataclass
class Measured:
    """By edge. `faults` says what is wrong with those that cannot be used."""

    counts: Floats
    days: Indexes | None = None
    columns: dict[str, str | None] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)


class Attributes:
    """Keeps the values of only those attributes that could be the count or the time."""

    def __init__(self, options: ReadOptions) -> None:
        self._options = options
        asked = (name.lower() for name in (options.count, options.time) if name)
        self.wanted = {*COUNT_NAMES, *TIME_NAMES, *asked}
        self._columns: dict[str, _Column] = {}
        self.defaults: dict[str, object] = {}

    @property
    def names(self) -> list[str]:
        return list(self._columns)

    def add(self, edge: int, values: Mapping[str, object]) -> None:
        for name, value in values.items():
            column = self._columns.setdefault(name, {})
            if value is not None and value != "" and name.lower() in self.wanted:
                column[edge] = value

    def measured(self, places: Sequence[int], unit: str, notes: list[str]) -> Measured:
        """`places` has each edge's line, or whatever else `unit` names."""
        for name in self.defaults:
            self._columns.setdefault(name, {})
        options, measured = self._options, Measured(np.ones(len(places)))
        count = self._chosen("count", options.count, COUNT_NAMES, options.time)
        time = self._chosen("time", options.time, TIME_NAMES, count)
        if count:
            self._count(count, measured, notes)
        if time:
            self._date(time, measured, places, unit, notes)
        measured.columns = {"count": count, "time": None if measured.days is None else time}
        if unused := [name for name in self._columns if name not in measured.columns.values()]:
            notes.append(f"Edge attributes not used: {listed(unused)}. See --count and --time.")
        return measured

    def _chosen(
        self, option: str, asked: str | None, usual: tuple[str, ...], taken: str | None
    ) -> str | None:
        if asked in self._columns:
            return asked
        if asked and asked.lower() == "none":
            return None
        for wanted in [asked.lower()] if asked else usual:
            for name, column in self._columns.items():
                free = asked or name.lower() != (taken or "").lower()
                if name.lower() == wanted and free and (column or name in self.defaults):
                    return name
        if asked:
            raise InputError(
                f"--{option} is {shown(asked)}, but no edge has that attribute. "
                f"They have: {listed(list(self._columns)) or 'none'}."
            )
        return None

    def _values(self, name: str, edges: int) -> _Column:
        column = self._columns[name]
        if name not in self.defaults:
            return column
        return {edge: column.get(edge, self.defaults[name]) for edge in range(edges)}

    def _count(self, name: str, measured: Measured, notes: list[str]) -> None:
        column = self._values(name, len(measured.counts))
        for edge, value in column.items():
            count = number(value, self._options.decimal)
            if count is not None and 0 <= count <= LARGEST_COUNT:
                measured.counts[edge] = count
            else:
                measured.faults[edge] = (
                    f"the edge's {name} is {shown(value)}, but a count is a number from 0 to 2^53 "
                    "(--count chooses another attribute, or none)"
                )
        missing = len(measured.counts) - len(column)
        rest = f" The {missing} edge(s) without one count 1." if missing else ""
        notes.append(f"The count is each edge's {shown(name)}.{rest}")

    def _date(
        self, name: str, measured: Measured, places: Sequence[int], unit: str, notes: list[str]
    ) -> None:
        import polars as pl  # slow to import

        from coterie._formats.times import Times, is_moment

        column = self._values(name, len(places))
        texts = [str(value).strip().encode(errors="replace").decode() for value in column.values()]
        sample = texts[:_SAMPLED_EDGES]
        if not (self._options.time or any(map(is_moment, sample))):
            return
        notes.append(f"The time is each edge's {shown(name)}.")
        times = Times(name, sample, self._options.date_order, unit, notes.append)
        days = times.parse(
            pl.Series(texts, dtype=pl.String), pl.Series([places[e] for e in column])
        )
        measured.days = np.full(len(places), NO_DAY, np.int32)
        for edge, text, day in zip(column, texts, days.to_list(), strict=True):
            if day is not None:
                measured.days[edge] = day
            else:
                measured.faults[edge] = (
                    f"the edge's {name} is {shown(text)}, which is no date or epoch time "
                    "(--time chooses another attribute, or none)"
                )


def number(value: object, decimal: str | None = None) -> float | None:
    """Parsers hand numbers over as they were written."""
    if not isinstance(value, str):
        return None
    text = value.replace(",", ".") if decimal == "," else value
    return float(text) if _NUMBER.fullmatch(text) else None
