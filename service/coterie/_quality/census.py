"""The contacts between actors and communities, counted: all that the models are fitted to."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Floats, Longs
from coterie._graph.graph import Graph
from coterie._quality import support
from coterie._quality.measures import Measures
from coterie._quality.tally import Contacts, connectedness, contacts_in_parts


class Kinds(NamedTuple):
    """How many `times` each kind of contact occurs."""

    links: Longs
    degrees: Longs
    sizes: Longs
    members: Longs
    times: Longs

    def features(self) -> tuple[Floats, Floats]:
        """The connectedness and the loyalty of each kind."""
        links = self.links.astype(np.float64)
        return connectedness(links, self.sizes, self.members), links / self.degrees

    def merged(self) -> Kinds:
        _, actor = np.unique(self.links << 32 | self.degrees, return_inverse=True)
        kinds = actor << 33 | self.sizes << 1 | self.members
        _, one, kind = np.unique(kinds, return_index=True, return_inverse=True)
        times = np.bincount(kind, self.times).astype(np.int64)
        return Kinds(self.links[one], self.degrees[one], self.sizes[one], self.members[one], times)


class Census(NamedTuple):
    """It is small, and the censuses of a graph's parts join into exactly that of the whole."""

    kinds: Kinds
    supports: Longs
    """A `support.histogram`."""

    @staticmethod
    def of(met: Contacts, sizes: Longs, degrees: Longs) -> Census:
        links, members = met.links.astype(np.int64), met.members.astype(np.int64)
        once = np.ones(len(links), np.int64)
        kinds = Kinds(links, degrees[met.actors], sizes[met.communities], members, once)
        return Census(kinds.merged(), support.histogram(met, sizes))

    @staticmethod
    def of_graph(graph: Graph, measures: Measures) -> Census:
        parts = contacts_in_parts(graph.adjacency, measures.cover, measures.tally.links)
        return Census.joined([Census.of(met, measures.cover.sizes, graph.degrees) for met in parts])

    @staticmethod
    def joined(parts: list[Census]) -> Census:
        kinds = np.hstack([np.empty((5, 0), np.int64), *(np.array(part.kinds) for part in parts)])
        supports = sum((part.supports for part in parts), support.no_histogram())
        return Census(Kinds(*kinds).merged(), supports)
