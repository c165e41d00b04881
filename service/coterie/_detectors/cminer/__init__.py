"""CMiner: density-based overlapping communities from reciprocated interaction counts.

With c(p, q) the count from p to q, the reciprocated count is r(p, q) = min(c(p, q), c(q, p)).
A recipient q is in the *neighbourhood* of p when they share a recipient, and p's mean r with q
and those shared recipients is at least p's mean r with all its recipients. An actor is a *core*
when its neighbourhood holds at least `eta` percent of its recipients. Cores that are in each
other's neighbourhood are the primary cores of one community, whose members are they and their
neighbourhoods. A higher `eta` gives fewer cores, so smaller communities and more outliers.

Direction and counts both matter. There is no iteration: one pass over the triangles, then one
over the neighbourhoods. An update recomputes only the actors that the change can affect, and
always equals a run from scratch at the same `eta`.

>>> from coterie._graph.kernels import unwatched
>>> rows = [("a", "b", 3), ("b", "c", 3), ("a", "c", 3), ("c", "d", 1)]
>>> graph = Graph.from_interactions(rows, directed=False)
>>> graph.actors.named(detect(graph, CMinerParameters(eta=50), unwatched).cover.row(0))
['a', 'b', 'c']

Bhat and Abulaish, "A Density-Based Approach for Mining Overlapping Communities from Social
Network Interactions".
"""

from __future__ import annotations

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from coterie._detectors.cminer import communities, neighbourhoods
from coterie._detectors.cminer.communities import Structure
from coterie._detectors.cminer.eta import best_eta
from coterie._detectors.detector import Detector, Parameters, Result
from coterie._graph.arrays import Indexes, flags_at
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

FIXED_ETA = 75
"""The eta to use where there is no whole graph to choose one from."""


class CMinerParameters(Parameters):
    eta: Annotated[int, Field(ge=1, le=100)] | Literal["auto"] = Field(
        "auto",
        description="The percentage of its recipients that a core must be close to: a whole "
        'number from 1 to 100, or "auto". Higher gives smaller communities and more outliers.',
    )


def detect(graph: Graph, params: CMinerParameters, progress: Progress) -> Result[CMinerParameters]:
    hoods = neighbourhoods.of(graph, graph.actors.everyone, lambda share: progress(0.6 * share))
    eta = params.eta
    if eta == "auto":
        eta = best_eta(graph, hoods, lambda share: progress(0.6 + 0.4 * share))
    return result_of(communities.assemble(hoods, eta), neighbourhoods.are_uniform(graph))


def update(
    previous: Result[CMinerParameters], change: Change, progress: Progress
) -> Result[CMinerParameters]:
    dirty = neighbourhoods.dirtied_by(change)
    hoods = neighbourhoods.of(change.after, dirty, progress)
    structure = communities.regrow(
        structure_of(previous), change.moved, change.origins, dirty, hoods
    )
    return result_of(structure, neighbourhoods.are_uniform(change.after))


def coarsen(graph: Graph, result: Result[CMinerParameters], levels: int) -> list[Indexes]:
    return communities.nested(structure_of(result), levels)


def structure_of(result: Result[CMinerParameters]) -> Structure:
    assert isinstance(result.state, Structure)
    return result.state


def result_of(structure: Structure, uniform_counts: bool) -> Result[CMinerParameters]:
    actors = len(structure.keys)
    outliers = actors - int(np.count_nonzero(flags_at(structure.cover.members, actors)))
    warnings = []
    if uniform_counts:
        warnings.append(
            "All counts are equal, so they carry no signal, and CMiner tends to find one giant "
            "community. FOCS needs no counts."
        )
    if 2 * outliers > actors:
        warnings.append(
            f"Most actors are outliers ({outliers} of {actors}). CMiner places only actors with "
            "reciprocated interactions and a shared partner; a lower eta places more."
        )
    params = CMinerParameters(eta=structure.eta)
    return Result(structure.cover, params, structure.roles(), tuple(warnings), structure)


DETECTOR = Detector(
    name="cminer",
    summary="Dense groups of actors who answer each other, from reciprocated counts.",
    parameters=CMinerParameters,
    weighted=True,
    detect=detect,
    update_exactly=update,
    coarsen=coarsen,
)
