"""The local update. It has only the last cover to go on, so it first recovers homes and rates."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from coterie._detectors.planted import leiden, merging, overlap
from coterie._detectors.planted.model import Fit, fitted
from coterie._detectors.planted.network import Network, groups_of, restricted
from coterie._detectors.planted.noise import DECISIVE
from coterie._graph.arrays import Flags, Floats, Indexes, Longs, distinct, flags_at, where
from coterie._graph.components import pieces
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


def updated(
    network: Network, cover: Cover, touched: Indexes, resolution: float, pulse: Callable[[], None]
) -> Cover:
    """Needs fewer communities than actors."""
    before = homes_in(network, cover)
    fit, labels = fitted(network, before, sampled=True), before.copy()
    leiden.move(network, labels, touched, fit.price, may_found=False)
    # The cover's rates already reflect the resolution, so here it only holds changes back.
    _carve_out(network, labels, touched, fit, min(resolution, 1.0), pulse)
    leiden.move(network, labels, _around(network, labels != before), fit.price, may_found=False)
    _merge(network, labels, np.union1d(touched, where(labels != before)), fit, max(resolution, 1.0))
    pulse()

    asked = flags_at(np.append(touched, _around(network, labels != before)), network.size)
    fit, homes = fitted(network, labels, sampled=True), groups_of(labels)
    hosts, guests = overlap.guests(network, fit, homes.select(distinct(labels[asked])), asked)
    rows = cover.rows
    stays = ~asked[cover.members] & (rows != before[cover.members])
    after = Cover.from_pairs(
        np.concatenate([homes.rows, rows[stays], hosts]),
        np.concatenate([homes.members, cover.members[stays], guests]),
        network.size,
    )
    shaken = np.concatenate([labels[asked], rows[asked[cover.members]]])
    return in_pieces(network, after, flags_at(shaken, network.size))


def in_pieces(network: Network, cover: Cover, suspect: Flags) -> Cover:
    """The communities of two or more, each `suspect` one replaced by its connected pieces."""
    checked = cover.select(where(suspect))
    split = Cover.from_pairs(pieces(network.adjacency, checked), checked.members, 0)
    return Cover.joined([cover.select(where(~suspect & (cover.sizes > 1))), split.at_least(2)])


def _around(network: Network, flags: Flags) -> Indexes:
    nodes = where(flags)
    return distinct(np.append(nodes, network.adjacency.select(nodes).members))


def homes_in(network: Network, cover: Cover) -> Indexes:
    """For each actor, the one of its communities that it is most tied to, or a label of its own."""
    held, labels = cover.times_held(network.size), np.empty(network.size, np.int32)
    labels[cover.members] = cover.rows
    _choose_homes(network, cover, held, labels)
    homeless = where(held == 0)
    taken = flags_at(labels[held > 0], network.size)
    labels[homeless] = where(~taken)[::-1][: len(homeless)]
    return labels


@kernel
def _choose_homes(network: Network, cover: Cover, held: Longs, labels: Indexes) -> None:
    most, latest = np.zeros(len(labels)), np.full(len(labels), -1, np.int32)
    for community in range(len(cover.starts) - 1):
        members = cover.members[cover.starts[community] : cover.starts[community + 1]]
        for p in members:
            latest[p] = community
        for p in members:
            if held[p] > 1:
                pull = 0.0
                for at in range(network.starts[p], network.starts[p + 1]):
                    q = network.partners[at]
                    if latest[q] == community:
                        pull += network.weights[at] / held[q]
                if pull > most[p]:
                    labels[p], most[p] = community, pull


def _carve_out(
    network: Network,
    labels: Indexes,
    touched: Indexes,
    fit: Fit,
    resolution: float,
    pulse: Callable[[], None],
) -> None:
    """Births and splits: partition the region afresh, and adopt each group that pays its way."""
    nearby = flags_at(labels[touched], network.size)[labels]
    nearby[network.adjacency.select(touched).members] = True
    region, price = where(nearby), resolution * fit.price
    if not len(region):
        return
    inner = restricted(network, region)
    proposed = groups_of(leiden.improved(inner, inner.nodes, price, pulse)).at_least(2)
    sizes = np.bincount(labels, minlength=network.size)
    totals = np.bincount(labels, network.strengths, network.size)
    terms = (price, resolution * fit.nats_per_weight, DECISIVE + max(fit.toll, 0.0))
    _adopt(network, labels, proposed.renumbered(region), sizes, totals, where(sizes == 0), terms)


@kernel
def _adopt(
    network: Network,
    labels: Indexes,
    proposed: Cover,
    sizes: Longs,
    totals: Floats,
    vacant: Indexes,
    terms: tuple[float, float, float],
) -> None:
    """Move each proposed group to a vacant label, and back unless that saves enough nats."""
    price, nats_per_weight, enough = terms
    origins, used = np.empty(len(labels), np.int32), 0
    for group in range(len(proposed.starts) - 1):
        if used == len(vacant):
            return
        members = proposed.members[proposed.starts[group] : proposed.starts[group + 1]]
        new, weight, shorter = vacant[used], 0.0, 0.0
        for p in members:
            old, strength = labels[p], network.strengths[p]
            for at in range(network.starts[p], network.starts[p + 1]):
                other = labels[network.partners[at]]
                weight += network.weights[at] * (int(other == new) - int(other == old))
            weight -= price * strength * (totals[new] - totals[old] + strength)
            shorter += np.log((sizes[new] + 1) / sizes[old])
            origins[p] = old
            _relabel(p, new, strength, labels, sizes, totals)
        if nats_per_weight * weight + shorter > enough:
            used += 1
        else:
            for p in members:
                _relabel(p, origins[p], network.strengths[p], labels, sizes, totals)


@kernel
def _relabel(
    p: int, group: int, strength: float, labels: Indexes, sizes: Longs, totals: Floats
) -> None:
    sizes[labels[p]] -= 1
    totals[labels[p]] -= strength
    labels[p] = group
    sizes[group] += 1
    totals[group] += strength


def _merge(network: Network, labels: Indexes, actors: Indexes, fit: Fit, resolution: float) -> None:
    """Merge the groups of `actors` with each other, while that is clearly better."""
    while True:
        names = distinct(labels[actors])
        groups = groups_of(labels).select(names)
        paying = merging.ranked(network, groups, fit, resolution).above(DECISIVE)
        if not len(paying.savings):
            return
        labels[groups.members] = names[paying.made(len(names), len(names))][groups.rows]
