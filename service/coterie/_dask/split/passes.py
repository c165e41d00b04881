"""The passes over the links. Each gives the workers shares of the actors, and joins the answers."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TypeVar

import numpy as np
from distributed import Future

from coterie._dask.on_worker import ReadRequest
from coterie._dask.split import keeping, shares
from coterie._dask.split.keeping import Share
from coterie._dask.split.shares import LinkSummary, SharedActors, Sums, Walks
from coterie._dask.workers import Workers
from coterie._detectors.cminer.neighbourhoods import Hoods
from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats, Indexes
from coterie._graph.cover import Cover
from coterie._graph.graph import Arcs
from coterie._graph.kernels import Progress

T = TypeVar("T")

# Several shares to a thread even out the load, and a lost one is soon made up for.
_SHARES_PER_THREAD = 4
# A smaller share would cost more to schedule than to do, and a larger one hold too much memory.
_SMALLEST_SHARE, _LARGEST_SHARE = 50, 10_000


class Passes:
    """Runs the functions of `shares` over some actors, and counts who has been read.

    Actors go by their numbers among `everyone`, in ascending order.
    """

    def __init__(self, workers: Workers, request: ReadRequest, everyone: Actors) -> None:
        self.everyone, self._workers = everyone, workers
        self._shared = workers.send(SharedActors(request, everyone))
        self._read = np.zeros(len(everyone), np.bool_)

    @property
    def all(self) -> Indexes:
        return np.arange(len(self.everyone), dtype=np.int32)

    @property
    def actors_read(self) -> int:
        return int(self._read.sum())

    def summary(self, progress: Progress) -> LinkSummary:
        return LinkSummary.joined(self._over(self.all, progress, shares.summary))

    def partners(self, actors: Indexes, progress: Progress) -> Cover:
        return Cover.joined(self._over(actors, progress, shares.partners))

    def links(self, actors: Indexes, progress: Progress) -> Arcs:
        return Arcs.joined(self._over(actors, progress, shares.links))

    def neighbourhoods(self, actors: Indexes, progress: Progress) -> Hoods:
        if not 0 < len(actors) == len(self.everyone):
            return Hoods.joined(self._over(actors, progress, shares.neighbourhoods))
        parts = self._workers.start_each(shares.targets, self._kept, [self._shared])
        (pool,) = self._workers.start_each(keeping.pooled, [parts], [])
        del parts  # Dask keeps a result for as long as anything refers to it.
        return Hoods.joined(self._over(actors, progress, shares.neighbourhoods, pool))

    def eta_sums(self, covers: list[Cover], progress: Progress) -> tuple[Floats, Floats]:
        """Each actor's strength, and the weight inside the communities of each cover."""
        held = [cover.transposed(len(self.everyone)) for cover in covers]
        answers = self._over(self.all, progress, shares.eta_sums, held)
        strengths = np.concatenate([np.empty(0), *(own for own, _ in answers)])
        return strengths, sum((inside for _, inside in answers), np.zeros(len(covers)))

    def sums(self, actors: Indexes, cover: Cover, progress: Progress) -> Sums:
        held = cover.transposed(len(self.everyone))
        return Sums.joined(self._over(actors, progress, shares.sums, held))

    def walks(self, cover: Cover, inner_links: Floats, progress: Progress) -> Walks:
        """Over all the actors. `inner_links` is the `Tally.links` of `cover`."""
        held = cover.transposed(len(self.everyone))
        by_actor = inner_links[np.argsort(cover.members, kind="stable")]
        answers = self._over(self.all, progress, shares.walks, held, by_actor, cover.sizes)
        return Walks.joined(answers)

    def _over(
        self, actors: Indexes, progress: Progress, work: Callable[..., T], *needs: object
    ) -> list[T]:
        self._read[actors] = True
        is_all = len(actors) == len(self.everyone)
        parts = self._kept if is_all else [Share(part) for part in self._divided(actors)]
        sent = [need if isinstance(need, Future) else self._workers.send(need) for need in needs]
        return self._workers.each(work, parts, [self._shared, *sent], progress)

    @cached_property
    def _kept(self) -> list[Future[Share]]:
        """All the actors. A run passes over them up to five times, and reads them only once."""
        return self._workers.start_each(shares.kept, self._divided(self.all), [self._shared])

    def _divided(self, actors: Indexes) -> list[Indexes]:
        even = -(-len(actors) // (_SHARES_PER_THREAD * max(self._workers.threads, 1)))
        size = min(max(even, _SMALLEST_SHARE), _LARGEST_SHARE)
        return [actors[at : at + size] for at in range(0, len(actors), size)]
