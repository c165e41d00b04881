"""What happened to the communities between two results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, Longs
from coterie._graph.cover import Cover
from coterie._tracking.matching import Matching

Kind = Literal["born", "grew", "shrank", "merged", "split", "died"]


@dataclass(frozen=True)
class Event:
    """`communities` starts with the one that `joined`, `left` and `size` are about.

    After it come those that merged into it, or that split from it.
    """

    kind: Kind
    communities: list[int]
    joined: list[str]
    left: list[str]
    size: int


@dataclass(frozen=True, eq=False)
class Succession:
    """A matching with its ids. `old_sizes` and `departed` include actors that no longer exist."""

    matching: Matching
    actors: Actors
    old_ids: Longs
    new_ids: Longs
    old_sizes: Longs
    departed: Mapping[int, list[str]]

    def events(self) -> list[Event]:
        return [*self._mergers(), *self._splits(), *self._resizings(), *self._births_and_deaths()]

    @cached_property
    def _absorbed(self) -> dict[int, list[int]]:
        """New place -> the old communities that ended with half or more of their members in it."""
        return _absorptions(self.matching)

    @cached_property
    def _offspring(self) -> dict[int, list[int]]:
        """Old place -> the new communities that took half or more of their members from it."""
        return _absorptions(self.matching.reversed())

    def _mergers(self) -> Iterator[Event]:
        for new, olds in sorted(self._absorbed.items()):
            ids = [int(self.new_ids[new]), *self.old_ids[olds].tolist()]
            yield self._event("merged", ids, self.matching.ancestors[new], new)

    def _splits(self) -> Iterator[Event]:
        for old, news in sorted(self._offspring.items()):
            ids = [int(self.old_ids[old]), *self.new_ids[news].tolist()]
            yield self._event("split", ids, old, self.matching.heirs[old])

    def _resizings(self) -> Iterator[Event]:
        m = self.matching
        sizes = m.new.sizes[m.news]
        same = (m.shared == sizes) & (m.old.sizes[m.olds] == sizes)
        altered = (m.heirs[m.olds] == m.news) & ~(same & (self.old_sizes[m.olds] == sizes))
        for old, new in sorted(
            zip(m.olds[altered].tolist(), m.news[altered].tolist(), strict=True)
        ):
            if old in self._offspring or new in self._absorbed:
                continue
            growth = len(m.new.row(new)) - self.old_sizes[old]
            ids = [int(self.old_ids[old])]
            event = self._event("grew" if growth > 0 else "shrank", ids, old, new)
            if growth:
                yield event
            elif event.joined and event.left:
                yield Event("grew", ids, event.joined, [], event.size)
                yield Event("shrank", ids, [], event.left, event.size)

    def _births_and_deaths(self) -> Iterator[Event]:
        explained = {*self._absorbed, *(new for news in self._offspring.values() for new in news)}
        for new in np.flatnonzero(self.matching.ancestors < 0).tolist():
            if new not in explained:
                yield self._event("born", [int(self.new_ids[new])], -1, new)
        explained = {old for olds in self._absorbed.values() for old in olds}
        for old in np.flatnonzero(self.matching.heirs < 0).tolist():
            if old not in explained:
                yield self._event("died", [int(self.old_ids[old])], old, -1)

    def _event(self, kind: Kind, ids: list[int], old: int, new: int) -> Event:
        before, after = _members(self.matching.old, old), _members(self.matching.new, new)
        joined = self.actors.named(_without(after, before))
        left = self.actors.named(_without(before, after)) + self.departed.get(ids[0], [])
        return Event(kind, ids, joined, sorted(left), len(after))


def _absorptions(matching: Matching) -> dict[int, list[int]]:
    """The merges, by the new place that each went into. With time reversed, these are splits."""
    m = matching
    likely = (m.heirs[m.olds] < 0) & (2 * m.shared >= m.old.sizes[m.olds])
    went_into: dict[int, int] = {}
    for old, new in zip(m.olds[likely].tolist(), m.news[likely].tolist(), strict=True):
        gained = _without(m.new.row(new), _members(m.old, m.ancestors[new]))
        if old not in went_into and np.isin(m.old.row(old), gained).any():
            went_into[old] = new
    absorbed: dict[int, list[int]] = {}
    for old, new in sorted(went_into.items()):
        absorbed.setdefault(new, []).append(old)
    return absorbed


def _members(cover: Cover, place: int) -> Indexes:
    return cover.row(place) if place >= 0 else np.empty(0, np.int32)


def _without(members: Indexes, others: Indexes) -> Indexes:
    if not len(others):
        return members
    kept: Indexes = members[others.take(np.searchsorted(others, members), mode="clip") != members]
    return kept
