"""Pajek: numbered vertices, then sections of arcs and edges as pairs, lists or a matrix."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, groupby
from typing import NamedTuple

from coterie._errors import InputError
from coterie._formats import literals
from coterie._formats.networks.attributes import number
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines, whole_number
from coterie._formats.quoting import listed, shown

_VERTEX = re.compile(r'(\S+)\s*(?:"(.*?)"(?!\S)|(\S+))?')
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# After the two ends, these open a drawing instruction. Anything else is meant as the weight.
_STYLES = {"c", "p", "w", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"}
# After a vertex's label come its coordinates, its shape, and pairs of a key and a value.
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_VERTEX_STYLES = _STYLES | {"s_size", "x_fact", "y_fact", "phi", "q", "ic", "bc", "bw", "sh"}

_Lines = Iterable[tuple[int, str]]


class _Vector(NamedTuple):
    """A partition or a vector. `is_late` says that it stands after a second network."""

    name: str
    values: list[str]
    is_late: bool


def parse(text: str, network: Network) -> None:
    """Of a project file with several networks, the first is read."""
    sizes: list[int] = []
    later: list[str] = []
    later_sizes: set[int] = set()
    vectors: list[_Vector] = []
    previous, title = "", ""
    for line, (section, *words), rows in _sections(text):
        section = section.lower()
        owner = previous if section == "*vertices" and previous in _ABOUT_VERTICES else None
        if owner in ("*partition", "*vector"):
            vectors.append(_Vector(title or owner[1:], [row for _, row in rows], bool(later)))
        previous, title = section, " ".join(words).strip('"')
        if section == "*network" and sizes:
            later.append(title)
        if owner or section in (*_ABOUT_VERTICES, "*network", "*description"):
            continue
        if later:
            later_sizes.update(_sizes(line, words)[:1] if section == "*vertices" else ())
            continue
        if section == "*vertices":
            if sizes:
                raise InputError(f"line {line}: a second network starts. Give each its own file.")
            sizes = _sizes(line, words)
            network.numbered_nodes(sizes[0], _labels(rows, sizes[0], network), len(text))
            if len(sizes) > 1 and sizes[1] and network.options.project:
                network.second_kind = set(map(str, range(sizes[1] + 1, sizes[0] + 1)))
        elif section not in _LINKS:
            raise InputError(f"line {line}: {shown(section)} is not a section of a Pajek file.")
        elif not sizes:
            raise InputError(f"line {line}: *Vertices has to come first.")
        elif section == "*matrix":
            network.is_matrix = True
            _matrix(line, rows, sizes, network)
        else:
            _links(section, rows, sizes[0], network)
    if later_sizes:
        network.notes.append(
            f"The project has {len(later) + 1} networks, and the first was read. To read another "
            f"({listed(later)}), save it as a file of its own."
        )
    for name, values, is_late in vectors:
        # Only its length and its place say which network a partition belongs to.
        is_own = values and [len(values)] == sizes[:1] and not (is_late and sizes[0] in later_sizes)
        if is_own or not later_sizes:
            for vertex, value in enumerate(values, 1):
                network.describe(str(vertex), {name: literals.number(value)})


def _sections(text: str) -> Iterator[tuple[int, list[str], _Lines]]:
    """Each heading's line and words, and the lines under it."""
    heading = 0

    def latest_heading(row: tuple[int, str]) -> int:
        nonlocal heading
        heading = row[0] if row[1].startswith("*") else heading
        return heading

    for _, rows in groupby(lines(text, ("%", "#", "/*")), latest_heading):
        line, first = next(rows)
        yield line, first.split(), rows  # noqa: B031 (the rest of the group is read once)


def _sizes(line: int, words: list[str]) -> list[int]:
    """How many vertices there are, and in a two-mode network how many are of the first mode."""
    sizes = [size for size in map(whole_number, words[:2]) if size is not None]
    if not sizes or sizes[-1] > sizes[0]:
        raise InputError(f"line {line}: *Vertices has to say how many there are.")
    return sizes


def _labels(rows: _Lines, size: int, network: Network) -> dict[int, str]:
    labels: dict[int, str] = {}
    for line, row in rows:
        word, quoted, bare = next(_VERTEX.finditer(row)).groups("")
        vertex = whole_number(word)
        if not vertex or vertex > size:
            network.reject(line, f"{shown(word)} is not a vertex from 1 to {size}")
        elif vertex in labels:
            network.reject(line, f"vertex {vertex} is listed twice")
        elif bare.startswith('"'):
            network.reject(line, "the label's quotation mark is never closed")
        elif quoted or bare:
            labels[vertex] = quoted or bare
            network.describe(str(vertex), {"label": quoted or bare, **_vertex_values(row)})
    return labels


def _vertex_values(row: str) -> dict[str, object]:
    """The pairs that are not drawing instructions. networkx writes nodes' attributes so."""
    words = [quoted or bare for quoted, bare in _WORD.findall(_VERTEX.sub("", row, count=1))]
    pairs = list(dropwhile(lambda word: number(word) is not None or word.lower() in _SHAPES, words))
    return {
        key: value
        for key, value in zip(pairs[::2], pairs[1::2], strict=False)
        if key.lower() not in _VERTEX_STYLES and not key.startswith("[")
    }


def _links(section: str, rows: _Lines, size: int, network: Network) -> None:
    directed, is_list = section.startswith("*arcs"), section.endswith("list")
    for line, row in rows:
        words = row.split()
        vertices = [whole_number(word) or 0 for word in (words if is_list else words[:2])]
        if not (is_list or len(vertices) == 2) or min(vertices) < 1 or max(vertices) > size:
            network.reject(line, f"{shown(row)} does not join vertices from 1 to {size}")
            continue
        weight = "" if is_list or len(words) < 3 else words[2]
        weighted = weight and weight.lower() not in _STYLES and not weight.startswith("[")
        values = {"weight": weight} if weighted else {}
        for target in vertices[1:]:
            network.edge(line, str(vertices[0]), str(target), values, directed)


def _matrix(heading: int, rows: _Lines, sizes: list[int], network: Network) -> None:
    """That of a two-mode network has a row for each of the first mode, and no direction."""
    first = sizes[1] if len(sizes) > 1 else 0
    height, width, cells = first or sizes[0], sizes[0] - first, 0
    for line, text in rows:
        for word in text.split():
            if cells < height * width and number(word, network.options.decimal) != 0:
                row, column = divmod(cells, width)
                ends = str(row + 1), str(first + column + 1)
                network.edge(line, *ends, {"weight": word}, not first)
            cells += 1
    if cells != height * width:
        raise InputError(f"line {heading}: the matrix has {cells} cells, not {height} by {width}.")
