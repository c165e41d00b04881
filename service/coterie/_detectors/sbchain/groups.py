"""The groups of a partition that only ever merges, each with its reach."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from coterie._graph.arrays import Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

Records: TypeAlias = NDArray[Any]
Bitmaps: TypeAlias = NDArray[np.uint8]

GROUP = np.dtype(
    [
        ("score", np.float64),
        ("start", np.int64),  # of its reach in `Groups.reaches`
        ("weighed_in", np.int64),  # the last scan that computed its weight
        ("size", np.int32),  # of its reach
        ("members", np.int32),  # how many
        ("smallest", np.int32),  # member
        ("bitmap", np.int32),  # its row of `Groups.bitmaps`, or -1
        ("volume", np.int64),  # the sum of its members' degrees
        ("triangles", np.int64),  # within its reach, once it has two members
        ("paths", np.int64),  # of two links, likewise
    ]
)
OVERLAP = np.dtype([("size", np.int32), ("shared", np.int32)])
"""How many actors a reach shares with another, which had `size` actors then (0 if never counted).

A reach only grows, so the count holds for as long as that size does.
"""
ENTRIES_USED, BITMAPS_USED = 0, 1
_WIDE_SHARE = 256
"""A reach is wide when it holds more than one in this many actors."""


class Groups(NamedTuple):
    """A group goes by the number of one of its members, which `owners` gives for every actor.

    The reaches lie in `reaches`, each ascending. Beside an actor there, `inner_degrees` counts
    its partners within that reach, and `overlaps` remembers the overlap with its group's reach.
    A wide reach also has a bitmap, so that its many small neighbours can look actors up in it.
    `used` says how much of both stores is given out.
    """

    records: Records
    owners: Indexes
    reaches: Indexes
    inner_degrees: Indexes
    overlaps: Records
    bitmaps: Bitmaps
    used: Longs


def singletons(adjacency: Cover, triangles: Longs, volumes: Longs) -> Groups:
    """Every actor alone, scored by its clustering coefficient."""
    actors, arcs, degrees = adjacency.length, len(adjacency.members), adjacency.sizes
    everyone = np.arange(actors, dtype=np.int32)
    records = np.zeros(actors, GROUP)
    records["score"] = triangles / np.maximum(degrees * (degrees - 1) // 2, 1)
    records["start"], records["size"] = adjacency.starts[:-1], degrees
    records["members"], records["smallest"] = 1, everyone
    records["bitmap"], records["volume"] = -1, volumes
    # All reaches together never exceed the arcs. The rest is room to merge in between packings.
    reaches, inner_degrees = np.zeros((2, 3 * arcs), np.int32)
    reaches[:arcs] = adjacency.members
    # A bitmap is handed down in a merge, so each new one stands for a wide reach's worth of arcs.
    bitmaps = np.zeros((arcs // (actors // _WIDE_SHARE + 1), actors // 8 + 1), np.uint8)
    overlaps, used = np.zeros(len(reaches), OVERLAP), np.array([arcs, 0])
    groups = Groups(records, everyone, reaches, inner_degrees, overlaps, bitmaps, used)
    for actor in np.flatnonzero(degrees * _WIDE_SHARE > actors).tolist():
        map_if_wide(groups, actor, adjacency.row(actor))
    return groups


def copy_of(groups: Groups) -> Groups:
    """A copy that touches no more memory than is in use."""
    entries, bitmaps = groups.used
    return Groups(
        groups.records.copy(),
        groups.owners.copy(),
        _copy_first(groups.reaches, entries),
        _copy_first(groups.inner_degrees, entries),
        _copy_first(groups.overlaps, entries),
        _copy_first(groups.bitmaps, bitmaps),
        groups.used.copy(),
    )


def _copy_first(store: NDArray[Any], rows: int) -> NDArray[Any]:
    copy = np.zeros(store.shape, store.dtype)
    copy[:rows] = store[:rows]
    return copy


def pack(groups: Groups) -> None:
    """Move the reaches to the front of their store, over those that merges have left behind."""
    records = groups.records
    order = np.flatnonzero(records["members"])
    groups.used[ENTRIES_USED] = _pack(groups, order[np.argsort(records["start"][order])])


@kernel
def _pack(groups: Groups, order: Longs) -> int:
    end = 0
    for number in order:
        group = groups.records[number]
        for step in range(group["size"]):
            groups.reaches[end + step] = groups.reaches[group["start"] + step]
            groups.inner_degrees[end + step] = groups.inner_degrees[group["start"] + step]
            groups.overlaps[end + step] = groups.overlaps[group["start"] + step]
        group["start"] = end
        end += group["size"]
    return end


@kernel
def map_if_wide(groups: Groups, number: int, gained: Indexes) -> None:
    """Keep the bitmap of a group whose reach has `gained` actors, or start one if it is due."""
    group = groups.records[number]
    if group["bitmap"] < 0:
        if group["size"] * _WIDE_SHARE <= len(groups.owners):
            return
        group["bitmap"] = groups.used[BITMAPS_USED]
        groups.used[BITMAPS_USED] += 1
        gained = groups.reaches[group["start"] : group["start"] + group["size"]]
    for actor in gained:
        groups.bitmaps[group["bitmap"], actor >> 3] |= 1 << (actor & 7)
