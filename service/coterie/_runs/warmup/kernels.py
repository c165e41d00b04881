"""Loading detectors' kernels into this process before a run calls them.

Loading a kernel from numba's cache takes some milliseconds. Compiling one takes about a second,
mostly with the GIL, and no other thread can load a kernel meanwhile. So if the cache lacks one, a
child process fills it first.
"""

from __future__ import annotations

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Collection
from contextlib import suppress
from tempfile import TemporaryFile
from typing import Any

from numba.core import event

from coterie._errors import CoterieError
from coterie._graph import kernels
from coterie._graph.kernels import Progress
from coterie._runs.warmup.rehearsal import rehearse

_CHILD = "coterie._runs.warmup.compiler"
_LOOK_UP_SECONDS, _REPORT_SECONDS = 0.1, 10

_log = logging.getLogger("coterie.runs")
_turn = threading.Lock()
_tried: set[str] = set()


def load(detectors: Collection[str], progress: Progress) -> None:
    """Return once the kernels of these detectors are loaded. A process tries each only once."""
    while not _turn.acquire(timeout=_LOOK_UP_SECONDS):
        progress(0)
    try:
        wanted = [name for name in detectors if name not in _tried]
        _tried.update(wanted)
        missing = [name for name in wanted if not _load_if_cached(name, progress)]
        if missing and kernels.are_cached():
            try:
                _compile_in_child(missing, progress)
            except (OSError, _ChildError) as error:
                _log.warning("Kernels are compiled in the service instead of beside it: %s", error)
        for name in missing:
            rehearse(name, progress)
    finally:
        _turn.release()


def wait() -> None:
    """Wait for a `load` that is under way. A run would compile the same kernels a second time."""
    with _turn:
        pass


class _ChildError(CoterieError):
    """The process that was to compile has failed."""


class _NotCachedError(Exception):
    """A kernel would have to be compiled."""


class _Refusal(event.Listener, threading.local):  # type: ignore[misc]
    """Stops a thread that `refuses` to compile, before it starts to."""

    refuses = False

    def on_start(self, compiling: Any) -> None:
        if self.refuses and kernels.is_kernel(compiling.data["dispatcher"]):
            raise _NotCachedError

    def on_end(self, compiling: Any) -> None:
        """Nothing to undo."""


_refusal = _Refusal()
event.register("numba:compile", _refusal)


def _load_if_cached(detector: str, progress: Progress) -> bool:
    _refusal.refuses = True
    try:
        rehearse(detector, progress)
    except _NotCachedError:
        return False
    finally:
        _refusal.refuses = False
    return True


def _compile_in_child(detectors: list[str], progress: Progress) -> None:
    """The child ends when its standard input does, so it cannot outlive this process."""
    started = time.monotonic()
    reported = started
    with (
        TemporaryFile("w+") as errors,
        subprocess.Popen(
            [sys.executable, "-P", "-m", _CHILD, *detectors],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            process_group=0,  # Ctrl-C is for the service.
        ) as child,
    ):
        try:
            while child.poll() is None:
                progress(0)
                if time.monotonic() > reported + _REPORT_SECONDS:
                    reported = time.monotonic()
                    _log.info("Still compiling kernels, after %.0f s", reported - started)
                with suppress(subprocess.TimeoutExpired):
                    child.wait(_LOOK_UP_SECONDS)
        finally:
            child.kill()
        if child.returncode:
            errors.seek(0)
            said = errors.read().strip().rpartition("\n")[2]
            raise _ChildError(f"Its process ended with status {child.returncode}. {said}".strip())
    _log.info(
        "Compiled the kernels of %s in %.0f s", " and ".join(detectors), time.monotonic() - started
    )
