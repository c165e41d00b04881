"""The passes over the links that all scores are made from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit

from coterie._graph.arrays import Flags, Floats, Indexes, Longs
from coterie._graph.cover import Cover, find
from coterie._graph.kernels import in_parts, kernel
from coterie._graph.links import Links

# The steepness of Nicosia's logistic belonging function, as in the published figures.
_STEEPNESS = 30.0
_FULL_STRENGTH = float(expit(_STEEPNESS))

_NONE, _SEVERAL = -1, -2
_ACTORS_PER_PART = 25_000


class Belonging(NamedTuple):
    """For each actor, how much it counts in each of its communities: evenly, and for Q_ov."""

    share: Floats
    strength: Floats

    @staticmethod
    def of(times: Longs) -> Belonging:
        """For actors that are in this many communities each."""
        shares = 1 / np.maximum(np.arange(times.max(initial=1) + 1), 1)
        return Belonging(shares[times], expit(_STEEPNESS * (2 * shares - 1))[times])


class Tally(NamedTuple):
    """For each membership, sums over the member's partners in that community.

    A partner adds 1 to `links`, its `Belonging` to `shares` and `strengths`, and its share times
    the link's counts, both ways together, to `counts`. It adds those counts in full to `traffic`.
    """

    links: Floats
    shares: Floats
    strengths: Floats
    counts: Floats
    traffic: Floats


class Contacts(NamedTuple):
    """Each pair of an actor and a community that it has links into, member or not.

    `walks` is as the function of that name gives it for members.
    """

    actors: Indexes
    communities: Indexes
    links: Indexes
    members: Indexes
    walks: Indexes

    def only(self, kept: Flags) -> Contacts:
        return Contacts(*(column[kept] for column in self))


def tally(links: Links, cover: Cover, times: Longs | None = None) -> Tally:
    """If `cover` has only some of the communities, `times` says how many each actor is in."""
    actors = np.arange(len(links.starts) - 1, dtype=np.int32)
    here = cover.times_held(len(actors))
    times = here if times is None else times
    holdings, belonging = _holdings(cover, here), Belonging.of(times)
    holdings.sole[times > 1] = _SEVERAL
    sums = Tally(*np.zeros((len(Tally._fields), len(cover.members))))
    in_parts(lambda part: _tally(links, actors[part], holdings, belonging, sums), len(actors))
    return sums


@kernel
def weighted_degrees(links: Links) -> Floats:
    """For each actor, the sum of the counts that it sends and receives."""
    sums = np.zeros(len(links.starts) - 1)
    for p in range(len(sums)):
        total = 0.0
        for link in range(links.starts[p], links.starts[p + 1]):
            total += links.out[link] + links.back[link]
        sums[p] = total
    return sums


def walks(adjacency: Cover, cover: Cover, inner_links: Floats) -> Floats:
    """For each membership, the walks of two steps from the member that stay in the community.

    That is the sum of `inner_links`, which is `Tally.links`, over its partners there.
    """
    actors = np.arange(adjacency.length, dtype=np.int32)
    holdings, sums = _holdings(cover, cover.times_held(len(actors))), np.zeros(len(cover.members))
    by_holding, of_sole = inner_links[holdings.entries], np.zeros(len(actors))
    of_sole[cover.members] = inner_links
    in_parts(
        lambda part: _walks(adjacency, actors[part], holdings, by_holding, of_sole, sums),
        len(actors),
    )
    return sums


def contacts(adjacency: Cover, cover: Cover, inner_links: Floats | None = None) -> Contacts:
    """Without the members' `inner_links`, which is `Tally.links`, all `walks` are 0."""
    parts = contacts_in_parts(adjacency, cover, inner_links)
    return Contacts(*map(np.concatenate, zip(*parts, strict=True)))


