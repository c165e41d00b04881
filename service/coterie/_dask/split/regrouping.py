"""Carrying the tally over to new communities, from the links of only those who have regrouped."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coterie._graph.arrays import Floats, Indexes, Longs, distinct, flags_at, offsets, pair_keys
from coterie._graph.cover import Cover
from coterie._graph.graph import Arcs
from coterie._graph.links import Links
from coterie._quality.tally import tally, walks
from coterie._tracking.matching import Matching


@dataclass(frozen=True, eq=False)
class Regrouping:
    """Two covers of `size` actors. `places` has each old membership's place in `new`, or -1."""

    old: Cover
    new: Cover
    size: int
    places: Longs

    @staticmethod
    def between(old: Cover, new: Cover, size: int) -> Regrouping:
        before = pair_keys(Matching.between(old, new, size).heirs[old.rows], old.members)
        after = pair_keys(new.rows, new.members)
        places = np.searchsorted(after, before)
        kept = np.append(after, -1)[places] == before
        return Regrouping(old, new, size, np.where(kept, places, -1))

    @cached_property
    def actors(self) -> Indexes:
        """Those who have joined or left a community."""
        kept = self.places >= 0
        joined = self.new.members[~flags_at(self.places[kept], len(self.new.members))]
        return distinct(np.concatenate([self.old.members[~kept], joined]))

    def carry(self, sums: Floats, links: Arcs) -> Floats:
        """The rows of the new `Tally`, from the old ones and the `links` of each of `actors`.

        They hold for all who have neither regrouped nor had a link changed.
        """
        toward = self._by_target(links)
        # A link that was written during the run may be taken off although it was never counted.
        others = np.maximum(sums - np.array(tally(toward, self.old)), 0)
        carried, kept = np.array(tally(toward, self.new)), self.places >= 0
        carried[:, self.places[kept]] += others[:, kept]
        return carried

    def recounted(self, before: Floats, after: Floats) -> Indexes:
        """Those who have stayed in a community, and whose `Tally.links` there has changed."""
        kept = self.places >= 0
        return distinct(self.old.members[kept][before[kept] != after[self.places[kept]]])

    def carry_walks(
        self, sums: Floats, before: Floats, after: Floats, read: Indexes, links: Arcs
    ) -> Floats:
        """The new `walks`, from the old ones and the `Tally.links` `before` and `after`.

        `links` are those of the actors in `read`: all who have regrouped, been recounted, or had a
        link changed. Their own sums are made afresh, and their partners' corrected.
        """
        toward, own = (Cover(*self._by_target(arcs)[:2]) for arcs in (links, links.reversed()))
        others = np.maximum(sums - walks(toward, self.old, before), 0)
        carried, kept = walks(toward, self.new, after), self.places >= 0
        carried[self.places[kept]] += others[kept]
        is_read = flags_at(read, self.size)[self.new.members]
        return np.where(is_read, walks(own, self.new, after), carried)

    def _by_target(self, arcs: Arcs) -> Links:
        """For each actor, the sources of the arcs that lead to it."""
        order = np.argsort(arcs.targets, kind="stable")
        starts = offsets(np.bincount(arcs.targets, minlength=self.size))
        return Links(starts, arcs.sources[order], arcs.counts[order], np.zeros(len(order)))
