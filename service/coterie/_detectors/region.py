"""A local update for any detector: detect again around what changed, and keep the rest.

A community is detected again when a tenth of its members have changed links, or when the change
has cut it in two. The others are not, because these detectors are chaotic: one link can reshuffle
members that have nothing to do with it. There, only the changed actors are looked at again.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from coterie._graph.arrays import Flags, Indexes, distinct, flags_at, where
from coterie._graph.components import pieces
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph

SHAKEN_SHARE = 0.1


def redetect(
    graph: Graph,
    cover: Cover,
    touched: Indexes,
    detect: Callable[[Graph, Indexes], Cover],
    *,
    fewest_links: int = 1,
) -> Cover:
    """`detect` gets the graph inside the region, and its actors' numbers in the whole graph.

    A member needs `fewest_links` links into its community.
    """
    changed = flags_at(touched, graph.size)
    cover = _without_loose_members(graph, cover, touched, fewest_links)
    shaken = _shaken(graph, cover, changed)
    kept, old = cover.select(where(~shaken)), cover.select(where(shaken))

    nearby = np.concatenate([touched, graph.adjacency.select(touched).members])
    homeless = nearby[cover.times_held(graph.size)[nearby] == 0]
    region = distinct(np.concatenate([homeless, old.members]))
    found = detect(graph.induced(region), region).renumbered(region)

    # Members that the region shares with a kept community can come back as a part of it.
    rows, _, shared = found.shared_with(kept, graph.size)
    repeats = flags_at(rows[shared == found.sizes[rows]], found.length)
    spliced = Cover.joined([kept, found.select(where(~repeats))])
    involved = distinct(np.concatenate([touched, old.members]))
    return _with_homes(graph, spliced, involved, fewest_links).at_least(fewest_links + 1)


def _without_loose_members(graph: Graph, cover: Cover, touched: Indexes, fewest: int) -> Cover:
    """A changed actor leaves a community where it has too few links."""
    actors, communities, links = graph.adjacency.select(touched).shared_with(cover, graph.size)
    held = links >= fewest
    entries = where(flags_at(touched, graph.size)[cover.members])
    pairs = cover.rows[entries].astype(np.int64) * graph.size + cover.members[entries]
    loose = entries[~np.isin(pairs, communities[held] * graph.size + touched[actors[held]])]
    starts = cover.starts - np.searchsorted(loose, cover.starts)
    return Cover(starts, np.delete(cover.members, loose))


def _shaken(graph: Graph, cover: Cover, changed: Flags) -> Flags:
    hits = cover.totals(changed[cover.members])
    shaken: Flags = hits >= SHAKEN_SHARE * cover.sizes
    # A cut leaves a changed actor on each side.
    suspects = where(~shaken & (hits >= 2))
    among = cover.select(suspects)
    hit = changed[among.members]
    sides = Cover.from_pairs(among.rows[hit], pieces(graph.adjacency, among)[hit], len(suspects))
    shaken[suspects] = sides.sizes > 1
    return shaken


def _with_homes(graph: Graph, cover: Cover, actors: Indexes, fewest: int) -> Cover:
    """Each of `actors` that is in no community joins the one that it has most links into."""
    homeless = actors[cover.times_held(graph.size)[actors] == 0]
    rows, communities, links = graph.adjacency.select(homeless).shared_with(cover, graph.size)
    order = np.lexsort((cover.members[cover.starts[communities]], -links, rows))
    best = order[(np.diff(rows[order], prepend=-1) > 0) & (links[order] >= fewest)]
    return Cover.from_pairs(
        np.concatenate([cover.rows, communities[best]]),
        np.concatenate([cover.members, homeless[rows[best]]]),
        cover.length,
    )
