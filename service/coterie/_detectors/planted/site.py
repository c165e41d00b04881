"""This module updates a large graph at a cost that follows the change, and not the graph.

The `local` update is given only a *site*: the touched actors, the communities that they are in or
might join, and those communities' members. Nobody else moves. What the update must know of the rest
comes from `survey`. A *guest* is a member who is also in a community outside the site, and stays
in that whatever happens here.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._detectors.planted import local, sizes
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.model import Rates, Rest
from coterie._detectors.planted.network import Network, is_near_clique, sum_by_label
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.significance import Backdrop, stand_out
from coterie._detectors.planted.survey import Estimates
from coterie._graph.arrays import (
    Flags,
    Floats,
    Indexes,
    Longs,
    distinct,
    flags_at,
    pair_keys,
    pairs_of,
    where,
)
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.links import Links, only_among

_MIN_PULL = 0.2
"""A touched actor might join a community to which it has this share of its weight to its closest.
With less, `overlap` would not even keep a membership that is there."""


@dataclass(frozen=True, eq=False)
class Site:
    """The network among some `actors`, in which node i is `actors[i]`, and their `communities`.

    `places` are those of the communities in the whole cover.
    """

    actors: Indexes
    places: Indexes
    communities: Cover
    touched: Indexes
    is_guest: Flags
    network: Network
    degrees: Longs
    strong_degrees: Floats
    whole: Estimates

    @staticmethod
    def around(graph: Graph, whole: Estimates, cover: Cover, touched: Indexes) -> Site | None:
        """Return the site of actors of the main component, unless that is most of it anyway."""
        places, outliers = _nearby(graph, whole, cover, touched)
        chosen = cover.select(places)
        actors = distinct(np.concatenate([touched, outliers, chosen.members]))
        degrees = graph.degrees[actors]
        is_most = 2 * degrees.sum() > whole.ends or is_near_clique(whole.actors, whole.ends)
        if is_most or len(places) >= len(actors):
            return None

        links = graph.links_of(actors)
        weights = whole.scale.weights(whole.scale.capped(actors, links, graph.directed))
        inner = only_among(Links(*links[:2], weights, weights), actors, graph.size, directed=False)
        strengths = np.add.reduceat(weights, links.starts[:-1])
        strong = np.add.reduceat(weights > whole.strong_above, links.starts[:-1], dtype=np.float64)
        holders, members = cover.holding(flags_at(actors, graph.size))
        guests = members[~flags_at(places, cover.length)[holders]]
        return Site(
            actors,
            places,
            Cover(chosen.starts, np.searchsorted(actors, chosen.members).astype(np.int32)),
            np.searchsorted(actors, touched).astype(np.int32),
            flags_at(np.searchsorted(actors, guests), len(actors)),
            Network(inner.starts, inner.partners, inner.out, strengths, np.zeros(len(actors))),
            degrees,
            strong,
            whole,
        )

    def updated(
        self, params: PlantedParameters, coarseness: float, report_step: StepProgress
    ) -> tuple[Cover, Flags]:
        """Return the communities that replace the site's, and which of them are significant."""
        network, whole, last = self.network, self.whole, self.communities
        restraints = local.Restraints.of(params, coarseness, whole.actors)
        cover = local.update_cover(
            network, last, self.touched, restraints, report_step, self._rates
        )
        if params.max_size:
            cover = sizes.at_most(network, cover, params.max_size, report_step)
        # A few guests who have come loose are at home elsewhere, and no community.
        is_loose = cover.totals(~self.is_guest[cover.members]) == 0
        is_loose &= (cover.sizes < local.MIN_NEW_GROUP) & (cover.places_in(last) < 0)
        cover = cover.select(where(~is_loose))

        is_strong = (network.weights > whole.strong_above).astype(np.float64)
        strong = network._replace(weights=is_strong, strengths=self.strong_degrees)
        backdrop = Backdrop(
            whole.actors, whole.ends, max(whole.strong_ends, strong.strengths.sum())
        )
        return cover.renumbered(self.actors), stand_out(strong, self.degrees, cover, backdrop)

    def _rates(self, labels: Indexes) -> Rates:
        network, whole = self.network, self.whole
        sizes, strengths = np.bincount(labels), sum_by_label(labels, network.strengths)
        rest = Rest(
            strength=max(whole.total_strength - float(strengths.sum()), 0.0),
            actors=whole.actors - network.size,
            groups=max(whole.groups - int(np.count_nonzero(sizes)), 0),
            links=self.degrees - network.degrees,
        )
        rates = whole.dispersion, whole.rate_in, whole.rate_out
        return Rates(labels, sizes, strengths, *rates, rest=rest)


def _nearby(
    graph: Graph, whole: Estimates, cover: Cover, touched: Indexes
) -> tuple[Indexes, Indexes]:
    """Return the communities that the `touched` are in or might join, and outliers near them."""
    links = graph.links_of(touched)
    weights = whole.scale.weights(whole.scale.capped(touched, links, graph.directed))
    near = distinct(np.append(touched, links.partners))
    holders, members = cover.holding(flags_at(near, graph.size))
    held = Cover.from_pairs(np.searchsorted(near, members), holders, len(near))

    # One entry for each link of a touched actor and each community of its partner.
    reached = held.select(np.searchsorted(near, links.partners))
    owners = links.adjacency.rows[reached.rows]
    keys, pair = np.unique(pair_keys(owners, reached.members), return_inverse=True)
    actors, communities = pairs_of(keys)
    pulls, closest = np.bincount(pair, weights[reached.rows], len(keys)), np.zeros(len(touched))
    np.maximum.at(closest, actors, pulls)
    knows_most = 2 * np.bincount(pair, minlength=len(keys)) > cover.sizes[communities]
    joinable = communities[knows_most | (pulls >= _MIN_PULL * closest[actors])]
    own = held.select(np.searchsorted(near, touched)).members
    return distinct(np.append(own, joinable)), near[held.sizes == 0]
