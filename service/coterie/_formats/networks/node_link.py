"""Node-link JSON, as networkx, D3, vis.js, Cytoscape and graphology write it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from coterie._errors import InputError
from coterie._formats import column_names, literals
from coterie._formats.networks import json_shapes
from coterie._formats.networks.json_records import JsonRecords
from coterie._formats.networks.json_shapes import Number
from coterie._formats.networks.network import Network, id_fault, is_id
from coterie._formats.networks.text import whole_number
from coterie._formats.quoting import listed, shown

_LINK_LISTS = ("links", "edges", "interactions")
_END_NAMES = (("source", "target"), ("from", "to"), ("src", "dst"))
_MAIL_TARGETS = ("to", "recipient", "recipients")
_COPIES = ("cc", "Cc", "CC", "bcc", "Bcc", "BCC")
_ADDRESSES = re.compile(r"@[^@,;]*+[,;][^@]*+@")
# What a list, or an address with a display name, has and a bare id seldom does.
_NOT_BARE = re.compile(r"[\s;,|<\[(]")
_LISTS = re.compile(r'"(nodes|links|edges|interactions|elements)"\s*:\s*[\[{]')
_ARRAY = re.compile(r'\[\s*(?:\{\s*"|\[\s*["\d-])')
# Links name the same nodes again and again. So many of the latest numbers share their objects.
_SHARED_NUMBERS = 2**16

_Item = dict[str, Any]
_Ends = tuple[str | None, str | None]


def opens(head: str, is_lines: bool) -> bool:
    """Whether this starts one JSON document, as opposed to a record on each line."""
    head = head.strip()
    first, _, rest = head.partition("\n")
    if not head.startswith("{"):
        is_record = first.rstrip().endswith("]") and rest.lstrip().startswith("[")
        return bool(_ARRAY.match(head)) and not is_record
    if first.rstrip().endswith("}") and rest.lstrip().startswith("{"):
        return False
    if _LISTS.search(head):
        return True
    return not is_lines and (first.strip() == "{" or json_shapes.opens(head))


def parse(text: str, network: Network) -> None:
    graph = _graph(_document(text), network)
    given = _links_in(graph)
    if network.table and not graph.get("nodes"):
        return
    network.table = None
    if given is None or not isinstance(graph.get("nodes", []), list):
        raise InputError(
            "node-link JSON has a list of `nodes`, and one of `links` or `edges`. A list of links "
            "and each node's neighbours are read too. For a record on a line, give --format jsonl."
        )
    nodes = graph.get("nodes", [])
    network.directed = graph["directed"] if isinstance(graph.get("directed"), bool) else None
    network.link_keys = column_names.of_records(map(_record, given))
    if given and not nodes and _is_table(given, network):
        ends = _usual_ends(given, network)
        network.table = JsonRecords(list(map(_record, given)), ends, network.directed)
        return
    network.end_names = source, target = _end_names(given, network)
    copied = _COPIES if target.lower() in _MAIL_TARGETS and not network.options.target else ()
    names = {name for node in nodes for name in _item(node)}
    key = next((name for name in ("id", "key", "name", "label") if name in names), "id")
    ids = [_text(_item(node).get(key)) for node in nodes]

    def links() -> Iterator[tuple[int, _Ends, _Item]]:
        """Each link's place, ends and attributes. A list of them would outweigh the document."""
        for place, link in enumerate(map(_link, given), 1):
            link |= _nested(link, (source, target))
            sender = _end(link.pop(source, None), key)
            copies = [link.pop(name) for name in copied if type(link.get(name)) in (str, list)]
            recipients = link.pop(target, None)
            if not (copies or isinstance(recipients, list)):
                yield place, (sender, _end(recipients, key)), link
                continue
            values = {k: v for k, v in link.items() if k.lower() in network.attributes.wanted}
            for cell in filter(None, [recipients, *copies]):
                for recipient in cell if isinstance(cell, list) else [cell]:
                    yield place, (sender, _end(recipient, key)), values

    by_position = bool(ids) and _by_position((ends for _, ends, _ in links()), ids, key)

    network.unit = "node"
    network.key_name, network.label_name = ("position", key) if by_position else (key, "label")
    for place, (id, node) in enumerate(zip(ids, nodes, strict=True), 1):
        network.describe(str(place - 1) if by_position else id, _node_values(node))
        if not by_position:
            network.node(place, None if id is None else str(id))
        elif id is not None and not is_id(id):
            network.reject(place, f"its {key} is {id_fault(id)}")
        else:
            network.node(place, str(place - 1), None if id is None else str(id))
    network.unit, listed_ids = "link", set(ids)
    if copied and any(link.get(name) for link in map(_link, given) for name in copied):
        network.notes.append("Cc and Bcc hold recipients too (--target reads only one key).")
    if by_position:
        network.notes.append("Links refer to nodes by their position in the list, from 0.")
    for place, pair, link in links():
        if by_position and not all(_is_position(end, len(ids)) for end in pair):
            network.reject(place, f"its ends are not both positions from 0 to {len(ids) - 1}")
        elif pair[1] not in listed_ids and _ADDRESSES.search(pair[1] or ""):
            network.reject(place, f"{shown(pair[1])} is several addresses, and not a JSON list")
        else:
            sender, recipient = (None if end is None else str(end) for end in pair)
            network.edge(place, sender, recipient, link)


