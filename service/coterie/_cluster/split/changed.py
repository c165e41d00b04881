"""Who the actors are now, and whose links have changed, without the old links to compare with."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from coterie._analysis.task import Task
from coterie._cluster.split.outline import Outline
from coterie._cluster.split.passes import Passes
from coterie._cluster.split.shares import Look
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, distinct, where
from coterie._graph.kernels import Progress
from coterie._store import changes
from coterie._store.changes import Log
from coterie._store.chunks import degrees
from coterie._store.reading import Reader
from coterie._store.roster import Roster, roster


@dataclass(frozen=True, eq=False)
class Changed:
    """`actors` is None when all must be read again; `count` may still say how many changed.

    `moved` leads from the outline's numbers. `roster` and `look` are set if all were read for them.
    """

    passes: Passes
    disturbed: bool
    moved: Indexes | None
    actors: Indexes | None = None
    count: int | None = None
    roster: Roster | None = None
    look: Look | None = None

    @property
    def nothing(self) -> bool:
        if self.actors is None or self.moved is None or len(self.actors) or self.disturbed:
            return False
        return len(self.moved) == len(self.passes.everyone) and bool((self.moved >= 0).all())


def what_changed(
    task: Task,
    reader: Reader,
    last: Outline | None,
    passes_over: Callable[[Actors], Passes],
    progress: Progress,
) -> Changed:
    graph, base = reader.record, task.base
    log = None
    if base and not graph.is_attached:
        log = changes.since(reader.db, graph, base.graph_version)
    complete = log if task.detection.is_logged(task.window) else None
    if last and complete and complete.is_short_for(last.actors):
        return _from_log(reader, last, complete, passes_over)

    listed = roster(reader.db, graph)
    everyone, passes = listed.actors, passes_over(listed.actors)
    disturbed = bool(base and graph.erased_version > base.graph_version)
    moved = last.actors.moves_to(everyone) if last else None
    # An attached graph is looked at first even with nothing to compare: a change made during
    # the later passes then differs from the look, and the next run finds it if it has lasted.
    look = passes.look(progress) if graph.is_attached or (last and log and not complete) else None
    if last is None or moved is None or look is None:
        count = len(complete.actors) if complete else None
        return Changed(passes, disturbed, moved, None, count, listed, look)
    before = last.profiles.renumbered(moved, len(everyone))
    differ = where(before.fingerprints != look.profiles.fingerprints)
    logged = everyone.numbers(log.actors if log else [])
    actors = distinct(np.concatenate([differ, logged[logged >= 0]]))
    return Changed(passes, disturbed, moved, actors, len(actors), listed, look)


def _from_log(
    reader: Reader, last: Outline, log: Log, passes_over: Callable[[Actors], Passes]
) -> Changed:
    erased = log.erased_among(last.actors)
    named = sorted({*log.actors, *erased})
    present = degrees(reader, named)
    gone = last.actors.numbers([actor for actor in named if actor not in present])
    added = sorted(actor for actor in present if actor not in last.actors)
    everyone, moved = last.actors.edited(added, gone[gone >= 0])
    returned = any(actor in present for actor in erased)
    actors = everyone.numbers(sorted(present))
    return Changed(passes_over(everyone), returned, moved, actors, len(actors))
