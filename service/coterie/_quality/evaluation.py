"""Scoring a result against the user's ground truth, and calibrating a probability on it."""

from __future__ import annotations

import numpy as np
from pydantic import BaseModel, Field

from coterie._graph.arrays import Longs
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._quality import confidence, nmi
from coterie._quality.measures import Measures
from coterie._quality.summary import Quality
from coterie._quality.tally import contacts


class Calibration(BaseModel):
    """The chance that an actor truly belongs where a detected community stands for a true one."""

    weights: list[float] = Field(
        description="For 1, ln connectedness and ln of the share of the actor's links."
    )
    score_weights: list[float] = Field(description="For 1 and ln connectedness alone.")
    rows: int = Field(description="Pairs of a labelled actor and an adjacent community.")
    base_rate: float = Field(description="The share of those pairs that are true.")
    brier: float = Field(description="The probability's mean squared error on those same pairs.")


class Shape(Quality):
    mean_density: float | None = Field(
        description="The mean over the communities of the share of pairs of members that are "
        "linked. Null if there is no community."
    )
    mean_conductance: float | None = Field(
        description="The mean over the communities of the links that leave, over the smaller "
        "volume. Null if there is no community."
    )


class Evaluation(Shape):
    """The result's own figures, and how they compare."""

    nmi_mgh: float = Field(description="McDaid's, max-normalised, over the actors in the truth.")
    nmi_lfk: float = Field(description="Lancichinetti's, over the same actors.")
    truth: Shape = Field(description="The same figures for the ground truth, on the same graph.")
    calibration: Calibration | None = Field(description="Null when all pairs are true, or none.")


def evaluate(graph: Graph, found: Cover, truth: Cover) -> Evaluation:
    likeness = nmi.against_truth(found, truth, graph.size)
    return Evaluation(
        **dict(_shape(graph, found)),
        nmi_mgh=likeness.mgh,
        nmi_lfk=likeness.lfk,
        truth=_shape(graph, truth),
        calibration=_calibrate(graph, found, truth),
    )


def _shape(graph: Graph, cover: Cover) -> Shape:
    measures = Measures.of(graph, cover)
    return Shape(
        **dict(measures.quality()),
        mean_density=float(measures.density().mean()) if cover.length else None,
        mean_conductance=float(measures.conductance().mean()) if cover.length else None,
    )


def _calibrate(graph: Graph, found: Cover, truth: Cover) -> Calibration | None:
    rows = contacts(graph.adjacency, found)
    rows = rows.only(truth.times_held(graph.size)[rows.actors] > 0)
    stands_for = closest(found, truth, graph.size)[rows.communities]
    true_pairs = truth.rows.astype(np.int64) * graph.size + truth.members
    true = np.isin(stands_for * graph.size + rows.actors, true_pairs)
    scores, loyalty = confidence.features(rows, found.sizes, graph.degrees)
    weights, score_weights = confidence.fit(true, scores, loyalty), confidence.fit(true, scores)
    if weights is None or score_weights is None:
        return None
    errors = confidence.predict(weights, scores, loyalty) - true
    return Calibration(
        weights=weights,
        score_weights=score_weights,
        rows=len(true),
        base_rate=float(true.mean()),
        brier=float(np.square(errors).mean()),
    )


def closest(found: Cover, truth: Cover, actors: int) -> Longs:
    """For each found community the true one with the highest Jaccard overlap, or -1."""
    rows, columns, shared = found.shared_with(truth, actors)
    jaccard = shared / (found.sizes[rows] + truth.sizes[columns] - shared)
    order = np.lexsort((columns, -jaccard, rows))
    best = order[np.diff(rows[order], prepend=-1) > 0]
    nearest = np.full(found.length, -1, np.int64)
    nearest[rows[best]] = columns[best]
    return nearest
