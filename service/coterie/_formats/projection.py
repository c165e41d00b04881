"""From people and the things that they share to links between the people."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse

from coterie._errors import InputError
from coterie._formats.records import Records
from coterie._graph.actors import Actors
from coterie._graph.graph import Arcs
from coterie._graph.sharing import MAX_SHARED

# About 2 GB while they are computed. A file of a megabyte could otherwise ask for far more.
_MOST_PAIRS = 50_000_000


def projected(records: Records) -> Records:
    """Link the sources that share a target, by Newman's rule for co-authorship.

    A target with k sources adds 1 / (k - 1) to each pair of them, so that each source gives it a
    total of one. A source has a target or not: counts above 0, repeats and times play no part.
    """
    sources, targets, counts = records.arcs
    size, tied = len(records.actors), counts > 0
    member = sparse.csr_array((counts[tied], (sources[tied], targets[tied])), (size, size)).sign()
    members = member.sum(axis=0)
    notes = [*records.notes, "The sources were linked through the targets that they share."]
    if crowded := np.count_nonzero(members > MAX_SHARED):
        notes.append(f"Targets with over {MAX_SHARED:,} sources were passed over: {crowded:,}.")
    shared = np.flatnonzero((members > 1) & (members <= MAX_SHARED))
    member, members = member[:, shared], members[shared]
    if (pairs := int((members * (members - 1)).sum()) // 2) > _MOST_PAIRS:
        raise InputError(f"--project would make {pairs:,} links, and the limit is {_MOST_PAIRS:,}.")
    links = sparse.triu(member.multiply(1 / (members - 1)).tocsr() @ member.T, 1).tocoo()
    kept = np.ones(size, np.bool_)
    kept[targets] = False
    kept[sources] = True
    numbers = (np.cumsum(kept) - 1).astype(np.int32)
    actors = Actors(records.actors.named(np.flatnonzero(kept).astype(np.int32)))
    arcs = Arcs(numbers[links.row], numbers[links.col], links.data)
    return replace(records, actors=actors, arcs=arcs, directed=False, days=None, notes=notes)
