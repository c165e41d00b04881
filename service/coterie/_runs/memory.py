"""Handing freed memory back to the system, between the steps of a large run.

glibc keeps what a thread has freed for that thread's later use. A bulk ingest, a whole read and a
detection take place on different threads, so their peaks would add up, and stay with the process.
"""

from __future__ import annotations

import ctypes
import gc
import sys

from coterie._steps.read import GraphDelta

# With fewer, there is too little to gain for the pause.
_LEAST_ACTORS = 50_000

_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None


def release(delta: GraphDelta) -> None:
    """Only in a run that detects all of a large graph. It takes some tens of milliseconds."""
    if delta.plan.detect == "all" and len(delta.actors) >= _LEAST_ACTORS:
        gc.collect()  # It also empties Python's free lists, which pin its arenas.
        if _trim:
            _trim(ctypes.c_size_t(0))
