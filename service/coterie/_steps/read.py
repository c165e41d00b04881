"""Step 1, read: bring the graph in memory up to date, pulling as little as possible from Neo4j."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._steps import drift, fingerprints
from coterie._steps import plan as planning
from coterie._steps.cache import CachedGraph, Edition
from coterie._steps.context import RunContext
from coterie._steps.plan import UpdatePlan
from coterie._store import graphs
from coterie._store.graphs import Totals
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.reading import Reading


@dataclass(frozen=True, eq=False)
class GraphDelta:
    """The graph as it is now, how it differs from the last result's, and the plan that follows."""

    plan: UpdatePlan
    actors: Actors
    actors_read: int = 0
    warnings: list[str] = field(default_factory=list)
    moved: Indexes | None = None
    """For each actor of the last result, its number now or -1. Set if that result was cached."""
    memberships_lost: bool = False
    """Whether an actor may have been erased and sent again, and so have lost its memberships."""
    ambiguous: list[str] = field(default_factory=list)
    """Ids that several nodes have."""
    totals: Totals | None = None
    """Set when all of the graph was read."""
    noticed: list[str] = field(default_factory=list)
    """The actors in the log since the last result, if a notice is among its entries."""
    changed_ends: Indexes | None = None
    """An actor for each end of a link whose change matters to the detector. None if not known."""

    # The rest is only for `detect` and `score`. It stays in the process that holds the links.
    graph: Graph | None = None
    edition: Edition | None = None
    change: Change | None = None
    """Every difference from the last result's graph. Set if that result was cached."""
    is_same_graph: bool = False
    """Whether the detector would see the very graph that it saw last time."""


def read(context: RunContext) -> GraphDelta:
    """Read what has changed, and find how the graph differs from the one that was last detected.

    The two are not the same: the graph in memory is shared, and a run of another detection may
    already have read some or all of the changes.
    """
    task, cache = context.task, context.cache
    if planning.is_up_to_date(task):
        return GraphDelta(planning.NOTHING_TO_DO, Actors([]))

    with context.phases("read") as progress:
        with cache.turn_to_read(task.source, progress):
            before = cache.graph_of(context.last)
            plan, cached, reading, change = _refresh(context, progress)
            cache.keep_graph(task.detection.record.uid, cached)
        graph = cached.graph
        if change is None or change.before is not before:
            change = Change.between(before, graph) if before else None
        lost, noticed = replaced_nodes(context, before.actors if before else None, graph.actors)
        delta = compare(context, plan, graph, change, memberships_lost=lost)

    # What is sent to Coterie is warned of once, when it is read. Others' data is on every run.
    skipped = cached.skipped
    if task.base and task.source.logs_every_write:
        skipped = reading.skipped if reading else Skipped()
    return replace(
        delta,
        actors_read=reading.actors_read if reading else 0,
        warnings=[*cached.warnings, *skipped.warnings()],
        ambiguous=cached.ambiguous,
        totals=reading.totals if reading else None,
        noticed=noticed,
        edition=cached.edition,
    )


def compare(
    context: RunContext,
    plan: UpdatePlan,
    graph: Graph,
    change: Change | None,
    *,
    memberships_lost: bool = False,
) -> GraphDelta:
    """Find how much `graph` differs from the last result's, and complete the plan for reading.

    `change` leads from that graph to this one. Without it, Neo4j is asked who has changed.
    """
    ends, is_same_graph = _changed_ends(context, graph, change)
    changed_ends = None if ends is None else len(ends)
    turnover: int | None
    if change:
        turnover = _turnover(change)
    else:
        turnover = drift.estimated_turnover(context.task, changed_ends, graph.link_count)
    plan = planning.for_detecting(
        context.task,
        plan,
        changed_ends=changed_ends,
        turnover=turnover,
        links=graph.link_count,
        is_cached=change is not None,
        is_unchanged=is_same_graph and not memberships_lost,
        has_other_counts=bool(is_same_graph and change and len(change.link_ends(weighted=True))),
    )
    return GraphDelta(
        plan,
        graph.actors,
        moved=change.moved if change else None,
        memberships_lost=memberships_lost,
        changed_ends=ends,
        graph=graph,
        change=change,
        is_same_graph=is_same_graph,
    )


