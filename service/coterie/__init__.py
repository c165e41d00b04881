"""Overlapping communities in social graphs.

The names in `__all__` are the whole public library. Every module that starts with `_` is private.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from coterie._errors import CoterieError, InputError

if TYPE_CHECKING:
    from coterie._library import Cover, Membership, detect

__all__ = ["CoterieError", "Cover", "InputError", "Membership", "detect"]


def __getattr__(name: str) -> object:
    # The numerical libraries take a second to load, which the command line's help must not pay.
    if name in __all__:
        from coterie import _library

        return getattr(_library, name)
    raise AttributeError(f"module 'coterie' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("_"))]
