"""The interaction graph, as sparse arrays."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from coterie._graph.actors import Actors
from coterie._graph.arrays import Flags, Floats, Indexes, Longs
from coterie._graph.cover import Cover


class Links(NamedTuple):
    """Who is linked to whom. Both ends list a link, whichever way the interactions go.

    The partners of actor p are `partners[starts[p]:starts[p + 1]]`, ascending. Beside partner q,
    `out` holds the count from p to q and `back` the count from q to p; one of them may be 0.
    """

    starts: Longs
    partners: Indexes
    out: Floats
    back: Floats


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


@dataclass(frozen=True, eq=False)
class Graph:
    """Actors and their links. The same interactions give the same arrays, in whatever order.

    There are no self-loops and no empty links. In an undirected graph `back` is `out`.
    """

    actors: Actors
    links: Links
    directed: bool

    @classmethod
    def from_arcs(cls, actors: Actors, arcs: Arcs, *, directed: bool) -> Graph:
        """Sum repeated pairs, and in an undirected graph both directions."""
        sources, targets, counts = arcs.only((arcs.sources != arcs.targets) & (arcs.counts > 0))
        if not directed:
            sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
        forward = _summed(Arcs(sources, targets, counts), len(actors))
        # As real and imaginary parts, the two directions of a link share one sparse entry.
        both = forward + forward.T * 1j if directed else forward + forward.T
        both.sort_indices()
        out = np.ascontiguousarray(both.data.real, np.float64)
        back = np.ascontiguousarray(both.data.imag, np.float64) if directed else out
        links = Links(both.indptr.astype(np.int64), both.indices.astype(np.int32), out, back)
        return cls(actors, links, directed)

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
    def link_count(self) -> int:
        return len(self.links.partners) // 2

    @property
    def nbytes(self) -> int:
        arrays = self.links[: 4 if self.directed else 3]
        return self.actors.nbytes + sum(array.nbytes for array in arrays)

    @cached_property
    def degrees(self) -> Longs:
        return np.diff(self.links.starts)

    @property
    def adjacency(self) -> Cover:
        """Each actor's partners."""
        return Cover(self.links.starts, self.links.partners)

    def induced(self, members: Indexes) -> Graph:
        """The graph among `members` (ascending). Its actor i is `members[i]`."""
        numbers = np.full(self.size, -1, np.int32)
        numbers[members] = np.arange(len(members))
        entries = self.adjacency.entries(members)
        sources = np.repeat(numbers[members], self.degrees[members])
        targets = numbers[self.links.partners[entries]]
        kept = targets >= 0 if self.directed else targets > sources
        arcs = Arcs(sources[kept], targets[kept], self.links.out[entries[kept]])
        return Graph.from_arcs(Actors(self.actors.named(members)), arcs, directed=self.directed)

    def digest(self, *, weighted: bool) -> str:
        """Equal for equal graphs. Unless `weighted`, counts and directions do not matter."""
        digest = hashlib.sha256(json.dumps(self.actors.ids).encode())
        for array in self.links[: 3 if weighted else 2]:
            digest.update(array.data)
        return digest.hexdigest()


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
