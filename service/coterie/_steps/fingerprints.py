"""Fingerprints of the actors' links, by which a run after a restart learns who has changed.

Where no log tells of every change, a run finds the changes by comparing with the graph in memory,
and a restart loses that graph. So one 64-bit hash of each actor's id and links is kept in Neo4j.
An actor has changed if its fingerprint is not among those.

The set is stored as a series of records of toggles: a fingerprint is in the set if it has been
toggled an odd number of times. An update thus adds one small record. When the records have grown
long, they are replaced by the set itself.

The sum of all the fingerprints is the graph's digest, which an update can keep current too.
"""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coterie._graph.arrays import Indexes, distinct, where
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._steps.context import Task
from coterie._store.batches import Write
from coterie._store.database import Database

Hashes = NDArray[np.uint64]

_PER_RECORD = 50_000  # 400 kB
# Beyond these the set is stored anew, which keeps it quick to read back.
_MOST_RECORDS, _MOST_PER_ACTOR = 1000, 4
# Actors are hashed this many at a time, so that the arrays in between stay small.
_ACTORS_AT_ONCE = 8192
_SUM = "sum:"


class FingerprintUpdate(NamedTuple):
    """What to write, and the `fingerprints` and the `digest` of the checkpoint after that."""

    writes: Sequence[Write] = ()
    stored: tuple[int, int] | None = None
    digest: str | None = None


def has_digest(graph: Graph, digest: str, *, weighted: bool) -> bool:
    """Whether a checkpoint's `digest` is that of `graph`. Release 0.1.0 stored `Graph.digest`."""
    if digest.startswith(_SUM):
        return digest == _digest(_total(of(graph, graph.actors.everyone, weighted=weighted)))
    return digest == graph.digest(weighted=weighted)


def changed_actors(db: Database, task: Task, graph: Graph) -> Indexes | None:
    """The actors whose links differ from the last result's. None if it kept no fingerprints."""
    if task.base is None or task.base.fingerprints is None:
        return None
    rows = db.read("published/fingerprints", task.detection.scope())
    toggles = np.frombuffer(b"".join(base64.b64decode(row["toggles"]) for row in rows), "<u8")
    if (len(rows), len(toggles)) != task.base.fingerprints:
        return None
    hashes, times = np.unique(toggles, return_counts=True)
    now = of(graph, graph.actors.everyone, weighted=task.detector.weighted)
    return where(~np.isin(now, hashes[times % 2 == 1]))


def update(task: Task, graph: Graph, change: Change | None) -> FingerprintUpdate:
    """Bring the stored fingerprints and digest from the last result's graph to `graph`."""
    if not task.needs_digest:
        return FingerprintUpdate()
    base, weighted = task.base, task.detector.weighted
    are_kept = not task.source.logs_every_write or task.source.window is not None
    if base and change and base.digest and base.digest.startswith(_SUM):
        ends = distinct(change.link_ends(weighted=weighted))
        earlier = np.concatenate([change.origins[ends], change.departed])
        before = of(change.before, earlier[earlier >= 0], weighted=weighted)
        after = of(graph, distinct(np.concatenate([ends, change.arrived])), weighted=weighted)
        digest = _digest(int(base.digest.removeprefix(_SUM), 16) - _total(before) + _total(after))
        if not are_kept:
            return FingerprintUpdate(digest=digest)
        # After an erasure the old records have that actor's fingerprint, so they are replaced.
        if base.fingerprints and not task.has_erasures:
            (records, total), toggles = base.fingerprints, np.concatenate([before, after])
            if not len(toggles):
                return FingerprintUpdate((), base.fingerprints, digest)
            if records < _MOST_RECORDS and total + len(toggles) <= _MOST_PER_ACTOR * graph.size:
                return _appended(toggles, records, total, digest)
    hashes = of(graph, graph.actors.everyone, weighted=weighted)
    digest = _digest(_total(hashes))
    if base and base.fingerprints and base.digest == digest and not task.has_erasures:
        return FingerprintUpdate((), base.fingerprints, digest)
    return _appended(hashes, 0, 0, digest) if are_kept else FingerprintUpdate(digest=digest)


def of(graph: Graph, actors: Indexes, *, weighted: bool) -> Hashes:
    """The fingerprints of `actors`. Unless `weighted`, counts and directions do not matter.

    Each is a sum of hashes: one of the actor's id, and one for each of its links.
    """
    if len(actors) == graph.size:
        named = actors
    else:
        named = distinct(np.concatenate([actors, graph.links_of(actors).partners]))
    digests = (hashlib.blake2b(id.encode(), digest_size=8) for id in graph.actors.named(named))
    ids = np.zeros(graph.size, np.uint64)
    ids[named] = np.frombuffer(b"".join(digest.digest() for digest in digests), "<u8")
    parts = [np.empty(0, np.uint64)]
    for at in range(0, len(actors), _ACTORS_AT_ONCE):
        some = actors[at : at + _ACTORS_AT_ONCE]
        links = graph.links_of(some)
        hashes = _mixed(ids[links.partners])
        for counts in (links.out, links.back) if weighted else ():
            hashes = _mixed(hashes ^ counts.view(np.uint64))
        running = np.concatenate([np.zeros(1, np.uint64), np.cumsum(hashes)])
        parts.append(ids[some] + np.diff(running[links.starts]))
    return np.concatenate(parts)


def _total(hashes: Hashes) -> int:
    """They are mixed first, or two actors could swap partners and leave the sum as it is."""
    return int(_mixed(hashes).sum())


def _digest(total: int) -> str:
    return f"{_SUM}{total % 2**64:016x}"


def _appended(toggles: Hashes, records: int, total: int, digest: str) -> FingerprintUpdate:
    """Writing a record deletes those with higher numbers, so record 1 starts a new series."""
    writes: list[Write] = []
    for at in range(0, max(len(toggles), 1), _PER_RECORD):
        packed = base64.b64encode(toggles[at : at + _PER_RECORD].astype("<u8").tobytes())
        writes.append(("fingerprints", [[records + len(writes) + 1, packed.decode()]]))
    return FingerprintUpdate(writes, (records + len(writes), total + len(toggles)), digest)


def _mixed(values: Hashes) -> Hashes:
    """SplitMix64's finaliser, after which every bit depends on every other."""
    values = (values ^ values >> 30) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ values >> 27) * np.uint64(0x94D049BB133111EB)
    return (values ^ values >> 31).view(np.uint64)
