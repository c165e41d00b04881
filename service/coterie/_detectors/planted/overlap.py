"""This module adds secondary memberships to a partition, which makes the communities overlap.

An actor joins another group if it has more links there than the rest of its primary group would
suggest. The comparison is with that pair of groups, and not with the whole graph, so two closely
linked groups do not take in each other's members. It also joins a near-clique that it is tied to
like a member. `model` defines the symbols.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammainc

from coterie._detectors.planted.model import Rates, Rest
from coterie._detectors.planted.network import (
    NEAR_CLIQUE_DENSITY,
    ROUNDING,
    Network,
    common_refinement,
    groups_of,
    inner_totals,
    is_near_clique,
    weight_to_own_group,
)
from coterie._graph.arrays import Flags, Floats, Indexes, Longs, pair_keys
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_SIGNIFICANCE_LEVEL = 0.05
"""The usual level, for each actor. It is divided by the number of groups that the actor might join
(Bonferroni's correction)."""
_AMPLE_SHARE, _MIN_EXCESS = 0.6, 3.0
"""An actor's weight to another group must reach this share of its weight to its primary group, and
this multiple of what an outsider has there. People differ in whom they know by more than Poisson
counts do, so where they have many links, a significant excess is common and proves little."""
_MIN_SHARE, _AMPLE_EXCESS = 1 / 3, 20.0
"""A smaller share is enough where outsiders have next to nothing. All four values are empirical."""
_LENIENCY = 0.6
"""A membership that is there already needs only this share of that weight, and no correction of the
level. Without that gap, one on the edge would come and go."""
_STRANGERS_SHARE = 0.25
"""Actors are strangers to a team if they have, on average, at most this share of a member's links
or weight there. The value is empirical."""


class CandidateMemberships(NamedTuple):
    """The secondary memberships that are to be tested, as columns.

    `actors[i]` has `link_counts[i]` links into `groups[i]`, which weigh `weights[i]` together.
    `between_weights[i]` is the weight from its whole primary group, itself included, to that group.
    """

    actors: Indexes
    groups: Indexes
    link_counts: Floats
    weights: Floats
    between_weights: Floats

    def only(self, kept: Flags) -> CandidateMemberships:
        return CandidateMemberships._make(column[kept] for column in self)


def secondary_memberships(
    network: Network, rates: Rates, is_tested: Flags, held: Longs
) -> tuple[Indexes, Indexes]:
    """Return the secondary memberships of the actors flagged in `is_tested`, as (groups, actors).

    `held` has a `pair_keys` of group and actor for each membership that they have now.
    """
    groups = groups_of(rates.labels)
    candidates = _candidates(network, rates.labels, groups, is_tested)
    if not len(candidates.actors):
        return candidates.groups, candidates.actors
    is_held = np.isin(pair_keys(candidates.groups, candidates.actors), held)
    joins = _exceed_chance(network, rates, candidates, is_held)
    joins &= _weigh_enough(network, rates, candidates, is_held)
    joins[joins] = ~_miss_most_of_a_clique(network, groups, candidates.only(joins))
    joins |= _complete_a_team(network, rates.labels, groups, candidates, rates.rest)
    return candidates.groups[joins], candidates.actors[joins]


def team_memberships(network: Network, labels: Indexes) -> tuple[Indexes, Indexes]:
    """Return only the secondary memberships of near-cliques, as (groups, actors)."""
    groups = groups_of(labels)
    candidates = _candidates(network, labels, groups, network.degrees > 0)
    joins = _complete_a_team(network, labels, groups, candidates, Rest())
    return candidates.groups[joins], candidates.actors[joins]


def _exceed_chance(
    network: Network, rates: Rates, candidates: CandidateMemberships, is_held: Flags
) -> Flags:
    """Flag the candidates that have too many links into the group for an outsider.

    Take an actor p of degree k in group r, with c links of weight w into group s. Under the null
    hypothesis, it sends there the share of its links that the rest of r does, and at least the
    share that the background rate gives:

        share = max((W_rs - w) / max(S_r - s_p, s_p), rate_out * S_s / T)
        observed = min(c, k * w / s_p)

    So weak links count for less than one each, but a heavy link is still a single observation. The
    test is whether P(Poisson(share * k) >= observed) < `_SIGNIFICANCE_LEVEL` / B.
    """
    actors, groups, link_counts, weights, between_weights = candidates
    strengths, group_strengths = network.strengths[actors], rates.group_strengths
    degrees = (network.degrees + rates.rest.links)[actors]
    rest_strengths = np.maximum(group_strengths[rates.labels[actors]] - strengths, strengths)
    background_share = rates.rate_out * group_strengths[groups] / rates.total_strength
    expected_share = np.maximum((between_weights - weights) / rest_strengths, background_share)
    observed = np.minimum(link_counts, degrees * weights / strengths)
    # The regularised incomplete gamma function is the Poisson tail, also for fractional counts.
    p_values = gammainc(observed, expected_share * degrees)
    exceed: Flags = p_values * np.where(is_held, 1, rates.group_count) < _SIGNIFICANCE_LEVEL
    return exceed


def _weigh_enough(
    network: Network, rates: Rates, candidates: CandidateMemberships, is_held: Flags
) -> Flags:
    """Flag the candidates whose weight to the group is large, beside their own and an outsider's.

    The outsiders are the rest of the actor's primary group, without those who are torn between the
    two as well. Where two groups share many members, those would otherwise hide each other.
    """
    actors, groups, _, weights, between_weights = candidates
    homes, strengths = rates.labels[actors], network.strengths[actors]
    at_home = weight_to_own_group(network, rates.labels, actors)
    is_torn, pair = 2 * weights >= at_home, common_refinement(homes, groups)
    rest_weights = between_weights - np.bincount(pair, is_torn * weights)[pair]
    rest_strengths = rates.group_strengths[homes] - np.bincount(pair, is_torn * strengths)[pair]
    as_outsider = strengths * rest_weights / np.maximum(rest_strengths, strengths)
    needed = np.minimum(
        np.maximum(_AMPLE_SHARE * at_home, _MIN_EXCESS * as_outsider),
        np.maximum(_MIN_SHARE * at_home, _AMPLE_EXCESS * as_outsider),
    )
    is_enough: Flags = weights >= needed * np.where(is_held, _LENIENCY, 1.0) * (1 - ROUNDING)
    return is_enough


def _complete_a_team(
    network: Network, labels: Indexes, groups: Cover, candidates: CandidateMemberships, rest: Rest
) -> Flags:
    """Flag the candidates that are tied to a near-clique as closely as its own members are.

    That needs no test against chance, which an actor in a small graph or in many teams would fail.
    But others must be strangers there, both in the actor's own group and at large, unless they
    complete the team as well. In a dense graph, hubs know everyone.
    """
    joins: Flags = candidates.link_counts >= NEAR_CLIQUE_DENSITY * groups.sizes[candidates.groups]
    if not joins.any():
        return joins
    actors, teams, link_counts, weights, between_weights = candidates.only(joins)
    sizes, (ends, inner_weights) = groups.sizes[teams], _inside(network, groups, teams)
    is_as_close = weights >= NEAR_CLIQUE_DENSITY * inner_weights / (sizes - 1)

    pair = common_refinement(labels[actors], teams)
    other_weights = between_weights - np.bincount(pair, weights)[pair]
    other_counts = np.maximum(groups.sizes[labels[actors]] - np.bincount(pair)[pair], 1)
    links_from_outside = np.bincount(labels, network.degrees + rest.links)[teams] - ends
    links_from_outside -= np.bincount(teams, link_counts)[teams]
    are_strangers = other_weights / other_counts <= _STRANGERS_SHARE * weights
    outsiders = network.size + rest.actors - sizes
    are_strangers &= links_from_outside / outsiders <= _STRANGERS_SHARE * link_counts
    joins[joins] = is_near_clique(sizes, ends) & is_as_close & are_strangers
    return joins


def _miss_most_of_a_clique(
    network: Network, groups: Cover, candidates: CandidateMemberships
) -> Flags:
    """Flag the candidates that know at most half of a group whose members all know each other."""
    sizes = groups.sizes[candidates.groups]
    all_pairs, all_ends = sizes * (sizes - 1), groups.totals(network.degrees[groups.members])
    misses: Flags = (2 * candidates.link_counts <= sizes) & (
        all_ends[candidates.groups] >= all_pairs
    )
    misses[misses] = _inside(network, groups, candidates.groups[misses])[0] == all_pairs[misses]
    return misses


def _inside(network: Network, groups: Cover, labels: Indexes) -> tuple[Floats, Floats]:
    """Return the link ends and the weight inside the group of each label. Labels may repeat."""
    once, place = np.unique(labels, return_inverse=True)
    members = groups.select(once)
    inner = inner_totals(network, members)
    return members.totals(inner.links)[place], members.totals(inner.weights)[place]


def _candidates(
    network: Network, labels: Indexes, groups: Cover, is_tested: Flags
) -> CandidateMemberships:
    """List the other groups to which a tested actor has two or more links, and that it may join."""
    capacity = int(network.degrees.sum(where=is_tested)) // 2  # Each takes two links.
    out = CandidateMemberships(
        actors=np.empty(capacity, np.int32),
        groups=np.empty(capacity, np.int32),
        link_counts=np.empty(capacity),
        weights=np.empty(capacity),
        between_weights=np.empty(capacity),
    )
    count = _fill_candidates(network, labels, groups, is_tested, out)
    return CandidateMemberships._make(column[:count] for column in out)


@kernel
def _fill_candidates(
    network: Network,
    labels: Indexes,
    groups: Cover,
    is_tested: Flags,
    out: CandidateMemberships,
) -> int:
    """Write the candidates of each of the `groups` into `out`, and return their number."""
    starts, neighbours, weights, _, _ = network
    size, count = len(labels), 0
    # These are indexed by label, and go back to 0 after each use.
    weight_to, links_to, group_weight_to = np.zeros(size), np.zeros(size), np.zeros(size)
    for row in range(len(groups.starts) - 1):
        members = groups.members[groups.starts[row] : groups.starts[row + 1]]
        first = count
        for p in members:
            if not is_tested[p]:
                continue
            for at in range(starts[p], starts[p + 1]):
                weight_to[labels[neighbours[at]]] += weights[at]
                links_to[labels[neighbours[at]]] += 1
            min_weight = (1 - ROUNDING) * _LENIENCY * _MIN_SHARE * weight_to[labels[p]]
            for at in range(starts[p], starts[p + 1]):
                group = labels[neighbours[at]]
                knows_most = 2 * links_to[group] > groups.starts[group + 1] - groups.starts[group]
                may_join = knows_most or weight_to[group] >= min_weight
                if group != labels[p] and links_to[group] > 1 and may_join:
                    out.actors[count], out.groups[count] = p, group
                    out.link_counts[count], out.weights[count] = links_to[group], weight_to[group]
                    count += 1
                weight_to[group] = links_to[group] = 0.0
        if count > first:
            _add_weights_by_group(network, labels, members, group_weight_to, 1.0)
            for i in range(first, count):
                out.between_weights[i] = group_weight_to[out.groups[i]]
            _add_weights_by_group(network, labels, members, group_weight_to, -1.0)
    return count


@kernel
def _add_weights_by_group(
    network: Network, labels: Indexes, members: Indexes, weight_to: Floats, sign: float
) -> None:
    """Add the weight from `members` into each group to `weight_to`. A `sign` of -1 undoes that."""
    for p in members:
        for at in range(network.starts[p], network.starts[p + 1]):
            weight_to[labels[network.neighbours[at]]] += sign * network.weights[at]
