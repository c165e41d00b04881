"""XML as a stream of elements, with their lines and without a tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from coterie._errors import InputError
from coterie._formats.quoting import shown

_CHUNK = 1 << 20
_DEEPEST = 100


@dataclass(slots=True)
class Element:
    """`tag` has no prefix, since each version of a format has a namespace of its own.

    `values` is for a parser to note what the element's children said.
    """

    tag: str
    attributes: dict[str, str]
    line: int
    parent: Element | None
    pieces: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def within(self, *tags: str) -> Element | None:
        """The nearest enclosing element with one of these tags."""
        outer = self.parent
        while outer and outer.tag not in tags:
            outer = outer.parent
        return outer


def elements(text: str, root: str) -> Iterator[Element]:
    """Each element as it closes. Nothing outside the text is ever fetched."""
    document = text.lstrip()
    reader = _Reader(root, text.count("\n", 0, len(text) - len(document)))
    try:
        for at in range(0, len(document) + 1, _CHUNK):
            reader.parser.Parse(document[at : at + _CHUNK], at + _CHUNK > len(document))
            yield from reader.closed
            reader.closed.clear()
    except expat.ExpatError as error:
        fault = expat.ErrorString(error.code)
        raise InputError(f"line {reader.line}: the XML is malformed ({fault}).") from None


class _Reader:
    def __init__(self, root: str, blank_lines: int) -> None:
        self.closed: list[Element] = []
        self._root, self._blank_lines = root, blank_lines
        self._open: list[Element] = []
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _: self.closed.append(self._open.pop())
        self.parser.CharacterDataHandler = self._characters

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self._blank_lines

    def _doctype(self, _: str, system: str | None, public: str | None, declares: int) -> None:
        """Entities and default attributes can both blow a small file up, and both stand here."""
        if declares:
            raise InputError(
                f"line {self.line}: a DOCTYPE that declares entities or anything else is refused. "
                "Remove it."
            )

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], self._open[-1] if self._open else None
        if parent is None and tag != self._root:
            raise InputError(f"line {self.line}: it opens with {shown(tag)}, not {self._root!r}.")
        if len(self._open) > _DEEPEST:
            raise InputError(f"line {self.line}: the XML is nested more than {_DEEPEST} deep.")
        self._open.append(Element(tag, attributes, self.line, parent))

    def _characters(self, text: str) -> None:
        pieces = self._open[-1].pieces
        if len(pieces) < 2 or not text.isspace():
            pieces.append(text)
