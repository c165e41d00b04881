"""A file's own text, fit to stand in a message."""

from __future__ import annotations

from collections.abc import Sequence

_LONGEST_SHOWN = 40
_MOST_LISTED = 12


def shown(value: object) -> str:
    text = str(value)
    return repr(text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}...")


def listed(texts: Sequence[str]) -> str:
    more = ", ..." if len(texts) > _MOST_LISTED else ""
    return ", ".join(map(shown, texts[:_MOST_LISTED])) + more
