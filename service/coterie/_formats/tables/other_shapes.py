"""Refusing, from its first rows, a table that would pass for an edge list and is something else."""

from __future__ import annotations

import re

from coterie._errors import InputError
from coterie._formats.quoting import shown
from coterie._formats.records import ReadOptions
from coterie._formats.tables import vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.matrix import NOTHING
from coterie._formats.tables.table import Layout, Table


def refuse_adjacency_list(table: Table, options: ReadOptions) -> None:
    """Each of its rows opens with another actor, and the cells after the second are actors too."""
    rows = [list(filter(None, row.cells)) for row in table.sample if any(row.cells)]
    if options.asked_columns or options.format or table.names is not None or len(rows) < 3:
        return
    if len({row[0] for row in rows}) < len(rows):
        return
    actors = {cell for row in rows for cell in row[:2]}
    further = [cell for row in rows for cell in row[2:]]
    # A title or a header would differ in length too, but its words do not come again.
    opens_with_data = not {cell for row in rows[1:] for cell in row}.isdisjoint(rows[0])
    if not opens_with_data or 2 * sum(cell in actors for cell in further) <= len(further):
        return
    if len(set(map(len, rows))) > 1 or not _may_be_counts(rows, further):
        raise InputError(
            "it looks like an adjacency list, with an actor and its neighbours in each row. "
            "Give --format adjlist, or --format csv if it is an edge list."
        )


def _may_be_counts(rows: list[list[str]], further: list[str]) -> bool:
    """Whether the `further` cells of rows of one length are actors' numbers only by chance.

    Counts have few values, and times rise. Unlike a neighbour, either may equal an id in its row.
    """
    if any(len(set(row)) < len(row) for row in rows):
        return True
    if not all(cell.isdecimal() and len(cell) < 20 for cell in further):
        return any(map(is_number, further))
    numbers = list(map(int, further))
    return len(set(numbers)) <= max(4, len(rows) / 2) or numbers == sorted(numbers)


def refuse_matrix_of_counts(layout: Layout, options: ReadOptions) -> None:
    """It has a column of distinct names, and then only numbers, under names of no known role."""
    corner, *names = layout.names
    if options.asked_columns or options.format or len(names) < 2 or not all(names):
        return
    if vocabulary.named_ends(layout.names) or any(map(vocabulary.suggests_role, names)):
        return
    labels = layout.values(0)
    # With a digit, a label is as likely to be that of an edge, such as `e1`.
    if len(set(labels)) < max(2, len(layout.body)) or re.search(r"\d", "".join(labels)):
        return
    if len(names) == 2 and corner and not vocabulary.suggests_actor(corner):
        return
    if all(is_number(cell) or cell in NOTHING for row in layout.body for cell in row.cells[1:]):
        raise InputError(
            "it could be a matrix of counts, such as people by groups. If so, give --format matrix "
            "with --two-mode or --project. Otherwise name the ends with --source and --target."
        )


def refuse_node_table(layout: Layout, options: ReadOptions) -> None:
    """It has a column of distinct ids and one of names, and none that is called like an end."""
    keys = list(map(vocabulary.key, layout.names))
    if options.source or options.targets or "id" not in keys or not {"label", "name"} & set(keys):
        return
    if vocabulary.named_ends(layout.names) or vocabulary.twin_ends(layout.names):
        return
    ids = layout.values(keys.index("id"))
    others = (
        layout.values(at) for at, key in enumerate(keys) if key not in ("id", "label", "name")
    )
    refers_to_ids = any(cells and set(cells) <= set(ids) for cells in others)
    if len(set(ids)) == len(ids) and not refers_to_ids:
        raise InputError(
            "it looks like a table of nodes. Give the table of edges as the file, and this one "
            "with --actors. If it does hold edges, name the ends with --source and --target."
        )


def refuse_false_end(layout: Layout, roles: dict[str, int], options: ReadOptions) -> None:
    """Refuse a guess at the ends when another column fits better than one of them."""
    if options.source and options.targets:
        return
    sources, targets = (set(layout.values(roles[end])) for end in ("source", "target"))
    for at, name in enumerate(layout.names):
        if at in (roles["source"], roles["target"]):
            continue
        if name and not options.source and _is_app(layout, roles) and not sources & targets:
            authors = set(layout.values(at))
            fits = vocabulary.suggests_actor(name) and not authors.isdisjoint(targets)
            doubted = "source" if fits else None
        elif not name and not options.targets and at == roles["target"] + 1:
            doubted = "target" if _is_kind(sources, targets, set(layout.values(at))) else None
        else:
            continue
        if doubted:
            raise InputError(
                f"the {doubted} could be {shown(layout.label(roles[doubted]))} or "
                f"{shown(layout.label(at))}. Name the ends with --source and --target."
            )


def _is_app(layout: Layout, roles: dict[str, int]) -> bool:
    """In a table of tweets, `source` is the program that sent each, and there is no `target`."""
    source, target = (vocabulary.stem(layout.names[roles[end]]) for end in ("source", "target"))
    return source == "source" and target not in ("target", "destination")


def _is_kind(first: set[str], second: set[str], third: set[str]) -> bool:
    """Whether the second of three columns is the kind of tie between the other two.

    It has a handful of values, and the third has most of the first's many, which counts do not.
    """
    return len(second) <= 5 and len(first) >= 20 and 2 * len(first & third) > len(first)
