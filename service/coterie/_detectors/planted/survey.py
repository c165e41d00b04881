"""This module keeps what an update must know of a large graph as a whole, without reading it all.

A `Survey` follows from the graph alone. So one that is carried through changes equals one that is
made afresh, and losing it costs only time. `Estimates` come from a sample of the links.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.planted.model import dispersion_of, likely_rates
from coterie._detectors.planted.network import ROUNDING
from coterie._detectors.planted.weights import Scale, counts_of, usual_counts
from coterie._graph.arrays import Floats, Indexes, Longs, distinct, flags_at
from coterie._graph.change import Change
from coterie._graph.components import components, components_after
from coterie._graph.cover import Cover, find
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel
from coterie._graph.links import Links

_SAMPLED_LINKS = 4096
"""That many give the share of the weight inside groups to about 1%."""


class Survey(NamedTuple):
    """For each actor, its connected component and its `usual_counts`.

    `degrees` is the very array of the graph that was surveyed, and so tells that from any other.
    """

    components: Indexes
    usual: Floats
    degrees: Longs

    @staticmethod
    def of(graph: Graph, known_components: Indexes | None = None) -> Survey:
        labels = components(graph) if known_components is None else known_components
        return Survey(labels, _usual(graph.links, graph.directed), graph.degrees)

    @staticmethod
    def kept_or_of(graph: Graph, kept: object) -> Survey:
        """Return `kept` if that is a survey of this graph, and otherwise make one."""
        if isinstance(kept, Survey) and kept.degrees is graph.degrees:
            return kept
        return Survey.of(graph)

    @property
    def nbytes(self) -> int:
        return self.components.nbytes + self.usual.nbytes

    def after(self, change: Change) -> Survey:
        graph, edited = change.after, distinct(change.edits.actors)
        usual = change.carried(self.usual, np.inf)
        usual[edited] = _usual(graph.links_of(edited), graph.directed)
        return Survey(components_after(change, self.components), usual, graph.degrees)


class Estimates(NamedTuple):
    """The figures of the graph's main component, whose label is `component`.

    Its numbers of `actors` and of link `ends` are exact. Those of its groups count each outlier.
    `model` explains the others. A link is strong if it weighs more than `strong_above`.
    """

    component: int
    actors: int
    ends: int
    groups: int
    scale: Scale
    total_strength: float
    dispersion: float
    rate_in: float
    rate_out: float
    strong_above: float
    strong_ends: float

    @staticmethod
    def of(graph: Graph, survey: Survey, cover: Cover) -> Estimates | None:
        """Return None unless the communities `cover` give rates, as in `Component`."""
        owners, places = _evenly_spaced(graph.degrees, 2 * graph.link_count, _SAMPLED_LINKS)
        component = int(np.median(survey.components[owners]))
        is_inside = survey.components[owners] == component
        if 2 * is_inside.sum() <= len(owners):
            return None
        owners, places = owners[is_inside], places[is_inside]
        links = graph.link_at(owners, places)
        actors, ends = _extent(survey.components, component, graph.degrees)

        scale = Scale.of(survey.usual, graph.degrees, actors, ends)
        capped = scale.capped(owners, links, graph.directed)
        scale = scale._replace(unit=float(capped.max()))
        weights, sampled = scale.weights(capped), distinct(np.append(owners, links.partners))
        rows, members = cover.holding(flags_at(sampled, graph.size))
        held = Cover.from_pairs(np.searchsorted(sampled, members), rows, len(sampled))
        own, other = np.searchsorted(sampled, owners), np.searchsorted(sampled, links.partners)
        is_here = survey.components[cover.members[cover.starts[:-1]]] == component
        if is_here.sum() < 2 or 2 * np.count_nonzero(held.sizes[own]) <= len(own):
            return None

        # Degrees stand in for strengths. Overlap counts some twice, so the sum is scaled back.
        volumes = _volumes(cover, graph.degrees)[is_here]
        expected = float(np.square(volumes / max(volumes.sum(), ends)).sum())
        inside = float(np.average(_chances_inside(held, own, other), weights=weights))
        mean, dispersion = float(weights.mean()), dispersion_of(weights, ends, actors)
        outliers = ends * np.mean((held.sizes[own] == 0) / graph.degrees[owners])
        strong_above = mean * (1 + ROUNDING)
        return Estimates(
            component,
            actors,
            ends,
            int(is_here.sum() + outliers),
            scale,
            mean * ends,
            dispersion,
            *likely_rates(inside, expected, mean * ends, dispersion),
            strong_above,
            ends * float(np.mean(weights > strong_above)),
        )


def _usual(links: Links, directed: bool) -> Floats:
    return usual_counts(links.starts, counts_of(links, directed))


@kernel
def _evenly_spaced(degrees: Longs, ends: int, count: int) -> tuple[Indexes, Longs]:
    """Return `count` of all the link `ends`, each as an actor and a place in its row."""
    actors, places = np.empty(count, np.int32), np.empty(count, np.int64)
    p, before = 0, 0
    for i in range(count):
        wanted = (2 * i + 1) * ends // (2 * count)
        while before + degrees[p] <= wanted:
            p, before = p + 1, before + degrees[p]
        actors[i], places[i] = p, wanted - before
    return actors, places


@kernel
def _extent(components: Indexes, component: int, degrees: Longs) -> tuple[int, int]:
    """Return the numbers of actors and of link ends in a component."""
    actors, ends = 0, 0
    for p in range(len(degrees)):
        actors += components[p] == component
        ends += (components[p] == component) * degrees[p]
    return actors, ends


@kernel
def _volumes(cover: Cover, degrees: Longs) -> Floats:
    volumes = np.zeros(len(cover.starts) - 1)
    for row in range(len(volumes)):
        volume = 0
        for p in cover.members[cover.starts[row] : cover.starts[row + 1]]:
            volume += degrees[p]
        volumes[row] = volume
    return volumes


@kernel
def _chances_inside(held: Cover, firsts: Longs, seconds: Longs) -> Floats:
    """Return, for pairs of actors, how likely it is that both have the same primary group.

    `held` has each actor's communities, of which any is taken to be as likely as the others.
    """
    chances = np.zeros(len(firsts))
    for i in range(len(firsts)):
        ours = held.members[held.starts[firsts[i]] : held.starts[firsts[i] + 1]]
        first, end = held.starts[seconds[i]], held.starts[seconds[i] + 1]
        for community in ours:
            if find(held.members, first, end, community) >= 0:
                chances[i] += 1 / (len(ours) * (end - first))
    return chances
