"""Which nodes of a network file are of the first kind, for `--project`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from coterie._errors import InputError
from coterie._formats.projection import projected
from coterie._formats.records import Records
from coterie._graph.graph import Arcs

# networkx marks the kinds with `bipartite`, and igraph with `type`.
_ATTRIBUTES = ("bipartite", "type")
_IS_SECOND = {"0": False, "0.0": False, "false": False, "1": True, "1.0": True, "true": True}


def second_kind(node_values: Mapping[str, Mapping[str, object]]) -> set[str] | None:
    """The keys of the nodes that an attribute marks with 1 or true, if all others have 0."""
    for name in _ATTRIBUTES:
        marks = {k: _IS_SECOND.get(str(own.get(name)).lower()) for k, own in node_values.items()}
        if set(marks.values()) == {False, True}:
            return {key for key, is_second in marks.items() if is_second}
    return None


def project(records: Records, second: list[int] | None) -> Records:
    """Link the actors of the first kind. Without the numbers of the `second`, it is the targets."""
    sources, targets, counts = records.arcs
    is_second = np.zeros(len(records.actors), np.bool_)
    is_second[targets if second is None else second] = True
    if (is_second[sources] == is_second[targets]).any():
        raise InputError(
            "--project needs nodes of two kinds, with edges only between the kinds. Mark them with "
            "a node attribute `bipartite` of 0 and 1, or save the edges as a table."
        )
    is_reversed = is_second[sources]
    members, groups = np.where(is_reversed, (targets, sources), (sources, targets))
    # An arc of count 0 links nobody, and tells the kind of a node that has no edge.
    if len(groups):
        alone = np.flatnonzero(is_second).astype(np.int32)
        members = np.append(members, np.full(len(alone), members[0]))
        groups, counts = np.append(groups, alone), np.append(counts, np.zeros(len(alone)))
    return projected(replace(records, arcs=Arcs(members, groups, counts)))
