"""From a detector's result to findings: every membership and community with its scores."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from coterie._detectors.detector import Result
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes
from coterie._quality import confidence
from coterie._quality.measures import Measures, Quality
from coterie._quality.model import ConnectednessModel
from coterie._quality.tally import Contacts
from coterie._tracking.difference import Findings


@dataclass(frozen=True)
class Scored:
    """`model` is set when it was fitted anew."""

    findings: Findings
    quality: Quality
    weights: list[float] | None
    model: ConnectednessModel | None


def score(
    actors: Actors,
    result: Result[Any],
    measures: Measures,
    groups: list[Indexes],
    weights: list[float] | None,
    refit_on: Callable[[], Contacts] | None,
) -> Scored:
    """`weights` are those of the confidence model, which stands unless `refit_on` is given."""
    model = ConnectednessModel.fit(measures, refit_on()) if refit_on else None
    weights = model.weights if model else weights
    connectedness = measures.connectedness()
    findings = Findings(
        actors,
        result.cover,
        measures.roles() if result.roles is None else result.roles,
        connectedness,
        confidence.predict(weights, connectedness, measures.loyalty()),
        measures.density(),
        measures.conductance(),
        groups,
    )
    return Scored(findings, measures.quality(), weights, model)
