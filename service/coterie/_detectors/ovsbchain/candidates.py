"""The chains that might merge with a given one, from one sweep over its links.

Call the given chain A, another one B, and the links from A to B - A the *cut*. A triangle of the
union lies in A, or in B - A, or has two links in the cut. So the triangles on the cut's links,
halved, bound what the union gains, while the degrees at their ends give paths that it is sure to
gain. Where even those counts do not beat both chains, the exact count is spared.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from coterie._detectors.ovsbchain.chains import Chains, beats_both, size
from coterie._detectors.ovsbchain.mesh import Mesh
from coterie._detectors.triads import OUTSIDE
from coterie._graph.arrays import Flags, Indexes, Longs
from coterie._graph.kernels import kernel

OVERLAP_PERCENT = 70
"""Chains with more than this of the smaller one in common merge, whatever their transitivity."""

# The columns of a tally, which is about one actor beside A, or summed over the members of B.
_LINKS = 0  # links in the cut
_SHARED = 1  # triangles on those links
_PATHS_IN_A = 2  # paths of one such link and a link in A
_PATHS_IN_B = 3  # likewise in B, if the chains are disjoint
_COMMON = 4  # members of both chains
_PATHS_AT_COMMON = 5  # paths in B whose middle is such a member


class Search(NamedTuple):
    """What one pass knows about its chains. Between searches the tallies are 0."""

    holder_starts: Longs  # with `holders`, the chains of each actor, ascending
    holders: Indexes
    holder_inner: Indexes  # the actor's inner degree in each of those
    stirred: Indexes  # by actor: the last fresh chain that holds it or a partner of it
    taken: Flags  # by chain
    by_actor: Longs
    by_chain: Longs
    reached: Indexes  # room for a list of actors
    met: Longs  # room for a list of chains


def search_among(mesh: Mesh, chains: Chains) -> Search:
    actors, length = mesh.adjacency.length, len(chains.fresh)
    held = sparse.csr_array((chains.inner, chains.members, chains.starts), (length, actors)).tocsc()
    return Search(
        holder_starts=held.indptr.astype(np.int64),
        holders=held.indices.astype(np.int32),
        holder_inner=held.data,
        stirred=_stirred(mesh, chains),
        taken=np.zeros(length, np.bool_),
        by_actor=np.zeros((actors, _PATHS_IN_A + 1), np.int64),
        by_chain=np.zeros((length, _PATHS_AT_COMMON + 1), np.int64),
        reached=np.empty(actors, np.int32),
        met=np.empty(length, np.int64),
    )


@kernel
def candidates(
    mesh: Mesh, chains: Chains, search: Search, chain: int, inner: Indexes
) -> tuple[Longs, int]:
    """Free later chains that may pass the test of transitivity, in no order; and the first one
    that passes the test of overlap, or else the number of chains. `chain` is laid out in `inner`.
    """
    reached = _tally_actors(mesh, chains, search, chain, inner)
    met = _tally_chains(search, chain, inner, reached)
    count, overlapping = 0, len(chains.fresh)
    for other in met:
        tally = search.by_chain[other]
        if not search.taken[other] and (chains.fresh[chain] or chains.fresh[other]):
            smaller = min(size(chains, chain), size(chains, other))
            if 100 * tally[_COMMON] > OVERLAP_PERCENT * smaller:
                overlapping = min(overlapping, other)
            elif _may_be_tighter(chains, chain, other, tally):
                met[count] = other
                count += 1
        for column in range(len(tally)):
            tally[column] = 0
    return met[:count], overlapping


@kernel
def _may_be_tighter(chains: Chains, chain: int, other: int, tally: Longs) -> bool:
    triangles = chains.triangles[chain] + chains.triangles[other] + tally[_SHARED] // 2
    paths = chains.paths[chain] + chains.paths[other] + tally[_PATHS_IN_A]
    paths += -tally[_PATHS_AT_COMMON] if tally[_COMMON] else tally[_PATHS_IN_B]
    return beats_both(chains, chain, other, triangles, paths)


@kernel
def _tally_actors(
    mesh: Mesh, chains: Chains, search: Search, chain: int, inner: Indexes
) -> Indexes:
    """The members that may be near an untried chain, and their partners outside, now tallied."""
    (starts, partners), shared = mesh.adjacency, mesh.shared
    tallies, reached = search.by_actor, search.reached
    count = 0
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        actor = chains.members[at]
        if not chains.fresh[chain] and search.stirred[actor] <= chain:
            continue
        reached[count] = actor
        count += 1
        for link in range(starts[actor], starts[actor + 1]):
            partner = partners[link]
            if inner[partner] == OUTSIDE:
                if not tallies[partner, _LINKS]:
                    reached[count] = partner
                    count += 1
                tallies[partner, _LINKS] += 1
                tallies[partner, _SHARED] += shared[link]
                tallies[partner, _PATHS_IN_A] += chains.inner[at]
    return reached[:count]


@kernel
def _tally_chains(search: Search, chain: int, inner: Indexes, reached: Indexes) -> Longs:
    """Move the tallies of `reached` to the later chains that hold them, and list those."""
    by_actor, by_chain = search.by_actor, search.by_chain
    count = 0
    for actor in reached:
        for at in range(search.holder_starts[actor + 1] - 1, search.holder_starts[actor] - 1, -1):
            other, degree = search.holders[at], np.int64(search.holder_inner[at])
            if other <= chain:
                break
            if not by_chain[other, _LINKS] and not by_chain[other, _COMMON]:
                search.met[count] = other
                count += 1
            if inner[actor] == OUTSIDE:
                for column in range(_PATHS_IN_A + 1):
                    by_chain[other, column] += by_actor[actor, column]
                by_chain[other, _PATHS_IN_B] += by_actor[actor, _LINKS] * degree
            else:
                by_chain[other, _COMMON] += 1
                by_chain[other, _PATHS_AT_COMMON] += degree * (degree - 1) // 2
        for column in range(_PATHS_IN_A + 1):
            by_actor[actor, column] = 0
    return search.met[:count]


@kernel
def _stirred(mesh: Mesh, chains: Chains) -> Indexes:
    """0 stands for no chain too, since no chain has the first as a later one."""
    starts, partners = mesh.adjacency
    stirred, swept = np.zeros(len(starts), np.int32), np.zeros(len(starts), np.int32)
    for chain in range(len(chains.fresh) - 1, 0, -1):
        if not chains.fresh[chain]:
            continue
        for at in range(chains.starts[chain], chains.starts[chain + 1]):
            actor = chains.members[at]
            if not swept[actor]:
                swept[actor] = 1
                stirred[actor] = max(stirred[actor], chain)
                for link in range(starts[actor], starts[actor + 1]):
                    stirred[partners[link]] = max(stirred[partners[link]], chain)
    return stirred
