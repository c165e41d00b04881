"""Getting the graph as it is now, by reading as little as possible."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._analysis.task import Survey, Task
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._store import changes
from coterie._store.arcs import warnings_about
from coterie._store.changes import Log
from coterie._store.database import Database
from coterie._store.reading import Reader


@dataclass(frozen=True)
class News:
    """`change` leads from the remembered graph. Without one, `log` may say who was written to."""

    graph: Graph
    survey: Survey
    change: Change | None
    log: Log | None


def catch_up(db: Database, task: Task, last: Graph | None, progress: Progress) -> News:
    record, base = task.detection.graph, task.base
    reader = Reader(db, record, record.scope(task.window))
    logged = base and task.detection.is_logged(task.window)
    log = changes.since(db, record, base.graph_version) if base and logged else None
    if last and log and log.is_short_for(last.actors):
        return _patched(reader, last, log)

    whole = reader.whole(progress)
    change = Change.between(last, whole.graph) if last else None
    survey = Survey(
        whole.graph.actors,
        actors_read=whole.graph.size,
        warnings=[*whole.roster.warnings, *warnings_about(whole.skipped)],
        disturbed=bool(base and record.erased_version > base.graph_version),
        moved=change.moved if change else None,
        ambiguous=whole.roster.ambiguous,
        totals=whole.totals,
    )
    return News(whole.graph, survey, change, log)


def _patched(reader: Reader, last: Graph, log: Log) -> News:
    erased = log.erased_among(last.actors)
    changed = sorted({*log.actors, *erased})
    around = reader.around(changed)
    change = Change.patching(last, changed, around.graph)
    survey = Survey(
        change.after.actors,
        actors_read=around.actors_read,
        warnings=warnings_about(around.skipped),
        disturbed=any(actor in change.after.actors for actor in erased),
        moved=change.moved,
    )
    return News(change.after, survey, change, log)
