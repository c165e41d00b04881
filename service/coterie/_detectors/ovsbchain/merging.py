"""Level II: passes that merge chains in pairs.

The transitivity of a union is found by adding the smaller chain to the larger, whose inner degrees
are kept.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.ovsbchain.candidates import Search, candidates, search_among
from coterie._detectors.ovsbchain.chains import (
    Chains,
    beats_both,
    lay_out,
    outsiders,
    put_away,
    size,
)
from coterie._detectors.ovsbchain.mesh import Mesh
from coterie._detectors.triads import OUTSIDE, admit, dismiss
from coterie._graph.arrays import Flags, Indexes
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress, kernel

_MEMBERS_PER_STEP = 20_000


class Bench(NamedTuple):
    """Working space by actor. Between uses the degrees are `OUTSIDE` and `marks` is clear."""

    own: Indexes  # inner degrees in the chain whose turn it is
    other: Indexes  # inner degrees in a larger chain that it is tried with
    newcomers: Indexes
    near: Indexes
    marks: Flags
    step: int  # about how many memberships to work through between two reports of progress


def merge(mesh: Mesh, grown: Cover, progress: Progress) -> Cover:
    """Merge until a pass changes nothing."""
    actors = mesh.adjacency.length
    own, other, newcomers, near = np.full((4, actors), OUTSIDE, np.int32)
    bench = Bench(own, other, newcomers, near, np.zeros(actors, np.bool_), _MEMBERS_PER_STEP)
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
    search = search_among(mesh, chains)
    merged = Chains.blank(length, len(chains.members))
    done = written = 0
    while done < length:
        done, written = _merge_some(mesh, chains, bench, search, merged, done, written)
        progress(done / length)
    return merged.first(written)


@kernel
def _measure_some(mesh: Mesh, chains: Chains, bench: Bench, chain: int) -> int:
    """Fill in the counts of some chains from `chain` on, and return where to go on."""
    enough = min(chains.starts[chain] + bench.step, len(chains.members))
    while chains.starts[chain] < enough:
        members = chains.members[chains.starts[chain] : chains.starts[chain + 1]]
        chains.triangles[chain], chains.paths[chain] = admit(
            mesh.adjacency, mesh.upward, bench.own, members, bench.marks, bench.near
        )
        put_away(chains, chain, bench.own)
        chain += 1
    return chain


@kernel
def _merge_some(
    mesh: Mesh,
    chains: Chains,
    bench: Bench,
    search: Search,
    merged: Chains,
    chain: int,
    written: int,
) -> tuple[int, int]:
    """Give some chains their turn, from `chain` on. Returns `chain` and `written` to go on with."""
    work = 0
    while chain < len(chains.fresh) and work < bench.step:
        if not search.taken[chain]:
            lay_out(chains, chain, bench.own)
            partner, tried = _first_fit(mesh, chains, bench, search, chain)
            put_away(chains, chain, bench.own)
            search.taken[partner] = True
            _write_union(mesh, chains, bench, chain, partner, merged, written)
            work += tried + size(chains, chain)
            written += 1
        chain += 1
    return chain, written


@kernel
def _first_fit(
    mesh: Mesh, chains: Chains, bench: Bench, search: Search, chain: int
) -> tuple[int, int]:
    """The first chain that merges with `chain`, or else itself; and the memberships tried."""
    hopeful, first = candidates(mesh, chains, search, chain, bench.own)
    tried = 0
    for other in hopeful:
        if other > first:
            continue
        tried += min(size(chains, chain), size(chains, other))
        if size(chains, other) <= size(chains, chain):
            tighter = _is_tighter(mesh, chains, bench, bench.own, chain, other)
        else:
            lay_out(chains, other, bench.other)
            tighter = _is_tighter(mesh, chains, bench, bench.other, other, chain)
            put_away(chains, other, bench.other)
        if tighter:
            first = other
    return (first if first < len(chains.fresh) else chain), tried


@kernel
def _is_tighter(
    mesh: Mesh, chains: Chains, bench: Bench, inner: Indexes, large: int, small: int
) -> bool:
    """Whether the union is more transitive than both. `large` is laid out in `inner`."""
    newcomers = outsiders(chains, small, inner, bench.newcomers)
    triangles, paths = admit(mesh.adjacency, mesh.upward, inner, newcomers, bench.marks, bench.near)
    dismiss(mesh.adjacency, inner, newcomers)
    triangles += chains.triangles[large]
    return beats_both(chains, large, small, triangles, chains.paths[large] + paths)


@kernel
def _write_union(
    mesh: Mesh, chains: Chains, bench: Bench, chain: int, partner: int, merged: Chains, row: int
) -> None:
    """Write the union as chain `row` of `merged`. A chain that stays alone is its own partner."""
    is_larger = size(chains, chain) >= size(chains, partner)
    large, small = (chain, partner) if is_larger else (partner, chain)
    lay_out(chains, large, bench.own)
    end = merged.starts[row]
    for at in range(chains.starts[large], chains.starts[large + 1]):
        merged.members[end] = chains.members[at]
        end += 1
    newcomers = outsiders(chains, small, bench.own, merged.members[end:])
    triangles, paths = admit(
        mesh.adjacency, mesh.upward, bench.own, newcomers, bench.marks, bench.near
    )
    merged.starts[row + 1] = end + len(newcomers)
    merged.triangles[row] = chains.triangles[large] + triangles
    merged.paths[row] = chains.paths[large] + paths
    merged.fresh[row] = partner != chain
    put_away(merged, row, bench.own)