def _is_table(links: list[Any], network: Network) -> bool:
    """Whether these are records, with more to them than two bare ids, a count and a time."""
    options = network.options
    if options.reshapes or any("." in name for name in options.asked_columns):
        return True
    if not (ends := _usual_ends(links, network)):
        return any(isinstance(link, dict) for link in links)
    usual = {*map(str.lower, ends), *network.attributes.wanted}
    for link in (_item(link) for link in links if isinstance(link, dict)):
        cells = [link.get(end) for end in ends]
        if isinstance(cells[1], list) or not usual.issuperset(map(str.lower, link)):
            return True
        if any(isinstance(cell, str) and _NOT_BARE.search(cell) for cell in cells):
            return True
    return False


def _record(link: Any) -> Any:
    """A link as a record, which keeps its wrappers so that `data.author` leads somewhere."""
    if isinstance(link, dict):
        return _item(link) | link
    return _link(link) if isinstance(link, list) and len(link) in (2, 3) else None


def _links_in(graph: _Item) -> list[Any] | None:
    """An API's `links` to its other pages are an object, and are passed over."""
    return next((graph[name] for name in _LINK_LISTS if isinstance(graph.get(name), list)), None)


def _document(text: str) -> Any:
    number = lru_cache(_SHARED_NUMBERS)(Number)
    try:
        return json.loads(text, parse_int=number, parse_float=number, parse_constant=number)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: the JSON is malformed ({error.msg}).") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply.") from None


def _graph(document: Any, network: Network) -> _Item:
    """An object that holds the lists of nodes and of links, whatever shape the document has."""
    if isinstance(document, list):
        return json_shapes.of_list(document, network)
    if not isinstance(document, dict):
        return {}
    if _links_in(document) is None:
        for wrapper in ("elements", "graph", "data"):
            inner = document.get(wrapper)
            if isinstance(inner, dict) and _links_in(inner) is not None:
                document = document | inner
                break
        else:
            return json_shapes.of_object(document, network)
    if "nodes" not in document and isinstance(document.get("vertices"), list):
        document["nodes"] = document["vertices"]
    if isinstance(nodes := document.get("nodes"), dict):  # The JSON Graph Format keys them by id.
        document["nodes"] = [_item(node) | {"id": id} for id, node in nodes.items()]
    options = document.get("options")
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected"):
        return {"directed": options["type"] == "directed", **document}
    return dict(document)


def _item(value: Any) -> _Item:
    """A node's or link's attributes, wherever it keeps them, as a new dict."""
    if not isinstance(value, dict):
        return {"id": value}
    item = dict(value)
    for wrapper in ("data", "attributes", "metadata"):
        if isinstance(item.get(wrapper), dict):
            inner = item.pop(wrapper)
            item = inner | item
    return item


def _node_values(node: Any) -> _Item:
    """Beside a node's `data`, Cytoscape keeps only the state of its view."""
    if isinstance(node, dict) and isinstance(node.get("data"), dict):
        node = {name: node[name] for name in ("data", "name", "label") if name in node}
    return {name: _typed(value) for name, value in _item(node).items()}


def _typed(value: Any) -> Any:
    if isinstance(value, list):
        return [literals.number(item) if isinstance(item, Number) else item for item in value]
    return literals.number(value) if isinstance(value, Number) else value


def _link(value: Any) -> _Item:
    if isinstance(value, list) and len(value) == 3 and isinstance(value[2], dict):
        return value[2] | {"source": value[0], "target": value[1]}
    if isinstance(value, list) and len(value) in (2, 3):
        return dict(zip(("source", "target", "weight"), value, strict=False))
    return _item(value)


def _usual_ends(links: list[Any], network: Network) -> tuple[str, str] | None:
    """The keys of the ends, if they are asked for or have the names that node-link JSON uses."""
    names = {name.lower(): name for link in links for name in _link(link)}
    options = network.options
    asked = [name for name in (options.source, *options.targets) if name and "." in name]
    if asked:
        names |= {name.lower(): name for link in links for name in _nested(_link(link), asked)}
    for usual in _END_NAMES:
        source, target = (
            (options.source or usual[0]).lower(),
            (options.targets or usual[1:])[0].lower(),
        )
        if source in names and target in names:
            return names[source], names[target]
    return None


def _end_names(links: list[Any], network: Network) -> tuple[str, str]:
    if usual := _usual_ends(links, network):
        return usual
    names = {name.lower(): name for link in links for name in _link(link)}
    options = network.options
    if not links:
        return _END_NAMES[0]
    if not (options.source or options.target) and (
        ends := json_shapes.end_names(list(names.values()))
    ):
        return ends
    found = listed(list(names.values()))
    raise InputError(f"name a link's ends with --source and --target. Links have: {found}.")


def _nested(link: _Item, names: Iterable[str]) -> _Item:
    """The values of those dotted names, such as `author.name`, that lead into the link."""
    found = {}
    for name in names:
        if "." in name and name not in link:
            value: Any = link
            for step in name.split("."):
                value = value.get(step) if isinstance(value, dict) else None
            if value is not None:
                found[name] = value
    return found


def _end(value: Any, key: str) -> str | None:
    """Once D3 has laid a graph out, a link holds its nodes whole."""
    return _text(value.get(key) if isinstance(value, dict) else value)


def _text(value: Any) -> str | None:
    return value if isinstance(value, str) else None


def _by_position(ends: Iterator[_Ends], ids: list[str | None], key: str) -> bool:
    """Ends that are numbers are positions, unless they fit the nodes' ids as well or better."""
    named = {end for pair in ends for end in pair if end is not None}
    if not named or not all(isinstance(end, Number) for end in named):
        return False
    if key in ("name", "label"):
        return True
    return sum(_is_position(end, len(ids)) for end in named) > len(named.intersection(ids))


def _is_position(end: str | None, nodes: int) -> bool:
    position = whole_number(end or "")
    return position is not None and position < nodes
