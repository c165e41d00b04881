"""What must be written so that Neo4j shows a new result."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._graph.actors import Actors
from coterie._tracking.events import Event
from coterie._tracking.published import Published
from coterie._tracking.table import TableChange


@dataclass(frozen=True, eq=False)
class Difference:
    """The rows to add, change and remove in each table of `Published`, and the events to record."""

    actors: Actors
    communities: TableChange
    memberships: TableChange
    labels: TableChange
    overlaps: TableChange
    parents: TableChange
    strongest: TableChange
    leaders: TableChange
    events: list[Event]
    result: Published
    """What Neo4j holds once this is written. A value within its tolerance is still the old."""

    @classmethod
    def between(
        cls, whole: Published, old: Published, new: Published, events: list[Event]
    ) -> Difference:
        """`new` is to replace `old`, which is a part of `whole`. All number the actors alike."""
        changes = {
            name: TableChange.between(old.tables[name], table) for name, table in new.tables.items()
        }
        tables = {name: table.after(changes[name]) for name, table in whole.tables.items()}
        return cls(new.actors, **changes, events=events, result=Published(new.actors, **tables))
