"""This module takes a graph apart into its connected components, and puts their results together.

Each component is fitted by itself, so its communities depend on nothing outside it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from coterie._detectors.detector import Result
from coterie._detectors.planted.component import Component, Found
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.network import Network, groups_of
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.partition import CROWD_ACTORS, MIN_DIVISIBLE_ACTORS
from coterie._detectors.planted.weights import strong_links, weighted_network
from coterie._graph.arrays import Flags, Indexes, flags_at, offsets, where
from coterie._graph.components import components
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph


@dataclass(frozen=True, eq=False)
class Components:
    """The network of a graph, the component of each actor, and the actors of each component."""

    network: Network
    labels: Indexes
    members: Cover

    @staticmethod
    def of(graph: Graph) -> Components:
        """Take apart a graph that has links."""
        labels = components(graph)
        return Components(weighted_network(graph, labels), labels, groups_of(labels))

    @property
    def strong(self) -> Network:
        """The network's `strong_links`. They are quick to find, and large to keep in a search."""
        return strong_links(self.network, self.labels)

    def communities(
        self,
        is_wanted: Flags,
        find: Callable[[Component, Indexes], Found],
        params: PlantedParameters,
        report_step: StepProgress,
    ) -> tuple[Cover, float]:
        """Return the communities of the wanted components, and the least coarseness of large ones.

        `find` is given a component and its actors. It is not asked about those that are plainly
        one group, of which a graph may have a great many.
        """
        sizes = self.members.sizes
        is_one_group = self._are_indivisible(is_wanted) & (sizes <= (params.max_size or sizes))
        covers, coarseness = [self.members.select(where(is_one_group & (sizes > 1)))], 1.0
        places = np.empty_like(self.labels)
        places[self.members.members] = self.network.nodes - self.members.starts[self.members.rows]
        solved: dict[tuple[bytes, ...], Found] = {}
        for actors in map(self.members.row, where(is_wanted & ~is_one_group)):
            network = self._network_of(actors, places)
            found = find(Component(network, params, report_step, solved), actors)
            covers.append(found.cover.renumbered(actors))
            if len(actors) > CROWD_ACTORS:
                coarseness = min(coarseness, found.coarseness)
        return Cover.joined(covers), coarseness

    def updated(
        self, last: Result[PlantedParameters], touched: Indexes, report_step: StepProgress
    ) -> tuple[Cover, float]:
        """Return the `last` communities and coarseness, updated in the components of `touched`."""
        labels, size = self.labels, self.network.size
        memberships, is_touched = last.cover.transposed(size), flags_at(touched, size)

        def update(component: Component, actors: Indexes) -> Found:
            cover = communities_among(memberships, actors)
            return component.update(cover, where(is_touched[actors]), last.coarseness)

        has_changed = flags_at(labels[touched], self.members.length)
        cover, coarseness = self.communities(has_changed, update, last.params, report_step)
        is_untouched = last.cover.totals(has_changed[labels[last.cover.members]]) == 0
        cover = Cover.joined([last.cover.select(where(is_untouched)), cover])
        return cover, min(coarseness, last.coarseness)

    def _are_indivisible(self, is_wanted: Flags) -> Flags:
        """Flag the wanted ones that are tiny, stars, rings, chains or cliques of one weight."""
        network, members = self.network, self.members
        sizes, degrees, firsts = (
            members.sizes,
            network.degrees[members.members],
            members.starts[:-1],
        )
        ends, highest = members.totals(degrees), np.maximum.reduceat(degrees, firsts)
        is_star = (highest == sizes - 1) & (ends == 2 * highest)
        has_one_weight = members.totals(self.strong.strengths[members.members]) == 0
        is_clique = (ends == sizes * (sizes - 1)) & has_one_weight
        is_plain: Flags = (sizes < MIN_DIVISIBLE_ACTORS) | (highest <= 2) | is_star | is_clique
        return is_plain & is_wanted

    def _network_of(self, actors: Indexes, places: Indexes) -> Network:
        """Return a component's network. `places` has each actor's number within its component."""
        network = self.network
        if len(actors) == network.size:
            return network
        entries = network.adjacency.entries(actors)
        return Network(
            offsets(network.starts[actors + 1] - network.starts[actors]),
            places[network.neighbours[entries]],
            network.weights[entries],
            network.strengths[actors],
            network.internal_weights[actors],
        )


def communities_among(memberships: Cover, actors: Indexes) -> Cover:
    """Return the communities among `actors`, in which actor i is `actors[i]`.

    `memberships` has the communities of each actor of the graph.
    """
    own = memberships.select(actors)
    return Cover.from_pairs(np.unique(own.members, return_inverse=True)[1], own.rows, 0).at_least(2)
