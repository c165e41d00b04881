"""The interaction graph, as sparse arrays."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from coterie._graph.actors import Actors, Renumbering
from coterie._graph.arrays import Flags, Floats, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.links import NONE_SKIPPED, Layers, Links, copy_rows, only_among

# Edited rows are merged into the large arrays once they take this share of the room. Each edit
# copies them, and merging copies everything.
_RECENT_SHARE = 1 / 32


class Arcs(NamedTuple):
    """Interactions between numbered actors, in any order. A pair may repeat."""

    sources: Indexes
    targets: Indexes
    counts: Floats

    @staticmethod
    def joined(parts: list[Arcs]) -> Arcs:
        nothing = Arcs(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))
        return Arcs(*(np.concatenate(column) for column in zip(nothing, *parts, strict=True)))

    def only(self, kept: Flags) -> Arcs:
        return Arcs(self.sources[kept], self.targets[kept], self.counts[kept])

    def reversed(self) -> Arcs:
        return Arcs(self.targets, self.sources, self.counts)


class Graph:
    """Actors and their links. The same interactions give the same arrays, in whatever order.

    There are no self-loops and no empty links. In an undirected graph `back` is `out`.

    A graph never changes, and one that is `edited` from another shares most of its arrays. To ask
    it for all its `links` takes a pass over them, so an update asks only for the rows it needs.
    """

    def __init__(self, actors: Actors, layers: Layers, degrees: Longs, directed: bool) -> None:
        self.actors, self.degrees, self.directed, self._layers = actors, degrees, directed, layers
        self.link_count = int(degrees.sum()) // 2

    @classmethod
    def of(cls, actors: Actors, links: Links, *, directed: bool) -> Graph:
        return cls(actors, Layers.flat(links), np.diff(links.starts), directed)

    @classmethod
    def from_arcs(cls, actors: Actors, arcs: Arcs, *, directed: bool) -> Graph:
        """Sum repeated pairs, and in an undirected graph both directions."""
        forward = _summed(_counted(arcs, directed), len(actors))
        # As real and imaginary parts, the two directions of a link share one sparse entry.
        both = forward + forward.T * 1j if directed else forward + forward.T
        both.sort_indices()
        out = np.ascontiguousarray(both.data.real, np.float64)
        back = np.ascontiguousarray(both.data.imag, np.float64) if directed else out
        partners = both.indices.astype(np.int32, copy=False)
        links = Links(both.indptr.astype(np.int64), partners, out, back)
        return cls.of(actors, links, directed=directed)

    @classmethod
    def from_interactions(
        cls, rows: Iterable[tuple[str, str, float]], *, directed: bool, actors: Iterable[str] = ()
    ) -> Graph:
        """From (source, target, count) rows; `actors` adds those that are in no row."""
        sources, targets, counts = map(list, list(zip(*rows, strict=True)) or ((), (), ()))
        known = Actors.of([*sources, *targets, *actors])
        arcs = Arcs(known.numbers(sources), known.numbers(targets), np.array(counts, np.float64))
        return cls.from_arcs(known, arcs, directed=directed)

    @property
    def size(self) -> int:
        return len(self.actors)

    @property
    def nbytes(self) -> int:
        return self.actors.nbytes + self.degrees.nbytes + self._layers.nbytes(self.directed)

    @property
    def links(self) -> Links:
        """All of them, a row for each actor."""
        if not self._layers.is_flat:
            self._layers = Layers.flat(self.links_of(self.actors.everyone))
        return self._layers.base

    @property
    def adjacency(self) -> Cover:
        """Each actor's partners."""
        return self.links.adjacency

    def links_of(self, actors: Indexes) -> Links:
        """Row i is that of `actors[i]`, and empty if that is -1."""
        sizes, exists = np.zeros(len(actors), np.int64), actors >= 0
        sizes[exists] = self.degrees[actors[exists]]
        return self._copied(actors, NONE_SKIPPED, offsets(sizes))

    def link_at(self, actors: Indexes, places: Longs) -> Links:
        """Row i has only the link at `places[i]` in the row of `actors[i]`."""
        return self._copied(actors, places, np.arange(len(actors) + 1, dtype=np.int64))

    def links_among(self, members: Indexes) -> Links:
        """Those that stay among the ascending `members`, in which actor i is `members[i]`."""
        return only_among(self.links_of(members), members, self.size, self.directed)

    def induced(self, members: Indexes) -> Graph:
        """The graph among `members` (ascending). Its actor i is `members[i]`."""
        actors = Actors(self.actors.named(members))
        return Graph.of(actors, self.links_among(members), directed=self.directed)

    def edited(self, renumbering: Renumbering, changed: Indexes, rows: Links) -> Graph:
        """With other actors, and with row i of `rows` for actor `changed[i]` among those.

        All newcomers must be among the `changed`, and all who have lost a partner.
        """
        actors, layers = renumbering.actors, self._layers
        if actors is self.actors:
            degrees = self.degrees.copy()
        else:
            layers = layers.renumbered(renumbering.moved, renumbering.origins)
            degrees = np.append(self.degrees, 0)[renumbering.origins]
        degrees[changed] = np.diff(rows.starts)
        layers = layers.with_rows(len(actors), changed, rows, self.directed)
        graph = Graph(actors, layers, degrees, self.directed)
        if len(layers.recent.partners) < _RECENT_SHARE * len(layers.base.partners):
            return graph
        return Graph.of(actors, graph.links_of(actors.everyone), directed=self.directed)

    def digest(self, *, weighted: bool) -> str:
        """Equal for equal graphs. Unless `weighted`, counts and directions do not matter."""
        digest = hashlib.sha256(json.dumps(self.actors.ids).encode())
        for array in self.links[: 3 if weighted else 2]:
            digest.update(array.data)
        return digest.hexdigest()

    def _copied(self, actors: Indexes, skipped: Longs, starts: Longs) -> Links:
        links = Links.unfilled(starts, self.directed)
        copy_rows(
            self._layers, np.ascontiguousarray(actors, np.int32), skipped, links, self.directed
        )
        return links


def _counted(arcs: Arcs, directed: bool) -> Arcs:
    """Without self-loops and empty arcs. Undirected ones all lead to the higher number."""
    is_counted = (arcs.sources != arcs.targets) & (arcs.counts > 0)
    sources, targets, counts = arcs if is_counted.all() else arcs.only(is_counted)
    if directed:
        return Arcs(sources, targets, counts)
    return Arcs(np.minimum(sources, targets), np.maximum(sources, targets), counts)


def _summed(arcs: Arcs, size: int) -> sparse.csr_array:
    """One entry per ordered pair. Fractions are added smallest first, whatever their order."""
    sources, targets, counts = arcs
    matrix = sparse.coo_array((counts, (sources, targets)), (size, size)).tocsr()
    if matrix.nnz == len(counts) or np.array_equal(counts, np.floor(counts)):
        return matrix
    order = np.lexsort((counts, targets, sources))
    pairs = sources[order].astype(np.int64) * size + targets[order]
    matrix.data = np.add.reduceat(counts[order], np.flatnonzero(np.diff(pairs, prepend=-1)))
    return matrix
