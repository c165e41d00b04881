"""Level II: passes that merge chains in pairs.

The transitivity of a union is found by adding the smaller chain to the larger, whose inner degrees
are kept. Only chains that an actor or a triangle joins are tried: any other union gains no
triangle, so its transitivity cannot be above both.
"""

from __future__ import annotations

import heapq
from typing import Any, NamedTuple

import numpy as np

from coterie._detectors.ovsbchain.triangles import OUTSIDE, Mesh, add, remove, transitivity
from coterie._graph.arrays import Flags, Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress, kernel

OVERLAP_PERCENT = 70
_MEMBERS_PER_STEP = 20_000


class Chains(NamedTuple):
    """A list of chains like a `Cover`, but with the members of a chain in any order.

    `inner` is each member's number of links within its chain. `fresh` marks the chains that the
    last pass made: any two others have been tried together, and have failed.
    """

    starts: Longs
    members: Indexes
    inner: Indexes
    triangles: Longs
    paths: Longs
    fresh: Flags

    @staticmethod
    def blank(length: int, memberships: int) -> Chains:
        members, inner = np.empty((2, memberships), np.int32)
        triangles, paths = np.zeros((2, length), np.int64)
        starts = np.zeros(length + 1, np.int64)
        return Chains(starts, members, inner, triangles, paths, np.ones(length, np.bool_))

    def first(self, length: int) -> Chains:
        end = self.starts[length]
        counts = self.triangles[:length], self.paths[:length], self.fresh[:length]
        return Chains(self.starts[: length + 1], self.members[:end], self.inner[:end], *counts)


class Bench(NamedTuple):
    """Working space by actor. Between uses the degrees are `OUTSIDE` and `near` is false."""

    own: Indexes  # inner degrees in the chain whose turn it is
    other: Indexes  # inner degrees in a larger chain that it is tried with
    newcomers: Indexes
    near: Flags
    step: int  # about how many memberships to work through between two reports of progress


class Pass(NamedTuple):
    """What one pass knows about its chains."""

    holder_starts: Longs  # with `holders`, the chains of each actor, ascending
    holders: Indexes
    stirred: Indexes  # by actor: the last fresh chain that holds it or a partner of it
    visited: Indexes  # by actor: the last chain whose search came by
    listed: Indexes  # by chain: the last chain that had it as a candidate
    common: Indexes  # by chain: its members in common with that one
    taken: Flags


def merge(mesh: Mesh, grown: Cover, progress: Progress) -> Cover:
    """Merge until a pass changes nothing."""
    own, other, newcomers = np.full((3, mesh.size), OUTSIDE, np.int32)
    bench = Bench(own, other, newcomers, np.zeros(mesh.size, np.bool_), _MEMBERS_PER_STEP)
    chains = _measured(mesh, grown, bench, lambda share: progress(0.2 * share))
    passes = 0
    while chains.fresh.any():
        chains = _after_pass(mesh, chains, bench, _share_of_pass(progress, passes))
        passes += 1
    rows = Cover(chains.starts, chains.members).rows
    return Cover.from_pairs(rows, chains.members, len(chains.fresh))


def _share_of_pass(progress: Progress, passes: int) -> Progress:
    """The number of passes is not known ahead, so each gets less of what is left."""
    return lambda share: progress(1 - 4 / (5 + passes + share))


def _measured(mesh: Mesh, grown: Cover, bench: Bench, progress: Progress) -> Chains:
    blank = Chains.blank(grown.length, len(grown.members))
    chains = blank._replace(starts=grown.starts, members=grown.members)
    done = 0
    while done < grown.length:
        done = _measure_some(mesh, chains, bench, done)
        progress(done / grown.length)
    return chains


def _after_pass(mesh: Mesh, chains: Chains, bench: Bench, progress: Progress) -> Chains:
    length = len(chains.fresh)
    holders = Cover(chains.starts, chains.members).transposed(mesh.size)
    stirred, visited = np.full((2, mesh.size), -1, np.int32)
    listed, common = np.full((2, length), -1, np.int32)
    state = Pass(*holders, stirred, visited, listed, common, np.zeros(length, np.bool_))
    _stir(mesh, chains, stirred)
    merged = Chains.blank(length, len(chains.members))
    done = written = 0
    while done < length:
        done, written = _merge_some(mesh, chains, bench, state, merged, done, written)
        progress(done / length)
    return merged.first(written)


@kernel
def _measure_some(mesh: Mesh, chains: Chains, bench: Bench, chain: int) -> int:
    """Fill in the counts of some chains from `chain` on, and return where to go on."""
    enough = min(chains.starts[chain] + bench.step, len(chains.members))
    while chains.starts[chain] < enough:
        members = chains.members[chains.starts[chain] : chains.starts[chain + 1]]
        chains.triangles[chain], chains.paths[chain] = add(mesh, bench.own, members, bench.near)
        _put_away(chains, chain, bench.own)
        chain += 1
    return chain


@kernel
def _stir(mesh: Mesh, chains: Chains, stirred: Indexes) -> None:
    swept = np.zeros(len(stirred), np.bool_)
    for chain in range(len(chains.fresh) - 1, -1, -1):
        if not chains.fresh[chain]:
            continue
        for at in range(chains.starts[chain], chains.starts[chain + 1]):
            actor = chains.members[at]
            if not swept[actor]:
                swept[actor] = True
                stirred[actor] = max(stirred[actor], chain)
                for link in range(mesh.starts[actor], mesh.starts[actor + 1]):
                    stirred[mesh.partners[link]] = max(stirred[mesh.partners[link]], chain)


