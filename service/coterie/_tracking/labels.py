"""The labels that members carry. In tables a label is a code: a community id, or one below."""

from __future__ import annotations

import re

import numpy as np

from coterie._graph.arrays import Flags, Indexes, Longs, distinct, flags_at, pair_keys, pairs_of
from coterie._graph.cover import CORE
from coterie._tracking.table import Table

CORE_LABEL, OVERLAP_LABEL, OUTLIER_LABEL = -3, -2, -1
_SUFFIXES = {CORE_LABEL: "Core", OVERLAP_LABEL: "Overlap", OUTLIER_LABEL: "Outlier"}
_CODES = {suffix: code for code, suffix in _SUFFIXES.items()}

# A community loses its label only to one that is larger by a quarter and one member. Otherwise two
# of nearly one size would swap it at every run, and each swap rewrites all their members.
_HOLDER_ADVANTAGE = 1.25

# Neo4j never forgets a label's name, and keeps all of them in memory. So a detection may make only
# enough for its labelled communities to be replaced ten times over. One with few labels gets as
# many names as one with the default number, which do no harm.
_NAMES_PER_LABEL = 10
FEWEST_NAMES = 10_000


def default_prefix(graph: str, detection: str) -> str:
    return "".join(word.capitalize() for word in f"{graph}-{detection}".split("-"))


def pattern(prefix: str) -> str:
    """A regular expression, for Python and Cypher alike, for exactly the labels of `prefix`."""
    return f"{re.escape(prefix)}_(Core|Overlap|Outlier|[1-9][0-9]{{0,8}})"


def of_communities(table: Table, prefix: str) -> list[str | None]:
    """The name of each community's label, or None where it has none."""
    pairs = zip(table.keys.tolist(), table["label"].tolist(), strict=True)
    return [name_of(prefix, id) if has_one else None for id, has_one in pairs]


def name_of(prefix: str, code: int) -> str:
    return f"{prefix}_{_SUFFIXES.get(code, code)}"


def code_of(label: str) -> int:
    suffix = label.rpartition("_")[2]
    return _CODES.get(suffix) or int(suffix)


def most_names(max_labels: int) -> int:
    """How many names of communities' labels a detection may make in its life."""
    return max(FEWEST_NAMES, _NAMES_PER_LABEL * max_labels)


def bound_warnings(names_made: int, max_labels: int) -> list[str]:
    """What a run says once its detection can make no more names."""
    if not max_labels or names_made < most_names(max_labels):
        return []
    return [
        f"This detection has made {names_made:,} label names, which Neo4j never forgets, so "
        "further communities get no label. Find members through their memberships, or raise "
        f"max_labels above {names_made // _NAMES_PER_LABEL:,}."
    ]


def choose_labelled(sizes: Longs, holders: Flags, most: int, names_left: int) -> Flags:
    """The `most` largest communities, favouring the present `holders`, then the earlier ones.

    At most `names_left` of them are not among the holders.
    """
    claims = np.where(holders, sizes * _HOLDER_ADVANTAGE + 1, sizes)
    order = np.argsort(-claims, kind="stable")
    can_be_named = holders[order] | (np.cumsum(~holders[order]) <= names_left)
    return flags_at(order[can_be_named][:most], len(sizes))


def carried(memberships: Table, labelled: Longs, actors: Indexes) -> Table:
    """Every (label code, actor) of the ascending `actors`, whose `memberships` these are.

    `labelled` are the ids of the communities that have a label.
    """
    communities, members = pairs_of(memberships.keys)
    ordered = np.sort(members)
    keys = [
        pair_keys(CORE_LABEL, distinct(members[memberships["role"] == CORE])),
        pair_keys(OVERLAP_LABEL, distinct(ordered[1:][ordered[1:] == ordered[:-1]])),
        pair_keys(OUTLIER_LABEL, actors[~np.isin(actors, members, kind="table")]),
        memberships.keys[np.isin(communities, labelled)],
    ]
    return Table.of(np.concatenate(keys))
