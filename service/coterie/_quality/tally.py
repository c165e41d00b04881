"""The passes over the links that all scores are made from."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from coterie._graph.arrays import Floats, Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

# The steepness of Nicosia's logistic belonging function, as in the published figures.
_STEEPNESS = 30.0


class Belonging(NamedTuple):
    """For each actor, how much it counts in each of its communities: evenly, and for Q_ov."""

    share: Floats
    strength: Floats

    @staticmethod
    def of(cover: Cover, actors: int) -> Belonging:
        times = np.maximum(cover.times_held(actors), 1)
        shares = 1 / np.maximum(np.arange(times.max(initial=1) + 1), 1)
        return Belonging(shares[times], expit(_STEEPNESS * (2 * shares - 1))[times])


class Tally(NamedTuple):
    """For each membership, sums over the member's partners in that community."""

    links: Floats
    shares: Floats
    strengths: Floats


class Contacts(NamedTuple):
    """Each pair of an actor and a community that it has links into, member or not."""

    actors: Indexes
    communities: Indexes
    links: Indexes
    members: Indexes


def tally(adjacency: Cover, cover: Cover) -> Tally:
    return _tally(adjacency, cover, Belonging.of(cover, adjacency.length))


def contacts(adjacency: Cover, cover: Cover) -> Contacts:
    held = cover.matrix(adjacency.length).T.tocsr()
    links = adjacency.matrix(adjacency.length) @ held
    # Twice the links, plus one for a member: both facts in one sparse entry.
    both = (2 * links + held).tocoo()
    linked = both.data > 1
    rows = (both.row, both.col, both.data >> 1, both.data & 1)
    return Contacts(*(column[linked].astype(np.int32) for column in rows))


def connectedness(links: Floats, sizes: Longs, members: Indexes | int) -> Floats:
    """The share of a community's other members that an actor is linked to."""
    scores: Floats = links / np.maximum(sizes - members, 1)
    return scores


@kernel
def _tally(adjacency: Cover, cover: Cover, belonging: Belonging) -> Tally:
    total = len(cover.members)
    sums = Tally(np.zeros(total), np.zeros(total), np.zeros(total))
    inside = np.zeros(len(adjacency.starts) - 1, np.bool_)
    for community in range(len(cover.starts) - 1):
        first, end = cover.starts[community], cover.starts[community + 1]
        for entry in range(first, end):
            inside[cover.members[entry]] = True
        for entry in range(first, end):
            p = cover.members[entry]
            links, shares, strengths = 0, 0.0, 0.0
            for link in range(adjacency.starts[p], adjacency.starts[p + 1]):
                q = adjacency.members[link]
                if inside[q]:
                    links += 1
                    shares += belonging.share[q]
                    strengths += belonging.strength[q]
            sums.links[entry], sums.shares[entry], sums.strengths[entry] = links, shares, strengths
        for entry in range(first, end):
            inside[cover.members[entry]] = False
    return sums
