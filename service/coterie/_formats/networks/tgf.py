"""The Trivial Graph Format of yEd: nodes with labels, a line with `#`, then edges with labels."""

from __future__ import annotations

import mmap
import re
from itertools import takewhile
from pathlib import Path

from coterie._errors import InputError
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines

_DIVIDER = re.compile(r"(?i)#(?: *edges)?")
_LATE_DIVIDER = re.compile(rb"\n#[ \t\r]*+\n\s*+\d++[ \t]++\d")
_FIRST_NODE = re.compile(r"\s*+[01][ \t]")


def opens(head: str, suffix: str) -> bool:
    """A table can have an empty comment too, but then the rows above it do not list its nodes."""
    if suffix != ".tgf" and "#" not in head:
        return False
    rows = [row.split() for _, row in lines(head, ())]
    if ["#"] not in rows:
        # The nodes of a large file fill the head.
        return suffix == ".tgf" and bool(rows) and rows[0][0].isdigit()
    if suffix == ".tgf":
        return True
    nodes, edges = rows[: rows.index(["#"])], rows[rows.index(["#"]) + 1 :]
    ids = {node[0] for node in nodes}
    if not edges or len(ids) < len(nodes) or any(id.startswith("#") for id in ids):
        return False
    if all(len(node) > 1 and (node[1] in ids or node[1].isdigit()) for node in nodes):
        return bool(nodes) and all(node[0] == node[1] for node in nodes)
    whole = edges[:-1] or edges  # The head may end within a line.
    return all(len(edge) > 1 and ids.issuperset(edge[:2]) for edge in whole)


def resembles(head: str, path: Path) -> bool:
    """Whether it lists nodes 1, 2, 3 and so on with labels, down to a line with `#`.

    The nodes of a large file fill the head, so then that line is looked for in all of the file.
    """
    if not _FIRST_NODE.match(head):
        return False
    rows = [row for _, row in lines(head, ())]
    nodes = [row.split() for row in takewhile(lambda row: not _DIVIDER.fullmatch(row), rows)]
    is_cut = len(nodes) == len(rows)
    nodes = nodes[:-1] if is_cut else nodes
    ids = [str(number) for number, _ in enumerate(nodes, int(rows[0][0]))]
    known = set(ids)
    if len(ids) < 2 or [node[0] for node in nodes] != ids:
        return False
    if any(known.intersection(node[1:2]) for node in nodes):
        return False
    if not is_cut:
        edges = [row.split()[:2] for row in rows[len(nodes) + 1 :]]
        return all(map(known.issuperset, edges[:-1] or edges))
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return _LATE_DIVIDER.search(content) is not None


def parse(text: str, network: Network) -> None:
    in_edges = False
    for line, row in lines(text, ()):
        if _DIVIDER.fullmatch(row):
            in_edges = True
        elif in_edges:
            source, *rest = row.split(maxsplit=2)
            values = {"label": rest[1]} if len(rest) > 1 else {}
            network.edge(line, source, rest[0] if rest else None, values)
        else:
            key, *rest = row.split(maxsplit=1)
            network.node(line, key, rest[0] if rest else None)
            network.describe(key, {"label": rest[0]} if rest else {})
    if not in_edges:
        raise InputError("TGF has a line with `#` after its nodes, and this has none.")
