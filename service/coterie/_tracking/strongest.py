"""Each member's strongest community, which is the value of a detection's `write_property`."""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import pairs_of
from coterie._tracking.table import Table

_DAMAGED = 0  # No community has this id, so the next run rewrites whatever stands for it.


def among(memberships: Table) -> Table:
    """Of each actor's memberships the one with the most links, and then the smaller id."""
    communities, actors = pairs_of(memberships.keys)
    order = np.lexsort((communities, -memberships["loyalty"], actors))
    return Table.of(memberships.keys[order[np.diff(actors[order], prepend=-1) > 0]])


def code_of(stored: object) -> int:
    """The community that a value from Neo4j names. Anyone may have edited it."""
    return stored if type(stored) is int and 0 < stored < 2**31 else _DAMAGED
