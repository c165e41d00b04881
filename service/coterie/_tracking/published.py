"""What one detection has in Neo4j, as tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Flags, Indexes, Longs, pairs_of
from coterie._graph.cover import Cover
from coterie._tracking.columns import COMMUNITY, LEADER, MEMBERSHIP, OVERLAP
from coterie._tracking.leaders import one_level_up
from coterie._tracking.table import Table


@dataclass(frozen=True, eq=False)
class Published:
    """A detection's result as it is stored: a table for each kind of node, link and label.

    A community's key is its id. The other keys are pairs: (community, actor) for memberships and
    leaders, (label code, actor) for labels, (smaller id, larger id) for overlaps and (child,
    parent) for parents. An actor goes by its number among `actors`. `strongest` has (community,
    actor) for each value of the detection's `write_property`.

    `traces` is set when this was read back from Neo4j. It holds every (community, actor) that has
    either a membership or a label, so a community keeps its id if someone removed one of the two.
    """

    actors: Actors
    communities: Table
    memberships: Table
    labels: Table
    overlaps: Table
    parents: Table
    strongest: Table
    leaders: Table
    traces: Table | None = None

    @classmethod
    def nothing(cls, actors: Actors) -> Published:
        none, tables = Table.empty(), map(Table.empty, (COMMUNITY, MEMBERSHIP, OVERLAP, LEADER))
        communities, memberships, overlaps, leaders = tables
        return cls(actors, communities, memberships, none, overlaps, none, none, leaders)

    @property
    def tables(self) -> dict[str, Table]:
        """Those that are stored, by name."""
        return {field.name: getattr(self, field.name) for field in fields(self)[1:-1]}

    @property
    def nbytes(self) -> int:
        members = 4 * len(self.memberships)  # For `cover`.
        return members + sum(table.nbytes for table in self.tables.values())

    def at_level(self, level: int) -> Table:
        return self.communities.rows(self.communities["level"] == level)

    def cover(self) -> Cover:
        """The members of the communities of level 0, in id order."""
        return self._cover

    @cached_property
    def _cover(self) -> Cover:
        members = self.memberships if self.traces is None else self.traces
        return members.cover(self.at_level(0).keys)

    def part(self, communities: Longs, actors: Flags) -> Published:
        """All that is stored on the flagged `actors`, and the links and leaders of `communities`.

        The tables of communities and parents are small, and stay whole.
        """
        return replace(
            self,
            memberships=self.memberships.of_actors(actors),
            labels=self.labels.of_actors(actors),
            overlaps=at_either_end(self.overlaps, communities),
            strongest=self.strongest.of_actors(actors),
            leaders=self.leaders.rows(np.isin(self.leaders.keys >> 32, communities)),
        )

    def children(self, level: int) -> tuple[Longs, Longs]:
        """For each link up to `level`: the parent's place in that level, and the child's id."""
        children, parents = pairs_of(self.parents.keys)
        ids = self.at_level(level).keys
        here = np.isin(parents, ids)
        return np.searchsorted(ids, parents[here]), children[here]

    def memberships_by_level(self) -> Iterator[Table]:
        """Those of level 0, and then of each coarser level: see `leaders.one_level_up`."""
        memberships = self.memberships
        for _ in range(int(self.communities["level"].max(initial=0)) + 1):
            yield memberships
            memberships = one_level_up(memberships, self.parents)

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
        """After actors came and went. A deleted node takes all its marks along.

        It stays in a stored list of leaders, though. That list is left out, to be written anew.
        """
        led, leaders = pairs_of(self.leaders.keys)
        still_led = self.leaders.rows(~np.isin(led, led[moved[leaders] < 0]))
        memberships, labels = self.memberships.renumbered(moved), self.labels.renumbered(moved)
        traces = None if self.traces is None else self.traces.renumbered(moved)
        strongest = self.strongest.renumbered(moved)
        return replace(
            self,
            actors=actors,
            memberships=memberships,
            labels=labels,
            strongest=strongest,
            leaders=still_led.renumbered(moved),
            traces=traces,
        )


def at_either_end(overlaps: Table, communities: Longs) -> Table:
    """The overlaps of these communities, with each other and with any others."""
    first, second = pairs_of(overlaps.keys)
    return overlaps.rows(np.isin(first, communities) | np.isin(second, communities))
