"""A small process that stops Neo4j once its owner is gone: `python watchdog.py OWNER SERVER`.

A killed owner can clean up nothing. Linux's parent-death signal would do without a process, but
it fires when the starting *thread* ends, and other systems lack it. This file runs as a script
and imports nothing of Coterie, so that it stays light.
"""

from __future__ import annotations

import sys
import time
from contextlib import suppress

import psutil  # type: ignore[import-untyped, unused-ignore]

STOP_SECONDS = 60


def alive(process: psutil.Process) -> bool:
    """Whether it still runs. psutil tells a process from a later one with the same id."""
    try:
        if not process.is_running():
            return False
        # A dying JVM shows as a zombie while its other threads still hold files and ports.
        return bool(process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1)
    except psutil.NoSuchProcess:
        return False


def end(process: psutil.Process) -> None:
    """Ask it to stop and wait; kill it if it takes too long."""
    for send in (process.terminate, process.kill):
        with suppress(psutil.NoSuchProcess):
            send()
        deadline = time.monotonic() + STOP_SECONDS
        while time.monotonic() < deadline:
            if not alive(process):
                return
            time.sleep(0.05)


def watch(owner_pid: int, server_pid: int) -> None:
    with suppress(psutil.NoSuchProcess):
        server = psutil.Process(server_pid)
        with suppress(psutil.NoSuchProcess):
            owner = psutil.Process(owner_pid)
            while alive(owner) and alive(server):
                time.sleep(0.25)
        end(server)


if __name__ == "__main__":
    watch(int(sys.argv[1]), int(sys.argv[2]))
