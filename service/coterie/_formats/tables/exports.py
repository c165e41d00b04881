"""The headers that R and pandas write, which do not look like headers."""

from __future__ import annotations

from coterie._formats.quoting import listed
from coterie._formats.tables import vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.table import Layout, Row, Table

# A frame of edges has two ends, and perhaps a count and a time. A wider one is rather a matrix.
_MOST_FRAME_COLUMNS = 4


def layout_of(table: Table, width: int) -> Layout | None:
    """None for a table that has no such header. Most of its rows have `width` cells."""
    if is_indexed_frame(table):
        head, *body = _below_title(table.sample)
        table.note("The first row and column were taken for pandas' numbering (see --no-header).")
        return Layout([""] * len(head.cells), body[0].line, body, has_row_names=True)
    return _of_pandas(table, width) or _of_r(table, width)


def is_indexed_frame(table: Table) -> bool:
    """Whether it opens with `,0,1`, as pandas writes unnamed columns, and is no square matrix."""
    rows = _below_title(table.sample)
    if table.names is not None or len(rows) < 2 or rows[0].cells[0]:
        return False
    names, body = rows[0].cells[1:], rows[1:]
    if not _are_places(names) or len(names) > _MOST_FRAME_COLUMNS:
        return False
    is_square = sorted(row.cells[0] for row in body) == names
    ends = (cell for row in body for cell in row.cells[1:3] if cell)
    return not is_square or not any(map(is_number, ends))


def _of_pandas(table: Table, width: int) -> Layout | None:
    """Without its index, pandas' `0,1` differs from an edge only above ids that are no numbers."""
    rows = _below_title(table.sample)
    if len(rows) < 2 or len(rows[0].cells) != width or not _are_places(rows[0].cells):
        return None
    head, body = listed(list(filter(None, rows[0].cells))), rows[1:]
    layout = Layout([""] * width, body[0].line, body)
    sources, targets = layout.values(0), layout.values(1)
    if not any(map(is_number, sources)) or not any(map(is_number, targets)):
        table.note(f"The first row, {head}, was taken for a header (see --no-header).")
        return layout
    if {"0", "1"}.isdisjoint(sources + targets):
        table.note(f"The first row, {head}, was taken for data. If pandas wrote it, give --header.")
    return None


def _of_r(table: Table, width: int) -> Layout | None:
    """`write.table` gives the names of the rows no cell in the header."""
    rows = table.sample
    at = max(0, next((at for at, row in enumerate(rows) if len(row.cells) == width), 0) - 1)
    head, body = rows[at].cells, rows[at + 1 :]
    if len(head) != width - 1 or not body or any(len(row.cells) != width for row in body):
        return None
    layout = Layout(["", *head], body[0].line, body)
    first, second, third = (layout.values(column) for column in range(3))
    is_named = vocabulary.named_ends(head) or vocabulary.twin_ends(head) or head[:2] == ["V1", "V2"]
    is_numbered = len(set(first)) == len(body) and all(map(str.isdecimal, first))
    if not is_named or not is_numbered or len(third) < len(body):
        return None
    # Otherwise it is rather the last column that lacks a name.
    ends_follow = len(set(second) & set(third)) >= len(set(first) & set(second))
    counts_rows = first == [str(number + 1) for number in range(len(body))]
    # Ten rows that count up from 1 are no coincidence, even where the actors are numbered too.
    # Nor are fewer between spaces, which is how R writes by default.
    if not ends_follow and not (counts_rows and (table.spaced or len(body) >= 10)):
        return None
    table.note("The first column has no name, and was taken for the names of the rows.")
    return layout


def _below_title(rows: list[Row]) -> list[Row]:
    """The rows that could be split, from the first that has two filled cells."""
    start = next((at for at, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), len(rows))
    return [row for row in rows[start:] if row.cells]


def _are_places(cells: list[str]) -> bool:
    """`0,1` or `0,1,2`, with any empty cells after them."""
    size = sum(map(bool, cells))
    return size > 1 and cells[:size] == list(map(str, range(size)))
