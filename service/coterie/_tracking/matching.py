"""Which new community continues which old one.

Two communities can match when they share at least half of the smaller. Pairs are taken by falling
Jaccard similarity, then by more shared members, the older id and the smaller first member; each
community matches once. So in a merge the id of the larger part lives on, and in a split the larger
part keeps the id.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._graph.arrays import Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


@dataclass(frozen=True, eq=False)
class Matching:
    """`heirs` maps old places to new ones and `ancestors` new to old, with -1 for none.

    `olds`, `news` and `shared` list the pairs that could match, the most alike first.
    """

    old: Cover
    new: Cover
    heirs: Longs
    ancestors: Longs
    olds: Longs
    news: Longs
    shared: Longs

    @classmethod
    def between(cls, old: Cover, new: Cover, actors: int) -> Matching:
        """`old` is in id order."""
        olds, news, shared = old.shared_with(new, actors)
        close = 2 * shared >= np.minimum(old.sizes[olds], new.sizes[news])
        olds, news, shared = olds[close], news[close], shared[close]
        jaccard = shared / (old.sizes[olds] + new.sizes[news] - shared)
        order = np.lexsort((news, new.members[new.starts[news]], olds, -shared, -jaccard))
        olds, news, shared = olds[order], news[order], shared[order]
        heirs, ancestors = _pair_off(olds, news, old.length, new.length)
        return cls(old, new, heirs, ancestors, olds, news, shared)

    def reversed(self) -> Matching:
        """The same pairs, with old and new changing places."""
        old, new = self.new, self.old
        return Matching(old, new, self.ancestors, self.heirs, self.news, self.olds, self.shared)

    def ids(self, old_ids: Longs, next_id: int) -> Longs:
        """The id of each new community. Those that continue none are numbered from `next_id`."""
        fresh = self.ancestors < 0
        ids = np.empty(self.new.length, np.int64)
        ids[~fresh] = old_ids[self.ancestors[~fresh]]
        ids[fresh] = next_id + np.arange(np.count_nonzero(fresh))
        return ids


@kernel
def _pair_off(olds: Longs, news: Longs, old_total: int, new_total: int) -> tuple[Longs, Longs]:
    heirs, ancestors = np.full(old_total, -1, np.int64), np.full(new_total, -1, np.int64)
    for at in range(len(olds)):
        if heirs[olds[at]] < 0 and ancestors[news[at]] < 0:
            heirs[olds[at]], ancestors[news[at]] = news[at], olds[at]
    return heirs, ancestors
