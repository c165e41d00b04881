"""The phases of a run: settle the active groups, expand them, and repeat."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from coterie._detectors.focs import duplicates, joining, leaving
from coterie._detectors.focs.groups import as_cover, grown, relisted, seeded
from coterie._detectors.focs.thresholds import Rules, fill_join_bars
from coterie._detectors.triads import upward_links
from coterie._graph.arrays import Indexes, where
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

_MEMBERSHIPS_PER_BATCH = 8192
_VISITS_AT_HALFWAY = 8
"""The work ahead is unknown. Progress shows a half at this many visits per first membership."""


class Phases:
    """The groups of one run, with the work arrays that its kernels share."""

    def __init__(self, graph: Graph, rules: Rules, overlap: int, progress: Progress) -> None:
        self._graph, self._rules, self._overlap, self._progress = graph, rules, overlap, progress
        self._upward = upward_links(graph.adjacency)
        self._groups, self._holdings = seeded(graph.adjacency, rules.k)
        self._visits, self._halfway = 0, _VISITS_AT_HALFWAY * len(self._groups.members)
        self._inside = np.zeros(graph.size, np.int8)
        self._zeros = np.zeros(graph.size, np.int32)
        self._spare = np.empty(graph.size + 1, np.int32)
        self._heights = np.zeros(max(rules.buckets, graph.degrees.max(initial=0)) + 1, np.int32)

    def run(self) -> Cover:
        """The groups that are left when none is active, by ascending seed."""
        active = where(self._groups.sizes > 0)
        while len(active):
            self._settle(active)
            active = self._expand(self._alive(active))
        return as_cover(self._groups)

    def _settle(self, active: Indexes) -> None:
        while len(active):
            self._drop_duplicates(active)
            if 4 * self._groups.sizes.sum() < 3 * len(self._holdings.seeds):
                self._holdings = relisted(self._groups, self._holdings)
            active = self._shed(self._alive(active))

    def _drop_duplicates(self, active: Indexes) -> None:
        groups, overlap = self._groups, self._overlap
        if self._rules.original:
            for seeds in self._batches(active):
                duplicates.drop_similar(groups, seeds, overlap, self._inside)
            return
        for seeds in self._batches(duplicates.largest_first(groups, active)):
            duplicates.drop_covered(
                groups, self._holdings, seeds, overlap, self._zeros, self._spare
            )

    def _shed(self, active: Indexes) -> Indexes:
        """Let members leave. Returns the living groups that lost one."""
        rules, groups, holdings, spare = self._rules, self._groups, self._holdings, self._spare
        for seeds in self._batches(active):
            leaving.count_links(rules, self._upward, groups, holdings, seeds, self._inside, spare)
        spare.fill(leaving.UNKNOWN)
        degrees = self._graph.degrees
        for seeds in self._batches(active):
            leaving.mark_leavers(rules, degrees, groups, holdings, seeds, spare, self._heights)
        shrunk = np.zeros(self._graph.size, np.bool_)
        for seeds in self._batches(active):
            leaving.remove_leavers(rules, groups, holdings, seeds, shrunk)
        return active[shrunk[active]]

    def _expand(self, settled: Indexes) -> Indexes:
        """Let actors join. Only the groups just settled have fresh members to recruit them."""
        graph, rules, groups, holdings = self._graph, self._rules, self._groups, self._holdings
        bars = np.empty(graph.size, np.int32)
        fill_join_bars(rules, holdings, groups.sizes, graph.degrees, self._heights, bars)
        recruits = Cover.joined(
            joining.recruits_of(graph.adjacency, groups, seeds, rules.original, bars, self._zeros)
            for seeds in self._batches(settled)
        )
        self._groups, self._holdings = grown(groups, holdings, settled, recruits)
        return settled[recruits.sizes > 0]

    def _alive(self, seeds: Indexes) -> Indexes:
        return seeds[self._groups.sizes[seeds] > 0]

    def _batches(self, seeds: Indexes) -> Iterator[Indexes]:
        """`seeds` in order, in pieces so small that the run can be cancelled between them."""
        totals = np.cumsum(self._groups.sizes[seeds])
        first = visited = 0
        while first < len(seeds):
            end = int(totals.searchsorted(visited + _MEMBERSHIPS_PER_BATCH)) + 1
            yield seeds[first:end]
            total = int(totals[min(end, len(seeds)) - 1])
            self._visits += total - visited
            first, visited = end, total
            self._progress(self._visits / (self._visits + self._halfway))
