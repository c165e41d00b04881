"""Planted: the communities of the planted-partition model that describes the graph most briefly.

Actors are tied in proportion to their strengths, at one rate inside groups and at a lower one
between them. The groups and the rates are fitted in turn. Groups then merge for as long as their
boundaries take more to describe than they explain. An actor also joins each other group that it
has more ties to than the rest of its own group would suggest. A graph that is divided no better
than shuffled copies of itself has no communities, apart from any that stand out on their own.

A `resolution` above 1 cuts the fitted groups into smaller ones; one below 1 merges them.

Both directions are summed, and a link weighs the square root of its count, on any scale. Ties go
by id. Each step is about linear in the links. Fitting stops when the rates settle, after 8 turns
at most, and merging after at most three rounds that bring no shorter description. A local update
moves the changed actors, and tests their communities for births, splits and merges; it is not
exact.

>>> from coterie._graph.kernels import unwatched
>>> from itertools import combinations
>>> pairs = [*combinations("abcde", 2), *combinations("vwxyz", 2), ("a", "z")]
>>> graph = Graph.from_interactions([(a, b, 1) for a, b in pairs], directed=False)
>>> cover = detect(graph, PlantedParameters(), unwatched).cover
>>> sorted("".join(graph.actors.named(cover.row(at))) for at in range(cover.length))
['abcde', 'vwxyz']

The model is that of Zhang and Peixoto, "Statistical inference of assortative community structures".
"""

from __future__ import annotations

from itertools import count

import numpy as np
from pydantic import Field

from coterie._detectors.detector import Detector, Parameters, Result
from coterie._detectors.planted import leiden, levels, local, noise, overlap, search
from coterie._detectors.planted.leiden import Pulse
from coterie._detectors.planted.model import fitted
from coterie._detectors.planted.network import groups_of, weighed
from coterie._graph.arrays import Indexes, where
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

NOISE = (
    "Most of this graph is divided no better than a random graph with the same degrees, so only "
    "groups that stand out on their own are communities."
)
_TYPICAL_STEPS = 40


class PlantedParameters(Parameters):
    resolution: float = Field(
        1.0,
        ge=0.001,
        le=1000,
        description="A multiple of the resolution that fits the graph best: a number from 0.001 "
        "to 1000. Higher gives smaller communities.",
    )


def _pulse(progress: Progress) -> Pulse:
    """The number of steps is not known beforehand, so the share only approaches 1."""
    steps = count()
    return lambda: progress(1 - _TYPICAL_STEPS / (_TYPICAL_STEPS + next(steps)))


def detect(
    graph: Graph, params: PlantedParameters, progress: Progress
) -> Result[PlantedParameters]:
    if not graph.link_count:
        return Result(Cover.of([]), params)
    network, pulse = weighed(graph), _pulse(progress)
    fit, holds = noise.chosen(network, search.candidates(network, pulse), pulse)
    fit = fitted(network, leiden.connected(network, fit.labels))
    if not holds:
        cover = groups_of(fit.labels).select(where(noise.standing_out(network, fit)))
        return Result(cover, params, warnings=() if _holds_most(graph, cover) else (NOISE,))
    if params.resolution != 1:
        fit = search.rescaled(network, fit, params.resolution, pulse)
    homes = groups_of(fit.labels)
    hosts, guests = overlap.guests(network, fit, homes, graph.degrees > 0)
    cover = Cover.from_pairs(np.append(fit.labels, hosts), np.append(network.nodes, guests), 0)
    cover = cover.at_least(2)
    is_small = graph.link_count <= search.SMALL_GRAPH
    if params.resolution == 1 and is_small and _has_rates(graph, cover):
        # What a local update would improve is improved now, and not after some unrelated edit.
        cover = local.updated(network, cover, where(graph.degrees > 0), 1.0, pulse)
    return Result(cover, params)


def _holds_most(graph: Graph, cover: Cover) -> bool:
    return bool(graph.degrees[cover.times_held(graph.size) > 0].sum() > graph.link_count)


def _has_rates(graph: Graph, cover: Cover) -> bool:
    return 1 < cover.length < graph.size and _holds_most(graph, cover)


def update(
    graph: Graph, last: Result[PlantedParameters], touched: Indexes, progress: Progress
) -> Result[PlantedParameters]:
    """Without two communities that hold most links there are no rates to keep: it starts anew."""
    cover, params = last.cover, last.params
    if not _has_rates(graph, cover):
        return detect(graph, params, progress)
    cover = local.updated(weighed(graph), cover, touched, params.resolution, _pulse(progress))
    return Result(cover, params)


def coarsen(graph: Graph, result: Result[PlantedParameters], depth: int) -> list[Indexes]:
    if not result.cover.length or not graph.link_count:
        return [np.arange(result.cover.length, dtype=np.int32)] * depth
    return levels.nested(weighed(graph), result.cover, depth)


DETECTOR = Detector(
    name="planted",
    summary="The groups that explain the links and their counts best. Needs no tuning.",
    parameters=PlantedParameters,
    weighted=True,
    detect=detect,
    update_locally=update,
    coarsen=coarsen,
)
