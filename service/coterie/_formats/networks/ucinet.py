"""UCINET's DL: a header, perhaps labels, then one square matrix, edge list or node list."""

from __future__ import annotations

import re
from collections.abc import Iterator

from coterie._errors import InputError
from coterie._formats.networks.attributes import number
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines, quoted_words, whole_number
from coterie._formats.quoting import shown

_HEADING = re.compile(
    r"(?i)\b(data|(?:(?:row|col|column|matrix|level) )?labels)(?: (embedded))?[ \t]*+:"
)
_SETTING = re.compile(r"(?i)\b(n|nr|nc|nm|format|diagonal)\b[\s=:]*+(\w++)")
_LAYOUTS = {"fm": "fullmatrix", "el1": "edgelist1", "nl1": "nodelist1"}
_WAY_OUT = "Export one relation from UCINET as a Pajek file, or as a matrix in Excel."

_Rows = list[tuple[int, list[str]]]


def parse(text: str, network: Network) -> None:
    header, label_rows, rows = _parts(text)
    settings = {name.lower(): value.lower() for name, value in _SETTING.findall(header)}
    layout = settings.get("format", "fullmatrix")
    layout = _LAYOUTS.get(layout, layout)
    size = whole_number(settings.get("n", ""))
    if settings.get("nm", "1") != "1" or not size or layout not in _LAYOUTS.values():
        raise InputError(
            "UCINET DL is read with N nodes and one fullmatrix, edgelist1 or nodelist1. " + _WAY_OUT
        )
    labels, *others = [_labels(own, size) for own in label_rows] or [[]]
    if any(other != labels for other in others):
        raise InputError(f"the UCINET DL rows and columns have different labels. {_WAY_OUT}")
    if labels and len(labels) != size:
        raise InputError(f"the UCINET DL header has {len(labels)} labels for {size} nodes.")
    network.directed, network.is_matrix = True, True
    embedded = "embedded" in header.lower()
    if embedded:
        for label in labels:
            network.node(1, label)
    else:
        network.numbered_nodes(size, dict(enumerate(labels, 1)), len(text))
    if layout == "fullmatrix":
        _matrix(rows, size, embedded, settings.get("diagonal") != "absent", network)
        return
    for line, words in rows:
        ends = words if layout == "nodelist1" else words[:2]
        if not embedded:
            ends = [str(whole_number(end) or 0) for end in ends]
        if not embedded and not all(1 <= int(end) <= size for end in ends):
            network.reject(line, f"{shown(' '.join(words))} does not join nodes from 1 to {size}")
            continue
        if embedded:
            network.node(line, ends[0])
        values = {"weight": words[2]} if layout == "edgelist1" and len(words) > 2 else {}
        for target in ends[1:]:
            network.edge(line, ends[0], target, values)
    network.list_all_nodes()


def _parts(text: str) -> tuple[str, list[list[str]], _Rows]:
    """The settings, the lines of each list of labels, and the words of each line of data."""
    header, labels, section, start = [], list[list[str]](), "", 0
    for heading in _HEADING.finditer(text):
        before = text[start : heading.start()]
        if section in ("labels", "row labels", "col labels", "column labels"):
            # A setting may follow the labels.
            rows = [row for _, row in lines(before, ())]
            header += [row for row in rows if _is_setting(row)]
            labels += filter(None, [[row for row in rows if not _is_setting(row)]])
        elif not section or section == "embedded":
            header.append(before)
        section, start = (heading[2] or heading[1]).lower(), heading.end()
        header.append(heading[2] or "")
        if section == "data":
            above = text.count("\n", 0, start)
            data = ((above + line, quoted_words(row)) for line, row in lines(text[start:], "!"))
            return " ".join(header), labels, [(line, words) for line, words in data if words]
    raise InputError("UCINET DL has a line with `data:`, and this has none.")


def _labels(rows: list[str], size: int) -> list[str]:
    """Blanks separate labels, unless only commas and line ends give one for each node."""
    words = [word for row in rows for word in quoted_words(row)]
    phrases = [part.strip(' "') for row in rows for part in row.split(",") if part.strip()]
    return phrases if len(words) != size == len(phrases) else words


def _is_setting(row: str) -> bool:
    return row.lower() == "labels embedded" or ("=" in row and bool(_SETTING.match(row)))


def _matrix(rows: _Rows, size: int, embedded: bool, has_diagonal: bool, network: Network) -> None:
    """A row may run over several lines. Embedded labels head the columns, and then each row."""
    cells = [(line, word) for line, words in rows for word in words]
    expected = size * (size - (not has_diagonal) + 2 * embedded)
    if len(cells) != expected:
        raise InputError(
            f"the UCINET DL matrix has {len(cells)} cells, and should have {expected}."
        )
    rest: Iterator[tuple[int, str]] = iter(cells)
    columns = [next(rest)[1] if embedded else str(column + 1) for column in range(size)]
    for row in range(size):
        source = columns[row]
        if embedded:
            line, source = next(rest)
            network.node(line, source)
        for column, target in enumerate(columns):
            if has_diagonal or column != row:
                line, word = next(rest)
                if number(word) != 0:
                    network.edge(line, source, target, {"weight": word})
