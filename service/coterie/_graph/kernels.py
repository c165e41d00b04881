"""Compiling kernels, and running them on several threads."""

from __future__ import annotations

import hashlib
import logging
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])
Part = TypeVar("Part")

Progress = Callable[[float], None]
"""Takes the share of the work that is done. Raises `CancelledError` to stop that work."""

_log = logging.getLogger("coterie")
_ROWS_PER_PART = 8192
_uncached: list[str] = []


def unwatched(share: float) -> None:
    """The `Progress` of work that nobody follows or cancels."""


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL.

    Numba notices only an edit to the kernel's own file, although the compiled code includes the
    kernels and tuples that it takes from others. So their digest goes into the cache file's name.
    """
    function.__qualname__ += "_" + _digest(Path(function.__code__.co_filename).parent)
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # Numba has found no folder that it can write to.
        _uncached.append(function.__name__)
        return cast(Function, numba.njit(nogil=True)(function))


def are_cached() -> bool:
    """Whether a kernel that one process compiles is there for the next."""
    return not _uncached


def is_kernel(dispatcher: Any) -> bool:
    """Whether a function that numba compiles is one of Coterie's, and not one of its own."""
    return (dispatcher.py_func.__module__ or "").startswith("coterie.")


def thread_count() -> int:
    """How many threads a computation may use: `COTERIE_THREADS`, or the cores, up to 8."""
    asked = os.environ.get("COTERIE_THREADS", "")
    return max(1, int(asked)) if asked.isdecimal() else min(8, os.cpu_count() or 1)


def in_parts(
    work: Callable[[slice], Part], rows: int, progress: Progress = unwatched
) -> list[Part]:
    """Run `work` over consecutive slices of `rows`, which do not depend on the thread count."""
    parts = [slice(at, at + _ROWS_PER_PART) for at in range(0, max(rows, 1), _ROWS_PER_PART)]
    if len(parts) == 1:
        return [work(parts[0])]
    pool = ThreadPoolExecutor(thread_count())
    try:
        done = []
        for part in pool.map(work, parts):
            done.append(part)
            progress(len(done) / len(parts))
        return done
    finally:
        pool.shutdown(cancel_futures=True)


@cache
def _digest(package: Path) -> str:
    """Of the sources in a kernel's own package, in the one around it, and in this one."""
    here = Path(__file__).parent
    folders = {package, package.parent, here} - {here.parent}
    sources = sorted(file for folder in folders for file in folder.glob("*.py"))
    return hashlib.blake2s(b"".join(map(Path.read_bytes, sources)), digest_size=4).hexdigest()


class _FirstCompile(event.Listener):  # type: ignore[misc]
    """Explains the pause when a kernel is not in the cache yet."""

    told = False

    def on_start(self, compiling: Any) -> None:
        if not self.told and is_kernel(compiling.data["dispatcher"]):
            self.told = True
            _log.warning(
                "Compiling kernels for this machine. %s",
                "This happens once; they are cached."
                if are_cached()
                else "To keep them, set NUMBA_CACHE_DIR to a folder that can be written to.",
            )

    def on_end(self, compiling: Any) -> None:
        """Nothing to say."""


event.register("numba:compile", _FirstCompile())
