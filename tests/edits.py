"""A graph that is edited at random, and followed by patches as a run follows it."""

import random

from coterie._graph.change import Change
from coterie._graph.graph import Graph


class EditedGraph:
    """`counts` and `actors` are the truth, and `graph` is only ever patched."""

    def __init__(self, rows, *, directed=False, seed=1):
        self._directed, self._rng = directed, random.Random(seed)
        self.counts = {self._pair(a, b): count for a, b, count in rows if a != b}
        self.actors = {actor for pair in self.counts for actor in pair}
        self.graph = self.afresh()

    def afresh(self):
        return self._built(self.counts, self.actors)

    def set(self, rows, erased=()):
        """Set the counts of some pairs, and erase some actors. Returns the `Change`."""
        self.counts |= {self._pair(a, b): count for a, b, count in rows if a != b}
        self.counts = {
            pair: count
            for pair, count in self.counts.items()
            if count and pair[0] not in erased and pair[1] not in erased
        }
        reread = {actor for row in rows for actor in row[:2]}.union(erased)
        self.actors = (self.actors | reread).difference(erased)
        near = {pair: count for pair, count in self.counts.items() if not reread.isdisjoint(pair)}
        change = Change.patching(self.graph, reread, self._built(near, reread & self.actors))
        self.graph = change.after
        return change

    def edit(self, pairs, *, newcomers=0, erasures=0):
        """A third each of `pairs` are recounted, removed and new."""
        rng, actors = self._rng, sorted(self.actors)
        picked = rng.sample(list(self.counts), pairs)
        rows = [(a, b, rng.uniform(0.5, 9)) for a, b in picked[0::3]]
        rows += [(a, b, 0) for a, b in picked[1::3]]
        rows += [(a, rng.choice(actors), 2) for a, _ in picked[2::3]]
        for pair in rng.sample(picked, newcomers):
            newcomer = f"{rng.choice(actors)}+{rng.random()}"
            rows += [(newcomer, actor, 3) for actor in pair]
        return self.set(rows, rng.sample(actors, erasures))

    def _pair(self, a, b):
        return (a, b) if self._directed or a < b else (b, a)

    def _built(self, counts, actors):
        rows = [(*pair, count) for pair, count in counts.items()]
        return Graph.from_interactions(rows, directed=self._directed, actors=actors)
