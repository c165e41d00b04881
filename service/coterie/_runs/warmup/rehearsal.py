"""A first run and some updates on a generated graph, which call the kernels that real runs will.

They take the real steps, so no list of kernels or of their argument types has to be kept.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from coterie._detectors import detector_named
from coterie._graph.actors import Actors
from coterie._graph.change import Change
from coterie._graph.graph import Arcs, Graph
from coterie._graph.kernels import Progress
from coterie._graph.undo import Undo, rewound
from coterie._runs.in_memory import InMemory
from coterie._store.definitions import DetectionDefinition

# Each is a number of groups, and their size. The large graph has just over 200,000 links.
_SMALL, _LARGE = (16, 16), (90, 88)
_TREAT_LARGE_GRAPHS_APART = {"planted"}
_DENSITY = 0.6
_NEWCOMERS = [f"new {number}" for number in range(8)]


def rehearse(detector: str, progress: Progress) -> None:
    """Take a detector through all that it does in a service. Nothing is kept."""
    small = _generated(*_SMALL)
    _play(DetectionDefinition(detector=detector, write_property="group"), small, progress)
    if detector_named(detector).coarsen:
        InMemory(DetectionDefinition(detector=detector, levels=1), progress).run(small)
    if detector in _TREAT_LARGE_GRAPHS_APART:
        _play(DetectionDefinition(detector=detector), _generated(*_LARGE), progress)


def _play(definition: DetectionDefinition, graph: Graph, progress: Progress) -> None:
    detection = InMemory(definition, progress)
    detection.run(graph)
    for change in _changes(graph):
        detection.run(change.after, change)
        # Another detection on the same graph would catch up in this way.
        Change.between(rewound(change.after, [Undo.of(change)]), change.after)


def _generated(groups: int, size: int) -> Graph:
    """Dense groups with a few links between them, an actor with one partner, and a lone pair."""
    rng, grouped = np.random.default_rng(0), groups * size
    firsts = np.arange(groups)[:, None] * size
    inside = np.array([(firsts + end).ravel() for end in np.triu_indices(size, 1)])
    inside = inside[:, rng.random(inside.shape[1]) < _DENSITY]
    between = rng.integers(grouped, size=(2, grouped // 2))
    loose = np.array([[0, grouped + 1], [grouped, grouped + 2]])
    sources, targets = np.hstack([inside, between, loose]).astype(np.int32)
    counts = rng.integers(1, 10, len(sources)).astype(np.float64)
    actors = Actors.of(f"{number:05}" for number in range(grouped + 3))
    return Graph.from_arcs(actors, Arcs(sources, targets, counts), directed=False)


def _changes(graph: Graph) -> Iterator[Change]:
    """An actor moves, two drift off, a group arrives, and it leaves along with one of the pair."""
    ids = graph.actors.ids
    steps = [
        ([ids[1]], [(ids[1], other) for other in ids[-14:-3]]),
        (ids[3:5], [(ids[3], ids[4]), (ids[4], ids[-5])]),
        (_NEWCOMERS, [*combinations(_NEWCOMERS, 2), (_NEWCOMERS[0], ids[2])]),
        ([*_NEWCOMERS, ids[-1]], []),
    ]
    for reread, pairs in steps:
        around = Graph.from_interactions([(a, b, 5.0) for a, b in pairs], directed=False)
        change = Change.patching(graph, reread, around)
        graph = change.after
        yield change
