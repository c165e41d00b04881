"""Keyed rows with named columns, and the difference between two such tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from coterie._graph.arrays import Flags, Floats, Indexes, Longs, pair_keys, pairs_of
from coterie._graph.cover import Cover, flagged_entries
from coterie._graph.kernels import kernel
from coterie._tracking.columns import Columns


@dataclass(frozen=True, eq=False)
class Table:
    """Ascending, distinct keys, each with a row of `values`: one for each of the `columns`.

    `table["size"]` is that column. A table with no columns is a set of keys.
    """

    keys: Longs
    values: Floats
    columns: Columns = ()

    @classmethod
    def of(cls, keys: NDArray[Any], columns: Columns = (), /, **named: ArrayLike) -> Table:
        """From rows in any order, with an array or a single value for each column by its name.

        A nullable column that is left out is null.
        """
        named = {column.name: np.nan for column in columns if column.nullable} | named
        values = np.empty((len(keys), len(columns)))
        for at, column in enumerate(columns):
            values[:, at] = named[column.name]
        return cls(keys.astype(np.int64), values, columns)._ordered()

    @classmethod
    def empty(cls, columns: Columns = ()) -> Table:
        return cls(np.empty(0, np.int64), np.empty((0, len(columns))), columns)

    @classmethod
    def from_stored(cls, rows: Sequence[tuple[int, Sequence[Any]]], columns: Columns) -> Table:
        """From keys, each with its values as Neo4j has them, in the order of `columns`."""
        named = {
            column.name: column.encoded(values[at] for _, values in rows)
            for at, column in enumerate(columns)
        }
        return cls.of(np.array([key for key, _ in rows], np.int64), columns, **named)

    @classmethod
    def joined(cls, tables: Iterable[Table]) -> Table:
        """The rows of one or more tables that have the same columns."""
        parts = list(tables)
        keys = np.concatenate([part.keys for part in parts])
        values = np.concatenate([part.values for part in parts])
        return cls(keys, values, parts[0].columns)._ordered()

    def __getitem__(self, name: str) -> Floats:
        return self.values[:, [column.name for column in self.columns].index(name)]

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def nbytes(self) -> int:
        return self.keys.nbytes + self.values.nbytes

    def rows(self, which: NDArray[Any]) -> Table:
        return Table(self.keys[which], self.values[which], self.columns)

    def decoded(self) -> dict[str, list[Any]]:
        """Each column by its name, as the Python values that are stored and shown."""
        return {column.name: column.decoded(self[column.name]) for column in self.columns}

    def cover(self, ids: Longs) -> Cover:
        """For keys (community, actor): a set for each of the ascending `ids`, which lack none."""
        starts = np.append(np.searchsorted(self.keys, ids << 32), len(self))
        return Cover(starts, self.keys.astype(np.int32))  # The cast keeps the lower half.

    def renumbered(self, moved: Indexes) -> Table:
        """For keys that end in an actor: that actor moves, or its row goes."""
        first, actors = pairs_of(self.keys)
        return replace(self, keys=pair_keys(first, moved[actors])).rows(moved[actors] >= 0)

    def of_actors(self, actors: Flags) -> Table:
        """For keys that end in an actor: the rows of the flagged ones."""
        return self.rows(flagged_entries(self.keys, actors))

    def after(self, change: TableChange) -> Table:
        """With a `change` that was found in a part of this table."""
        if not len(change):
            return self
        if len(self) == len(change.result) - len(change.added) + len(change.removed):
            return change.result
        written = Table.joined([change.added, change.changed])
        gone = np.sort(np.append(change.removed.keys, change.changed.keys))
        length = len(self) + len(written) - len(gone)
        table = Table(
            np.empty(length, np.int64), np.empty((length, len(self.columns))), self.columns
        )
        cuts = np.searchsorted(self.keys, gone), np.searchsorted(self.keys, written.keys)
        _splice(self.keys, written.keys, *cuts, 1, table.keys)
        flat = self.values.ravel(), written.values.ravel()
        _splice(*flat, *cuts, len(self.columns), table.values.ravel())
        return table

    def _ordered(self) -> Table:
        """Sorted by key. Of rows with equal keys, the first is kept."""
        keys = self.keys
        if (keys[1:] > keys[:-1]).all():
            return self
        order = np.argsort(keys, kind="stable")
        return self.rows(order[np.diff(keys[order], prepend=keys.min() - 1) > 0])


@dataclass(frozen=True, eq=False)
class TableChange:
    """The rows to write, and the table that writing them gives."""

    added: Table
    changed: Table
    removed: Table
    result: Table

    @classmethod
    def between(cls, old: Table, new: Table) -> TableChange:
        """A row whose every value is within its column's tolerance stays as it is."""
        values = new.values.copy()
        tolerances = np.array([column.tolerance for column in new.columns], np.float64)
        added, changed, removed = _compare(old.keys, old.values, new.keys, values, tolerances)
        result = replace(new, values=values)
        return cls(new.rows(added), new.rows(changed), old.rows(removed), result)

    def __len__(self) -> int:
        return len(self.added) + len(self.changed) + len(self.removed)


@kernel
def _splice(
    old: NDArray[Any], new: NDArray[Any], gone: Longs, places: Longs, width: int, into: NDArray[Any]
) -> None:
    """Copy the `old` rows but those `gone`, with each `new` row before the old one at its place.

    Each row is `width` values, and the rows lie end to end.
    """
    row, at, i, j, rows = 0, 0, 0, 0, len(old) // max(width, 1)
    while width:
        end = min(gone[i] if i < len(gone) else rows, places[j] if j < len(places) else rows)
        stretch, target = old[row * width : end * width], into[at:]
        for step in range(len(stretch)):
            target[step] = stretch[step]
        row, at = end, at + len(stretch)
        if j < len(places) and places[j] == row:
            for step in range(width):
                into[at + step] = new[j * width + step]
            at, j = at + width, j + 1
        elif i < len(gone):
            row, i = row + 1, i + 1
        else:
            return


@kernel
def _compare(
    old_keys: Longs, old: Floats, new_keys: Longs, new: Floats, tolerances: Floats
) -> tuple[Flags, Flags, Flags]:
    """Flag what is added, changed and removed. Rows of `new` that stay get their old values."""
    added = np.ones(len(new_keys), np.bool_)
    changed = np.zeros(len(new_keys), np.bool_)
    removed = np.ones(len(old_keys), np.bool_)
    i = 0
    for j in range(len(new_keys)):
        while i < len(old_keys) and old_keys[i] < new_keys[j]:
            i += 1
        if i == len(old_keys) or old_keys[i] != new_keys[j]:
            continue
        added[j] = removed[i] = False
        for column in range(len(tolerances)):
            was, now = old[i, column], new[j, column]
            changed[j] |= abs(was - now) > tolerances[column] or np.isnan(was) != np.isnan(now)
        if not changed[j]:
            for column in range(len(tolerances)):
                new[j, column] = old[i, column]
    return added, changed, removed
