"""Step 2, detect: run the detector on as much of the graph as the plan says."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from coterie._detectors.detector import Result
from coterie._graph.arrays import distinct
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._steps.context import RunContext, Task
from coterie._steps.phases import within
from coterie._steps.plan import UpdatePlan
from coterie._steps.read import GraphDelta


class DetectedResult(NamedTuple):
    """The detector's communities for the graph of `delta`. None if the stored result stands."""

    delta: GraphDelta
    result: Result[Any] | None
    exact: bool = True
    """Whether they are those that a run from scratch would find."""


def detect(context: RunContext, delta: GraphDelta) -> DetectedResult:
    """Detect all, or update the last result: exactly if the detector can, else locally."""
    task, detector, graph = context.task, context.task.detector, delta.graph
    if delta.plan.result_stands:
        return DetectedResult(delta, None)
    assert graph
    last = context.last.result if context.last else None
    if task.base and last and delta.plan.detect == "nothing" and delta.is_same_graph:
        return DetectedResult(delta, last, task.base.exact)

    with context.phases("detect") as progress:
        if delta.plan.revises:
            return DetectedResult(delta, _revise(task, delta, graph, progress), exact=False)
        if delta.plan.detect == "all":
            params = detector.parse(params_for(task, delta.plan))
            return DetectedResult(delta, detector.detect(graph, params, progress))
        if detector.update_exactly and last and delta.change:
            return DetectedResult(delta, detector.update_exactly(last, delta.change, progress))
        return _update_locally(task, delta, graph, last, progress)


def params_for(task: Task, plan: UpdatePlan) -> dict[str, Any]:
    """The parameters to detect all with. Those that are to be chosen are "auto"."""
    return task.detection.record.definition.params if plan.chooses_again else task.params


def _revise(task: Task, delta: GraphDelta, graph: Graph, progress: Progress) -> Result[Any]:
    """Look at the whole graph, but keep the stored communities unless others are clearly better."""
    detector, last = task.detector, _stored_result(task, delta, graph)
    assert detector.revise
    if delta.plan.chooses_again:
        # Only a detection from scratch chooses parameters. Its communities are not used.
        asked = detector.parse(params_for(task, delta.plan))
        last = replace(last, params=detector.detect(graph, asked, within(progress, 0, 0.5)).params)
        progress = within(progress, 0.5, 1)
    return detector.revise(graph, last, progress)


def _update_locally(
    task: Task, delta: GraphDelta, graph: Graph, last: Result[Any] | None, progress: Progress
) -> DetectedResult:
    base, detector, ends = task.base, task.detector, delta.changed_ends
    assert base
    assert detector.update_locally
    assert ends is not None

    result = _stored_result(task, delta, graph)
    if detector.carry and last and last.state and delta.change:
        result = replace(result, state=detector.carry(last.state, delta.change))
    if len(ends):
        result = detector.update_locally(graph, result, distinct(ends), progress)
    return DetectedResult(delta, result, base.exact and delta.is_same_graph)


def _stored_result(task: Task, delta: GraphDelta, graph: Graph) -> Result[Any]:
    """The stored communities, which are there after a restart too, numbered as `graph` is."""
    assert task.base
    assert task.previous
    actors, cover = task.previous
    moved = actors.moves_to(graph.actors) if delta.moved is None else delta.moved
    params, warnings = task.detector.parse(task.params), tuple(task.base.warnings)
    if delta.change is None or delta.change.renumbers:
        cover = cover.renumbered(moved)
    return Result(cover.at_least(2), params, warnings=warnings, coarseness=task.base.coarseness)
