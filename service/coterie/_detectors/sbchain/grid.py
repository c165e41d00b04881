"""Choosing lambda. Modularity is jagged in lambda, so every value of a fixed grid is tried."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event

from coterie._detectors.sbchain.rounds import Partition, Rounds
from coterie._errors import CancelledError
from coterie._graph.kernels import Progress, thread_count

GRID = tuple(percent / 100 for percent in range(15, 95, 5))
_SECONDS_PER_REPORT = 0.05


def winner(partitions: Mapping[float, Partition]) -> float:
    """The lambda of highest modularity, the larger on a tie."""
    return max(partitions, key=lambda lambda_: (partitions[lambda_].scaled_modularity, lambda_))


def over_grid(start: Rounds, progress: Progress) -> dict[float, Partition]:
    """Go on from `start` at each lambda, on threads. Only the caller's thread calls `progress`."""
    shares = dict.fromkeys(GRID, 0.0)
    abandoned = Event()

    def finish(lambda_: float) -> Partition:
        def report(share: float) -> None:
            if abandoned.is_set():
                raise CancelledError("The search for lambda was stopped.")
            shares[lambda_] = share

        partition = start.fork().finish(lambda_, report)
        report(1.0)
        return partition

    pool = ThreadPoolExecutor(thread_count())
    try:
        futures = {lambda_: pool.submit(finish, lambda_) for lambda_ in GRID}
        pending = set(futures.values())
        while pending:
            progress(sum(shares.values()) / len(GRID))
            ended, pending = wait(pending, _SECONDS_PER_REPORT, FIRST_EXCEPTION)
            for future in ended:
                future.result()
        return {lambda_: future.result() for lambda_, future in futures.items()}
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)
