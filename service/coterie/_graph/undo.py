"""Going back from a graph to an earlier state of it, without having kept that state whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import distinct
from coterie._graph.change import Change
from coterie._graph.graph import Arcs, Graph


@dataclass(frozen=True, eq=False)
class Undo:
    """What one change overwrote. Its size follows that of the change, not that of the graph."""

    changed: list[str]
    """The actors that came, went, or had a link changed."""
    actors: Actors
    """Those of them that existed before, and their partners at the time."""
    arcs: Arcs
    """All the links that they had, each once, between numbers among `actors`."""

    @classmethod
    def of(cls, change: Change) -> Undo:
        before = change.before
        edited = change.origins[change.edits.actors]
        own = distinct(np.concatenate([edited[edited >= 0], change.departed]))
        links = before.links_of(own)
        sources, targets = np.repeat(own, before.degrees[own]), links.partners
        # A link between two changed actors is listed at both ends, and any other at one.
        outside = ~np.isin(targets, own)
        found = Arcs(sources, targets, links.out)
        if before.directed:
            received = Arcs(targets, sources, links.back).only(outside)
            found = Arcs.joined([found, received])
        else:
            found = found.only(outside | (sources < targets))

        numbers = distinct(np.concatenate([own, targets]))
        sources, targets = (np.searchsorted(numbers, ends).astype(np.int32) for ends in found[:2])
        changed = before.actors.named(own) + change.after.actors.named(change.arrived)
        actors = Actors(before.actors.named(numbers))
        return cls(changed, actors, Arcs(sources, targets, found.counts))

    @property
    def nbytes(self) -> int:
        return self.actors.nbytes + sum(array.nbytes for array in self.arcs)


def rewound(graph: Graph, undos: Sequence[Undo]) -> Graph:
    """`graph` as it was before the changes of `undos`, which come oldest first.

    Where several of them speak of one actor, the oldest has what is wanted. So they are merged,
    and the graph is patched once however many there are.
    """
    if not undos:
        return graph
    changed: set[str] = set()
    ids: list[str] = []
    kept = []
    for undo in undos:
        is_new = np.array([actor not in changed for actor in undo.actors.ids], np.bool_)
        ids += compress(undo.actors.ids, is_new.tolist())
        kept.append(undo.arcs.only(is_new[undo.arcs.sources] & is_new[undo.arcs.targets]))
        changed.update(undo.changed)

    actors, parts = Actors.of(ids), []
    for undo, (sources, targets, counts) in zip(undos, kept, strict=True):
        numbers = actors.numbers(undo.actors.ids)
        parts.append(Arcs(numbers[sources], numbers[targets], counts))
    around = Graph.from_arcs(actors, Arcs.joined(parts), directed=graph.directed)
    return Change.patching(graph, sorted(changed), around).after
