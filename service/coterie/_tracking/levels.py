"""The links between communities: their overlaps, and the coarser levels above them."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from coterie._graph.arrays import Indexes, Longs, offsets, pair_keys, pairs_of
from coterie._graph.cover import Cover
from coterie._tracking.columns import COMMUNITY, OVERLAP
from coterie._tracking.matching import Matching
from coterie._tracking.published import Published
from coterie._tracking.table import Table


def overlaps(memberships: Table) -> Table:
    """How many of the actors of these memberships each two communities share."""
    communities, actors = pairs_of(memberships.keys)
    # Most actors are in one community, and leaving them out makes the product below small.
    overlapping, numbers, times = np.unique(actors, return_inverse=True, return_counts=True)
    kept = times[numbers] > 1
    ids, rows = np.unique(communities[kept], return_inverse=True)
    cover = Cover(offsets(np.bincount(rows)), numbers[kept].astype(np.int32))
    first, second, shared = cover.shared_with(cover, len(overlapping))
    once = first < second
    return Table.of(pair_keys(ids[first[once]], ids[second[once]]), OVERLAP, shared=shared[once])


def coarser(
    old: Published, cover: Cover, ids: Longs, levels: list[Indexes], next_id: int
) -> tuple[Table, Table]:
    """The communities above level 0, and every (child, parent) link.

    `ids` are those of the communities in `cover`. Each of `levels` gives the group of every
    community of the level below. A group keeps its id by the same matching as a community of
    actors does, with the ids of its children in place of members.
    """
    communities, parents = [Table.empty(COMMUNITY)], [Table.empty()]
    unscored: dict[str, ArrayLike] = {column.name: np.nan for column in COMMUNITY}
    for level, groups in enumerate(levels, start=1):
        next_id = max(next_id, int(ids.max(initial=0)) + 1)
        total, old_ids = int(groups.max(initial=-1)) + 1, old.at_level(level).keys
        was = Cover.from_pairs(*old.children(level), len(old_ids))
        now = Cover.from_pairs(groups, ids, total)
        group_ids = Matching.between(was, now, next_id).ids(old_ids, next_id)
        parents.append(Table.of(pair_keys(ids, group_ids[groups])))
        cover, ids = Cover.from_pairs(groups[cover.rows], cover.members, total), group_ids
        values = {**unscored, "level": level, "size": cover.sizes, "label": False}
        communities.append(Table.of(ids, COMMUNITY, **values))
    return Table.joined(communities), Table.joined(parents)
