"""An order of a file's rows in which neighbouring rows share most of their actors.

Neo4j finds, locks and rewrites each actor once in each transaction that names it. In id order,
20,000 rows of a large network name nearly as many actors. Cluster by cluster, they name far fewer.

The clusters come from size-constrained label propagation: each actor in turn takes the label that
most of its partners have, unless that cluster is full.

An import that is repeated must be cut into the same batches, also by a later release. So this uses
only integers, and what it returns must not change.
"""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import Indexes, Longs, pair_keys
from coterie._graph.kernels import kernel

_SWEEPS = 4
_LARGEST_CLUSTER = 1000
"""About as many actors as are the sources of one batch."""


def clustered_order(sources: Indexes, targets: Indexes, actors: int, directed: bool) -> Longs:
    """The rows by the cluster of the actor that their pair is stored from, then by that actor."""
    starts, partners = _adjacency(sources, targets, actors)
    stored_from = sources if directed else np.minimum(sources, targets)
    keys = pair_keys(_propagated_labels(starts, partners)[stored_from], stored_from)
    return np.argsort(keys, kind="stable")


@kernel
def _adjacency(sources: Indexes, targets: Indexes, actors: int) -> tuple[Longs, Indexes]:
    """Actor `a` has the partners from `starts[a]` to `starts[a + 1]`, one for each of its rows."""
    starts = np.zeros(actors + 1, np.int64)
    for row in range(len(sources)):
        starts[sources[row]] += 1
        starts[targets[row]] += 1
    for actor in range(actors):
        starts[actor + 1] += starts[actor]
    partners = np.empty(2 * len(sources), np.int32)
    for row in range(len(sources)):
        for actor, partner in ((sources[row], targets[row]), (targets[row], sources[row])):
            starts[actor] -= 1
            partners[starts[actor]] = partner
    return starts, partners


@kernel
def _propagated_labels(starts: Longs, partners: Indexes) -> Indexes:
    actors = len(starts) - 1
    labels, sizes = np.empty(actors, np.int32), np.empty(actors, np.int32)
    votes = np.zeros(actors, np.int64)
    for actor in range(actors):
        labels[actor], sizes[actor] = actor, 1
    for _ in range(_SWEEPS):
        for actor in range(actors):
            own = partners[starts[actor] : starts[actor + 1]]
            for partner in own:
                votes[labels[partner]] += 1
            best, best_score = labels[actor], 0
            sizes[best] -= 1
            for partner in own:
                label = labels[partner]
                # A hash breaks ties, or one label would win them all and spread everywhere.
                score = votes[label] << 16 | (label + actor) * 40_503 & 0xFFFF
                if votes[label] and score > best_score and sizes[label] < _LARGEST_CLUSTER:
                    best, best_score = label, score
                votes[label] = 0
            labels[actor] = best
            sizes[best] += 1
    return labels
