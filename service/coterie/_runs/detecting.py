"""The second phase of a run: deciding how much to detect again, and doing it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from coterie._detectors.detector import Detector, Result
from coterie._graph.arrays import Indexes, distinct
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._runs.catching_up import News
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
    def since(cls, seen: Checkpoint, news: News, weighted: bool) -> Edited:
        graph = news.reading.graph
        if news.change:
            ends = news.change.link_ends(weighted=weighted)
            return cls(ends, not len(ends) and not news.change.renumbers)
        if seen.digest and seen.digest == graph.digest(weighted=weighted):
            return cls(np.empty(0, np.int32), nothing=True)
        if news.logged is None:
            return cls(None, nothing=False)
        ends = graph.actors.numbers(news.logged)
        return cls(ends[ends >= 0], nothing=False)


def from_scratch(detector: Detector[Any], graph: Graph, params: Any, progress: Progress) -> Verdict:
    return Verdict(detector.detect(graph, detector.parse(params), progress), True, None)


def update(
    detector: Detector[Any],
    seen: Checkpoint,
    news: News,
    edited: Edited,
    *,
    remembered: Result[Any] | None,
    previous: Cover | None,
    progress: Progress,
) -> Verdict:
    """Bring the last result up to date. `previous` is its cover, when a local update is allowed."""
    graph = news.reading.graph
    drift = None if edited.ends is None else seen.drift + len(edited.ends)
    if drift is not None and drift > DRIFT_SHARE * 2 * graph.link_count:
        drift = None

    if detector.update_exactly and remembered and news.change:
        return Verdict(detector.update_exactly(remembered, news.change, progress), True, drift)
    if not detector.update_locally or previous is None or edited.ends is None or drift is None:
        return replace(from_scratch(detector, graph, seen.params, progress), drift=drift)

    last = Result(previous.at_least(2), detector.parse(seen.params or {}), None, (*seen.warnings,))
    if len(edited.ends):
        last = detector.update_locally(graph, last, distinct(edited.ends), progress)
    return Verdict(last, seen.exact and edited.nothing, drift)
