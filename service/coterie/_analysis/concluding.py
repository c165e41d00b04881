"""From a detector's result to all that is published: scores, and the next run's checkpoint."""

from __future__ import annotations

from typing import NamedTuple

from coterie._analysis.detecting import Verdict
from coterie._analysis.task import Conclusion, Task
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes
from coterie._quality import confidence
from coterie._quality.confidence import Census
from coterie._quality.measures import Measures
from coterie._quality.model import ConnectednessModel
from coterie._store.detections import Checkpoint
from coterie._tracking.difference import Findings


class Evidence(NamedTuple):
    """All that a conclusion needs of the graph. With a `census`, the model is fitted anew."""

    measures: Measures
    census: Census | None
    groups: list[Indexes]
    digest: str | None


def conclude(task: Task, actors: Actors, verdict: Verdict, evidence: Evidence) -> Conclusion:
    result, base, measures = verdict.result, task.base, evidence.measures
    model = None if evidence.census is None else ConnectednessModel.fit(measures, evidence.census)
    weights = model.weights if model else base.weights if base else None
    connectedness = measures.connectedness()
    findings = Findings(
        actors,
        result.cover,
        measures.roles() if result.roles is None else result.roles,
        connectedness,
        confidence.predict(weights, connectedness, measures.loyalty()),
        measures.density(),
        measures.conductance(),
        evidence.groups,
    )
    record = task.detection.record
    chosen = measures.degrees.any() or (base and base.params is not None)
    checkpoint = Checkpoint(
        revision=record.revision,
        graph_version=task.detection.graph.version,
        window=task.window,
        label_prefix=record.label_prefix,
        asked=record.definition.question(),
        params=result.params.model_dump() if chosen else None,
        exact=verdict.exact,
        drift=verdict.drift or 0,
        weights=weights,
        digest=evidence.digest,
        quality=measures.quality(),
        warnings=list(result.warnings),
    )
    return Conclusion(findings, checkpoint, model)
