"""Merging pairs of groups. Only the actors that are new to the larger reach cost real work."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.sbchain.groups import ENTRIES_USED, Groups, map_if_wide
from coterie._detectors.triads import OUTSIDE, admit
from coterie._graph.arrays import Flags, Indexes
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_ENTRIES_PER_CALL = 1 << 14


class Scratch(NamedTuple):
    """Working space by actor. Between merges `inner` is `OUTSIDE` and `marks` is clear."""

    inner: Indexes
    marks: Flags
    near: Indexes
    gained: Indexes

    @staticmethod
    def of(actors: int) -> Scratch:
        near, gained = np.empty((2, actors), np.int32)
        return Scratch(np.full(actors, OUTSIDE, np.int32), np.zeros(actors, np.bool_), near, gained)


@kernel
def merge_some(
    groups: Groups, adjacency: Cover, upward: Cover, scratch: Scratch, pairs: Indexes, arcs: int
) -> tuple[int, int]:
    """Merge the first few (kept, absorbed) pairs. Gives how many, and the scaled modularity won.

    It gives 0 pairs when the reaches must be packed first.
    """
    done = entries = gain = 0
    while done < len(pairs) and entries < _ENTRIES_PER_CALL:
        kept, absorbed = pairs[done, 0], pairs[done, 1]
        ours, theirs = groups.records[kept], groups.records[absorbed]
        room = ours["size"] + theirs["size"]
        if groups.used[ENTRIES_USED] + room > len(groups.reaches):
            break
        _unite_reaches(groups, adjacency, upward, scratch, kept, absorbed)
        links = _hand_over(groups, adjacency, kept, absorbed)
        gain += 2 * (arcs * links - ours["volume"] * theirs["volume"])
        ours["volume"] += theirs["volume"]
        ours["smallest"] = min(ours["smallest"], theirs["smallest"])
        ours["members"] += theirs["members"]
        theirs["members"] = 0
        entries += room
        done += 1
    return done, gain


@kernel
def _unite_reaches(
    groups: Groups, adjacency: Cover, upward: Cover, scratch: Scratch, kept: int, absorbed: int
) -> None:
    """Give `kept` the reach of both groups, and the score that goes with it."""
    ours, theirs = groups.records[kept], groups.records[absorbed]
    inner, marks, near, _ = scratch
    our_reach = groups.reaches[ours["start"] : ours["start"] + ours["size"]]
    their_reach = groups.reaches[theirs["start"] : theirs["start"] + theirs["size"]]
    if ours["members"] == 1:
        ours["triangles"], ours["paths"] = admit(adjacency, upward, inner, our_reach, marks, near)
    else:
        for step in range(len(our_reach)):
            inner[our_reach[step]] = groups.inner_degrees[ours["start"] + step]
    count = 0
    for actor in their_reach:
        scratch.gained[count] = actor
        count += inner[actor] == OUTSIDE
    gained = scratch.gained[:count]
    triangles, paths = admit(adjacency, upward, inner, gained, marks, near)
    ours["triangles"] += triangles
    ours["paths"] += paths
    ours["score"] = 3 * ours["triangles"] / max(ours["paths"], 1)
    ours["start"], ours["size"] = groups.used[ENTRIES_USED], len(our_reach) + count
    _store(groups, our_reach, gained, inner)
    map_if_wide(groups, kept, gained)


@kernel
def _store(groups: Groups, old: Indexes, gained: Indexes, inner: Indexes) -> None:
    """Append the union of two ascending lists as a reach, moving its degrees out of `inner`."""
    first = groups.used[ENTRIES_USED]
    end = first + len(old) + len(gained)
    i = j = 0
    for at in range(first, end):
        if j == len(gained) or (i < len(old) and old[i] < gained[j]):
            actor = old[i]
            i += 1
        else:
            actor = gained[j]
            j += 1
        groups.reaches[at], groups.inner_degrees[at] = actor, inner[actor]
        groups.overlaps[at]["size"] = 0
        inner[actor] = OUTSIDE
    groups.used[ENTRIES_USED] = end


@kernel
def _hand_over(groups: Groups, adjacency: Cover, kept: int, absorbed: int) -> int:
    """Move the members of `absorbed` to `kept`. Gives the number of links between the two."""
    theirs, owners = groups.records[absorbed], groups.owners
    first, end = theirs["start"], theirs["start"] + theirs["size"]
    links = 0
    if theirs["members"] == 1:
        for at in range(first, end):
            links += owners[groups.reaches[at]] == kept
    else:
        for at in range(first, end):
            actor = groups.reaches[at]
            if owners[actor] == absorbed:
                for arc in range(adjacency.starts[actor], adjacency.starts[actor + 1]):
                    links += owners[adjacency.members[arc]] == kept
        for at in range(first, end):
            if owners[groups.reaches[at]] == absorbed:
                owners[groups.reaches[at]] = kept
    owners[absorbed] = kept
    return links
