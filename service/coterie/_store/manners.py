"""How to write to members: as the owner of their nodes, or as a guest beside an application.

In a deadlock Neo4j aborts the transaction that holds fewer locks, which is nearly always the
application's. So a guest does all it can never to wait for one member while it holds another:

1. It writes to few actors at a time, and as far as possible from different communities.
2. It knocks first: it takes and releases each of their locks in turn, and so sits out the
   application's long transactions with nothing in its hands.
3. It then takes all the locks in one quick pass, in one order, before any slow work.
4. If it has to wait all the same, it ends its own transaction, and starts again a little later.

A deadlock remains possible if an application's transaction takes one member between the knock and
the pass, then asks for a lock that the guest has, and the watchdog takes more than 10 ms to act.
"""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Collection
from typing import TypeVar

import numpy as np

from coterie._errors import CoterieError, UnavailableError
from coterie._graph.arrays import Longs
from coterie._graph.kernels import Progress
from coterie._store import failures
from coterie._store.database import Database, Transaction
from coterie._store.watchdog import Watchdog

T = TypeVar("T")

# With at most a hundredth of the actors locked, an application's 99th percentile hardly moves.
# Below 25 the round trips would dominate, and 250 are written in some 50 ms.
_SHARE_OF_ACTORS, _FEWEST_ACTORS, _MOST_ACTORS = 0.01, 25, 250
# To delete a member the application must lock its communities, so those go in small batches too.
_MOST_ROWS = 2000
# After this a knock starts again, so that a cancellation or a shutdown is noticed.
_KNOCK_SECONDS = 1
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.01, 0.25
# A lock that is held for longer is most likely that of a forgotten transaction.
_LONGEST_WAIT_SECONDS = 60


class HeldUpError(CoterieError):
    """Other transactions kept the locks that a write needs for longer than it may take."""


class Turn:
    """One attempt at a write. Its transaction carries `tag`, and calls `lock` before it writes."""

    tag: str | None = None

    def lock(self, tx: Transaction, elements: Collection[str]) -> None:
        """Take the locks of the members with these element ids, if they must be taken ahead."""


class Manners:
    """An owner's: all writers take the graph's lock first, so batches can be large."""

    def most_rows(self, allowed: int) -> int:
        """How many rows to write in one transaction, when this many are `allowed`."""
        return allowed

    def groups(self, weights: Longs, communities: Longs, actors: int, rows: int) -> Longs:
        """Share out some of a graph's `actors` among transactions of about this many `rows`.

        `weights` says how many rows each of them has, and `communities` has a community of each.
        Returns the transaction's number for each. Members of a community stay together, so that
        few transactions touch its node and the counts that Neo4j keeps for its label.
        """
        order, groups = np.argsort(communities, kind="stable"), np.empty_like(weights)
        groups[order] = (np.cumsum(weights[order]) - weights[order]) // rows
        return groups

    def write(
        self,
        db: Database,
        members: Callable[[], list[str]],
        attempt: Callable[[Turn], T],
        progress: Progress,
    ) -> T:
        """Call `attempt`, which is one transaction, until it goes through.

        `members` finds the element ids of the nodes that it will lock. `progress` is called
        between attempts, and raises to stop them.
        """
        return attempt(Turn())


class GuestManners(Manners):
    """For nodes that an application writes to, and that it must not find locked for long."""

    def most_rows(self, allowed: int) -> int:
        return min(allowed, _MOST_ROWS)

    def groups(self, weights: Longs, communities: Longs, actors: int, rows: int) -> Longs:
        """They are dealt out like cards, one community after another, each shuffled.

        An application tends to lock neighbours together, and most neighbours share a community.
        Two of its members meet only if it has more of them than there are transactions.
        """
        size = int(np.clip(actors * _SHARE_OF_ACTORS, _FEWEST_ACTORS, _MOST_ACTORS))
        total = max(1, -(-len(weights) // size), -(-int(weights.sum()) // rows))
        shuffled = np.random.default_rng(0).permutation(len(weights))
        return np.argsort(np.lexsort((shuffled, communities))) % total

    def write(
        self,
        db: Database,
        members: Callable[[], list[str]],
        attempt: Callable[[Turn], T],
        progress: Progress,
    ) -> T:
        elements, pause = members(), _FIRST_PAUSE_SECONDS
        deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
        while True:
            if _knock(db, elements):
                watchdog = Watchdog(db)
                try:
                    with watchdog:
                        return attempt(_GuestTurn(watchdog))
                except (UnavailableError, *failures.FAILURES):
                    if not watchdog.has_fired:
                        raise
            progress(0)
            if time.monotonic() > deadline:
                raise HeldUpError(
                    f"Coterie gave way for {_LONGEST_WAIT_SECONDS} seconds to other "
                    "transactions that hold locks on members. SHOW TRANSACTIONS lists them."
                )
            time.sleep(pause * random.uniform(0.5, 1.5))
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)


OWNER, GUEST = Manners(), GuestManners()


class _GuestTurn(Turn):
    def __init__(self, watchdog: Watchdog) -> None:
        self.tag, self._watchdog = watchdog.tag, watchdog

    def lock(self, tx: Transaction, elements: Collection[str]) -> None:
        with self._watchdog.closely():
            tx.rows("locks/take", elements=sorted(elements))


def _knock(db: Database, elements: list[str]) -> bool:
    """Wait for each node in turn. Returns whether they all came free in time."""
    return not elements or db.try_for(_KNOCK_SECONDS, "locks/knock", elements=elements)
