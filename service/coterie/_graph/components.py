"""The connected pieces of communities, and the components of a graph."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from coterie._graph.arrays import Indexes, distinct, flags_at
from coterie._graph.change import Change
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel

_OUTSIDE, _UNREACHED = -2, -1
# In a social graph, searches meet within a few steps. Along a chain, a whole pass is quicker.
_MOST_ROUNDS = 16


def components(graph: Graph) -> Indexes:
    """For each actor, its connected component. They are numbered from 0."""
    return pieces(graph.adjacency, Cover(np.array([0, graph.size]), graph.actors.everyone))


def components_after(change: Change, earlier: Indexes) -> Indexes:
    """Bring `components` up to date. The numbers may then have gaps.

    A search starts at each end of a link that came or went, and searches that meet become one. The
    largest waits, until each other has either met it or run through a whole component. Whoever is
    left of the components that they started in must then be connected to the largest.
    """
    graph, labels = change.after, change.carried(earlier, -1)
    seeds = distinct(np.append(change.link_ends(weighted=False), change.arrived))
    if not len(seeds):
        return labels
    searches = _Searches(graph, seeds)
    if not any(searches.advance() for _ in range(_MOST_ROUNDS)):
        return components(graph)
    reached, unused = np.concatenate(searches.reached), earlier.max(initial=-1) + 1
    of_reached, of_seeds = searches.of(reached), searches.of(seeds)
    joined = distinct(labels[seeds[of_seeds == searches.largest]])
    joined, new = joined[joined >= 0], unused + np.arange(len(seeds), dtype=np.int32)
    if len(joined):
        new[searches.largest] = joined[0]
    if len(joined) > 1:
        labels[np.isin(labels, joined)] = joined[0]
    labels[reached] = new[of_reached]
    return labels


class _Searches:
    """Breadth-first searches from several seeds at once."""

    def __init__(self, graph: Graph, seeds: Indexes) -> None:
        self.reached, self.largest = [seeds], 0
        self._graph, self._frontier = graph, seeds
        self._search_of_seed = np.arange(len(seeds), dtype=np.int32)
        self._reached_from_seed = np.ones(len(seeds), np.int64)
        self._seed_of = np.full(graph.size, -1, np.int32)
        self._seed_of[seeds] = self._search_of_seed

    def of(self, actors: Indexes) -> Indexes:
        """The search that has reached each of these actors."""
        searches: Indexes = self._search_of_seed[self._seed_of[actors]]
        return searches

    def advance(self) -> bool:
        """Take all but the largest that is under way a step further, or say that there is none."""
        going, total = self.of(self._frontier), len(self._search_of_seed)
        sizes = np.bincount(self._search_of_seed, self._reached_from_seed, total)
        self.largest = int(np.argmax(sizes * flags_at(going, total)))
        waits = going == self.largest
        if waits.all():
            return True
        actors = self._frontier[~waits]
        partners = self._graph.links_of(actors).partners
        seeds = np.repeat(self._seed_of[actors], self._graph.degrees[actors])
        is_new = self._seed_of[partners] < 0
        self._seed_of[partners[is_new]] = seeds[is_new]
        found = distinct(partners[is_new])
        self.reached.append(found)
        self._frontier = np.append(self._frontier[waits], found)
        self._reached_from_seed += np.bincount(self._seed_of[found], minlength=total)

        ours, theirs = self._search_of_seed[seeds], self.of(partners)
        met = ours[ours != theirs], theirs[ours != theirs]
        meetings = sparse.coo_array((np.ones(len(met[0])), met), (total, total))
        _, united = connected_components(meetings, directed=False)
        self._search_of_seed = united[self._search_of_seed]
        return False


@kernel
def pieces(adjacency: Cover, cover: Cover) -> Indexes:
    """For each membership, its piece. Pieces are numbered from 0, a community after another."""
    found = np.empty(len(cover.members), np.int32)
    piece_of = np.full(len(adjacency.starts) - 1, _OUTSIDE, np.int32)
    waiting = np.empty(len(piece_of), np.int32)
    total = 0
    for community in range(len(cover.starts) - 1):
        members = cover.members[cover.starts[community] : cover.starts[community + 1]]
        for p in members:
            piece_of[p] = _UNREACHED
        for seed in members:
            if piece_of[seed] == _UNREACHED:
                _spread(adjacency, seed, total, piece_of, waiting)
                total += 1
        for at, p in enumerate(members):
            found[cover.starts[community] + at], piece_of[p] = piece_of[p], _OUTSIDE
    return found


@kernel
def _spread(adjacency: Cover, seed: int, piece: int, piece_of: Indexes, waiting: Indexes) -> None:
    piece_of[seed], waiting[0], left = piece, seed, 1
    while left:
        left -= 1
        p = waiting[left]
        for q in adjacency.members[adjacency.starts[p] : adjacency.starts[p + 1]]:
            if piece_of[q] == _UNREACHED:
                piece_of[q], waiting[left] = piece, q
                left += 1
