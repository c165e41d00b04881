"""Files that describe a network, where a table would list its interactions."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from coterie._errors import InputError
from coterie._formats.column_names import MOST_NAMES
from coterie._formats.networks import (
    adjacency_list,
    dot,
    gdf,
    gexf,
    gml,
    graphml,
    matrix_market,
    node_link,
    pajek,
    sif,
    tgf,
    ucinet,
    vna,
)
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import decoded
from coterie._formats.node_data import NodeData
from coterie._formats.records import Format, ReadOptions, Records
from coterie._graph.kernels import Progress

_PARSERS: dict[Format, Callable[[str, Network], None]] = {
    "gml": gml.parse,
    "graphml": graphml.parse,
    "gexf": gexf.parse,
    "pajek": pajek.parse,
    "mtx": matrix_market.parse,
    "json": node_link.parse,
    "adjlist": adjacency_list.parse,
    "dot": dot.parse,
    "dl": ucinet.parse,
    "sif": sif.parse,
    "gdf": gdf.parse,
    "tgf": tgf.parse,
    "vna": vna.parse,
}
FORMATS = tuple(_PARSERS)

_XML_ROOT = r"(?s)(?:\s|<\?.*?\?>|<!--.*?-->)*+(?:<!DOCTYPE\s+{0}|(?:<!DOCTYPE.*?)?<(?:\w+:)?{0})\b"
_GML_HEADER = r'(?:\s|#[^\n]*|[A-Za-z]\w*+\s++(?:"[^"]*"|[\w.+-]+))*+'
_OPENINGS: dict[Format, re.Pattern[str]] = {
    "graphml": re.compile(_XML_ROOT.format("graphml")),
    "gexf": re.compile(_XML_ROOT.format("gexf")),
    "mtx": re.compile(r"(?i)\s*%%?MatrixMarket\s"),
    "pajek": re.compile(
        r"(?i)(?:\s|[%#][^\n]*|/\*[^\n]*)*+"
        r"(?:\*(?:partition|vector|permutation|cluster|hierarchy)\b(?s:.*?)\n[ \t]*+)?"
        r"\*(?:vertices|network)\s"
    ),
    "gml": re.compile(_GML_HEADER + r"graph\s*\["),
    # `graph theory {}` and `graph theory {'weight': 2}` are lines of a networkx edge list.
    "dot": re.compile(
        rf'(?i){dot.GAP}(?:strict\s++)?(?:di)?graph\b{dot.GAP}(?:"[^"]*+"|[\w.]++)?{dot.GAP}'
        r"""\{(?!'|"\w++": |\}[ \t]*+\n\s*+\S)"""
    ),
    "dl": re.compile(
        r"(?i)\s*+dl(?:[\s,]++(?:n[rcm]?|format)\s*+="
        r"|\s++(?:n[rcm]?|format|labels)\b[\w\s=,]*+(?<=data|bels|dded):)"
    ),
    "gdf": re.compile(r"(?i)(?:\s|#[^\n]*)*+(?:node|edge)def>"),
    "vna": re.compile(r"(?i)\s*+\*(?:node|tie)[ \t]++(?:data|properties)[ \t]*+\n"),
}
# These have no opening of their own, and go by the file's extension or by the look of its rows.
_UNMARKED: dict[Format, Callable[[str, str], bool]] = {
    "adjlist": adjacency_list.opens,
    "tgf": tgf.opens,
    "sif": sif.opens,
}


def sniff(head: str, is_lines: bool, suffix: str = "") -> Format | None:
    """The network format that a file opens with, if any.

    A single line of JSON can be a document or a record. `is_lines` says that it is a record.
    `suffix` is the extension of the file's name, in lower case and with its point.
    """
    for format, opening in _OPENINGS.items():
        if opening.match(head):
            return format
    if node_link.opens(head, is_lines):
        return "json"
    return next((format for format, opens in _UNMARKED.items() if opens(head, suffix)), None)


def refuse_lookalikes(head: str, path: Path) -> None:
    """Refuse text that would be read as a table, if its rows suggest a format with no opening."""
    if tgf.resembles(head, path):
        format, title = "tgf", "TGF, with nodes above a line with `#` and edges below it"
    elif sif.resembles(head):
        format, title = "sif", "SIF, with a node, a relation and other nodes in each row"
    elif adjacency_list.resembles(head):
        format, title = "adjlist", "an adjacency list, with a node and its neighbours in each row"
    else:
        return
    raise InputError(
        f"it looks like {title}. Give --format {format}. For a table, give --format csv, "
        "or name the ends with --source and --target."
    )


def read(
    path: Path,
    format: Format,
    options: ReadOptions,
    progress: Progress,
    most_bytes: int,
    columns: list[str],
) -> tuple[Records, NodeData]:
    """The file's interactions, and what it says of its nodes.

    The keys or attributes of its edges are added to `columns`, even if it is then refused.
    """
    network, node_data = Network(format, options), NodeData()
    try:
        _PARSERS[format](decoded(path, options.encoding, network.notes), network)
    finally:
        names = network.link_keys or network.attributes.names
        columns += [name for name in names if name.isprintable()][:MOST_NAMES]
    if network.table:
        records, node_data = network.table.read(options, progress, most_bytes)
        return replace(records, notes=[*network.notes, *records.notes]), node_data
    _refuse_table_options(options)
    return network.records(node_data), node_data


def _refuse_table_options(options: ReadOptions) -> None:
    given = {
        "--where": options.where,
        "--split": options.split not in (None, "none"),
        "--two-mode without --project": options.two_mode and not options.project,
        "a second --target": len(options.targets) > 1,
    }
    for option in filter(given.get, given):
        raise InputError(
            f"{option} is for tables and lists of records, and this is a network file. "
            "Leave it out, or save the edges as a table."
        )
