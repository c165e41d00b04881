"""This module updates the communities around the touched actors, whose links have changed.

It has only the last communities to go on, so it first recovers a partition and its rates from them.
The rates then stay fixed through five steps:

1. The touched actors move to better groups, and their neighbours may follow.
2. Regions around them are partitioned afresh, which finds `births` and splits.
3. The groups of the touched and the moved actors merge, where their boundary has faded.
4. Tiny new groups join their neighbours.
5. Secondary memberships are tested again near the changes, and a community that has come apart is
   replaced by its connected pieces.

Many boundaries are nearly tied, and should not shift with every edit. So the steps each
ask for more than a slightly better score. `model` defines the symbols.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coterie._detectors.planted import births, leiden, merging, overlap
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.model import (
    DECISIVE_NATS,
    Rates,
    estimate_rates,
)
from coterie._detectors.planted.network import (
    Network,
    groups_of,
    inner_totals,
    is_near_clique,
    sum_by_label,
    with_neighbours,
)
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.primary import primary_labels
from coterie._graph.arrays import (
    Flags,
    Indexes,
    Longs,
    distinct,
    flags_at,
    pair_keys,
    where,
)
from coterie._graph.components import pieces
from coterie._graph.cover import Cover

MIN_NEW_GROUP = 5
"""An update makes no smaller group, unless it is a near-clique. The value is empirical."""
_MOVE_NATS = DECISIVE_NATS / 2
"""An actor leaves its group only to gain this much. So going there and back takes a decisive change
of the evidence."""
_MIN_BETWEEN_RATIO = 0.5
"""Groups merge only once the rate between them is this share of the rates inside them, so that a
stray link does not merge two that the full run left apart. The value is empirical."""


class Restraints(NamedTuple):
    """What keeps an update at the level of the last result.

    `coarseness` is the resolution of that level, as a share of the one that its rates give. It is
    at most 1, and holds new groups back. `resolution_factor` is at least 1, and holds merges back.
    So does `max_size`.
    """

    coarseness: float
    resolution_factor: float
    max_size: int

    @staticmethod
    def of(params: PlantedParameters, coarseness: float, actors: int) -> Restraints:
        return Restraints(coarseness, max(params.resolution, 1.0), params.max_size or actors)


def update_cover(
    network: Network,
    cover: Cover,
    touched: Indexes,
    restraints: Restraints,
    report_step: StepProgress,
    rates_of: Callable[[Indexes], Rates] | None = None,
) -> Cover:
    """Return the communities `cover`, updated around the `touched` actors by the steps above.

    `network` is the graph after the change. There must be fewer communities than actors. If it
    is only a part of the graph, `rates_of` gives the rates of a partition of it.
    """
    old_labels = primary_labels(network, cover)
    rates = rates_of(old_labels) if rates_of else estimate_rates(network, old_labels, sampled=True)
    labels = old_labels.copy()
    min_gain = _MOVE_NATS / rates.nats_per_weight
    leiden.move_nodes(network, labels, touched, rates.resolution, min_gain=min_gain)

    births.form_new_groups(network, labels, touched, rates, restraints.coarseness, report_step)
    near_moved = with_neighbours(network, labels != old_labels)
    leiden.move_nodes(network, labels, near_moved, rates.resolution, min_gain=min_gain)

    changed = np.append(touched, where(labels != old_labels))
    # A boundary between two new groups has no past that would speak for it.
    changed_groups = distinct(labels[changed])
    _merge(network, labels, changed_groups[changed_groups >= cover.length], rates, restraints, 0.0)
    _merge(network, labels, distinct(labels[changed]), rates, restraints, _MIN_BETWEEN_RATIO)
    _absorb_fragments(network, labels, old_labels, changed, cover.sizes)
    report_step()

    rates = replace(rates, labels=labels, group_strengths=sum_by_label(labels, network.strengths))
    return _rebuild_cover(network, cover, old_labels, touched, rates)


def _merge(
    network: Network,
    labels: Indexes,
    group_labels: Indexes,
    rates: Rates,
    restraints: Restraints,
    min_between_ratio: float,
) -> None:
    """Merge the groups with these `group_labels` with each other, by changing `labels` in place.

    A merge must shorten the description, and meet the ratio that `merging.rank_merges` explains. A
    union takes the lowest label of its groups.
    """
    if len(group_labels) < 2:
        return
    groups, factor = groups_of(labels).select(group_labels), restraints.resolution_factor
    union_of = merging.merge_groups(network, groups, rates, factor, min_between_ratio)
    unions = groups_of(union_of)
    union_labels = group_labels[unions.members[unions.starts[:-1]]]
    fits = np.bincount(union_of, groups.sizes)[union_of] <= restraints.max_size
    labels[groups.members] = np.where(fits, union_labels[union_of], group_labels)[groups.rows]


def _absorb_fragments(
    network: Network, labels: Indexes, old_labels: Indexes, changed: Indexes, old_sizes: Longs
) -> None:
    """Let the actors of tiny new groups join their neighbours, by changing `labels` in place.

    Such a group is what newcomers have formed among themselves, a piece that has come loose, or a
    pair. As a community it would be gone again in a few runs. A team is no fragment, and nor is an
    outlier.
    """
    concerned = distinct(np.append(labels[changed], old_labels[changed]))
    groups = groups_of(labels).select(concerned[concerned <= labels.max()])
    piece_of = pieces(network.adjacency, groups)
    parts = Cover.from_pairs(piece_of, groups.members, 0)
    sizes, part_labels = parts.sizes, labels[parts.members[parts.starts[:-1]]]
    largest = np.zeros(network.size, np.int64)
    np.maximum.at(largest, part_labels, sizes)
    is_established = flags_at(where(old_sizes > 2), network.size)[part_labels]
    is_new = np.where(is_established, sizes < largest[part_labels], sizes > 1)
    tiny = parts.select(where(is_new & (sizes < MIN_NEW_GROUP)))
    ends = tiny.totals(inner_totals(network, tiny).links)
    is_team = (tiny.sizes > 2) & is_near_clique(tiny.sizes, ends)
    if not is_team.all():
        absorbed = labels.copy()
        absorbed[tiny.select(where(~is_team)).members] = -1
        leiden.join_neighbours(network, absorbed)
        np.copyto(labels, absorbed, where=absorbed >= 0)


def _rebuild_cover(
    network: Network, old_cover: Cover, old_labels: Indexes, touched: Indexes, rates: Rates
) -> Cover:
    """Turn the updated partition, `rates.labels`, into connected communities that may overlap.

    The touched actors, those that moved, and the neighbours of the latter are tested again for
    secondary memberships. Everyone else keeps those that it has in `old_cover`.
    """
    labels, size = rates.labels, network.size
    has_moved = labels != old_labels
    is_tested = flags_at(np.append(touched, with_neighbours(network, has_moved)), size)
    groups = groups_of(labels)
    held = _membership_keys(old_cover, is_tested)
    joined, joiners = overlap.secondary_memberships(network, rates, is_tested, held)
    old_communities, old_members = old_cover.rows, old_cover.members
    is_kept = ~is_tested[old_members] & (old_communities != old_labels[old_members])
    cover = Cover.from_pairs(
        np.concatenate([groups.rows, old_communities[is_kept], joined]),
        np.concatenate([groups.members, old_members[is_kept], joiners]),
        size,
    )

    # A community can come apart only by losing a link, both of whose ends are touched, or by losing
    # a member. Those that an actor has moved into are checked too.
    touched_counts = np.bincount(
        old_communities[flags_at(touched, size)[old_members]], minlength=size
    )
    is_lost = ~np.isin(held, _membership_keys(cover, is_tested))
    lost_a_member = old_communities[is_tested[old_members]][is_lost]
    to_check = (touched_counts > 1) | flags_at(np.append(lost_a_member, labels[has_moved]), size)
    return _connected_communities(network, cover, labels, to_check)


def _membership_keys(cover: Cover, is_wanted: Flags) -> Longs:
    """Return a key for each (community, actor) of the flagged actors, in the order of `cover`."""
    entries = is_wanted[cover.members]
    return pair_keys(cover.rows[entries], cover.members[entries])


def _connected_communities(
    network: Network, cover: Cover, labels: Indexes, to_check: Flags
) -> Cover:
    """Replace each flagged community by its connected pieces that have two primary members."""
    checked = cover.select(where(to_check))
    piece_of = pieces(network.adjacency, checked)
    is_primary = labels[checked.members] == where(to_check)[checked.rows]
    split = Cover.from_pairs(piece_of, checked.members, 0)
    is_kept = np.bincount(piece_of, is_primary) > 1
    return Cover.joined(
        [cover.select(where(~to_check & (cover.sizes > 1))), split.select(where(is_kept))]
    )
