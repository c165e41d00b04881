"""What one detection has in Neo4j, as tables."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, Longs, pairs_of
from coterie._graph.cover import Cover
from coterie._tracking.table import Table

# The columns of `Published.communities` and `Published.memberships`.
LEVEL, SIZE, LABELLED, DENSITY, CONDUCTANCE = range(5)
ROLE, CONNECTEDNESS, CONFIDENCE = range(3)


@dataclass(frozen=True, eq=False)
class Published:
    """Keys are a community id, or a pair: (community, actor) for memberships, (label code, actor)
    for labels, (smaller, larger community) for overlaps and (child, parent) for parents.

    `traces` is set when this was read back from Neo4j. It holds every (community, actor) that a
    membership or a label vouches for, so a community keeps its id if someone removed either.
    """

    actors: Actors
    communities: Table
    memberships: Table
    labels: Table
    overlaps: Table
    parents: Table
    traces: Table | None = None

    @classmethod
    def nothing(cls, actors: Actors) -> Published:
        none = np.empty(0, np.int64)
        tables = (Table.of(none, *[none] * columns) for columns in (5, 3, 0, 1, 0))
        communities, memberships, labels, overlaps, parents = tables
        return cls(actors, communities, memberships, labels, overlaps, parents)

    @property
    def nbytes(self) -> int:
        tables = (self.communities, self.memberships, self.labels, self.overlaps, self.parents)
        return sum(table.nbytes for table in tables)

    def at_level(self, level: int) -> Table:
        return self.communities.rows(self.communities.values[:, LEVEL] == level)

    def cover(self) -> Cover:
        """The members of the communities of level 0, in id order."""
        keys = (self.memberships if self.traces is None else self.traces).keys
        ids = self.at_level(0).keys
        starts = np.append(np.searchsorted(keys, ids << 32), len(keys))
        return Cover(starts, pairs_of(keys)[1])

    def children(self, level: int) -> tuple[Longs, Longs]:
        """For each link up to `level`: the parent's place in that level, and the child's id."""
        children, parents = pairs_of(self.parents.keys)
        ids = self.at_level(level).keys
        here = np.isin(parents, ids)
        return np.searchsorted(ids, parents[here]), children[here]

    def members_among(self, actors: Indexes) -> dict[int, list[str]]:
        """Which of `actors` each community holds."""
        communities, members = pairs_of(self.memberships.keys)
        among = np.isin(members, actors)
        held: dict[int, list[str]] = {}
        names = self.actors.named(members[among])
        for community, name in zip(communities[among].tolist(), names, strict=True):
            held.setdefault(community, []).append(name)
        return held

    def renumbered(self, actors: Actors, moved: Indexes) -> Published:
        """After actors came and went. A deleted node takes its memberships and labels along."""
        memberships, labels = self.memberships.renumbered(moved), self.labels.renumbered(moved)
        traces = None if self.traces is None else self.traces.renumbered(moved)
        return replace(self, actors=actors, memberships=memberships, labels=labels, traces=traces)
