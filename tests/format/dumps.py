"""A database as Cypher that people can read, and back.

Cypher has no literal for bytes. The only ones are zlib's, of JSON: a comment has that JSON, and the
statement takes the bytes as a parameter.
"""

import json
import re
import zlib
from collections import defaultdict
from contextlib import contextmanager
from datetime import date, datetime

from neo4j.graph import Entity
from neo4j.time import Date, DateTime

_PACKED = re.compile(r"^// \$(\w+) = zlib of (.*)$", re.MULTILINE)
_ROWS = re.compile(r"^UNWIND (\[$.*^\])", re.MULTILINE | re.DOTALL)
_KEYS = ("graph", "detection", "name", "id", "handle", "number", "sequence", "version")


def load(cypher, text):
    """Neo4j takes seconds to parse long lists of maps, so each list is sent as a parameter."""
    words = _Words(true=True, false=False, date=date.fromisoformat, datetime=datetime.fromisoformat)
    words.update((name, zlib.compress(value.encode())) for name, value in _PACKED.findall(text))
    for statement in text.split(";\n")[:-1]:
        if found := _ROWS.search(statement):
            rows = eval(found[1].replace("$steps_", "steps_"), {}, words)
            cypher(f"UNWIND $rows{statement[found.end() :]}", rows=rows)
        else:
            cypher(statement)


@contextmanager
def loaded(cypher, text, graphs, labels):
    """The recording for one block. It has these `graphs`, and users' nodes with these `labels`."""
    own = f"n:{'|'.join(labels)} OR n.graph IN $graphs OR n:CoterieGraph AND n.name IN $graphs"
    try:
        load(cypher, text)
        yield
    finally:
        cypher(f"MATCH (n) WHERE {own} DETACH DELETE n", graphs=graphs)


class _Words(dict):
    """With these, a Cypher literal is a Python expression: any other word is a map's key."""

    def __missing__(self, word):
        return word


def dump(driver):
    """The whole database: its schema, then a list of rows for each kind of thing in it."""

    def column(query):
        return [record[0] for record in driver.execute_query(query).records]

    schema = column("SHOW CONSTRAINTS YIELD createStatement") + column(
        "SHOW INDEXES YIELD createStatement, type, owningConstraint "
        "WHERE type = 'RANGE' AND owningConstraint IS NULL"
    )
    lines = [f"{s.replace('`', '').replace(' FOR ', ' IF NOT EXISTS FOR ')};" for s in schema]
    (stamp,) = column("MATCH (n:CoterieFormat) RETURN n")
    lines += ["", f"MERGE (f:CoterieFormat {{name: 'coterie'}}) SET f = {_map(stamp, lines)};"]
    nodes = {
        node.element_id: node for node in column("MATCH (n) WHERE NOT n:CoterieFormat RETURN n")
    }
    statements = defaultdict(list)
    for node in sorted(nodes.values(), key=lambda node: (_labels(node)[0], _key(node))):
        kind, *others = _labels(node)
        create = f"CREATE (n:{kind}) SET n = " + ("row[0], n:$(row[1])" if others else "row")
        statements[create].append([node, others] if others else node)
    for link in column(
        "MATCH (a)-[r]->(b) RETURN r ORDER BY type(r), b.detection, a.id, a.handle, b.id, b.handle"
    ):
        ends = [nodes[end.element_id] for end in link.nodes]
        (a, first), (b, second) = _found("a", ends[0], 0), _found("b", ends[1], 1)
        create = f"MATCH {a}\nMATCH {b}\nCREATE (a)-[r:{link.type}]->(b) SET r = row[2]"
        statements[create].append([first, second, link])
    for create, rows in statements.items():
        lines.append("")
        listed = ",\n".join(f"  {_literal(row, lines)}" for row in rows)
        lines.append(f"UNWIND [\n{listed}\n] AS row\n{create};")
    return "\n".join(lines) + "\n"


def _found(variable, node, place):
    """A pattern that finds the node by the id at `place` in a row, and that id."""
    *fixed, last = (key for key in _KEYS if key in node)
    keys = [f"{key}: {node[key]!r}" for key in fixed] + [f"{last}: row[{place}]"]
    return f"({variable}:{_labels(node)[0]} {{{', '.join(keys)}}})", node[last]


def _labels(node):
    """A detection's labels come last."""
    return sorted(node.labels, key=lambda label: ("_" in label, label))


def _key(entity):
    first = ("graph", "detection", "number") if "number" in entity else _KEYS
    values = (entity.get(key, "") for key in first)
    return [f"{value:020}" if isinstance(value, int) else value for value in values]


def _map(entity, lines):
    keys = [key for key in _KEYS if key in entity] + sorted(set(entity) - set(_KEYS))
    pairs = [f"{key}: {_literal(entity[key], lines)}" for key in keys]
    if sum(map(len, pairs)) > 600:
        return "{\n    " + ",\n    ".join(pairs) + "\n  }"
    return "{" + ", ".join(pairs) + "}"


def _literal(value, lines):
    match value:
        case Entity():
            return _map(value, lines)
        case list():
            return "[" + ", ".join(_literal(item, lines) for item in value) + "]"
        case str():
            return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'"
        case DateTime() | Date():
            return f"{type(value).__name__.lower()}('{value.iso_format()}')"
        case bytes():
            name = f"steps_{sum(bool(_PACKED.match(line)) for line in lines) + 1}"
            lines.append(f"// ${name} = zlib of {zlib.decompress(value).decode()}")
            return f"${name}"
    return json.dumps(value)
