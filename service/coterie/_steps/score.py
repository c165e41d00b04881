"""Step 3, score: compute the properties of each membership and community, and the checkpoint."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from coterie._detectors.detector import Result
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._quality import confidence, roles
from coterie._quality.census import Census
from coterie._quality.measures import Measures
from coterie._quality.model import ConnectednessModel
from coterie._quality.rescoring import Rescored, rescore
from coterie._steps import fingerprints
from coterie._steps.cache import CachedResult
from coterie._steps.context import RunContext, Task
from coterie._steps.detect import DetectedResult
from coterie._steps.read import GraphDelta
from coterie._store.batches import Write
from coterie._store.detections import Checkpoint


@dataclass(frozen=True, eq=False)
class ScoredResult:
    """All that a run has found. Its communities have no ids yet: they go by place in `cover`."""

    delta: GraphDelta
    checkpoint: Checkpoint
    """What the next run builds on, to be stored with the result."""
    to_cache: CachedResult | None
    """What the next run can use if it is in this process. None leaves the cache as it is."""
    cover: Cover | None = None
    """None if the stored result stands."""
    rescored: Indexes = field(default_factory=lambda: np.empty(0, np.int32))
    """The ascending places of some communities. The others' memberships are as they were."""
    memberships: dict[str, NDArray[Any]] = field(default_factory=dict)
    """For each name in `columns.MEMBERSHIP`, a value for every member of the `rescored`."""
    communities: dict[str, NDArray[Any]] = field(default_factory=dict)
    """For each score in `columns.COMMUNITY`, a value for every community."""
    levels: list[Indexes] = field(default_factory=list)
    """For each coarser level, the group of every community of the level below."""
    model: ConnectednessModel | None = None
    """Set when the confidence model was fitted anew."""
    fingerprint_writes: Sequence[Write] = ()


def score(context: RunContext, detected: DetectedResult) -> ScoredResult:
    """Measure the communities against the graph, and group them into coarser levels."""
    task, delta, result = context.task, detected.delta, detected.result
    if result is None:
        return unchanged(context, delta)
    # A run's `phase` is public and has no value for scoring, which so counts as part of tracking.
    with context.phases("track"):
        return _scored(task, detected, context.last)


def in_full(task: Task, scored: ScoredResult) -> ScoredResult:
    """With all the communities rescored, for when the stored ones cannot be built on after all."""
    assert scored.cover
    assert scored.to_cache
    if len(scored.rescored) == scored.cover.length:
        return scored
    detected = DetectedResult(scored.delta, scored.to_cache.result, scored.checkpoint.exact)
    return _scored(task, detected, None)


def _scored(task: Task, detected: DetectedResult, last: CachedResult | None) -> ScoredResult:
    delta, result, detector = detected.delta, detected.result, task.detector
    graph, levels = delta.graph, task.detection.record.definition.levels
    assert graph
    assert result
    rescored = _rescored(task, delta, result, last)
    rescored = rescored or Rescored.whole(Measures.of(graph, result.cover))
    return from_measures(
        task,
        detected,
        rescored,
        census=Census.of_graph(graph, rescored.measures) if delta.plan.drift is None else None,
        levels=detector.coarsen(graph, result, levels) if detector.coarsen and levels else [],
        to_cache=CachedResult(task.publication, result, delta.edition, summary=rescored.summary),
        kept=fingerprints.update(task, graph, delta.change),
    )


def _rescored(
    task: Task, delta: GraphDelta, result: Result[Any], last: CachedResult | None
) -> Rescored | None:
    """Measure only what has changed, if this process wrote the last result and the rest stands.

    A new confidence model alters every membership, and coarser levels depend on all communities.
    """
    record = task.detection.record
    if not (last and last.result and last.summary and last.published and delta.change):
        return None
    if delta.plan.drift is None or record.definition.levels or not record.is_settled:
        return None
    then, now = last.result.roles, result.roles
    roles_of = None if then is None or now is None else (then, now)
    return rescore(last.summary, delta.change, result.cover, roles_of)


def from_measures(
    task: Task,
    detected: DetectedResult,
    rescored: Rescored,
    *,
    census: Census | None,
    levels: list[Indexes],
    to_cache: CachedResult,
    kept: fingerprints.FingerprintUpdate,
) -> ScoredResult:
    """The part of scoring that needs no links, so that a run split over Dask can share it.

    With a `census`, the confidence model is fitted anew. Otherwise the last run's is used.
    """
    delta, result, base, record = detected.delta, detected.result, task.base, task.detection.record
    places, measures, summary = rescored
    assert result
    model = None if census is None else ConnectednessModel.fit(measures, census)
    by_support = base is None or base.by_support
    if model and not by_support:
        model.support_weights = None
    fitted = model or base
    weights, support_weights = (fitted.weights, fitted.support_weights) if fitted else (None, None)
    scores = measures.membership_scores()
    if by_support:
        roles_of = roles.by_partners
        chances = confidence.predict(support_weights, measures.support())
    else:
        roles_of = roles.by_loyalty
        chances = confidence.predict(weights, scores["connectedness"], scores["loyalty"])
    memberships: dict[str, NDArray[Any]] = {
        "role": (
            roles_of(measures)
            if result.roles is None
            else result.roles[result.cover.entries(places)]
        ),
        "confidence": chances,
        **scores,
    }
    untested = np.full(result.cover.length, np.nan)
    communities: dict[str, NDArray[Any]] = {
        "density": summary.density(),
        "conductance": summary.conductance(),
        "significant": untested if result.significant is None else result.significant,
    }

    # An "auto" value that was chosen on a graph with no link means nothing, so it is not kept.
    has_params = measures.degrees.any() or (base and base.params is not None)
    checkpoint = Checkpoint(
        revision=record.revision,
        graph_version=task.source.graph.version,
        window=task.source.window,
        label_prefix=record.label_prefix,
        asked=record.definition.question(),
        params=result.params.model_dump() if has_params else None,
        choice=delta.plan.choice,
        exact=detected.exact,
        links=int(measures.degrees.sum()) // 2,
        drift=delta.plan.drift or 0,
        weights=weights,
        support_weights=support_weights,
        by_support=by_support,
        has_leaders=True,
        digest=kept.digest,
        fingerprints=kept.stored,
        quality=summary.quality(),
        warnings=list(result.warnings),
        coarseness=result.coarseness,
    )
    return ScoredResult(
        delta,
        checkpoint,
        to_cache,
        result.cover,
        places,
        memberships,
        communities,
        levels,
        model,
        kept.writes,
    )


def unchanged(context: RunContext, delta: GraphDelta) -> ScoredResult:
    """The stored result stands, and only its checkpoint moves on to the present graph.

    If the run looked at the graph, the result gets this run's name, so that other processes drop
    their copies: the graph may have changed in ways that no score shows.
    """
    task, last = context.task, context.last
    assert task.base
    now: dict[str, Any] = {"graph_version": task.source.graph.version, "window": task.source.window}
    to_cache = last and replace(last, publication=task.publication, edition=delta.edition)
    return ScoredResult(delta, task.base.model_copy(update=now), to_cache)
