"""Cytoscape's SIF: on each line a node, a kind of relation, and the nodes that it leads to."""

from __future__ import annotations

import re

from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines
from coterie._formats.quoting import listed, shown

# The codes of Cytoscape's manual, its default kind, and the verbs of pathway databases.
_CODE = re.compile("pp|pd|pr|rc|cr|gl|pm|mp")
_VERB = re.compile(
    r"(?i)interacts(?:[ _-]with)?|activates|inhibits|binds|regulates|represses|phosphorylates"
    r"|controls-[a-z-]+|in-complex-with|catalysis-precedes|neighbor-of|reacts-with"
)
_OTHER_DELIMITER = re.compile("[,;|]")
_MOST_RELATIONS = 20
_SAMPLED_LINES = 200


def opens(head: str, suffix: str) -> bool:
    """SIF has no heading. It is told by its name, or by the usual words for relations."""
    rows = [row for _, row in _rows(head) if row[1:]] if suffix == ".sif" else _first_rows(head)
    if not rows or len(rows[0]) < 3:
        return False
    if suffix == ".sif":
        return not all("," in cell for cell in rows[0][:2])
    # In `ann pp 3`, the last cell is a count and `pp` is somebody.
    has_counts = all(row[-1][-1].isdigit() and row[-1][0].isdigit() for row in rows)
    if has_counts and not rows[0][0].isdigit():
        return False
    return all(len(r) > 2 and (_CODE.fullmatch(r[1]) or _VERB.fullmatch(r[1])) for r in rows)


def resembles(head: str) -> bool:
    """Whether the second cells are a few words that are no nodes, and have nodes on both sides."""
    if "\t" not in head and _OTHER_DELIMITER.search(head):
        return False
    rows = _first_rows(head)
    if len(rows) < 2 or any(len(row) < 3 for row in rows):
        return False
    sources, relations = ({row[at] for row in rows} for at in range(2))
    targets = {cell for row in rows for cell in row[2:]}
    if len(relations) > _MOST_RELATIONS or relations & (sources | targets):
        return False
    if any(target[0].isdigit() or target[0] in "-.{" for target in targets):
        return False  # They may be counts, times or attributes.
    if {cell for row in rows[1:] for cell in row}.isdisjoint(rows[0]):
        return False  # The first row may be a header.
    return bool(sources & targets) or len(set(map(len, rows))) > 1


def _first_rows(head: str) -> list[list[str]]:
    """Those with more than a node. The head may end within a line, which is then left out."""
    first = head.split("\n", _SAMPLED_LINES)
    rows = [cells for _, cells in _rows("\n".join(first[:_SAMPLED_LINES])) if len(cells) > 1]
    return rows[:-1] if len(rows) > 100 else rows


def parse(text: str, network: Network) -> None:
    relations: dict[str, None] = {}
    for line, cells in _rows(text):
        if len(cells) == 2:
            network.reject(line, f"in SIF, the relation {shown(cells[1])} needs a node after it")
            continue
        network.node(line, cells[0])
        relations |= dict.fromkeys(cells[1:2])
        for target in cells[2:]:
            network.edge(line, cells[0], target, {})
    network.list_all_nodes()
    if len(relations) > 1:
        network.notes.append(f"All kinds of relation count alike: {listed(list(relations))}.")


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """As in Cytoscape, a tab anywhere in the file means that blanks belong to the names."""
    mark = "\t" if "\t" in text else None
    rows = [
        (line, [cell.strip() for cell in row.split(mark) if cell.strip()])
        for line, row in lines(text, ())
    ]
    # A row that opens with `#` is a comment, unless it is a hashtag before a relation.
    relations = {cells[1] for _, cells in rows if len(cells) > 2 and cells[0][0] != "#"}
    return [
        (line, cells)
        for line, cells in rows
        if cells[0][0] != "#" or (cells[0] != "#" and relations.intersection(cells[1:2]))
    ]
