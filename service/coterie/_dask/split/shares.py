"""What a worker does with its share of the actors: it sums up their links, a chunk at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coterie._dask.on_worker import ReadRequest, stop_if_cancelled
from coterie._dask.split import keeping
from coterie._dask.split.keeping import Share, ShareReader, Targets
from coterie._dask.split.profiles import Profiles
from coterie._detectors.cminer import eta
from coterie._detectors.cminer import neighbourhoods as hoods
from coterie._detectors.cminer.neighbourhoods import Hoods
from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats, Indexes, Longs, pair_keys, where
from coterie._graph.cover import Cover
from coterie._graph.graph import Arcs
from coterie._quality.census import Census
from coterie._quality.tally import Tally, contacts, tally
from coterie._store.graphs import Totals
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.chunks import Chunk
from coterie._store.sources.id_table import IdTable


@dataclass(frozen=True, eq=False)
class SharedActors:
    """The ids of all the actors, by which service and workers agree on their numbers."""

    request: ReadRequest
    everyone: Actors

    @cached_property
    def _table(self) -> IdTable:
        return IdTable(self.everyone)

    def reader(self, share: Share, targets: Targets | None = None) -> ShareReader:
        db, source = self.request.connect(), self.request.source
        return ShareReader(db, source, self.everyone, self._table, share, targets)

    def chunks(self, share: Share) -> Iterator[Chunk]:
        for chunk in self.reader(share).chunks(share.actors):
            stop_if_cancelled()
            yield chunk


@dataclass(frozen=True, eq=False)
class LinkSummary:
    """What the links of some actors show without any communities."""

    actors: Indexes
    profiles: Profiles
    skipped: Skipped
    totals: Totals

    @staticmethod
    def at(chunk: Chunk) -> LinkSummary:
        profiles = Profiles.of(chunk.graph, where(chunk.own))
        return LinkSummary(chunk.numbers[chunk.own], profiles, chunk.skipped, chunk.totals)

    @staticmethod
    def joined(parts: list[LinkSummary]) -> LinkSummary:
        return LinkSummary(
            np.concatenate([np.empty(0, np.int32), *(part.actors for part in parts)]),
            Profiles.joined([part.profiles for part in parts]),
            Skipped.joined(part.skipped for part in parts),
            Totals.joined([part.totals for part in parts]),
        )


@dataclass(frozen=True, eq=False)
class Sums:
    """The rows of a `Tally` for some actors' `memberships`, which are (community, actor) keys."""

    summary: LinkSummary
    memberships: Longs
    tally: Floats

    @staticmethod
    def joined(parts: list[Sums]) -> Sums:
        return Sums(
            LinkSummary.joined([part.summary for part in parts]),
            np.concatenate([np.empty(0, np.int64), *(part.memberships for part in parts)]),
            np.hstack([np.empty((len(Tally._fields), 0)), *(part.tally for part in parts)]),
        )


@dataclass(frozen=True, eq=False)
class Walks:
    """The `walks` of some actors' `memberships`, keyed as in `Sums`, and those actors' census."""

    memberships: Longs
    walks: Floats
    census: Census

    @staticmethod
    def joined(parts: list[Walks]) -> Walks:
        return Walks(
            np.concatenate([np.empty(0, np.int64), *(part.memberships for part in parts)]),
            np.concatenate([np.empty(0), *(part.walks for part in parts)]),
            Census.joined([part.census for part in parts]),
        )


def kept(actors: Indexes, shared: SharedActors) -> Share:
    """What precedes the passes over all the actors, so that they need not each read the links."""
    return keeping.fill(shared.reader(Share(actors)))


def targets(share: Share, shared: SharedActors) -> Targets | None:
    """What a kept share adds to the pool, for `neighbourhoods`."""
    return keeping.targets_of(share, len(shared.everyone))


def summary(share: Share, shared: SharedActors) -> LinkSummary:
    """The pass that finds changes: a fingerprint of each actor's links, and their totals."""
    return LinkSummary.joined([LinkSummary.at(chunk) for chunk in shared.chunks(share)])


