"""GDF, of GUESS, Gephi and Netvizz: a table of nodes and one of edges, with typed columns."""

from __future__ import annotations

import re

from coterie._errors import InputError
from coterie._formats import literals
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines

_HEADING = re.compile(r"(?i)(node|edge)def>")
_CELL = re.compile(
    r"""(?:^|,)\s*+(?:"((?:[^"]|"")*+)"\s*+(?=,|$)|'([^']*+)'\s*+(?=,|$)|([^,]*+))"""
)
_TYPE = re.compile(r"(?i)\s(varchar|boolean|double|float|(?:tiny|big)?int(?:eger)?|long)\b")
_DEFAULT = re.compile(r"(?i)\sdefault\s(.+)")
_HASHTAG = re.compile(r"#\w")
_DIRECTIONS = {"true": True, "1": True, "false": False, "0": False}


def parse(text: str, network: Network) -> None:
    section, names, types, defaults = "", list[str](), list[str](), dict[str, str]()
    ends = (0, 1)
    for line, row in lines(text, ()):
        if heading := _HEADING.match(row):
            section, columns = heading[1].lower(), _cells(row[heading.end() :])
            names, types, defaults = _columns(columns)
            if section == "edge":
                if len(names) < 2:
                    raise InputError(f"line {line}: GDF's edgedef> starts with two nodes.")
                keys = [name.lower() for name in names]
                if "node1" in keys and "node2" in keys:
                    ends = keys.index("node1"), keys.index("node2")
                network.end_names = names[ends[0]], names[ends[1]]
                network.attributes.defaults |= defaults
            continue
        cells = _cells(row)
        # A row that opens with a hashtag has all of its cells, which a comment has not.
        if row.startswith("#") and (len(cells) != len(names) or not _HASHTAG.match(row)):
            continue
        if not section:
            raise InputError(f"line {line}: a GDF file starts with nodedef>.")
        if any(cells[len(names) :]):
            network.reject(line, f"it has {len(cells)} fields, for {len(names)} columns")
        elif section == "node":
            values = {
                name: literals.declared(cell, kind)
                for name, kind, cell in zip(names[1:], types[1:], cells[1:], strict=False)
                if cell
            }
            network.node(line, cells[0], str(values["label"]) if "label" in values else None)
            network.describe(cells[0], values)
        else:
            pairs = enumerate(zip(names, cells, strict=False))
            own = dict(pair for at, pair in pairs if at not in ends)
            way = own.pop("directed", "") or defaults.get("directed", "")
            source, target = (cells[at] if at < len(cells) else None for at in ends)
            network.edge(line, source, target, own, _DIRECTIONS.get(way.lower()))


def _columns(columns: list[str]) -> tuple[list[str], list[str], dict[str, str]]:
    """The names, types and defaults in declarations such as `weight DOUBLE default 1`."""
    names, types, defaults = [], [], {}
    for column in columns:
        kind, default = _TYPE.search(column), _DEFAULT.search(column)
        end = min((found.start() for found in (kind, default) if found), default=len(column))
        name = column[:end].strip().strip("'\"")
        names.append(name.lower() if name.lower() in ("label", "directed") else name)
        types.append(kind[1] if kind else "")
        if default:
            defaults[names[-1]] = default[1].strip().strip("'\"")
    return names, types, defaults


def _cells(row: str) -> list[str]:
    """Either kind of quotation mark protects a comma, which is more than `csv` can be told."""
    # The blank keeps an empty first cell from hiding the comma after it.
    return [
        (double.replace('""', '"') or single or bare).strip()
        for double, single, bare in _CELL.findall(f" {row}")
    ]
