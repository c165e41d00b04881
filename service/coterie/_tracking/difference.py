"""What must be written so that Neo4j shows a new result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Codes, Floats, Indexes, Longs, pair_keys
from coterie._graph.cover import Cover
from coterie._tracking import labels
from coterie._tracking.events import Event, Succession
from coterie._tracking.matching import Matching
from coterie._tracking.published import LABELLED, SIZE, Published
from coterie._tracking.table import Table, TableChange

SCORE_TOLERANCE = 0.02
"""A stored connectedness or confidence is rewritten when it is off by more than this."""

SHAPE_TOLERANCE = 0.005
"""The same for a community's density and conductance."""


@dataclass(frozen=True, eq=False)
class Findings:
    """A scored result: arrays per membership, per community, and one of groups per level."""

    actors: Actors
    cover: Cover
    roles: Codes
    connectedness: Floats
    confidence: Floats
    density: Floats
    conductance: Floats
    groups: list[Indexes]


@dataclass(frozen=True, eq=False)
class Difference:
    actors: Actors
    communities: TableChange
    memberships: TableChange
    labels: TableChange
    overlaps: TableChange
    parents: TableChange
    events: list[Event]
    next_id: int

    @property
    def result(self) -> Published:
        """What Neo4j holds once this is written."""
        return Published(
            self.actors,
            self.communities.result,
            self.memberships.result,
            self.labels.result,
            self.overlaps.result,
            self.parents.result,
        )


def difference(
    old: Published,
    found: Findings,
    *,
    next_id: int,
    max_labels: int,
    departed: Mapping[int, list[str]],
) -> Difference:
    """`old` must be in the numbering of `found`. `departed` names former members that are gone."""
    actors, before = len(found.actors), old.at_level(0)
    matching = Matching.between(old.cover(), found.cover, actors)
    ids = matching.ids(before.keys, next_id)
    old_sizes = before.values[:, SIZE].astype(np.int64)
    events = Succession(matching, found.actors, before.keys, ids, old_sizes, departed).events()

    order = np.argsort(ids)
    cover, entries = found.cover.select(order), found.cover.entries(order)
    holders = np.isin(ids[order], before.keys[before.values[:, LABELLED] > 0])
    labelled = labels.choose_labelled(cover.sizes, holders, max_labels)
    shape = found.density[order], found.conductance[order]
    level_0 = Table.of(ids[order], np.zeros(len(ids)), cover.sizes, labelled, *shape)
    scores = found.roles[entries], found.connectedness[entries], found.confidence[entries]
    memberships = Table.of(pair_keys(np.repeat(ids[order], cover.sizes), cover.members), *scores)
    carried = labels.carried(memberships, np.repeat(labelled, cover.sizes), actors)
    communities, parents = _with_levels(level_0, old, found, ids, next_id)
    return Difference(
        found.actors,
        TableChange.between(old.communities, communities, (0, 0, 0, *[SHAPE_TOLERANCE] * 2)),
        TableChange.between(old.memberships, memberships, (0, *[SCORE_TOLERANCE] * 2)),
        TableChange.between(old.labels, carried),
        TableChange.between(old.overlaps, _overlaps(cover, level_0.keys, actors), (0,)),
        TableChange.between(old.parents, parents),
        events,
        max(next_id, int(communities.keys.max(initial=0)) + 1),
    )


def _overlaps(cover: Cover, ids: Longs, actors: int) -> Table:
    shared_only = np.where(cover.times_held(actors) > 1, np.arange(actors, dtype=np.int32), -1)
    rims = cover.renumbered(shared_only)
    first, second, shared = rims.shared_with(rims, actors)
    once = first < second
    return Table.of(pair_keys(ids[first[once]], ids[second[once]]), shared[once])


def _with_levels(
    level_0: Table, old: Published, found: Findings, ids: Longs, next_id: int
) -> tuple[Table, Table]:
    """All communities and their parents. A coarser community is followed by its children's ids."""
    tables, parents, cover = [level_0], [np.empty(0, np.int64)], found.cover
    for level, groups in enumerate(found.groups, start=1):
        next_id = max(next_id, int(ids.max(initial=0)) + 1)
        total, old_ids = int(groups.max(initial=-1)) + 1, old.at_level(level).keys
        was = Cover.from_pairs(*old.children(level), len(old_ids))
        now = Cover.from_pairs(groups, ids, total)
        group_ids = Matching.between(was, now, next_id).ids(old_ids, next_id)
        parents.append(pair_keys(ids, group_ids[groups]))
        cover, ids = Cover.from_pairs(groups[cover.rows], cover.members, total), group_ids
        null = np.full(total, np.nan)
        tables.append(
            Table.of(ids, np.full(total, level), cover.sizes, np.zeros(total), null, null)
        )
    keys = np.concatenate([table.keys for table in tables])
    values = np.concatenate([table.values for table in tables])
    return Table.of(keys, *values.T), Table.of(np.concatenate(parents))
