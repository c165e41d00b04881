"""Level I: actors follow their best neighbours into chains."""

from __future__ import annotations

import numpy as np

from coterie._detectors.ovsbchain.mesh import Mesh
from coterie._errors import InputError
from coterie._graph.arrays import Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel

MOST_MEMBERSHIPS = 30_000_000


def grow(graph: Graph, mesh: Mesh, *, by_shared: bool) -> Cover:
    """The chains, in order of creation. An actor with no link is in none."""
    order = np.argsort(-graph.degrees, kind="stable").astype(np.int32)
    ranks = np.empty_like(order)
    ranks[order] = np.arange(graph.size)
    best = _best_neighbours(mesh, ranks, by_shared)
    limit = max(MOST_MEMBERSHIPS, 2 * graph.link_count)
    pool, firsts, sizes, length = _follow(order[best[order] >= 0], best, limit)
    if sizes.sum() > limit:
        hub = graph.actors.ids[order[np.argmax(sizes[order])]]
        raise InputError(
            f"OvSbChain's chains would hold more than {limit:,} memberships: {hub!r} is in at "
            f"least {sizes.max():,} chains, and all who follow it join them. Leave that actor "
            "out, or try another detector, such as FOCS."
        )
    starts = offsets(sizes)
    places = np.repeat(firsts - starts[:-1], sizes) + np.arange(starts[-1])
    return Cover(starts, pool[places]).transposed(length)


@kernel
def _best_neighbours(mesh: Mesh, ranks: Indexes, by_shared: bool) -> Indexes:
    """-1 for an actor with no link."""
    starts, partners = mesh.adjacency
    best = np.empty(len(ranks), np.int32)
    for actor in range(len(ranks)):
        chosen = most = -1
        for link in range(starts[actor], starts[actor + 1]):
            partner = partners[link]
            shared = mesh.shared[link] if by_shared else 0
            if shared > most or (shared == most and ranks[partner] < ranks[chosen]):
                chosen, most = partner, shared
        best[actor] = chosen
    return best


@kernel
def _follow(order: Indexes, best: Indexes, limit: int) -> tuple[Indexes, Longs, Longs, int]:
    """(pool, firsts, sizes, number of chains): actor p is in `pool[firsts[p]:][:sizes[p]]`.

    Those lists ascend and are never edited, so actors in the same chains can share one. It
    gives up once the sizes are sure to add up to more than `limit`.
    """
    pool = np.empty(len(best), np.int32)
    firsts, sizes = np.zeros(len(best), np.int64), np.zeros(len(best), np.int64)
    used = length = 0
    for actor in order:
        leader = best[actor]
        if sizes[leader] and not sizes[actor]:
            firsts[actor], sizes[actor] = firsts[leader], sizes[leader]
            continue
        pool = _with_room(pool, used + sizes[actor] + sizes[leader] + 1)
        own = pool[firsts[actor] : firsts[actor] + sizes[actor]]
        leaders = pool[firsts[leader] : firsts[leader] + sizes[leader]]
        size = _unite(own, leaders, pool[used:])
        if size == len(own) == len(leaders):
            pool[used + size] = length
            size += 1
            length += 1
        firsts[actor] = firsts[leader] = used
        sizes[actor] = sizes[leader] = size
        used += size
        if used > limit:
            break
    return pool, firsts, sizes, length


@kernel
def _with_room(pool: Indexes, needed: int) -> Indexes:
    if needed <= len(pool):
        return pool
    larger = np.empty(2 * needed, np.int32)
    for at in range(len(pool)):
        larger[at] = pool[at]
    return larger


@kernel
def _unite(left: Indexes, right: Indexes, union: Indexes) -> int:
    """Write the union of two ascending lists, and return its size."""
    i = j = size = 0
    while i < len(left) or j < len(right):
        from_left = j == len(right) or (i < len(left) and left[i] <= right[j])
        union[size] = left[i] if from_left else right[j]
        if j < len(right) and right[j] == union[size]:
            j += 1
        i += from_left
        size += 1
    return size
