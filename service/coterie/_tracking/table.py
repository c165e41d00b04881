"""Keyed rows of numbers, and the difference between two such tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coterie._graph.arrays import Flags, Floats, Indexes, Longs, pair_keys, pairs_of
from coterie._graph.kernels import kernel


@dataclass(frozen=True, eq=False)
class Table:
    """Ascending, distinct keys, each with a row of `values`. NaN stands for null."""

    keys: Longs
    values: Floats

    @classmethod
    def of(cls, keys: NDArray[Any], *columns: NDArray[Any]) -> Table:
        """From rows in any order. Of equal keys, the first counts."""
        values = np.empty((len(keys), len(columns)))
        for at, column in enumerate(columns):
            values[:, at] = column
        table = cls(keys.astype(np.int64), values)
        if (keys[1:] > keys[:-1]).all():
            return table
        order = np.argsort(keys, kind="stable")
        return table.rows(order[np.diff(table.keys[order], prepend=table.keys.min() - 1) > 0])

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def nbytes(self) -> int:
        return self.keys.nbytes + self.values.nbytes

    def rows(self, which: NDArray[Any]) -> Table:
        return Table(self.keys[which], self.values[which])

    def renumbered(self, moved: Indexes) -> Table:
        """For keys that end in an actor: that actor moves, or its row goes."""
        first, actors = pairs_of(self.keys)
        return Table(pair_keys(first, moved[actors]), self.values).rows(moved[actors] >= 0)


@dataclass(frozen=True, eq=False)
class TableChange:
    """The rows to write, and the table that writing them gives."""

    added: Table
    changed: Table
    removed: Table
    result: Table

    @classmethod
    def between(cls, old: Table, new: Table, tolerances: Sequence[float] = ()) -> TableChange:
        """A row whose every value is within its column's tolerance stays as it is."""
        values = new.values.copy()
        added, changed, removed = _compare(
            old.keys, old.values, new.keys, values, np.array(tolerances, np.float64)
        )
        return cls(new.rows(added), new.rows(changed), old.rows(removed), Table(new.keys, values))

    def __len__(self) -> int:
        return len(self.added) + len(self.changed) + len(self.removed)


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
