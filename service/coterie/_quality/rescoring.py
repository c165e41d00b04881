"""Measuring only the communities that a change can have altered.

A community's scores depend on its members, their links, and how many communities each is in. If
all of those are as they were, so are its scores, to the last digit.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Codes, Indexes, distinct, flags_at, where
from coterie._graph.change import Change
from coterie._graph.cover import ROLES, Cover, checksums
from coterie._quality.measures import Measures
from coterie._quality.summary import Summary
from coterie._quality.tally import tally, walks, weighted_degrees


class Rescored(NamedTuple):
    """The `measures` of the communities at some ascending `places`, and the `summary` of all."""

    places: Indexes
    measures: Measures
    summary: Summary

    @staticmethod
    def whole(measures: Measures) -> Rescored:
        everything = np.arange(measures.cover.length, dtype=np.int32)
        return Rescored(everything, measures, measures.summary)


def rescore(
    last: Summary, change: Change, cover: Cover, roles: tuple[Codes, Codes] | None
) -> Rescored:
    """Measure `cover` after a `change` to the graph of `last`.

    `roles` are the detector's own, then and now. A community in which one differs counts as new.
    """
    graph, old = change.after, last.cover
    if change.renumbers:
        old = Cover(old.starts, change.moved[old.members])
    if roles:
        places = _with_roles(cover, roles[1]).places_in(_with_roles(old, roles[0]))
    else:
        places = cover.places_in(old)

    ended = old.select(where(~flags_at(places[places >= 0], old.length)))
    begun = cover.select(where(places < 0))
    left, joined = ended.members[ended.members >= 0], begun.members
    times = change.carried(last.times)
    before = times[joined], times[left]
    np.subtract.at(times, left, 1)
    np.add.at(times, joined, 1)
    edited = distinct(change.edits.actors)
    altered = [edited, joined[times[joined] != before[0]], left[times[left] != before[1]]]
    places[cover.holding(flags_at(np.concatenate(altered), graph.size))[0]] = -1
    if roles:
        # Two communities with the same members and other roles may swap ids, so both are rescored.
        places[np.isin(checksums(cover), checksums(Cover.joined([ended, begun])))] = -1

    part = cover.select(where(places < 0))
    if 2 * len(part.members) > len(cover.members):
        return Rescored.whole(Measures.of(graph, cover))
    counts = change.carried(last.weighted_degrees)
    counts[edited] = weighted_degrees(graph.links_of(edited))
    members, numbers = np.unique(part.members, return_inverse=True)
    links, local = graph.links_among(members), Cover(part.starts, numbers.astype(np.int32))
    inner = tally(links, local, times[members])
    two_steps = walks(links.adjacency, local, inner.links)
    measures = Measures(part, inner, two_steps, graph.degrees, counts, graph.directed)
    sums = last.sums.carried(places, measures.sums(times))
    return Rescored(where(places < 0), measures, Summary(cover, sums, times, graph.degrees, counts))


def _with_roles(cover: Cover, roles: Codes) -> Cover:
    return Cover(cover.starts, cover.members * np.int32(len(ROLES)) + roles)
