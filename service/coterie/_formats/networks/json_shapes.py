"""The other shapes that a network takes in JSON, each turned into lists of nodes and links."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from typing import Any

from coterie._errors import InputError
from coterie._formats.networks.attributes import number
from coterie._formats.networks.json_records import JsonRecords
from coterie._formats.networks.network import Network
from coterie._formats.quoting import listed, shown

_KEYED = re.compile(r'\{\s*+"(?:[^"\\]|\\.)*+"\s*+:\s*+[\[{]')
_RECORDS = re.compile(r'"\s*+:\s*+\[\s*+[\[{]')
_MOST_COLUMNS = 500

Item = dict[str, Any]


class Number(str):
    """A JSON number, as it was written."""

    __slots__ = ()


def opens(head: str) -> bool:
    """Whether an object on one line is a whole network. One record has plain values too."""
    is_keyed = bool(_KEYED.match(head))
    if not is_keyed and not _RECORDS.search(head):
        return False
    try:
        document = json.loads(head, parse_int=str)
    except json.JSONDecodeError as error:
        # The head may end before the document does. JSON Lines go wrong by their second line.
        return error.msg != "Extra data" and (is_keyed or error.lineno > 2 or "\n" not in head)
    except RecursionError:
        return True
    values = list(document.values())
    if _is_list_of(values, dict) or _is_list_of(values, list):
        return True
    if is_keyed and isinstance(document.get("data"), list):
        return True
    has_grid = any(value and _is_list_of(value, list) for value in values)
    is_record = has_grid and len(document) <= _MOST_COLUMNS and end_names(list(document))
    return (has_grid and not is_record) or bool(_record_lists(document))


def end_names(names: list[str]) -> tuple[str, str] | None:
    """The two of these keys that would be the ends as columns of a table, if that is plain."""
    from coterie._formats.tables import vocabulary  # polars is slow to import

    pairs = vocabulary.named_ends(names) or vocabulary.twin_ends(names)
    return (names[pairs[0][0]], names[pairs[0][1]]) if len(pairs) == 1 else None


def of_list(items: list[Any], network: Network) -> Item:
    """Cytoscape's elements, a matrix, rows under a header, other rows, or else links."""
    if items and all(isinstance(i, dict) and isinstance(i.get("data"), dict) for i in items):
        if any("group" in item or "source" in item["data"] for item in items):
            return {
                "nodes": [item for item in items if _is_node(item)],
                "links": [item for item in items if not _is_node(item)],
            }
    elif items and all(isinstance(item, list) for item in items):
        if _is_matrix(items):
            network.notes.append("The list is a matrix, whose nodes are numbered from 0.")
            rows = ({str(j): cell for j, cell in enumerate(row)} for row in items)
            return _adjacency({str(i): row for i, row in enumerate(rows)}, network)
        cells = (cell for row in items[1:] for cell in row)
        if _is_list_of(items[0], str) and _are_columns(items[0], cells, network):
            return {"links": _rows(items[0], items[1:])}
        first = items[0]
        if len(first) > 3 or (len(first) == 3 and type(first[2]) is str and not number(first[2])):
            network.table = JsonRecords(items, None, None)
    return {"links": items}


def of_object(document: Item, network: Network) -> Item:
    """An object with no list of links by a usual name. It comes back as it is if nothing fits."""
    values = list(document.values())
    if isinstance(document.get("elements"), list):
        return document | of_list(document["elements"], network)
    if _is_list_of(document.get("adjacency"), list) and _is_list_of(document.get("nodes"), dict):
        return document | {"links": _networkx_adjacency(document)}
    if _is_list_of(document.get("columns"), str) and _is_list_of(document.get("data"), list):
        return {"links": _rows(document["columns"], document["data"])}
    if tables := _record_lists(document):
        fitting = [name for name, rows in tables.items() if _has_ends(rows[0], network)]
        if not fitting and _has_ends(document, network):  # One mail, with a list of attachments.
            return {"links": [document]}
        name, *others = fitting or tables
        if others:
            raise InputError(
                f"the JSON has several lists of records: {listed([name, *others])}. Name the ends "
                "with --source and --target, or save one list as a file of its own."
            )
        network.notes.append(f"The records are those under {shown(name)}.")
        return document | of_list(tables[name], network)
    if found := _of_grid(document, network):
        return found
    if "nodes" in document or not values:
        return document
    if _is_list_of(values, list):
        cells = (cell for value in values for cell in value)
        is_tall = len(set(map(len, values))) == 1 and len(values[0]) > len(values) > 1
        if not _are_columns(list(document), cells, network, is_tall):
            return _adjacency(document, network)
        if len(set(map(len, values))) > 1:
            raise InputError("the JSON's columns differ in length.")
        return {"links": _rows(list(document), list(zip(*values, strict=True)))}
    if not _is_list_of(values, dict):
        return document
    first = values[0]
    is_flat = not any(isinstance(cell, dict) for cell in first.values())
    if is_flat and not network.options.header and _are_columns(list(first), document, network):
        return {"links": values}
    labels = [label for value in values for label in value]
    is_tall = len(values[0]) > len(values) > 1 and all(v.keys() == values[0].keys() for v in values)
    if _are_columns(list(document), labels, network, is_tall):  # As pandas writes by default.
        rows: dict[str, Item] = {}
        for name, column in document.items():
            for label, cell in column.items():
                rows.setdefault(label, {})[name] = cell
        return {"links": list(rows.values())}
    return _adjacency(document, network)


