"""Pulling some actors' links a bounded chunk at a time, for those who must not hold them all."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Flags, Floats, Indexes, distinct, flags_at
from coterie._graph.graph import Arcs, Graph
from coterie._store.database import Database
from coterie._store.graphs import Totals
from coterie._store.sources import arcs
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.id_table import IdTable
from coterie._store.sources.reading import ACTORS_PER_QUERY, ARCS_PER_QUERY, ActorList
from coterie._store.sources.source import Direction, Source

# Partners' links grow with the square of the degree. Above this degree, chunks shrink for it.
_USUAL_DEGREE = 25


@dataclass(frozen=True, eq=False)
class Chunk:
    """Some actors and their partners, as a graph whose actor i is `numbers[i]` of the whole.

    Only the `own` actors have all their links here. `sent` is what they send, as it was read.
    """

    graph: Graph
    numbers: Indexes
    own: Flags
    sent: Arcs
    skipped: Skipped

    @cached_property
    def own_links(self) -> Flags:
        return np.repeat(self.own, self.graph.degrees)

    @property
    def totals(self) -> Totals:
        """The totals of all chunks add up to the graph's."""
        links = self.graph.links
        leads = links.out > 0 if self.graph.directed else links.partners > self.graph.adjacency.rows
        return arcs.totals(self.sent, int(self.own.sum()), int((leads & self.own_links).sum()))


@dataclass(frozen=True, eq=False)
class ChunkReader:
    """Reads a source in chunks of about `ARCS_PER_QUERY` arcs.

    Actors go by their numbers among `everyone`, whose ids `table` has. Links to anybody else are
    left out.
    """

    db: Database
    source: Source
    everyone: Actors
    table: IdTable

    def chunks(self, actors: Indexes) -> Iterator[Chunk]:
        """Each of the ascending `actors` is the own actor of one chunk, in that order."""
        for own, _ in self.batches(actors):
            sent, received = self._links(own)
            yield self._chunk(own, sent, received)

    def with_partners(self, actors: Indexes) -> Iterator[tuple[Chunk, Indexes]]:
        """Chunks, each with the partners whose links to the other partners are all in it.

        A hub's partners may hold most of the graph between them, so a hub comes several times.
        """
        for own, is_hub in self.batches(actors, _USUAL_DEGREE):
            sent, received = self._links(own)
            partners = np.setdiff1d(np.concatenate([sent.targets, received.sources]), own)
            if not is_hub or not len(partners):
                among = self.arcs("between_partners", own)
                chunk = self._chunk(own, sent, received, _apart_from(own, among))
                yield chunk, chunk.numbers
                continue
            for some, _ in self.batches(partners):
                theirs = _apart_from(own, Arcs.joined(list(self._links(some))))
                yield self._chunk(own, sent, received, theirs), some

    def sent(self, actors: Indexes) -> Iterator[Arcs]:
        return (self.arcs("outgoing", own) for own, _ in self.batches(actors))

    def batches(self, actors: Indexes, usual: float = np.inf) -> Iterator[tuple[Indexes, bool]]:
        """Batches, and whether each is a lone hub. Above the `usual` degree, they shrink faster."""
        for at in range(0, len(actors), ACTORS_PER_QUERY):
            some = actors[at : at + ACTORS_PER_QUERY]
            sizes = self.degrees(some)
            sizes *= np.maximum(sizes / usual, 1)
            hubs, batch = sizes > ARCS_PER_QUERY, (np.cumsum(sizes) - sizes) // ARCS_PER_QUERY
            cuts = np.flatnonzero((np.diff(batch) > 0) | hubs[1:]) + 1
            yield from zip(np.split(some, cuts), hubs[np.r_[0, cuts]], strict=True)

    def degrees(self, actors: Indexes) -> Floats:
        ids = self.everyone.named(actors)
        found = self.source.degrees(self.db, ids)
        return np.array([found.get(actor, 0) for actor in ids], float)

    def _links(self, own: Indexes) -> tuple[Arcs, Arcs]:
        """What they send, and what they receive from others."""
        sent, inward = self.arcs("outgoing", own), self.arcs("incoming", own)
        return sent, inward.only(~np.isin(inward.targets, own)).reversed()

    def arcs(self, direction: Direction, actors: Indexes) -> Arcs:
        ids = self.source.stored_ids(self.everyone.named(actors))
        return self.source.arcs_in(self.source.pull(self.db, direction, ids), self.table)

    def _chunk(self, own: Indexes, sent: Arcs, *more: Arcs) -> Chunk:
        found = Arcs.joined([sent, *more])
        numbers = distinct(np.concatenate([own, found.sources, found.targets]))
        sources, targets = (np.searchsorted(numbers, ends).astype(np.int32) for ends in found[:2])
        graph = Graph.from_arcs(
            Actors(self.everyone.named(numbers)),
            Arcs(sources, targets, found.counts),
            directed=self.source.graph.definition.directed,
        )
        is_own = flags_at(np.searchsorted(numbers, own), len(numbers))
        return Chunk(graph, numbers, is_own, sent, Skipped.among(sent, self.everyone))


def _apart_from(actors: Indexes, found: Arcs) -> Arcs:
    return found.only(~np.isin(found.sources, actors) & ~np.isin(found.targets, actors))


def count(db: Database, source: Source) -> tuple[ActorList, Totals, Skipped]:
    """What `Source.read_all` tells beside the graph, without holding the graph. It takes longer."""
    listed = source.survey(db)
    everyone, totals, skipped = listed.actors, [], []
    numbers = np.arange(len(everyone), dtype=np.int32)
    for chunk in ChunkReader(db, source, everyone, IdTable(everyone)).chunks(numbers):
        totals.append(chunk.totals)
        skipped.append(chunk.skipped)
    return listed, Totals.joined(totals), Skipped.joined(skipped)
