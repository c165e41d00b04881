"""One run's connection to the Dask scheduler: handing out work, and waiting for it."""

from __future__ import annotations

import asyncio
import pickle
import time
from collections.abc import Callable, Coroutine, Sequence
from concurrent.futures import CancelledError as FutureCancelledError
from contextlib import suppress
from functools import partial
from typing import Any, Self, TypeVar
from uuid import uuid4

from distributed import Client, Future, KilledWorker

from coterie._dask.on_worker import PROGRESS_TOPIC, Report
from coterie._errors import CoterieError, UnavailableError
from coterie._graph.kernels import Progress
from coterie._settings import Settings

T = TypeVar("T")

_REPORT_SECONDS = 0.1
_COUNT_WORKERS_SECONDS = 1.0
# A scheduler that dies closes its connections. One that is merely silent may be busy.
_SILENCE_SECONDS = 60.0
_CLOSE_SECONDS = 2.0
_UNCHANGED = "The stored communities are unchanged."


class Workers:
    """The Dask workers, as a context manager that hands them tasks and waits for the answers.

    Leaving it cancels whatever still runs, as does the death of this process. Its
    event loop turns only during a call, on the caller's thread, so every wait has a limit.
    """

    def __init__(self, settings: Settings) -> None:
        self._address = settings.dask_scheduler
        self._connect_seconds = settings.dask_connect_seconds
        self._wait_seconds = settings.dask_wait_seconds
        self._runner = asyncio.Runner()
        self._client: Any = None
        self._had_workers_at = time.monotonic()
        self.threads = 0
        """How many tasks the workers could run at once, when last asked."""

    def __enter__(self) -> Self:
        try:
            self._run(self._connect())
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        with self._runner, suppress(Exception):
            if self._client:
                self._runner.run(asyncio.wait_for(self._client.close(), _CLOSE_SECONDS))

    def start(self, name: str, work: Callable[[], object]) -> Future[Any]:
        """Do `work` on a worker. Its result stays there, as an argument for `each`."""

        async def submit() -> Future[Any]:
            future: Future[Any] = self._client.submit(work, key=f"coterie-{name}-{uuid4().hex}")
            return future

        return self._run(submit())

    def send(self, value: object) -> Future[Any]:
        """`value`, sent once to each worker that needs it.

        Unlike scattered data, it is part of a task, and so survives the loss of every worker.
        """
        return self.start("send", partial(pickle.loads, pickle.dumps(value, protocol=5)))

    def each(
        self,
        work: Callable[..., T],
        items: Sequence[Any],
        shared: list[Future[Any]],
        progress: Progress,
    ) -> list[T]:
        """`work(item, *shared)` for each item, on whichever workers are free."""

        async def spread() -> list[T]:
            futures = self._map(work, items, shared)
            return await self._collect(futures, lambda done: progress(done / len(items)))

        return self._run(spread()) if items else []

    def start_each(
        self, work: Callable[..., T], items: Sequence[Any], shared: list[Future[Any]]
    ) -> list[Future[T]]:
        """Like `each`, but the results stay on the workers, as the items of later calls."""

        async def submit() -> list[Future[T]]:
            return self._map(work, items, shared)

        return self._run(submit()) if items else []

    def one(self, work: Callable[[], T], near: str | None, report: Callable[[Report], None]) -> T:
        """`work()`, if possible on the worker at `near`. `report` follows what it reports."""
        key = f"coterie-{_name_of(work)}-{uuid4().hex}"
        where = {"workers": [near], "allow_other_workers": True} if near else {}

        latest = Report()

        def note(event: tuple[float, dict[str, Any]]) -> None:
            nonlocal latest
            if (said := event[1])["key"] == key:
                latest = Report(said["phase"], said["reached"])

        async def follow() -> list[T]:
            self._client.subscribe_topic(PROGRESS_TOPIC, note)
            try:
                futures = [self._client.submit(work, key=key, **where)]
                return await self._collect(futures, lambda _: report(latest))
            finally:
                if self._client.status == "running":
                    self._client.unsubscribe_topic(PROGRESS_TOPIC)

        return self._run(follow())[0]

    def _map(
        self, work: Callable[..., T], items: Sequence[Any], shared: list[Future[Any]]
    ) -> list[Future[T]]:
        group = f"coterie-{_name_of(work)}-{uuid4().hex}"
        keys = [(group, at) for at in range(len(items))]
        columns = [[future] * len(items) for future in shared]
        futures: list[Future[T]] = self._client.map(work, items, *columns, key=keys)
        return futures

    async def _connect(self) -> None:
        try:
            self._client = Client(  # type: ignore[no-untyped-call]
                self._address,
                timeout=self._connect_seconds,
                asynchronous=True,
                set_as_default=False,
            )
            await asyncio.wait_for(self._client, self._connect_seconds)
        except (ValueError, RuntimeError) as error:
            raise CoterieError(f"COTERIE_DASK_SCHEDULER cannot be used: {error}") from error
        await self._count_workers(self._connect_seconds)

    async def _collect(self, futures: list[Future[Any]], tell: Callable[[int], None]) -> list[Any]:
        """Each result is released once it is here, so that the workers hold few at a time."""
        results: list[Any] = []

        async def fetch() -> None:
            for future in futures:
                results.append(await _result(future))
                future.release()  # type: ignore[no-untyped-call]

        async def watch() -> None:
            while True:
                await asyncio.sleep(_COUNT_WORKERS_SECONDS)
                await self._count_workers(_SILENCE_SECONDS)

        both = [asyncio.create_task(fetch()), asyncio.create_task(watch())]
        try:
            while not any(job.done() for job in both):
                tell(len(results))
                await asyncio.wait(both, timeout=_REPORT_SECONDS, return_when="FIRST_COMPLETED")
            next(job for job in both if job.done()).result()
        finally:
            for job in both:
                job.cancel()
        return results

    async def _count_workers(self, patience: float) -> None:
        """Ask the scheduler for its workers. Raises if it is silent, or long without any."""
        if self._client.status != "running":
            raise ConnectionError
        cluster = await asyncio.wait_for(self._client.scheduler.identity(n_workers=-1), patience)
        # Dask pauses a worker that is short of memory, perhaps for good.
        threads = [
            one["nthreads"] for one in cluster["workers"].values() if one["status"] == "running"
        ]
        had, self.threads = self.threads, sum(threads)
        if had or self.threads:
            self._had_workers_at = time.monotonic()
        elif time.monotonic() > self._had_workers_at + self._wait_seconds:
            raise CoterieError(
                f"The Dask scheduler at {self._address} has had no running worker for "
                f"{self._wait_seconds:g} seconds. Start one with `dask worker`, give a paused one "
                f"more memory, or raise COTERIE_DASK_WAIT_SECONDS. {_UNCHANGED}"
            )

    def _run(self, step: Coroutine[Any, Any, T]) -> T:
        try:
            return self._runner.run(step)
        except (OSError, FutureCancelledError, asyncio.CancelledError) as error:
            raise CoterieError(
                f"The Dask scheduler at {self._address} does not answer. Start it, or unset "
                f"COTERIE_DASK_SCHEDULER to run in this process. {_UNCHANGED}"
            ) from error


async def _result(future: Future[T]) -> T:
    try:
        result: T = await future
    except KilledWorker as error:
        raise CoterieError(
            "One Dask worker after another died on the same part of this run. Look in their "
            f"logs: they may need more memory. {_UNCHANGED}"
        ) from error
    except RuntimeError as error:
        if "deserialization of the task graph" not in str(error):
            raise
        raise CoterieError(
            f"The Dask scheduler cannot read the task. Install this Coterie on it. {_UNCHANGED}"
        ) from error
    except (UnavailableError, OSError, ImportError) as error:
        if future.status != "error":
            raise
        raise CoterieError(f"On a Dask worker: {str(error).rstrip('.')}. {_UNCHANGED}") from error
    return result


def _name_of(work: Callable[..., object]) -> str:
    """For Dask's dashboard and logs."""
    return str(getattr(work, "func", work).__name__).strip("_")
