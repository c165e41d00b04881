"""Measuring a JSON body without parsing it."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

DEEPEST = 32
MOST_FIELDS = 1000
# The longest batch has 600,000. Parsed, each pair of brackets takes about 70 bytes.
MOST_MARKS = 2_000_000

_UNMARKED = bytes(set(range(256)) - set(b'"[]{}:'))
_STEPS = np.zeros(256, np.int8)
_STEPS[list(b"[{")], _STEPS[list(b"]}")] = 1, -1


def encoding_fault(body: bytes) -> str | None:
    # By these zeros the parser would take it as UTF-16 or UTF-32, whose shape is not measured.
    if 0 in body[:4]:
        return "not UTF-8 text: it starts with a zero byte"
    try:
        body.decode()
    except UnicodeDecodeError as error:
        return f"not UTF-8 text: {error.reason} at {error.start}"
    return None


def shape_fault(body: bytes) -> str | None:
    """What would make this JSON costly to parse or to check. Its syntax is left to the parser."""
    if len(body) <= DEEPEST:
        return None
    marks = _marks(body)
    if len(marks) > MOST_MARKS:
        return f"more than {MOST_MARKS:,} brackets and colons. Send it in parts."
    steps = _STEPS[marks]
    depths = np.cumsum(steps, dtype=np.int32)
    if depths.max(initial=0) > DEEPEST:
        return f"nested more than {DEEPEST} levels deep"
    if len(marks) > MOST_FIELDS and _most_fields(steps, depths) > MOST_FIELDS:
        return f"an object has more than {MOST_FIELDS:,} fields"
    return None


def _marks(body: bytes) -> NDArray[np.uint8]:
    """The brackets and colons that are outside strings."""
    if b"\\" in body:
        body = body.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(body.translate(None, _UNMARKED), np.uint8)
    quotes = marks == ord('"')
    outside: NDArray[np.uint8] = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    return outside


def _most_fields(steps: NDArray[np.int8], depths: NDArray[np.int32]) -> int:
    """Taken one depth at a time, each opening bracket is followed by just its own colons."""
    kept = steps >= 0
    by_depth = steps[kept][np.argsort(depths[kept].astype(np.int8), kind="stable")]
    return int(np.diff(np.flatnonzero(by_depth), append=len(by_depth)).max(initial=1)) - 1
