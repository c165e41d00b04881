"""Graphs with planted overlapping communities, of any size."""

from dataclasses import dataclass

import numpy as np

_MEAN_DEGREE, _MIXING, _OVERLAPPING = 20, 0.1, 0.1
_SMALLEST, _LARGEST = 20, 100


@dataclass(frozen=True)
class Rows:
    """Distinct undirected pairs as a sequence of (source, target, count), made when asked for."""

    sources: np.ndarray
    targets: np.ndarray
    counts: np.ndarray

    def __len__(self):
        return len(self.counts)

    def __getitem__(self, at):
        if not isinstance(at, slice):
            return str(self.sources[at]), str(self.targets[at]), float(self.counts[at])
        ends = (map(str, column[at].tolist()) for column in (self.sources, self.targets))
        return list(zip(*ends, self.counts[at].tolist(), strict=True))


def planted_graph(edges, seed=1):
    """(rows, true communities). A tenth of the actors are in two, and of the links are noise."""
    rng, actors = np.random.default_rng(seed), 2 * edges // _MEAN_DEGREE
    members = rng.permutation(np.r_[np.arange(actors), np.arange(int(_OVERLAPPING * actors))])
    sizes = np.exp(rng.uniform(np.log(_SMALLEST), np.log(_LARGEST), actors // _SMALLEST * 2))
    starts = np.r_[0, np.cumsum(sizes.astype(int))]
    starts = np.r_[starts[starts < len(members) - _SMALLEST], len(members)]
    community = np.repeat(np.arange(len(starts) - 1), np.diff(starts))

    # More are drawn than are wanted, because some repeat.
    activity = np.minimum(1 + rng.pareto(3, len(members)), 4)
    own = rng.choice(len(members), 2 * edges, p=activity / activity.sum())
    inside = rng.integers(starts[community[own]], starts[community[own] + 1])
    noise = rng.random(len(own)) < _MIXING * 0.8
    ends = members[own], members[np.where(noise, rng.integers(len(members), size=len(own)), inside)]
    pairs = np.minimum(*ends) * actors + np.maximum(*ends)
    pairs, first = np.unique(pairs[ends[0] != ends[1]], return_index=True)
    pairs = np.sort(pairs[np.argsort(first)[:edges]])
    rows = Rows(pairs // actors, pairs % actors, rng.geometric(0.25, len(pairs)).astype(float))
    return rows, [group.astype(str).tolist() for group in np.split(members, starts[1:-1])]
