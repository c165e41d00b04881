"""Adjacency lists: on each line a node, then its neighbours."""

from __future__ import annotations

import csv
import re
from itertools import islice

from coterie._errors import InputError
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines
from coterie._formats.quoting import shown

# networkx writes the command that ran, and under it the time.
_NETWORKX_HEADER = re.compile(r"#[^\n]*+\n# GMT \w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}\n")
_NODE_AND_COLON = re.compile(r"([^:,;\t]++):(?:\s|$)")
_MARKS = "\t;,|"
_WORD = re.compile(r"[^\s;,|]++")
_SAMPLED_LINES = 200


def opens(head: str, suffix: str) -> bool:
    """The rows of such a list could be a table's, so only a header or the name is proof."""
    return suffix == ".adjlist" or bool(_NETWORKX_HEADER.match(head))


def resembles(head: str) -> bool:
    """Whether each row opens with another node, and goes on as no table of edges does.

    The signs are a colon after each node, many lengths of row with ids of one pattern throughout,
    or rows of three neighbours and more that all have rows of their own.
    """
    texts = [row for _, row in islice(lines(head, "#"), _SAMPLED_LINES)]
    rows = [row for row in map(_WORD.findall, texts) if row]
    nodes = {row[0] for row in rows}
    if len(rows) < 3 or len(nodes) < len(rows):
        return False
    if all(node.endswith(":") for node in nodes):
        return any(f"{cell}:" in nodes for row in rows for cell in row[1:])
    if any(len(set(row[1:])) < len(row) - 1 for row in rows):
        return False
    widths = set(map(len, rows))
    if len(widths) > 3 and max(widths) > 4:
        return len({cell.rstrip("0123456789") for row in rows for cell in row}) == 1
    return min(widths) > 3 and all(nodes.issuperset(row) and row[0] not in row[1:] for row in rows)


def parse(text: str, network: Network) -> None:
    if text.lstrip().startswith(("{", "[")):
        raise InputError("it is JSON, whose adjacency lists are read with --format json.")
    rows = list(lines(text, "#"))[1 if network.options.header else 0 :]
    has_colons = all(_NODE_AND_COLON.match(row) for _, row in rows)
    mark = _delimiter([row for _, row in rows], network.options.delimiter)
    network.notes.append(
        f"Each line is a node and its neighbours, separated by {shown(mark) if mark else 'blanks'} "
        "(--delimiter overrides this)."
    )
    network.end_names, network.is_matrix = ("node", "neighbour"), True
    for line, row in rows:
        own = [row.partition(":")[0].strip()] if has_colons else []
        try:
            node, *neighbours = own + _cells(row.partition(":")[2] if own else row, mark) or [""]
        except csv.Error:
            network.reject(line, "its quotes do not close, or an id is far too long")
            continue
        if any(neighbour.startswith("{") for neighbour in neighbours):
            raise InputError(
                f"line {line}: an adjacency list has no attributes in braces. If it is networkx's "
                "multiline kind, load it with read_multiline_adjlist and save it with write_gml."
            )
        if node or neighbours:
            network.node(line, node)
        for neighbour in neighbours:
            network.edge(line, node, neighbour, {})
    network.list_all_nodes()


def _delimiter(rows: list[str], asked: str | None) -> str | None:
    """The mark that most rows of several words have. None stands for any run of blanks."""
    if asked:
        if asked not in ("tab", "space") and len(asked) > 1:
            raise InputError("--delimiter is one character, tab or space.")
        return {"tab": "\t", "space": None, " ": None}.get(asked, asked)
    several = sum(any(mark in row for mark in _MARKS + " ") for row in rows)
    for mark in _MARKS:
        spaced = sum(f"{mark} " in row for row in rows)
        if 2 * sum(mark in row for row in rows) > several or spaced:
            return mark
    return None


def _cells(row: str, mark: str | None) -> list[str]:
    """The first cell and the filled ones after it. A spreadsheet pads short rows."""
    if mark is None and '"' not in row:
        return row.split()
    row = (row if mark else row.replace("\t", " ")).strip()
    try:
        reader = csv.reader([row], delimiter=mark or " ", skipinitialspace=True, strict=True)
    except (TypeError, ValueError):
        raise InputError(f"--delimiter cannot be {shown(mark)}.") from None
    cells = [cell.strip() for cell in next(reader)]
    return cells[:1] + [cell for cell in cells[1:] if cell]