def _of_grid(document: Item, network: Network) -> Item | None:
    """One list of lists under a key: pairs, rows under a header, or a matrix beside its labels."""
    lists = {name: value for name, value in document.items() if isinstance(value, list)}
    grids = [rows for rows in lists.values() if rows and _is_list_of(rows, list)]
    # Otherwise the keys are nodes, and a list of lists holds neighbours with their counts.
    if len(grids) != 1 or len(lists) > 2 or not all(lists.values()):
        return None
    rows, labels = grids[0], next((own for own in lists.values() if own is not grids[0]), [])
    if any(isinstance(cell, str) and cell in document for row in rows for cell in row):
        return None
    is_square = all(len(row) == len(rows) and _is_list_of(row, Number) for row in rows)
    if not (is_square and len(labels) == len(rows)):
        return document | ({"nodes": labels} if labels else {}) | of_list(rows, network)
    names: list[Any] = [
        own.get("id", own.get("name")) if isinstance(own, dict) else own for own in labels
    ]
    if not _is_list_of(names, str) or len(set(names)) < len(names):
        raise InputError("the labels of the JSON's matrix are not all different texts.")
    cells = (dict(zip(names, row, strict=True)) for row in rows)
    return _adjacency(dict(zip(names, cells, strict=True)), network)


def _record_lists(document: Item) -> dict[str, list[Any]]:
    """The lists of objects under the document's keys, or else one level further down."""
    inner = (
        (f"{outer}.{name}", value)
        for outer, wrapper in document.items()
        if isinstance(wrapper, dict)
        for name, value in wrapper.items()
    )
    for entries in (document.items(), inner):
        found = {
            name: value
            for name, value in entries
            if name != "nodes" and isinstance(value, list) and value and isinstance(value[0], dict)
        }
        if found:
            return found
    return {}


def _has_ends(record: Item, network: Network) -> bool:
    """This tells an export's messages from its users, for example."""
    if asked := (network.options.source or "").lower():
        return not {asked, asked.partition(".")[0]}.isdisjoint(map(str.lower, record))
    return len(record) <= _MOST_COLUMNS and bool(end_names(list(record)))


def _adjacency(document: Item, network: Network) -> Item:
    """Each node's neighbours, as a list, or as keys of counts or of attributes."""
    network.is_matrix = True
    network.notes.append("Each key or row is a node, and holds its neighbours.")
    links: list[Item] = []
    for node, neighbours in document.items():
        if isinstance(neighbours, dict):
            entries = [list(entry) for entry in neighbours.items()]
        else:
            entries = [e if isinstance(e, list) and len(e) == 2 else [e, {}] for e in neighbours]
        for neighbour, own in entries:
            values = own if isinstance(own, dict) else {"weight": own}
            # As plain text, a number is an id and never a position.
            target = str(neighbour) if isinstance(neighbour, str) else None
            # In a multigraph, networkx has the attributes of each edge under that edge's key.
            is_multiple = values and _is_list_of(list(values.values()), dict)
            for each in values.values() if is_multiple else [values]:
                if own not in ("0", None):
                    links.append(each | {"source": node, "target": target})
    ids = dict.fromkeys([*document, *(link["target"] for link in links if link["target"])])
    return {"nodes": list(ids), "links": links}


def _networkx_adjacency(document: Item) -> list[Item]:
    """`adjacency_data` lists an undirected edge under both of its ends."""
    if len(document["nodes"]) != len(document["adjacency"]):
        raise InputError("the JSON's `nodes` and `adjacency` differ in length.")
    links, done = [], set[str]()
    for node, neighbours in zip(document["nodes"], document["adjacency"], strict=True):
        for neighbour in neighbours:
            values = dict(neighbour) if isinstance(neighbour, dict) else {"id": neighbour}
            target = values.pop("id", None)
            if document.get("directed") is not False or str(target) not in done:
                links.append(values | {"source": node.get("id"), "target": target})
        done.add(str(node.get("id")))
    return links


def _are_columns(
    names: list[str], cells: Iterable[object], network: Network, is_tall: bool = False
) -> bool:
    """Whether these name columns or nodes. The name of a node tends to be among the `cells`.

    `is_tall` says that they hold equally many values, and more than there are names.
    """
    from coterie._formats.tables import vocabulary  # polars is slow to import

    options, own = network.options, set(names)
    if options.header is not None:
        return options.header
    if options.source:
        return options.source.lower() in map(str.lower, names)
    if any(isinstance(cell, str) and cell in own for cell in cells):
        return False
    if len(names) > _MOST_COLUMNS:
        return False
    if vocabulary.named_ends(names):
        return True
    if is_tall or vocabulary.twin_ends(names):
        raise InputError(
            f"{listed(names)} could be columns or nodes. Name the two ends with --source and "
            "--target, or give --no-header if they are nodes."
        )
    return False


def _rows(names: list[str], rows: list[Any]) -> list[Item]:
    return [dict(zip(names, row, strict=False)) for row in rows]


def _is_node(element: Item) -> bool:
    if "group" in element:
        return bool(element["group"] == "nodes")
    return "source" not in element["data"] and "target" not in element["data"]


def _is_matrix(rows: list[list[Any]]) -> bool:
    """Three rows of three numbers could be links with counts, unless the diagonal is empty."""
    if len(rows) < 3 or not all(len(row) == len(rows) and _is_list_of(row, Number) for row in rows):
        return False
    return len(rows) > 3 or all(float(row[i]) == 0 for i, row in enumerate(rows))


def _is_list_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)
