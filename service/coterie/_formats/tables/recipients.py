"""The step that gives each recipient a row: of several in a cell, or in several columns."""

from __future__ import annotations

import polars as pl

from coterie._errors import InputError
from coterie._formats.quoting import listed
from coterie._formats.records import ReadOptions
from coterie._formats.tables import lists, vocabulary
from coterie._formats.tables.columns import Roles, more_targets
from coterie._formats.tables.steps import NOBODY
from coterie._formats.tables.table import NESTED, Layout, Table, items_of

# How R, pandas and databases write a gap. In a plain pair these are ids like any other.
_GAPS = ["", "NA", "N/A", "NaN", "nan", "NULL", "null", "None"]
# Every row takes memory for each such column, even if its line ends early.
_MOST_COLUMNS = 100


class Recipients:
    """Also takes display names off addresses, and keeps the first of each in `table.actor_names`.

    A recipient who is named twice in one row counts once. Where a row may have any number of
    recipients, it may have none, and then it only names its sender.
    """

    def __init__(self, table: Table, layout: Layout, roles: Roles, options: ReadOptions) -> None:
        self._table, self._split = table, options.split
        if not self._split and any(map(_is_bracketed_id, layout.values(roles["source"]))):
            self._split = "none"  # The ids themselves are written like `[12]` or `[0, 1]`.
        self.columns = more_targets(roles)
        self._targets = ["target", *self.columns]
        if len(self._targets) > _MOST_COLUMNS:
            raise InputError(
                f"it has {len(self._targets):,} columns of recipients, and the limit is "
                f"{_MOST_COLUMNS}. Choose among them with --target."
            )
        name = layout.names[roles["target"]]
        self._may_be_empty = bool(
            self.columns
            or options.split not in (None, "none")
            or name in table.nested_names
            or vocabulary.suggests_optional(name)
            or (self._split != "none" and _has_lists(layout.values(roles["target"])))
        )
        self._gaps = _GAPS
        if self.columns:
            if codes := _gap_codes(layout, roles):
                self._gaps = [*_GAPS, *codes]
                table.note(f"Among the recipients, {listed(codes)} was taken for nobody.")
            labels = [layout.label(roles[role]) for role in self._targets]
            table.note(f"The recipients were taken from {listed(labels)} (see --target).")

    def apply(self, batch: pl.DataFrame) -> pl.DataFrame:
        if not self._may_be_empty and not self._table.may_hold_lists:
            return batch
        if self._split != "none" and len(senders := _possible_lists(batch["source"])):
            plain = [self._sender(cell) for cell in senders]
            batch = batch.with_columns(pl.col("source").replace(senders, plain))
        if not self._may_be_empty and not len(_possible_lists(batch["target"])):
            return batch
        rows, target = batch.with_row_index("row"), pl.col("target")
        further = (rows.with_columns(target=role).filter(target != "") for role in self.columns)
        rows = pl.concat(part.drop(self.columns) for part in (rows, *further))
        rows = self._exploded(rows).sort("row", maintain_order=True)
        if self._may_be_empty:
            rows = rows.with_columns(target.replace(dict.fromkeys(self._gaps, NOBODY)))
        is_named = target != NOBODY
        is_address = target.str.contains(".@")
        actor = pl.when(is_address).then(target.str.to_lowercase()).otherwise(target)
        rows = rows.filter(pl.struct("row", actor).is_first_distinct())
        return rows.filter(is_named | ~is_named.any().over("row")).drop("row")

    def _exploded(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Each distinct cell is taken apart only once."""
        target = rows["target"]
        is_marked = self._split not in (None, "none")
        cells = target.unique(maintain_order=True) if is_marked else _possible_lists(target)
        ids = [self._ids(cell, self._split) or [NOBODY] for cell in cells]
        if any(len(own) > 1 for own in ids):
            self._table.note("A cell with several recipients gave an edge for each (see --split).")
        found = pl.DataFrame({"target": cells, "id": pl.Series(ids, dtype=pl.List(pl.String))})
        rows = rows.join(found.explode("id"), "target", "left", maintain_order="left_right")
        return rows.with_columns(target=pl.coalesce("id", "target")).drop("id")

    def _sender(self, cell: str) -> str:
        """A row has one sender, so several make it a bad row."""
        ids = self._ids(cell, None)
        if len(ids) > 1:
            return NESTED if "@" in cell else cell
        return ids[0] if ids and "@" in cell else cell

    def _ids(self, cell: str, split: str | None) -> list[str]:
        parties = lists.parties_in(cell, split)
        for party in parties:
            if party.name:
                self._table.actor_names.setdefault(party.id.lower(), party.name)
        return [party.id for party in parties]


def _possible_lists(cells: pl.Series) -> pl.Series:
    """The distinct cells that may be more than a bare id."""
    if not lists.may_hold_lists(cells.str.join("").item()):
        return cells.clear()
    return cells.filter(cells.str.contains(lists.MAY_BE_LIST)).unique(maintain_order=True)


def _has_lists(cells: list[str]) -> bool:
    doubtful = _possible_lists(pl.Series(cells, dtype=pl.String))
    return any(items_of(cell) or len(lists.parties_in(cell, None)) > 1 for cell in doubtful)


def _is_bracketed_id(sender: str) -> bool:
    """`['uma@x.org']` is rather an address that was exported as the recipients were."""
    return lists.is_printed(sender) and "@" not in sender


def _gap_codes(layout: Layout, roles: Roles) -> list[str]:
    """How a survey fills the places left over: with a negative number, or with 0 several times."""
    columns = [roles["target"], *more_targets(roles).values()]
    codes: set[str] = set()
    for row in layout.body:
        cells = [row.cells[at] for at in columns if at < len(row.cells)]
        codes.update(cell for cell in cells if cell[:1] == "-" and cell[1:].isdecimal())
        if cells.count("0") > 1:
            codes.add("0")
    senders = layout.values(roles["source"])
    return sorted(codes.difference(senders)) if all(map(str.isdecimal, senders)) else []