@kernel
def _merge_some(
    mesh: Mesh, chains: Chains, bench: Bench, state: Pass, merged: Chains, chain: int, written: int
) -> tuple[int, int]:
    """Give some chains their turn, from `chain` on. Returns `chain` and `written` to go on with."""
    work = 0
    while chain < len(chains.fresh) and work < bench.step:
        if not state.taken[chain]:
            _lay_out(chains, chain, bench.own)
            partner, tried = _first_fit(mesh, chains, bench, state, chain)
            _clear(chains, chain, bench.own)
            state.taken[partner] = True
            _write_union(mesh, chains, bench, chain, partner, merged, written)
            work += tried + _size(chains, chain)
            written += 1
        chain += 1
    return chain, written


@kernel
def _first_fit(
    mesh: Mesh, chains: Chains, bench: Bench, state: Pass, chain: int
) -> tuple[int, int]:
    """The first chain that merges with `chain`, or else itself; and the memberships tried."""
    waiting = _candidates(mesh, chains, state, chain)
    heapq.heapify(waiting)
    tried = 0
    while len(waiting):
        other = heapq.heappop(waiting)
        smaller = min(_size(chains, chain), _size(chains, other))
        if 100 * state.common[other] > OVERLAP_PERCENT * smaller:
            return other, tried
        tried += smaller
        if smaller == _size(chains, other):
            tighter = _is_tighter(mesh, chains, bench, bench.own, chain, other)
        else:
            _lay_out(chains, other, bench.other)
            tighter = _is_tighter(mesh, chains, bench, bench.other, other, chain)
            _clear(chains, other, bench.other)
        if tighter:
            return other, tried
    return chain, tried


@kernel
def _candidates(mesh: Mesh, chains: Chains, state: Pass, chain: int) -> list[int]:
    """The untried, free, later chains that hold a member, or its partner in some triangle."""
    holder_starts, holders, stirred, visited, listed, common, taken = state
    fresh = chains.fresh
    reached, members = _reach(mesh, chains, stirred, visited, chain)
    found: list[Any] = []
    for place, actor in enumerate(reached):
        for at in range(holder_starts[actor + 1] - 1, holder_starts[actor] - 1, -1):
            other = int(holders[at])
            if other <= chain:
                break
            if listed[other] != chain:
                listed[other], common[other] = chain, 0
                if not taken[other] and (fresh[chain] or fresh[other]):
                    found.append(np.int64(other))
            common[other] += place < members
    return found


@kernel
def _reach(
    mesh: Mesh, chains: Chains, stirred: Indexes, visited: Indexes, chain: int
) -> tuple[list[int], int]:
    """The members that matter, then their partners in triangles; and how many are members."""
    reached = []
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        actor = chains.members[at]
        visited[actor] = chain
        if chains.fresh[chain] or stirred[actor] > chain:
            reached.append(actor)
    members = len(reached)
    for place in range(members):
        for link in range(mesh.starts[reached[place]], mesh.starts[reached[place] + 1]):
            partner = mesh.partners[link]
            if mesh.shared[link] and visited[partner] != chain:
                visited[partner] = chain
                reached.append(partner)
    return reached, members


@kernel
def _is_tighter(
    mesh: Mesh, chains: Chains, bench: Bench, inner: Indexes, large: int, small: int
) -> bool:
    """Whether the union is more transitive than both. `large` is laid out in `inner`."""
    newcomers = _outsiders(chains, small, inner, bench.newcomers)
    triangles, paths = add(mesh, inner, newcomers, bench.near)
    remove(mesh, inner, newcomers)
    return transitivity(chains.triangles[large] + triangles, chains.paths[large] + paths) > max(
        transitivity(chains.triangles[large], chains.paths[large]),
        transitivity(chains.triangles[small], chains.paths[small]),
    )


@kernel
def _write_union(
    mesh: Mesh, chains: Chains, bench: Bench, chain: int, partner: int, merged: Chains, row: int
) -> None:
    """Write the union as chain `row` of `merged`. A chain that stays alone is its own partner."""
    is_larger = _size(chains, chain) >= _size(chains, partner)
    large, small = (chain, partner) if is_larger else (partner, chain)
    _lay_out(chains, large, bench.own)
    end = merged.starts[row]
    for at in range(chains.starts[large], chains.starts[large + 1]):
        merged.members[end] = chains.members[at]
        end += 1
    newcomers = _outsiders(chains, small, bench.own, merged.members[end:])
    triangles, paths = add(mesh, bench.own, newcomers, bench.near)
    merged.starts[row + 1] = end + len(newcomers)
    merged.triangles[row] = chains.triangles[large] + triangles
    merged.paths[row] = chains.paths[large] + paths
    merged.fresh[row] = partner != chain
    _put_away(merged, row, bench.own)


@kernel
def _outsiders(chains: Chains, chain: int, inner: Indexes, room: Indexes) -> Indexes:
    """The members of `chain` that are not laid out in `inner`, written to the start of `room`."""
    count = 0
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        if inner[chains.members[at]] == OUTSIDE:
            room[count] = chains.members[at]
            count += 1
    return room[:count]


@kernel
def _size(chains: Chains, chain: int) -> int:
    size: int = chains.starts[chain + 1] - chains.starts[chain]
    return size


@kernel
def _lay_out(chains: Chains, chain: int, inner: Indexes) -> None:
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        inner[chains.members[at]] = chains.inner[at]


@kernel
def _clear(chains: Chains, chain: int, inner: Indexes) -> None:
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        inner[chains.members[at]] = OUTSIDE


@kernel
def _put_away(chains: Chains, chain: int, inner: Indexes) -> None:
    """Keep the inner degrees of `chain`, and clear them."""
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        chains.inner[at] = inner[chains.members[at]]
        inner[chains.members[at]] = OUTSIDE
