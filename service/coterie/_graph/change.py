"""From one state of a graph to the next: patching in neighbourhoods, and what differs."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from coterie._graph.arrays import Flags, Floats, Indexes, distinct, flags_at, where
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel
from coterie._graph.links import Links

Values = TypeVar("Values", bound=NDArray[Any])


class Edits(NamedTuple):
    """Links whose counts differ, as seen from each end that is left, in the later numbering.

    `partners` is -1 where the partner is gone. `counts` has one row per edit:
    out before, back before, out after, back after.
    """

    actors: Indexes
    partners: Indexes
    counts: Floats


@dataclass(frozen=True, eq=False)
class Change:
    """Two states of a graph. Actor p of `before` is `moved[p]` in `after`, or gone if -1."""

    before: Graph
    after: Graph
    moved: Indexes
    origins: Indexes
    """For each actor of `after` its number in `before`, or -1."""
    edits: Edits

    @classmethod
    def between(cls, before: Graph, after: Graph) -> Change:
        _, moved, origins = before.actors.renumbered_as(after.actors)
        if before is after:
            rows = np.empty(0, np.int32)
            old = new = before.links_of(rows)
        else:
            rows, new = after.actors.everyone, after.links
            old = before.links if moved is origins else before.links_of(origins).renumbered(moved)
        return cls(before, after, moved, origins, _edits(old, new, rows))

    @classmethod
    def patching(cls, before: Graph, reread: Collection[str], around: Graph) -> Change:
        """Replace all the links of the `reread` actors by those in `around`.

        An actor that was read again and is not in `around` no longer exists.
        """
        was, found = (graph.actors.numbers(list(reread)) for graph in (before, around))
        known = before.actors.numbers(around.actors.ids)
        added = around.actors.named(where(known < 0))
        renumbering = before.actors.edited(added, distinct(was[(was >= 0) & (found < 0)]))
        actors, moved, origins = renumbering
        placed = known.copy()
        placed[known >= 0], placed[known < 0] = moved[known[known >= 0]], actors.numbers(added)

        old_partners = moved[before.links_of(was).partners]
        rows = distinct(np.concatenate([placed, old_partners[old_partners >= 0]]))
        in_around = np.full(len(rows), -1, np.int32)
        in_around[np.searchsorted(rows, placed)] = around.actors.everyone
        old = before.links_of(origins[rows]).renumbered(moved)
        read = around.links_of(in_around).renumbered(placed)
        new = Links.unfilled(old.starts + read.starts, before.directed)
        _merge(old, read, rows, flags_at(placed[found[found >= 0]], len(actors)), new)

        edits = _edits(old, new, rows)
        changed = where(np.isin(rows, edits.actors) | (origins[rows] < 0))
        after = before.edited(renumbering, rows[changed], new.select(changed, before.directed))
        return cls(before, after, moved, origins, edits)

    @property
    def renumbers(self) -> bool:
        """Whether an actor came or went."""
        return self.moved is not self.origins

    @property
    def arrived(self) -> Indexes:
        """The newcomers, by their numbers in `after`."""
        return where(self.origins < 0) if self.renumbers else np.empty(0, np.int32)

    @property
    def departed(self) -> Indexes:
        """Those who are gone, by their numbers in `before`."""
        return where(self.moved < 0) if self.renumbers else np.empty(0, np.int32)

    def carried(self, values: Values, of_newcomers: float = 0) -> Values:
        """A copy of a value for each actor of `before`, as one for each actor of `after`."""
        if not self.renumbers:
            return values.copy()
        return cast(Values, np.append(values, values.dtype.type(of_newcomers))[self.origins])

    def link_ends(self, *, weighted: bool) -> Indexes:
        """An actor for each end of a changed link; unless `weighted`, of one that came or went."""
        if weighted:
            return self.edits.actors
        counts = self.edits.counts
        ends: Indexes = self.edits.actors[counts[:, :2].any(axis=1) != counts[:, 2:].any(axis=1)]
        return ends


def _edits(old: Links, new: Links, actors: Indexes) -> Edits:
    """Row i of either side is that of `actors[i]`, in the later numbering."""
    none = Edits(np.empty(0, np.int32), np.empty(0, np.int32), np.empty((0, 4)))
    total = _compare(old, new, actors, none)
    edits = Edits(np.empty(total, np.int32), np.empty(total, np.int32), np.zeros((total, 4)))
    _compare(old, new, actors, edits)
    return edits


@kernel
def _merge(old: Links, read: Links, actors: Indexes, fresh: Flags, into: Links) -> None:
    """Give each row the links that were `read`, and the `old` ones with no fresh or lost end."""
    at = 0
    for row in range(len(actors)):
        old_end, read_end = old.starts[row + 1], read.starts[row + 1]
        i, j = old_end if fresh[actors[row]] else old.starts[row], read.starts[row]
        while i < old_end or j < read_end:
            kept = old.partners[i] if i < old_end else len(fresh)
            added = read.partners[j] if j < read_end else len(fresh)
            if kept < added:
                if kept >= 0 and not fresh[kept]:
                    into.partners[at], into.out[at], into.back[at] = kept, old.out[i], old.back[i]
                    at += 1
                i += 1
            else:
                into.partners[at], into.out[at], into.back[at] = added, read.out[j], read.back[j]
                at += 1
                j += 1
        into.starts[row + 1] = at


@kernel
def _compare(old: Links, new: Links, actors: Indexes, edits: Edits) -> int:
    """Count the edits, and record them if `edits` has room."""
    total, past = 0, 2**31
    for row in range(len(actors)):
        i, old_end = old.starts[row], old.starts[row + 1]
        j, new_end = new.starts[row], new.starts[row + 1]
        while i < old_end or j < new_end:
            was = old.partners[i] if i < old_end else past
            now = new.partners[j] if j < new_end else past
            before = (old.out[i], old.back[i]) if was <= now else (0.0, 0.0)
            after = (new.out[j], new.back[j]) if now <= was else (0.0, 0.0)
            if before != after:
                if total < len(edits.actors):
                    edits.actors[total], edits.partners[total] = actors[row], min(was, now)
                    edits.counts[total, 0], edits.counts[total, 1] = before
                    edits.counts[total, 2], edits.counts[total, 3] = after
                total += 1
            i += was <= now
            j += now <= was
    return total