def contacts_in_parts(
    adjacency: Cover, cover: Cover, inner_links: Floats | None = None
) -> Iterator[Contacts]:
    """`contacts` for a stretch of the actors at a time, which takes far less memory."""
    # One sparse entry holds three facts: the walks from bit 32, the links from bit 1, and a member.
    steps = np.full(len(cover.members), 2, np.int64)
    if inner_links is not None:
        steps += inner_links.astype(np.int64) << 32
    size = adjacency.length
    held = sparse.csr_array((steps, cover.members, cover.starts), (cover.length, size)).T.tocsr()
    for first in range(0, max(size, 1), _ACTORS_PER_PART):
        end = min(first + _ACTORS_PER_PART, size)
        partners = adjacency.select(np.arange(first, end, dtype=np.int32)).matrix(size)
        packed = (partners @ held + held[first:end].astype(np.bool_)).tocoo()
        linked = packed.data > 1
        links, members = (packed.data & 0xFFFFFFFF) >> 1, packed.data & 1
        rows = (packed.row + first, packed.col, links, members, packed.data >> 32)
        yield Contacts(*(column[linked].astype(np.int32) for column in rows))


def connectedness(links: Floats, sizes: Longs, members: Indexes | Longs | int) -> Floats:
    """The share of a community's other members that an actor is linked to."""
    scores: Floats = links / np.maximum(sizes - members, 1)
    return scores


class _Holdings(NamedTuple):
    """Each actor's communities, their places in the cover, and its only one, if it has just one."""

    held: Cover
    entries: Longs
    sole: Indexes


@kernel
def _holdings(cover: Cover, times: Longs) -> _Holdings:
    starts = np.zeros(len(times) + 1, np.int64)
    starts[1:] = np.cumsum(times)
    held = Cover(starts, np.empty(len(cover.members), np.int32))
    entries = np.empty(len(cover.members), np.int64)
    sole = np.full(len(times), _NONE, np.int32)
    free = starts.copy()
    for community in range(len(cover.starts) - 1):
        for entry in range(cover.starts[community], cover.starts[community + 1]):
            p = cover.members[entry]
            held.members[free[p]], entries[free[p]] = community, entry
            free[p] += 1
            sole[p] = community if times[p] == 1 else _SEVERAL
    return _Holdings(held, entries, sole)


@kernel
def _tally(
    links: Links, actors: Indexes, holdings: _Holdings, belonging: Belonging, sums: Tally
) -> None:
    """In actor order, which reads the links straight through."""
    held = holdings.held
    for p in actors:
        for own in range(held.starts[p], held.starts[p + 1]):
            community, entry = held.members[own], holdings.entries[own]
            whole, partial, shares, strengths, counts, traffic = 0, 0, 0.0, 0.0, 0.0, 0.0
            for link in range(links.starts[p], links.starts[p + 1]):
                q, count = links.partners[link], links.out[link] + links.back[link]
                whole += holdings.sole[q] == community
                counts += (holdings.sole[q] == community) * count
                traffic += (holdings.sole[q] == community) * count
                if holdings.sole[q] == _SEVERAL:
                    inside = find(held.members, held.starts[q], held.starts[q + 1], community) >= 0
                    partial += inside
                    shares += inside * belonging.share[q]
                    strengths += inside * belonging.strength[q]
                    counts += inside * belonging.share[q] * count
                    traffic += inside * count
            sums.links[entry] = whole + partial
            sums.shares[entry] = whole + shares
            sums.strengths[entry] = whole * _FULL_STRENGTH + strengths
            sums.counts[entry] = counts
            sums.traffic[entry] = traffic


@kernel
def _walks(
    adjacency: Cover,
    actors: Indexes,
    holdings: _Holdings,
    by_holding: Floats,
    of_sole: Floats,
    sums: Floats,
) -> None:
    """The inner links are given in the order of `holdings`, and by actor for those with one."""
    held = holdings.held
    for p in actors:
        for own in range(held.starts[p], held.starts[p + 1]):
            community, total = held.members[own], 0.0
            for q in adjacency.members[adjacency.starts[p] : adjacency.starts[p + 1]]:
                total += (holdings.sole[q] == community) * of_sole[q]
                if holdings.sole[q] == _SEVERAL:
                    at = find(held.members, held.starts[q], held.starts[q + 1], community)
                    total += by_holding[at] if at >= 0 else 0.0
            sums[holdings.entries[own]] = total
