"""The array types that kernels take. Keeping to them means that each kernel compiles once."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Indexes: TypeAlias = NDArray[np.int32]
Longs: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Codes: TypeAlias = NDArray[np.int8]


def where(flags: Flags) -> Indexes:
    """The positions that are set."""
    return np.flatnonzero(flags).astype(np.int32)


def flags_at(positions: NDArray[Any], length: int) -> Flags:
    """The inverse of `where`."""
    flags = np.zeros(length, np.bool_)
    flags[positions] = True
    return flags


def offsets(sizes: NDArray[Any]) -> Longs:
    """Where each row starts when rows of these sizes lie end to end, and where the last ends."""
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """`np.unique` by sorting, which is many times faster on integers than its hash table."""
    ordered = np.sort(values)
    first = np.ones(len(ordered), np.bool_)
    first[1:] = ordered[1:] != ordered[:-1]
    kept: NDArray[Any] = ordered[first]
    return kept


def pair_keys(first: NDArray[Any] | int, second: NDArray[Any]) -> Longs:
    """One integer for two, that sorts by the first and then the second."""
    keys: Longs = np.asarray(first, np.int64) << 32 | second
    return keys


def pairs_of(keys: Longs) -> tuple[Longs, Indexes]:
    return keys >> 32, (keys & 0xFFFFFFFF).astype(np.int32)
