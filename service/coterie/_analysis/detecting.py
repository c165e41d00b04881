"""Deciding how much to detect again, and doing it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from coterie._analysis.catching_up import News
from coterie._analysis.task import Task
from coterie._detectors.detector import Result
from coterie._graph.arrays import Indexes, distinct
from coterie._graph.kernels import Progress
from coterie._store.detections import Checkpoint

DRIFT_SHARE = 0.2
"""Once this share of the links has changed, a local result is replaced by one from scratch."""


@dataclass(frozen=True)
class Verdict:
    """A result, and how it stands. At a `drift` of None, the model is to be fitted anew."""

    result: Result[Any]
    exact: bool
    drift: int | None


@dataclass(frozen=True, eq=False)
class Edited:
    """How the graph differs from the checkpoint's, as far as one detector can tell.

    `ends` has an actor for each end of a changed link, or is None when they are not known.
    """

    ends: Indexes | None
    nothing: bool

    @classmethod
    def since(cls, task: Task, news: News) -> Edited:
        graph, weighted = news.graph, task.detector.weighted
        if news.change:
            ends = news.change.link_ends(weighted=weighted)
            return cls(ends, not len(ends) and not news.change.renumbers)
        if task.base and task.base.digest and task.base.digest == graph.digest(weighted=weighted):
            return cls(np.empty(0, np.int32), nothing=True)
        if news.log is None:
            return cls(None, nothing=False)
        ends = graph.actors.numbers(news.log.actors)
        return cls(ends[ends >= 0], nothing=False)


def drift_after(base: Checkpoint | None, ends: int | None, links: int) -> int | None:
    """The drift once this many more link `ends` have changed. None when it is too much."""
    if base is None or base.params is None or ends is None:
        return None
    drift = base.drift + ends
    return drift if drift <= DRIFT_SHARE * 2 * links else None


def detect(
    task: Task, news: News, edited: Edited, last: Result[Any] | None, progress: Progress
) -> Verdict:
    detector, base, graph, ends = task.detector, task.base, news.graph, edited.ends
    params = detector.parse(task.params)
    drift = drift_after(base, None if ends is None else len(ends), graph.link_count)
    if base and base.params is not None:
        if detector.update_exactly and last and news.change:
            return Verdict(detector.update_exactly(last, news.change, progress), True, drift)
        if detector.update_locally and task.previous and ends is not None and drift is not None:
            actors, cover = task.previous
            moved = news.change.moved if news.change else actors.moves_to(graph.actors)
            result = Result(cover.renumbered(moved).at_least(2), params, None, tuple(base.warnings))
            if len(ends):
                result = detector.update_locally(graph, result, distinct(ends), progress)
            return Verdict(result, base.exact and edited.nothing, drift)
    return Verdict(detector.detect(graph, params, progress), True, drift)