def partners(share: Share, shared: SharedActors) -> Cover:
    """Each actor's partners."""
    return Cover.joined(
        chunk.graph.adjacency.select(where(chunk.own)).renumbered(chunk.numbers)
        for chunk in shared.chunks(share)
    )


def links(share: Share, shared: SharedActors) -> Arcs:
    """An arc from each actor to each of its partners, with the counts of both directions."""
    parts = []
    for chunk in shared.chunks(share):
        own, (_, others, out, back) = chunk.graph.adjacency.rows, chunk.graph.links
        arcs = Arcs(chunk.numbers[own], chunk.numbers[others], out + back)
        parts.append(arcs.only(chunk.own_links))
    return Arcs.joined(parts)


def neighbourhoods(share: Share, shared: SharedActors, targets: Targets | None = None) -> Hoods:
    """The pass that detects: each actor's neighbourhood, as CMiner defines it."""
    actors = share.actors
    rows, members, recipients = [], [], np.zeros(len(actors), np.int32)
    for chunk, settled in shared.reader(share, targets).with_partners(actors):
        stop_if_cancelled()
        own = np.searchsorted(actors, chunk.numbers[chunk.own])
        close, recipients[own] = hoods.of(chunk.graph, where(chunk.own))
        kept = np.isin(chunk.numbers[close.members], settled)
        rows.append(own[close.rows[kept]])
        members.append(chunk.numbers[close.members[kept]])
    close = Cover.from_pairs(np.concatenate(rows), np.concatenate(members), len(actors))
    return Hoods(close, recipients)


def eta_sums(share: Share, shared: SharedActors, candidates: list[Cover]) -> tuple[Floats, Floats]:
    """The pass that chooses eta: each actor's strength, and the weight inside each candidate.

    Each of `candidates` lists every actor's communities at one eta.
    """
    strengths, inside = [], np.zeros(len(candidates))
    for chunk in shared.chunks(share):
        links = chunk.graph.links._replace(out=chunk.graph.links.out * chunk.own_links)
        strengths.append(eta.strengths(links)[chunk.own])
        inside += [eta.weight_inside(links, _met_in(chunk, held)[1]) for held in candidates]
    return np.concatenate(strengths), inside


def sums(share: Share, shared: SharedActors, held: Cover) -> Sums:
    """The pass that tallies. `held` lists every actor's communities."""
    parts = []
    for chunk in shared.chunks(share):
        graph, (communities, cover) = chunk.graph, _met_in(chunk, held)
        own = chunk.own[cover.members]
        keys = pair_keys(communities[cover.rows], chunk.numbers[cover.members])
        rows = np.array(tally(graph.links, cover))
        parts.append(Sums(LinkSummary.at(chunk), keys[own], rows[:, own]))
    return Sums.joined(parts)


def walks(
    share: Share, shared: SharedActors, held: Cover, inner_links: Floats, sizes: Longs
) -> Walks:
    """The pass for the confidence, which needs the tallies of each actor's partners.

    `inner_links` has `Tally.links` for each entry of `held`, whose communities have these `sizes`.
    """
    parts = []
    for chunk in shared.chunks(share):
        graph, (communities, cover) = chunk.graph, _met_in(chunk, held)
        entries = held.entries(chunk.numbers)
        by_community = entries[np.argsort(held.members[entries], kind="stable")]
        met = contacts(graph.adjacency, cover, inner_links[by_community])
        met = met.only(chunk.own[met.actors])
        own = met.only(met.members > 0)
        keys = pair_keys(communities[own.communities], chunk.numbers[own.actors])
        census = Census.of(met, sizes[communities], graph.degrees)
        parts.append(Walks(keys, own.walks.astype(np.float64), census))
    return Walks.joined(parts)


def _met_in(chunk: Chunk, held: Cover) -> tuple[Indexes, Cover]:
    """The communities of the chunk's actors, and which of those actors each holds."""
    theirs = held.select(chunk.numbers)
    communities, rows = np.unique(theirs.members, return_inverse=True)
    return communities, Cover.from_pairs(rows, theirs.rows, len(communities))
