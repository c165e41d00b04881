"""This module tests each community against chance.

Even a random graph has groups that are denser inside than outside, because there are so many sets
of actors to choose from. So a community is significant only if a random graph with the same degrees
is unlikely to have *any* set of its size that is as well separated. `model` defines the symbols.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import betaln, xlogy

from coterie._detectors.planted.model import DECISIVE_NATS, MIN_DISPERSION
from coterie._detectors.planted.network import (
    Network,
    inner_totals,
    is_near_clique,
    sum_by_label,
)
from coterie._graph.arrays import Flags, Floats, Indexes, Longs
from coterie._graph.cover import Cover

_MIN_TEAM_LOYALTY = 2 / 3
"""A near-clique is significant if this share of its members' links stays inside. That leaves out
the hubs of a random graph, which are linked to each other because they are linked to everyone."""


class Backdrop(NamedTuple):
    """What each community is compared with: so many actors, link ends, and ends of strong links."""

    actors: Longs | int
    ends: Floats | int
    strong_ends: Floats | float


def significant_communities(
    strong: Network, component_of: Indexes, cover: Cover, whole: Longs | None = None
) -> Flags:
    """Flag the communities that `stand_out`. `strong` is the network's `strong_links`.

    If the network has only some of the graph's components, `whole` has the degrees of all actors.
    """
    degrees, component = strong.degrees, component_of[cover.members[cover.starts[:-1]]]
    whole, sizes = degrees if whole is None else whole, np.bincount(component_of)[component]
    backdrop = Backdrop(
        np.where(cover.sizes == sizes, np.count_nonzero(whole), sizes),
        np.where(cover.sizes == sizes, whole.sum(), np.bincount(component_of, degrees)[component]),
        sum_by_label(component_of, strong.strengths)[component],
    )
    return stand_out(strong, degrees, cover, backdrop)


def stand_out(strong: Network, degrees: Longs, cover: Cover, backdrop: Backdrop) -> Flags:
    """Flag the communities that stand out from chance. `degrees` count all of an actor's links.

    There are three ways to stand out:

    1. By all links. A community is compared with the rest of its connected component, so that
       other components are no evidence. A whole component is compared with the rest of the graph.
    2. By the strong links alone, within the component. Counting them, and not adding up weights,
       keeps a few heavy links from passing for many observations.
    3. As a near-clique of three or more that keeps to itself. A graph of a few small teams has too
       few links to pass the other tests.
    """
    inner, sizes, (actors, ends, strong_ends) = inner_totals(strong, cover), cover.sizes, backdrop
    inner_ends, own_ends = cover.totals(inner.links), cover.totals(degrees[cover.members])
    by_all = _separation(inner_ends, own_ends, ends, actors)
    own_strong = cover.totals(strong.strengths[cover.members])
    by_strong = _separation(cover.totals(inner.weights), own_strong, strong_ends, actors)
    log_choices = -np.log(actors + 1) - betaln(sizes + 1, actors - sizes + 1)  # ln C(N, n_r)
    is_separated = np.maximum(by_all, by_strong) > log_choices + DECISIVE_NATS
    is_team = (sizes > 2) & is_near_clique(sizes, inner_ends)
    is_significant: Flags = is_separated | (is_team & (inner_ends >= _MIN_TEAM_LOYALTY * own_ends))
    return is_significant


def _separation(inner: Floats, own: Floats, total: Floats | float, actors: Longs | int) -> Floats:
    """Return the log-likelihood ratio of each set and its rest, against the configuration model.

    Of the `total` link ends among these `actors`, the set has its `own`, and `inner` ones stay in
    it. Links lie inside the set, between it and the rest, or inside the rest, and each kind adds
    observed * ln(observed / expected). A pair is linked at most once, so the sum is divided by the
    dispersion 1 - density. A set that is no denser inside than expected gets 0.
    """
    rest, between = total - own, own - inner
    is_denser = inner * total > own**2
    ratio = np.zeros(len(inner))
    for observed, pairs in (
        (inner, own**2),
        (2 * between, 2 * own * rest),
        (rest - between, rest**2),
    ):
        ratio += xlogy(observed, observed * total / np.maximum(pairs, 1)) / 2
    dispersion = np.maximum(1 - total / (actors * (actors - 1)), MIN_DISPERSION)
    return np.where(is_denser, ratio / dispersion, 0.0)
