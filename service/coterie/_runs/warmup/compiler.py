"""The child process that fills numba's cache for the detectors that its arguments name."""

from __future__ import annotations

import os
import sys
import threading

from coterie._graph.kernels import unwatched
from coterie._runs.warmup.rehearsal import rehearse


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for detector in sys.argv[1:]:
        rehearse(detector, unwatched)
