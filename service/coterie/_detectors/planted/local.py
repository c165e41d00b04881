"""The local update. It has only the last cover to go on, so it first recovers homes and rates."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coterie._detectors.planted import leiden, merging, overlap
from coterie._detectors.planted.homes import homes_in
from coterie._detectors.planted.leiden import Pulse
from coterie._detectors.planted.model import Rates, Scale, merit, rates
from coterie._detectors.planted.network import (
    Network,
    groups_of,
    restricted,
    summed,
    weight_at_home,
)
from coterie._detectors.planted.noise import DECISIVE
from coterie._detectors.planted.search import KEENER
from coterie._graph.arrays import (
    Flags,
    Floats,
    Indexes,
    Longs,
    distinct,
    flags_at,
    pair_keys,
    where,
)
from coterie._graph.components import pieces
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_BLENDING = 0.5
"""Communities merge only once the rate between them is this share of the rates inside."""
_NATS_PER_MEMBER = 0.25
"""A new group must save this too, or any edit would reshuffle borders that are all but tied."""


class Ledger(NamedTuple):
    """For each label: its actors, their strength, and how much of that stays among them."""

    sizes: Longs
    totals: Floats
    insides: Floats


def updated(
    network: Network, cover: Cover, touched: Indexes, resolution: float, pulse: Pulse
) -> Cover:
    """Needs fewer communities than actors."""
    if not len(touched):
        return cover
    before = homes_in(network, cover)
    fit, labels = rates(network, before, sampled=True), before.copy()
    inertia = DECISIVE / fit.nats_per_weight
    leiden.move(network, labels, touched, fit.price, inertia=inertia)
    # The cover's rates already reflect the resolution, so here it only holds changes back.
    _form_new_groups(network, labels, touched, fit, min(resolution, 1.0), pulse)
    leiden.move(network, labels, _around(network, labels != before), fit.price, inertia=inertia)
    _merge(network, labels, np.append(touched, where(labels != before)), fit, max(resolution, 1.0))
    pulse()

    moved = labels != before
    asked = flags_at(np.append(touched, _around(network, moved)), network.size)
    homes = groups_of(labels)
    fit = replace(fit, labels=labels, totals=summed(labels, network.strengths))
    hosts, guests = overlap.guests(network, fit, homes.select(distinct(labels[asked])), asked)
    rows = cover.rows
    stays = ~asked[cover.members] & (rows != before[cover.members])
    after = Cover.from_pairs(
        np.concatenate([homes.rows, rows[stays], hosts]),
        np.concatenate([homes.members, cover.members[stays], guests]),
        network.size,
    )
    # A community can be cut only by losing a member, or a link, both of whose ends are touched.
    hits = np.bincount(rows[flags_at(touched, network.size)[cover.members]], minlength=network.size)
    left = ~stays & asked[cover.members]
    gone = ~np.isin(pair_keys(rows[left], cover.members[left]), _held(after, asked))
    suspect = (hits > 1) | flags_at(np.append(rows[left][gone], labels[moved]), network.size)
    return _in_pieces(network, after, suspect)


def _held(cover: Cover, asked: Flags) -> Longs:
    entries = asked[cover.members]
    return pair_keys(cover.rows[entries], cover.members[entries])


def _in_pieces(network: Network, cover: Cover, suspect: Flags) -> Cover:
    """The communities of two or more, each `suspect` one replaced by its connected pieces."""
    checked = cover.select(where(suspect))
    split = Cover.from_pairs(pieces(network.adjacency, checked), checked.members, 0)
    return Cover.joined([cover.select(where(~suspect & (cover.sizes > 1))), split.at_least(2)])


def _around(network: Network, flags: Flags) -> Indexes:
    nodes = where(flags)
    return distinct(np.append(nodes, network.adjacency.select(nodes).members))


def _form_new_groups(
    network: Network,
    labels: Indexes,
    touched: Indexes,
    fit: Rates,
    resolution: float,
    pulse: Pulse,
) -> None:
    """Look for births among the touched actors, then with their partners, then for splits."""
    partners = _around(network, flags_at(touched, network.size))
    fellows = where(flags_at(labels[touched], network.size)[labels])
    for region, keenness in ((touched, 1.0), (partners, 1.0), (fellows, KEENER)):
        proposed = _proposals(network, region, fit, keenness * resolution, pulse)
        _carve_out(network, labels, _novel(proposed, labels, touched), fit, resolution)


def _merge(
    network: Network, labels: Indexes, actors: Indexes, fit: Rates, resolution: float
) -> None:
    """Merge the groups of `actors` where that pays and their boundary has faded."""
    names = distinct(labels[actors])
    groups = groups_of(labels).select(names)
    unions = groups_of(merging.merged(network, groups, fit, resolution, _BLENDING))
    names[unions.members] = names[unions.members[unions.starts[:-1]]][unions.rows]
    labels[groups.members] = names[groups.rows]


def _proposals(
    network: Network, region: Indexes, fit: Rates, keenness: float, pulse: Pulse
) -> Cover:
    """A fresh partition of `region`, cut at a multiple of the price and merged where that pays."""
    inner = restricted(network, region)
    labels = leiden.improved(inner, inner.nodes, keenness * fit.price, pulse)
    labels = merging.merged(inner, groups_of(labels), fit)[labels]
    if keenness > 1:
        leiden.move(inner, labels, inner.nodes, fit.price)
    return groups_of(labels).at_least(2).renumbered(region)


def _novel(proposed: Cover, labels: Indexes, touched: Indexes) -> Cover:
    """The groups that hold a touched actor and the greater part of no community."""
    sizes = np.bincount(labels)
    pairs, taken = np.unique(pair_keys(proposed.rows, labels[proposed.members]), return_counts=True)
    whole = sizes[pairs & 0xFFFFFFFF]
    known = flags_at(pairs[(2 * taken > whole) & (whole > 2)] >> 32, proposed.length)
    hit = proposed.totals(flags_at(touched, len(labels))[proposed.members]) > 0
    return proposed.select(where(hit & ~known))


def _carve_out(
    network: Network, labels: Indexes, proposed: Cover, fit: Rates, resolution: float
) -> None:
    """Births and splits: each proposed group that pays its way becomes a community."""
    if not proposed.length:
        return
    sizes = np.bincount(labels, minlength=network.size)
    concerned = where(flags_at(labels[proposed.members], network.size)[labels])
    insides = summed(labels[concerned], weight_at_home(network, labels, concerned), network.size)
    ledger = Ledger(sizes, summed(labels, network.strengths, network.size), insides)
    terms = (resolution, DECISIVE + max(fit.toll, 0.0))
    _adopt(network, labels, proposed, ledger, where(sizes == 0), fit.scale, terms)


@kernel
def _adopt(
    network: Network,
    labels: Indexes,
    proposed: Cover,
    ledger: Ledger,
    vacant: Indexes,
    scale: Scale,
    terms: tuple[float, float],
) -> None:
    """Move each proposed group to a vacant label, and back unless that saves enough nats."""
    resolution, enough = terms
    origins, used = np.empty(len(labels), np.int32), 0
    for group in range(len(proposed.starts) - 1):
        if used == len(vacant):
            return
        members = proposed.members[proposed.starts[group] : proposed.starts[group + 1]]
        new, saving = vacant[used], 0.0
        for p in members:
            origins[p] = labels[p]
            saving += np.log((ledger.sizes[new] + 1) / ledger.sizes[labels[p]]) - _NATS_PER_MEMBER
            saving += resolution * _relabel(network, labels, p, new, ledger, scale)
        if saving > enough:
            used += 1
        else:
            for p in members:
                _relabel(network, labels, p, origins[p], ledger, scale)


@kernel
def _relabel(
    network: Network, labels: Indexes, p: int, new: int, ledger: Ledger, scale: Scale
) -> float:
    """Move `p`, and give the change in the two groups' merit."""
    sizes, totals, insides = ledger
    old, gain = np.int64(labels[p]), 0.0
    for group, sign in ((old, -1), (np.int64(new), 1)):
        gain -= merit(insides[group], totals[group], scale)
        sizes[group] += sign
        totals[group] += sign * network.strengths[p]
        for at in range(network.starts[p], network.starts[p + 1]):
            if labels[network.partners[at]] == group:
                insides[group] += 2 * sign * network.weights[at]
        gain += merit(insides[group], totals[group], scale)
    labels[p] = new
    return gain