def replaced_nodes(
    context: RunContext, before: Actors | None, now: Actors
) -> tuple[bool, list[str]]:
    """The `memberships_lost` and `noticed` of a `GraphDelta`, from the graph's change log."""
    task, base = context.task, context.task.base
    if base is None or not (task.has_notices or task.has_erasures):
        return False, []
    log = task.source.logged_since(context.db, Position(base.graph_version))
    if before is None or not isinstance(log, Changes):
        return True, []
    has_returned = any(actor in now for actor in log.erased_among(before))
    return has_returned, log.actors if task.has_notices else []


def _refresh(
    context: RunContext, progress: Progress
) -> tuple[UpdatePlan, CachedGraph, Reading | None, Change | None]:
    """Bring the shared graph up to date. Also returns what was read, and what that changed."""
    db, source = context.db, context.task.source
    cached = context.cache.graph(source)
    changes = _changes_to(context, cached) if cached else None
    plan = planning.for_reading(context.task, changes, cached.graph.size if cached else 0)

    if plan.read == "all":
        position = source.position(db)
        reading = source.read_all(db, progress)
        fresh = CachedGraph.of(source, position, reading)
        if cached is None:
            return plan, fresh, reading, None
        change = Change.between(cached.graph, reading.graph)
        cached = cached.after(change)
        fresh = replace(fresh, graph=cached.graph, edition=cached.edition, undos=cached.undos)
        return plan, fresh, reading, change

    assert cached
    assert isinstance(changes, Changes)
    cached = replace(cached, position=changes.position)
    if plan.read == "nothing":
        return plan, cached, None, None
    reread = _to_reread(changes, cached.graph)
    reading = source.read_around(db, reread, cached.ambiguous)
    change = Change.patching(cached.graph, reread, reading.graph)
    skipped = cached.skipped.patched(reread, reading.skipped)
    cached = replace(cached.after(change), skipped=skipped, ambiguous=reading.ambiguous)
    return plan, cached, reading, change


def _to_reread(changes: Changes, graph: Graph) -> list[str]:
    numbers = graph.actors.numbers(changes.with_partners)
    partners = graph.actors.named(graph.links_of(numbers).partners)
    return sorted({*changes.actors, *changes.erased_among(graph.actors), *partners})


def _changes_to(context: RunContext, cached: CachedGraph) -> Changes | str:
    """Ask the source, unless its versions may not be those that `cached` was read under.

    That is so when the database was restored from a backup, of which there are two signs.
    """
    db, source = context.db, context.task.source
    if context.cache.is_outdated(context.task.detection.record):
        return "The stored result is not the one that this process last wrote."
    # The cached graph is also ahead of this run if a run that was claimed later has read it.
    if cached.position.version > source.graph.version:
        latest = graphs.find(db, source.graph.name)
        if latest is None or latest.version < cached.position.version:
            return "The graph's version has gone back."
    return source.changes_since(db, cached.position)


def _turnover(change: Change) -> int:
    """The ends of the links that came or went, with the ends at actors that have gone."""
    at_departed = change.before.degrees[change.departed].sum()
    return len(change.link_ends(weighted=False)) + int(at_departed)


def _changed_ends(
    context: RunContext, graph: Graph, change: Change | None
) -> tuple[Indexes | None, bool]:
    """The `changed_ends` and `is_same_graph` of a `GraphDelta`.

    Without a `change`, as after a restart, the checkpoint's digest, the log or the stored
    fingerprints may still tell.
    """
    base, source, weighted = context.task.base, context.task.source, context.task.detector.weighted
    if change:
        ends = change.link_ends(weighted=weighted)
        return ends, not len(ends) and not change.renumbers
    if base and base.digest and fingerprints.has_digest(graph, base.digest, weighted=weighted):
        return np.empty(0, np.int32), True
    if base and source.logs_every_write and base.window == source.window:
        changes = source.logged_since(context.db, Position(base.graph_version))
        if isinstance(changes, Changes):
            numbers = graph.actors.numbers(changes.actors)
            return numbers[numbers >= 0], False
    return fingerprints.changed_actors(context.db, context.task, graph), False
