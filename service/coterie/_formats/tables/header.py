"""Finding where a table's data starts, below any title and header."""

from __future__ import annotations

import re

from coterie._errors import InputError
from coterie._formats.quoting import listed
from coterie._formats.records import ReadOptions
from coterie._formats.tables import exports, vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.table import Layout, Row, Table, usual_width
from coterie._formats.times import is_date

TITLE_ROWS = 30


def layout_of(table: Table, options: ReadOptions) -> Layout:
    rows = table.sample
    if table.names is not None:
        return Layout(table.names, rows[0].line, rows)
    width = usual_width(len(row.cells) for row in rows)
    if width < 2:
        cause = rows[0].fault or "it has one column, and a source and a target are needed"
        raise InputError(f"{table.unit} {rows[0].line}: {cause}. --delimiter names the separator.")
    if options.header is not False and (written := exports.layout_of(table, width)):
        return written
    at = None if options.header is False else known_header(table, options)
    if at is None:
        at = _below_titles(table, width)
        named = _is_header(table, at) if options.header is None else options.header
    else:
        named = True
    if at:
        table.note(f"What stands above {table.unit} {rows[at].line} was taken for a title.")
    if not named:
        # A stray separator is rare. Extra fields in a tenth of the rows are how the file is made.
        is_ragged = width > 2 and 10 * sum(len(row.cells) > width for row in rows) >= len(rows)
        has_ends = bool(options.source and options.targets)
        return Layout([""] * width, rows[at].line, rows[at:], is_ragged and has_ends)
    if at + 1 == len(rows):
        raise InputError("it has a header and no rows.")
    return Layout(rows[at].cells, rows[at + 1].line, rows[at + 1 :])


def known_header(table: Table, options: ReadOptions) -> int | None:
    """The place in the sample of a row that names both ends, or the columns asked for."""
    rows = table.sample
    width = usual_width(len(row.cells) for row in rows)
    asked = {name.casefold() for name in options.asked_columns if not name.isdecimal()} - {"none"}
    doubtful = None
    for at, row in enumerate(rows[:TITLE_ROWS]):
        if table.spaced and len(row.cells) != width:
            continue
        if asked and asked <= {cell.casefold() for cell in row.cells}:
            return at
        if vocabulary.named_ends(row.cells) or _names_twins(rows, at):
            if not any(map(_is_value, row.cells)):
                return at
            # Either `from,to,2023,2024`, or a title such as `From,2024-01-01,To,2024-02-01`.
            if at == 0 and not _recurs(row, rows[1:]):
                doubtful = at
        elif len(row.cells) == width and _both_recur(row, rows[at + 1 :]):
            break
    return doubtful


def _names_twins(rows: list[Row], at: int) -> bool:
    """`user1,user2` is a header, unless other rows have the like of `user3`."""
    cells = rows[at].cells
    twins = vocabulary.twin_ends(cells)
    if not twins or at + 1 == len(rows):
        return False
    if at and _filled(rows[at - 1]) >= _filled(rows[at]):
        return False
    name = cells[twins[0][0]]
    like = re.compile(re.escape(re.sub(r"(?i)(\d|[\W_][ab])$", "", name)) + r"(\d+|[\W_]\w)?")
    return not any(like.fullmatch(cell) for row in rows[at + 1 :] for cell in row.cells)


def _below_titles(table: Table, width: int) -> int:
    """A title has another width than the data, and none of its look."""
    rows = table.sample
    if names := _names_above_numbers(rows, width):
        return names
    for at, row in enumerate(rows[:TITLE_ROWS]):
        fits = len(row.cells) == width and _filled(row) > 1
        numeric = all(is_number(cell) for cell in row.cells if cell)
        if fits or row.fault or numeric or _recurs(row, rows[at + 1 :]):
            return at
    return 0


def _names_above_numbers(rows: list[Row], width: int) -> int | None:
    """Where actors are numbered, the row of words just above them ends any title."""
    numbered = [len(row.cells) > 1 and all(map(is_number, row.cells[:2])) for row in rows[:100]]
    first = numbered.index(True) if any(numbered[:TITLE_ROWS]) else 0
    if first and all(numbered[first:]):
        above = rows[first - 1]
        names = _filled(above) == width and not any(map(_is_value, above.cells))
        if names and not any(_recurs(row, rows[at + 1 :]) for at, row in enumerate(rows[:first])):
            return first - 1
    return None


def _is_header(table: Table, at: int) -> bool:
    """For a first row whose names are not known ones."""
    first, body = table.sample[at], table.sample[at + 1 :]
    if first.fault or not body or any(map(_is_value, first.cells)) or _recurs(first, body):
        return False
    below = Layout(first.cells, first.line, body)
    for column, name in enumerate(first.cells):
        values = below.values(column)[:100]
        if name and values and sum(map(_is_value, values)) >= 0.9 * len(values):
            break
    else:
        plain = [name for name in first.cells if not re.search(r"[\d@]", name)]
        is_marked = re.match(r"#\w+$", first.cells[0]) and not any(
            cell.startswith("#") for row in body for cell in row.cells[:2]
        )
        if not is_marked and not any(map(vocabulary.suggests_actor, plain)):
            table.note(f"The first row, {listed(first.cells)}, was taken for data (see --header).")
            return False
    table.note(f"The first row, {listed(first.cells)}, was taken for a header (see --no-header).")
    return True


def _is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _recurs(row: Row, others: list[Row]) -> bool:
    """Whether one of the row's first two cells is an actor further down."""
    cells = set(row.cells[:2]) - {""}
    return any(
        not cells.isdisjoint(other.cells[:2]) for other in others if other.cells != row.cells
    )


def _both_recur(row: Row, others: list[Row]) -> bool:
    """Then the row is data, and no header comes below it."""
    below = {cell for other in others if other.cells != row.cells for cell in other.cells[:2]}
    return all(cell and cell in below for cell in row.cells[:2])
