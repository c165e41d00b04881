"""What is exported, and how it is cut into pieces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from coterie._graph.arrays import pairs_of
from coterie._graph.cover import ROLES
from coterie._tracking.published import Published
from coterie._tracking.table import Table

_ROWS_AT_ONCE = 4096
_PIECE = 1 << 16
_ROLES: dict[float, str] = dict(enumerate(ROLES))


@dataclass(frozen=True)
class Export:
    graph: str
    detection: str
    label_prefix: str
    published: Published


class Membership(NamedTuple):
    """What someone removed from the stored relationship is None."""

    actor: int
    community: int
    role: str | None
    connectedness: float | None
    confidence: float | None


def memberships(table: Table) -> Iterator[Membership]:
    communities, actors = pairs_of(table.keys)
    for actor, community, (role, *scores) in rows(actors, communities, table.values):
        yield Membership(actor, community, _ROLES.get(role), *map(share, scores))


def share(value: float) -> float | None:
    return value if 0 <= value <= 1 else None


def rows(*columns: NDArray[Any]) -> Iterator[tuple[Any, ...]]:
    """As Python values, of which only a few thousand exist at a time."""
    for at in range(0, len(columns[0]), _ROWS_AT_ONCE):
        yield from zip(*(c[at : at + _ROWS_AT_ONCE].tolist() for c in columns), strict=True)


def outliers(published: Published) -> NDArray[Any]:
    held = np.bincount(pairs_of(published.memberships.keys)[1], minlength=len(published.actors))
    return np.flatnonzero(held == 0)


def in_pieces(texts: Iterable[str]) -> Iterator[bytes]:
    gathered, size = [], 0
    for text in texts:
        gathered.append(text)
        size += len(text)
        if size >= _PIECE:
            yield "".join(gathered).encode()
            gathered, size = [], 0
    yield "".join(gathered).encode()
