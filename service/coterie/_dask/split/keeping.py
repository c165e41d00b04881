"""Keeping a share's links on its worker, so that only the first pass reads them from Neo4j.

The links are the result of a task, on which the passes' tasks depend. So Dask sends those to the
worker that has them, reads them again if that worker is lost, and drops them when the run ends.

A neighbourhood also depends on which of an actor's partners are linked, and those are in other
shares. To ask Neo4j takes several times as long as to read the graph. So the workers pool their
`Targets`, which are a sixth of all that they keep, and each gets a copy.
"""

from __future__ import annotations

import threading
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from distributed import get_worker

from coterie._dask import single
from coterie._dask.on_worker import stop_if_cancelled
from coterie._graph.arrays import Floats, Indexes, distinct, offsets
from coterie._graph.cover import Cover
from coterie._graph.graph import Arcs
from coterie._store.sources.chunks import ChunkReader
from coterie._store.sources.source import Direction

_BYTES_PER_ARC, _BYTES_PER_ACTOR = 12, 28

_counting = threading.Lock()
_taken: dict[object, int] = {}
"""By the key of its task, the bytes of each share whose links this worker has read."""


class _Rows(NamedTuple):
    """For each actor of a share, the other ends of its arcs in one direction, and their counts."""

    ends: Cover
    counts: Floats

    @staticmethod
    def of(actors: Indexes, arcs: Arcs) -> _Rows:
        rows = np.searchsorted(actors, arcs.sources)
        order = np.argsort(rows, kind="stable")
        starts = offsets(np.bincount(rows, minlength=len(actors)))
        return _Rows(Cover(starts, arcs.targets[order]), arcs.counts[order])


@dataclass(eq=False)
class Share:
    """Some ascending `actors`, with their links if a worker has had room to keep those."""

    actors: Indexes
    degrees: Floats | None = None
    rows: dict[Direction, _Rows] | None = None

    def __sizeof__(self) -> int:
        """Dask goes by this in placing tasks, and in spilling to disk."""
        kept = self.rows.values() if self.rows else ()
        return _size(len(self.actors), sum(len(rows.counts) for rows in kept))

    def places_of(self, actors: Indexes) -> Indexes | None:
        """None unless all of them are in this share."""
        places = np.searchsorted(self.actors, actors).astype(np.int32)
        return places if np.array_equal(np.append(self.actors, -1)[places], actors) else None


@dataclass(frozen=True, eq=False)
class Targets:
    """For each of some actors, whom it sends to."""

    rows: Cover

    def __sizeof__(self) -> int:
        return self.rows.nbytes

    def among(self, actors: Indexes) -> Arcs:
        """The arcs between these actors, each with a count of 1. It needs everyone's rows."""
        theirs = self.rows.select(actors)
        arcs = Arcs(actors[theirs.rows], theirs.members, np.ones(len(theirs.members)))
        return arcs.only(np.isin(arcs.targets, actors))


@dataclass(frozen=True, eq=False)
class ShareReader(ChunkReader):
    """Gives the chunks that a `ChunkReader` would, and asks only for what `share` lacks.

    With everyone's `targets`, the links between partners are there too, but not their counts.
    """

    share: Share
    targets: Targets | None = None

    def degrees(self, actors: Indexes) -> Floats:
        places = self.share.places_of(actors)
        if self.share.degrees is None or places is None:
            return super().degrees(actors)
        return self.share.degrees[places]

    def arcs(self, direction: Direction, actors: Indexes) -> Arcs:
        if direction == "between_partners" and self.targets:
            sent, received = self.arcs("outgoing", actors), self.arcs("incoming", actors)
            return self.targets.among(distinct(np.append(sent.targets, received.targets)))
        rows, places = (self.share.rows or {}).get(direction), self.share.places_of(actors)
        if rows is None or places is None:
            return super().arcs(direction, actors)
        entries, sizes = rows.ends.entries(places), rows.ends.sizes[places]
        return Arcs(np.repeat(actors, sizes), rows.ends.members[entries], rows.counts[entries])


def fill(reader: ShareReader) -> Share:
    """On a worker: read the links of a share, if they fit in the room that its cache leaves."""
    share, actors = reader.share, reader.share.actors
    share.degrees = reader.degrees(actors)
    needed = _size(len(actors), int(share.degrees.sum()))
    worker = get_worker()
    with _counting:
        if bytes_kept(worker) + needed > single.free_bytes():
            return share
        _taken[worker.get_current_task()] = needed
    found: dict[Direction, list[Arcs]] = {"outgoing": [], "incoming": []}
    for own, _ in reader.batches(actors):
        stop_if_cancelled()
        for direction, parts in found.items():
            parts.append(reader.arcs(direction, own))
    share.rows = {way: _Rows.of(actors, Arcs.joined(parts)) for way, parts in found.items()}
    return share


def targets_of(share: Share, everyone: int) -> Targets | None:
    """On a worker: None unless the share is kept, and those of all the actors are likely to fit."""
    if share.rows is None:
        return None
    ends, counts = share.rows["outgoing"]
    sizes = np.bincount(ends.rows[counts > 0], minlength=ends.length)
    own = Cover(offsets(sizes), ends.members[counts > 0])
    # To pool them takes the parts and the whole at once.
    needed = 2 * own.nbytes * everyone // own.length
    with _counting:
        return Targets(own) if bytes_kept(get_worker()) + needed <= single.free_bytes() else None


def pooled(parts: list[Targets | None]) -> Targets | None:
    """Everyone's, from those of all the shares in order."""
    rows = [part.rows for part in parts if part]
    return Targets(Cover.joined(rows)) if len(rows) == len(parts) else None


def bytes_kept(worker: Any) -> int:
    """Of the shares that Dask has not yet dropped from this worker."""
    for key in [key for key in _taken if key not in worker.state.tasks]:
        del _taken[key]
    return sum(_taken.values())


def _size(actors: int, arcs: int) -> int:
    return _BYTES_PER_ACTOR * actors + _BYTES_PER_ARC * arcs
