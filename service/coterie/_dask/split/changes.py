"""Who the actors are now, and whose links have changed, without the old links to compare with."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from coterie._dask.split.passes import Passes
from coterie._dask.split.shares import LinkSummary
from coterie._dask.split.state import SplitState
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, distinct, where
from coterie._graph.kernels import Progress
from coterie._steps import plan as planning
from coterie._steps.context import RunContext
from coterie._steps.plan import UpdatePlan
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.reading import ActorList


@dataclass(frozen=True, eq=False)
class ChangedActors:
    """What a split run knows of the changes before it reads any neighbourhood."""

    plan: UpdatePlan
    position: Position
    passes: Passes
    moved: Indexes | None
    """For each actor of the last run, its number now or -1. None without that run's state."""
    actors: Indexes | None
    """Those whose links have changed. None when all must be read again."""
    count: int | None
    """How many they are, which the log may tell even then."""
    listed: ActorList | None = None
    summary: LinkSummary | None = None
    """Of all the actors, if they were compared by their fingerprints."""

    @property
    def is_same_graph(self) -> bool:
        if self.actors is None or self.moved is None or len(self.actors):
            return False
        return len(self.moved) == len(self.passes.everyone) and bool((self.moved >= 0).all())


def find(
    context: RunContext,
    last: SplitState | None,
    passes_over: Callable[[Actors], Passes],
    progress: Progress,
) -> ChangedActors:
    """Ask the source who has changed. Where it cannot say, compare each actor's fingerprint."""
    db, task, source, base = context.db, context.task, context.task.source, context.task.base
    answer = source.logged_since(db, Position(base.graph_version)) if base else None
    logged = answer if isinstance(answer, Changes) else None
    # Only the log of Coterie's own writes names both ends of every changed link, which an update
    # without the old links needs. Nor does it tell of the counts that change as a window moves.
    has_window = base is not None and base.window == source.window
    is_complete = has_window and source.logs_every_write and not task.has_notices
    if last and has_window and not is_complete:
        answer = source.changes_since(db, last.position)
        if isinstance(answer, Changes) and (answer.actors or task.has_notices):
            answer = "A split run finds the extent of a reported change by comparing everything."
    held = len(last.actors) if last else 0
    plan = planning.for_reading(task, answer if last and has_window else None, held)
    if last and isinstance(answer, Changes) and plan.read != "all":
        return _from_log(context, plan, last, answer, passes_over)

    position, listed = source.position(db), source.survey(db)
    everyone, passes = listed.actors, passes_over(listed.actors)
    moved = last.actors.moves_to(everyone) if last else None
    # A graph with no log is summarised even with nothing to compare: a change made during the
    # later passes then differs from the summary, and the next run finds it if it has lasted.
    compare = not source.logs_every_write or (last and logged and not is_complete)
    summary = passes.summary(progress) if compare else None
    if last is None or moved is None or summary is None:
        count = len(logged.actors) if logged and is_complete else None
        return ChangedActors(plan, position, passes, moved, None, count, listed, summary)
    before = last.profiles.renumbered(moved, len(everyone))
    differ = where(before.fingerprints != summary.profiles.fingerprints)
    named = everyone.numbers(logged.actors if logged else [])
    actors = distinct(np.concatenate([differ, named[named >= 0]]))
    return ChangedActors(plan, position, passes, moved, actors, len(actors), listed, summary)


def _from_log(
    context: RunContext,
    plan: UpdatePlan,
    last: SplitState,
    changes: Changes,
    passes_over: Callable[[Actors], Passes],
) -> ChangedActors:
    named = sorted({*changes.actors, *changes.erased_among(last.actors)})
    present = context.task.source.degrees(context.db, named)
    gone = last.actors.numbers([actor for actor in named if actor not in present])
    added = sorted(actor for actor in present if actor not in last.actors)
    everyone, moved, _ = last.actors.edited(added, gone[gone >= 0])
    actors = everyone.numbers(sorted(present))
    return ChangedActors(plan, changes.position, passes_over(everyone), moved, actors, len(actors))
