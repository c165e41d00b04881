"""Step 4, track: give the communities their stable ids, and find what differs from Neo4j."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.actors import origins_of
from coterie._graph.arrays import Indexes, Longs, distinct, flags_at, where
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress
from coterie._steps import departures, score, tables
from coterie._steps.context import RunContext
from coterie._steps.read import GraphDelta
from coterie._steps.score import ScoredResult
from coterie._store import published
from coterie._tracking import events, levels
from coterie._tracking.difference import Difference
from coterie._tracking.events import Event
from coterie._tracking.matching import Matching
from coterie._tracking.published import Published
from coterie._tracking.table import Table


class TrackedResult(NamedTuple):
    """What must be written for `scored`. The `difference` is None if the stored result stands."""

    scored: ScoredResult
    difference: Difference | None = None
    needs_repair: bool = False
    """Whether Neo4j may also hold marks that no difference can express, as on a former actor."""
    label_names: int | None = None
    """How many label names the detection has made, with those of `difference`."""


def track(context: RunContext, scored: ScoredResult) -> TrackedResult:
    """Match the new communities with the stored ones, and compare the two results.

    A community that continues a stored one takes its id, and what became of the others gives the
    events.
    """
    cover, record = scored.cover, context.task.detection.record
    if cover is None:
        return TrackedResult(scored)

    with context.phases("track") as progress:
        old, departed, is_intact = _stored(context, scored.delta, progress)
        if not is_intact:
            scored = score.in_full(context.task, scored)
        ids, happened = _identified(old, cover, record.next_id, departed)
        has_label, names = tables.labelled(cover, ids, old.at_level(0), record)
        level_0 = tables.level_0(scored, cover, ids, has_label, old)
        coarser, parents = levels.coarser(old, cover, ids, scored.levels, record.next_id)
        communities = Table.joined([level_0, coarser])
        was, new = tables.parts(context, scored, ids, old, communities, parents)
        difference = Difference.between(old, was, new, events.with_leaders(happened, was, new))
        return TrackedResult(scored, difference, not is_intact, names)


def _identified(
    old: Published, cover: Cover, next_id: int, departed: departures.Departed
) -> tuple[Longs, list[Event]]:
    """The id of each community of `cover`, and the events.

    One that is stored with the very same members continues that, and is part of no event. In an
    update those are nearly all, so only the few others need matching.
    """
    stored, level_0 = old.cover(), old.at_level(0)
    places = cover.places_in(stored)
    # The stored size still counts the members that no longer exist.
    places[np.append(level_0["size"], 0)[places] != cover.sizes] = -1
    olds, news = where(~flags_at(places[places >= 0], stored.length)), where(places < 0)
    matching = Matching.between(stored.select(olds), cover.select(news), len(old.actors))
    ids = np.append(level_0.keys, 0)[places]
    ids[news] = matching.ids(level_0.keys[olds], next_id)
    return ids, events.between(matching, level_0.rows(olds), ids[news], old.actors, departed)


def _stored(
    context: RunContext, delta: GraphDelta, progress: Progress
) -> tuple[Published, departures.Departed, bool]:
    """What Neo4j holds, with the actors numbered as they are now.

    Also returns who has departed from each community, where events may name them, and whether
    the cached copy could be trusted. If it could not, the result is read back.
    """
    db, task, stored, actors = context.db, context.task, context.stored, delta.actors
    assert stored
    is_intact, departed = task.stored_is_intact, {}
    moved = stored.actors.moves_to(actors) if delta.moved is None else delta.moved
    has_lost_actors = bool(np.any(moved < 0))
    if has_lost_actors or len(moved) != len(actors):
        if context.last and task.source.names_departed:
            departed = stored.members_among(where(moved < 0))
        stored = stored.renumbered(actors, moved)
    if context.last and has_lost_actors and task.detection.record.is_settled:
        # A deleted node takes its marks along, and one that has only stopped being an actor not.
        is_intact = published.is_intact(db, task.detection, stored)
    is_intact = is_intact and not delta.memberships_lost
    if is_intact:
        suspects = _suspects(context, delta, moved)
        is_intact = published.is_intact_at(db, task.detection, stored, suspects)
    if context.last and not is_intact:
        stored = published.load(db, task.detection, actors, progress)
    return stored, departures.named(context, stored, departed), is_intact


def _suspects(context: RunContext, delta: GraphDelta, moved: Indexes) -> Indexes:
    """The actors whose nodes someone may have replaced, or given another's id, since the audit."""
    source, suspects = context.task.source, [delta.actors.numbers(delta.noticed)]
    if not source.logs_every_write:
        suspects.append(where(origins_of(moved, len(delta.actors)) < 0))
        if source.trusted_seconds and delta.changed_ends is not None:
            suspects.append(delta.changed_ends)
    numbers: Indexes = distinct(np.concatenate(suspects))
    return numbers[numbers >= 0]
