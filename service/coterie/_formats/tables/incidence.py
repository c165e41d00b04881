"""Two-mode matrices, such as people by clubs: the rows and the columns are different things."""

from __future__ import annotations

from collections.abc import Iterator

from coterie._formats.records import ReadOptions
from coterie._formats.tables import vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.matrix import NOTHING, from_header
from coterie._formats.tables.steps import NOBODY
from coterie._formats.tables.table import Layout, Row, Table

LAYOUT = Layout(["row", "column", "cell"], 0, [])
ROLES = {"source": 0, "target": 1, "count": 2}

_TICKS = {"1", "1.0", "x", "X", "TRUE", "True", "true", "yes", "Yes"}
_GAPS = NOTHING | {"FALSE", "False", "false", "no", "No"}


class Incidence(Table):
    """The matrix as the edge list of its filled cells."""

    format = "matrix"

    def __init__(self, table: Table, groups: list[str], start: int) -> None:
        super().__init__()
        self._table, self._groups, self._start = table, groups, start
        self.notes, self.unit, self.typed = table.notes, table.unit, table.typed
        self.points_may_group = table.points_may_group
        self.names, self.directed = [], False
        labels = (row.cells[0] for row in table.sample if row.line >= start and row.cells)
        self.bipartite = not (set(groups) - vocabulary.TOTALS).isdisjoint(labels)
        # A list called `All` has ticks, where a column of sums has larger numbers too.
        last = (row.cells[len(groups) :] for row in table.sample if row.line >= start)
        is_ticked = all(cell in _TICKS or cell in _GAPS for cells in last for cell in cells)
        self._has_sums = groups[-1] in vocabulary.TOTALS and not is_ticked

    def rows(self) -> Iterator[Row]:
        for line, cells, fault in self._table.rows():
            if line < self._start:
                continue
            self.share = self._table.share
            label, *counts = cells or [""]
            if any(counts[len(self._groups) :]):
                fault = f"it has {len(counts)} cells where {len(self._groups)} are expected"
            if label in vocabulary.TOTALS or self._has_sums:
                self.note("The totals of the matrix were passed over.")
                counts = counts[: len(self._groups) - 1]
            if label in vocabulary.TOTALS:
                continue
            cells_by_group = zip(self._groups, counts, strict=False)
            filled = [(group, count) for group, count in cells_by_group if count not in _GAPS]
            for group, count in filled or [(NOBODY, "0")]:
                yield Row(line, [label, group, "1" if count in _TICKS else count], fault)


def found_in(table: Table, options: ReadOptions) -> Incidence | None:
    """None unless the table has distinct labels on both sides of a block of counts."""
    if options.format == "csv" or options.asked_columns or options.header is False:
        return None
    rows = from_header(table.sample) if table.names is None else []
    if len(rows) < 3 or not all(row.cells for row in rows):
        return None
    head, body = rows[0].cells, rows[1:]
    if head[0] and not head[-1] and all(row.cells[len(head) - 1 :] > [""] for row in body):
        head = head[:-1]  # R's short header, which a spreadsheet has padded.
    cornerless = 2 * sum(len(row.cells) == len(head) + 1 for row in body) > len(body)
    groups, labels = head if cornerless else head[1:], [row.cells[0] for row in body]
    if not (_are_labels(groups) and _are_labels(labels)) or vocabulary.named_ends(head):
        return None
    block = [(row.cells[1:] + [""] * len(groups))[: len(groups)] for row in body]
    filled = {cell for cells in block for cell in cells} - _GAPS
    if not filled or not all(cell in _TICKS or is_number(cell) for cell in filled):
        return None
    said = options.two_mode or options.project
    corner = "" if cornerless else head[0]
    if (said and options.format == "matrix") or _is_no_edge_list(
        corner, groups, labels, block, said=said
    ):
        return Incidence(table, groups, body[0].line)
    return None


def _is_no_edge_list(
    corner: str, groups: list[str], labels: list[str], block: list[list[str]], *, said: bool
) -> bool:
    """An edge list with numbered actors is a block of numbers too, and this tells them apart.

    `said` is whether the user has said that the data has two modes.
    """
    is_wide = len(groups) > 2
    # With a named corner, two columns of numbers are as likely to be a target and a count.
    if corner and (not is_wide or any(map(is_number, [corner, *groups]))):
        return False
    if any(vocabulary.key(group) in vocabulary.COUNTS for group in groups):
        return False
    gaps = [
        sum(cell in _GAPS for cell in column) / len(block) for column in zip(*block, strict=True)
    ]
    empty = sum(gaps) / len(gaps)
    # The ends of an edge list have next to no gaps or zeros, so a fifth is far more than theirs.
    if is_wide and min(gaps) > 0.2 and empty >= 0.5:
        return True
    if not corner and not any(map(is_number, labels)):
        is_plain = not any(map(vocabulary.suggests_role, groups))
        return said or empty >= 0.2 or (is_wide and is_plain and not any(map(is_number, groups)))
    is_ticked = all(cell in _TICKS or cell in _GAPS for cells in block for cell in cells)
    # Two columns of 0 and 1 beside an index are a tiny edge list, unless there are more rows
    # than two actors have pairs.
    return is_ticked and empty >= 0.2 and (is_wide or len(block) > 4)


def _are_labels(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells) > 1
