"""Matrix Market: a square matrix, whose entry (i, j) is the count from actor i to actor j.

scipy's reader would mirror a symmetric matrix, and cannot name or skip the line of a bad count.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from coterie._errors import InputError
from coterie._formats.networks.attributes import number
from coterie._formats.networks.network import Network
from coterie._formats.networks.text import lines, whole_number
from coterie._formats.quoting import shown

_BANNER = re.compile(
    r"\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern)"
    r"\s+(general|symmetric)\b",
    re.IGNORECASE,
)

_Lines = Iterator[tuple[int, str]]


def parse(text: str, network: Network) -> None:
    banner = _BANNER.match(text)
    if not banner:
        raise InputError(
            "line 1: expected `%%MatrixMarket matrix`, then coordinate or array, then real, "
            "integer or pattern, then general or symmetric."
        )
    layout, kind, symmetry = map(str.lower, banner.groups())
    symmetric, rows = symmetry == "symmetric", lines(text, "%")
    size, _, *declared = _sizes(rows, 3 if layout == "coordinate" else 2)
    network.numbered_nodes(size, {}, len(text))
    network.directed, network.end_names = False if symmetric else None, ("row", "column")
    network.is_matrix = not symmetric
    if declared:
        expected, found = declared[0], _coordinates(rows, size, kind != "pattern", network)
    else:
        expected = size * (size + 1) // 2 if symmetric else size * size
        found = _array(rows, size, symmetric, network)
    if found != expected:
        fault = f"declares {expected} entries and has {found}."
        if not (declared and network.options.skip_bad_rows):
            raise InputError(f"it {fault} Is the file whole?")
        network.notes.append(f"The file {fault}")


def _sizes(rows: _Lines, expected: int) -> list[int]:
    line, row = next(rows, (1, ""))
    sizes = [size for size in map(whole_number, row.split()) if size is not None]
    if not len(sizes) == len(row.split()) == expected:
        raise InputError(f"line {line}: expected the matrix's size, as {expected} whole numbers.")
    if sizes[0] != sizes[1]:
        raise InputError(
            f"line {line}: the matrix is {sizes[0]} by {sizes[1]}. Only a square one has the same "
            "actors as rows and as columns."
        )
    return sizes


def _coordinates(rows: _Lines, size: int, valued: bool, network: Network) -> int:
    entries = 0
    for line, row in rows:
        entries += 1
        words = row.split()
        ends = [whole_number(word) or 0 for word in words[:2]]
        if len(words) != 2 + valued or min(ends) < 1 or max(ends) > size:
            value = ", and a value" if valued else ""
            network.reject(line, f"{shown(row)} is not a row and a column from 1 to {size}{value}")
        else:
            network.edge(line, str(ends[0]), str(ends[1]), {"value": words[2]} if valued else {})
    return entries


def _array(rows: _Lines, size: int, symmetric: bool, network: Network) -> int:
    """Column after column; of a symmetric matrix, only from the diagonal down."""
    cells = (
        (str(row + 1), str(column + 1))
        for column in range(size)
        for row in range(column if symmetric else 0, size)
    )
    entries = 0
    for line, text in rows:
        for word in text.split():
            entries += 1
            if (ends := next(cells, None)) and number(word, network.options.decimal) != 0:
                network.edge(line, *ends, {"value": word})
    return entries
