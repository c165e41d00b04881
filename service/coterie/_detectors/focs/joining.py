"""Expanding: the outside partners of fresh members who pass the join test."""

from __future__ import annotations

import numpy as np

from coterie._detectors.focs.groups import ABSORBED, FRESH, Groups
from coterie._graph.arrays import Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


def recruits_of(
    adjacency: Cover, groups: Groups, seeds: Indexes, original: bool, bars: Indexes, tally: Indexes
) -> Cover:
    """For each of `seeds`, who joins its group. `tally` is all 0 before and after."""
    found = []
    # One group recruits fewer actors than there are, so it fits while half of this is free.
    pairs = np.empty(2 * adjacency.length, np.int64)
    candidates = np.empty(adjacency.length + 1, np.int32)
    done = 0
    while done < len(seeds):
        done, count = _recruit(
            adjacency, groups, seeds, done, original, bars, tally, candidates, pairs
        )
        found.append(pairs[:count].copy())
    joined = np.concatenate(found)
    return Cover.from_pairs(joined >> 32, joined & 0xFFFFFFFF, len(seeds))


@kernel
def _recruit(
    adjacency: Cover,
    groups: Groups,
    seeds: Indexes,
    done: int,
    original: bool,
    bars: Indexes,
    tally: Indexes,
    candidates: Indexes,
    pairs: Longs,
) -> tuple[int, int]:
    """Go on from `seeds[done]` while `pairs` has room. Returns the seeds done and pairs made."""
    count = 0
    while done < len(seeds) and 2 * count <= len(pairs):
        met = _meet_candidates(adjacency, groups, seeds[done], original, tally, candidates)
        if met:
            _add_other_links(adjacency, groups, seeds[done], original, tally)
        for candidate in candidates[:met]:
            if tally[candidate] >= bars[candidate]:
                pairs[count] = done << 32 | candidate
                count += 1
            tally[candidate] = 0
        done += 1
    return done, count


@kernel
def _recruits(marks: int, own_size: int, original: bool) -> bool:
    """Whether a member with these marks, and an own group of this size, is a recruiter."""
    return marks & FRESH != 0 and (not original or own_size > 0 or marks & ABSORBED != 0)


@kernel
def _meet_candidates(
    adjacency: Cover, groups: Groups, seed: int, original: bool, tally: Indexes, candidates: Indexes
) -> int:
    """List the recruiters' partners, with their links to recruiters in `tally` (0 if members)."""
    first, end = groups.starts[seed], groups.starts[seed] + groups.sizes[seed]
    met = 0
    for at in range(first, end):
        member = groups.members[at]
        if _recruits(groups.marks[at], groups.sizes[member], original):
            for link in range(adjacency.starts[member], adjacency.starts[member + 1]):
                partner = adjacency.members[link]
                candidates[met] = partner
                met += tally[partner] == 0
                tally[partner] += 1
    for at in range(first, end):
        tally[groups.members[at]] = 0
    return met


@kernel
def _add_other_links(
    adjacency: Cover, groups: Groups, seed: int, original: bool, tally: Indexes
) -> None:
    """Add the candidates' links to the members who do not recruit."""
    for at in range(groups.starts[seed], groups.starts[seed] + groups.sizes[seed]):
        member = groups.members[at]
        if not _recruits(groups.marks[at], groups.sizes[member], original):
            for link in range(adjacency.starts[member], adjacency.starts[member + 1]):
                partner = adjacency.members[link]
                tally[partner] += tally[partner] > 0
