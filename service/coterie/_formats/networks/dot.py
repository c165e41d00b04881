"""Graphviz's DOT. Subgraphs are flattened, and ports are ignored."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

from coterie._errors import InputError
from coterie._formats.networks.network import Network
from coterie._formats.quoting import shown

GAP = r"(?:\s|(?://|#)[^\n]*+|/\*(?s:.*?)\*/)*+"
_TOKEN = re.compile(
    GAP + r'(?:"(?P<quoted>(?:[^"\\]|\\(?s:.))*+)"|(?P<mark>->|--|[{}\[\]=;,:+])'
    r"|(?P<word>-?(?:[\d.]++[eE][+-]\d++|[\w.\x80-\U0010ffff]++))"
    r"|(?P<html><(?:[^<>]|<[^<>]*+>)*+>)|(?P<stray>\S)|\Z)"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_DRAWING = {"pos", "shape", "style", "width", "height", "color", "fillcolor", "fontname"}
_DEEPEST = 100
# `{a b} -> {c d}` is four edges, so a short file could otherwise ask for billions.
_FREE_EDGES = 100_000


class _Token(NamedTuple):
    """`kind` is `id`, `end`, or the mark or keyword itself."""

    kind: str
    text: str
    line: int


def parse(text: str, network: Network) -> None:
    _Parser(text, network).graph()


def _tokens(text: str) -> Iterator[_Token]:
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        if not (group := match.lastgroup):
            break
        word, start = match[group], match.start(group)
        line, counted = line + text.count("\n", counted, start), start
        if group == "stray":
            raise InputError(f"line {line}: {shown(word)} does not belong here in DOT.")
        if group == "mark" or (group == "word" and word.lower() in _KEYWORDS):
            yield _Token(word.lower(), word, line)
        else:
            yield _Token("id", word.replace("\\\n", "").replace('\\"', '"'), line)
    yield _Token("end", "", line)


class _Parser:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, text: str, network: Network) -> None:
        self._network, self._tokens = network, _tokens(text)
        self._next = next(self._tokens)
        self._edges_left = max(_FREE_EDGES, len(text))
        self._nodes: dict[str, dict[str, str]] = {}
        self._edges: dict[object, tuple[int, str, str, dict[str, str]]] = {}
        self._strict = False
        # A default is copied to each edge, so only those that can be used are kept.
        self._wanted = network.attributes.wanted | {"dir"}

    def graph(self) -> None:
        network = self._network
        self._strict = self._takes("strict")
        network.directed = self._expect("graph", "digraph").kind == "digraph"
        self._takes("id")
        self._block({}, 0)
        self._expect("end")
        for key, values in self._nodes.items():
            if values.get("label", "").startswith(("\\N", "<")):
                del values["label"]
            network.node(1, key, values.get("label", values.get("name")))  # igraph has `name`.
            network.describe(key, {name: values[name] for name in values if name not in _DRAWING})
        if any(values.get("style") == "invis" for *_, values in self._edges.values()):
            network.notes.append("Invisible edges, which may only serve the layout, count too.")
        for line, source, target, values in self._edges.values():
            way = values.pop("dir", "")
            if way == "back" and network.directed:
                source, target = target, source
            network.edge(line, source, target, values, False if way in ("both", "none") else None)

    def _block(self, defaults: dict[str, str], depth: int) -> list[str]:
        """Read the statements in braces, and return the nodes that they name."""
        line = self._expect("{").line
        if depth > _DEEPEST:
            raise InputError(f"line {line}: the DOT is nested more than {_DEEPEST} deep.")
        named: list[str] = []
        while not self._takes("}"):
            if self._takes("edge"):
                given = self._attributes().items()
                defaults = defaults | {k.lower(): v for k, v in given if k.lower() in self._wanted}
            elif self._takes("node", "graph"):
                self._attributes()
            elif not self._takes(";"):
                named += self._statement(defaults, depth)
        return list(dict.fromkeys(named))

    def _statement(self, defaults: dict[str, str], depth: int) -> list[str]:
        line = self._next.line
        is_subgraph = self._next.kind != "id"
        chain = [self._operand(defaults, depth)]
        while self._takes("->", "--"):
            chain.append(self._operand(defaults, depth))
        values = self._attributes()
        if len(chain) == 1 and not is_subgraph:
            self._spend(len(chain[0]) * len(values) // 2, line)
            for node in chain[0]:
                self._nodes[node] |= values
        for sources, targets in pairwise(chain):
            self._spend(len(sources) * len(targets) * (1 + len(values) // 2), line)
            for pair in product(sources, targets):
                self._edge(line, pair, defaults, values)
        return [node for nodes in chain for node in nodes]

    def _edge(
        self, line: int, pair: tuple[str, str], defaults: dict[str, str], values: dict[str, str]
    ) -> None:
        """In a strict graph, naming a pair again only changes the attributes of its one edge."""
        same = pair if self._network.directed else frozenset(pair)
        key = same if self._strict else len(self._edges)
        own = self._edges.setdefault(key, (line, *pair, dict(defaults)))[3]
        own |= {k.lower() if k.lower() in defaults else k: v for k, v in values.items()}

    def _operand(self, defaults: dict[str, str], depth: int) -> list[str]:
        """The nodes of a subgraph or of a list. A setting such as `rankdir=LR` has none."""
        if self._takes("subgraph"):
            self._takes("id")
        if self._next.kind == "{":
            return self._block(defaults, depth + 1)
        nodes: list[str] = []
        while not nodes or self._takes(","):
            nodes.append(self._id())
            if self._takes("="):
                self._id()
                return []
            while self._takes(":"):
                self._id()
            self._nodes.setdefault(nodes[-1], {})
        return nodes

    def _attributes(self) -> dict[str, str]:
        values = {}
        while self._takes("["):
            while not self._takes("]"):
                name = self._id()
                values[name] = self._id() if self._takes("=") else "true"
                self._takes(",", ";")
        return values

    def _id(self) -> str:
        pieces = [self._expect("id").text]
        while self._takes("+"):
            pieces.append(self._expect("id").text)
        return "".join(pieces)

    def _spend(self, edges: int, line: int) -> None:
        self._edges_left -= edges
        if self._edges_left < 0:
            raise InputError(f"line {line}: the DOT's groups stand for too many edges. List them.")

    def _takes(self, *kinds: str) -> bool:
        if found := self._next.kind in kinds:
            self._next = next(self._tokens, self._next)
        return found

    def _expect(self, *kinds: str) -> _Token:
        token = self._next
        if not self._takes(*kinds):
            found = "the end of the file" if token.kind == "end" else shown(token.text)
            raise InputError(f"line {token.line}: {found} does not belong here in DOT.")
        return token
