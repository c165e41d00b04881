"""A graph's links as sparse rows, with recently edited rows kept beside the large arrays."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Floats, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

NONE_SKIPPED = np.empty(0, np.int64)
_IN_ORDER = np.empty(0, np.int32)
"""In place of a map under which every number stays what it is."""


class Links(NamedTuple):
    """Who is linked to whom. Both ends list a link, whichever way the interactions go.

    The partners of actor p are `partners[starts[p]:starts[p + 1]]`, ascending. Beside partner q,
    `out` holds the count from p to q and `back` the count from q to p; one of them may be 0.
    """

    starts: Longs
    partners: Indexes
    out: Floats
    back: Floats

    @staticmethod
    def unfilled(starts: Longs, directed: bool) -> Links:
        """With room for rows that have these `starts`."""
        out = np.empty(starts[-1])
        return Links(
            starts, np.empty(len(out), np.int32), out, np.empty_like(out) if directed else out
        )

    @property
    def adjacency(self) -> Cover:
        return Cover(self.starts, self.partners)

    def nbytes(self, directed: bool) -> int:
        return sum(array.nbytes for array in self[: 4 if directed else 3])

    def trimmed(self) -> Links:
        """Without the room that its rows have not taken."""
        end = self.starts[-1]
        return Links(self.starts, self.partners[:end], self.out[:end], self.back[:end])

    def select(self, rows: Indexes, directed: bool) -> Links:
        """These rows, in this order."""
        chosen = Links.unfilled(offsets(self.starts[rows + 1] - self.starts[rows]), directed)
        copy_rows(Layers.flat(self), rows, NONE_SKIPPED, chosen, directed)
        return chosen

    def renumbered(self, moved: Indexes) -> Links:
        """Partner q becomes `moved[q]`."""
        return self._replace(partners=moved[self.partners])


class Layers(NamedTuple):
    """The links that a graph had at some time, and the rows that have been written since.

    An edit then costs its own size, because the `base` is shared and never copied. `rows` has for
    each actor its row in `base`, or the complement (`~`) of its row in `recent`. `moved` has the
    present number of each actor of `base`. Either is empty for as long as it would change nothing.
    """

    base: Links
    recent: Links
    rows: Indexes
    moved: Indexes

    @staticmethod
    def flat(links: Links) -> Layers:
        return Layers(links, Links.unfilled(np.zeros(1, np.int64), False), _IN_ORDER, _IN_ORDER)

    @property
    def is_flat(self) -> bool:
        return not len(self.rows) and not len(self.moved)

    def nbytes(self, directed: bool) -> int:
        links = self.base.nbytes(directed) + self.recent.nbytes(directed)
        return links + self.rows.nbytes + self.moved.nbytes

    def renumbered(self, moved: Indexes, origins: Indexes) -> Layers:
        """After actors came and went. The rows of newcomers and of lost partners are to follow."""
        moved = np.append(moved, np.int32(-1))  # The extra place keeps those gone who are gone.
        rows = np.append(self.rows, np.int32(0))[origins] if len(self.rows) else origins
        of_base = moved[self.moved] if len(self.moved) else moved
        return Layers(self.base, self.recent.renumbered(moved), rows, of_base)

    def with_rows(self, size: int, actors: Indexes, new: Links, directed: bool) -> Layers:
        """With row i of `new` for `actors[i]`, of `size` actors. What it replaces stays, unused."""
        rows = self.rows.copy() if len(self.rows) else np.arange(size, dtype=np.int32)
        old = self.recent
        rows[actors] = ~(len(old.starts) - 1 + np.arange(len(actors)))
        starts = np.append(old.starts, old.starts[-1] + new.starts[1:])
        out = np.append(old.out, new.out)
        back = np.append(old.back, new.back) if directed else out
        recent = Links(starts, np.append(old.partners, new.partners), out, back)
        return Layers(self.base, recent, rows, self.moved)


@kernel
def copy_rows(layers: Layers, actors: Indexes, skipped: Longs, into: Links, directed: bool) -> None:
    """Fill row i of `into` from that of `actors[i]`, without its first `skipped[i]` links.

    An empty `skipped` skips none.
    """
    rows = layers.rows[actors] if len(layers.rows) else actors
    _copy_layer(layers.base, rows, layers.moved, skipped, into, directed)
    _copy_layer(layers.recent, ~rows, layers.moved[:0], skipped, into, directed)


@kernel
def _copy_layer(
    links: Links, rows: Indexes, moved: Indexes, skipped: Longs, into: Links, directed: bool
) -> None:
    """Negative `rows` are in the other layer. Unsigned places spare each step a test of sign."""
    for i in range(len(rows)):
        at, length = np.uint64(into.starts[i]), np.uint64(into.starts[i + 1] - into.starts[i])
        if rows[i] < 0 or not length:
            continue
        first = np.uint64(links.starts[rows[i]] + (skipped[i] if len(skipped) else 0))
        for step in range(length):
            partner = links.partners[first + step]
            into.partners[at + step] = moved[partner] if len(moved) else partner
            into.out[at + step] = links.out[first + step]
            if directed:
                into.back[at + step] = links.back[first + step]


def only_among(links: Links, members: Indexes, size: int, directed: bool) -> Links:
    """From the rows of `members`, of `size` actors, those links that stay among them.

    They are numbered by their place in `members`.
    """
    numbers = np.full(size, -1, np.int32)
    numbers[members] = np.arange(len(members))
    inner = Links.unfilled(links.starts.copy(), directed)
    _keep_numbered(links, numbers, inner)
    return inner.trimmed()


@kernel
def _keep_numbered(links: Links, numbers: Indexes, into: Links) -> None:
    at = 0
    for row in range(len(links.starts) - 1):
        for link in range(links.starts[row], links.starts[row + 1]):
            into.partners[at] = numbers[links.partners[link]]
            into.out[at], into.back[at] = links.out[link], links.back[link]
            at += into.partners[at] >= 0
        into.starts[row + 1] = at
