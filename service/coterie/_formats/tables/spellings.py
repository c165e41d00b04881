"""Steps that undo how posts spell their mentions, and Gephi its counts."""

from __future__ import annotations

import re

import polars as pl

from coterie._formats.tables.columns import Roles
from coterie._formats.tables.steps import Step
from coterie._formats.tables.table import Layout, Table

_DYNAMIC = r"^<[\[(].*[\])]>$"


def steps_for(table: Table, layout: Layout, roles: Roles) -> list[Step]:
    """Those that the first rows call for. They follow the step that takes lists apart."""
    steps: list[Step] = []
    if _mentions_senders(layout.values(roles["source"]), layout.values(roles["target"])):
        table.note("The @ was taken off each target, since the sources are written without it.")
        steps.append(BareHandles())
    if "count" in roles and any(re.match(_DYNAMIC, cell) for cell in layout.values(roles["count"])):
        table.note("The values of each dynamic weight were added up, and their times left out.")
        steps.append(DynamicWeights())
    return steps


def _mentions_senders(sources: list[str], targets: list[str]) -> bool:
    """Whether the targets are written as `@uma`, and the same actors as `uma` when they send."""
    marked = [cell for cell in targets if "@" in cell]
    if 2 * len(marked) <= len(targets) or any("@" in cell for cell in sources):
        return False
    handles = {handle for cell in marked for handle in re.findall(r"\B@(\w+)", cell)}
    return not handles.isdisjoint(sources)


class BareHandles:
    """Makes one actor of `uma` who writes and `@uma` who is mentioned."""

    def __init__(self) -> None:
        self.columns: dict[str, int] = {}

    def apply(self, batch: pl.DataFrame) -> pl.DataFrame:
        return batch.with_columns(pl.col("target").str.strip_prefix("@"))


class DynamicWeights:
    """Gephi writes `<[time, value]; [time, value]>`, or `[start, end, value]` for an interval."""

    def __init__(self) -> None:
        self.columns: dict[str, int] = {}

    def apply(self, batch: pl.DataFrame) -> pl.DataFrame:
        cell = pl.col("count")
        value = pl.element().str.extract(r",\s*([^,\s]+)\s*[\])]>?\s*$")
        values = cell.str.split(";").list.eval(value.cast(pl.Float64, strict=False))
        # A cell with a value that is no number stays as it is, and so makes a bad row.
        is_read = cell.str.contains(_DYNAMIC) & (
            values.list.drop_nulls().list.len() == values.list.len()
        )
        total = pl.when(is_read).then(values.list.sum().cast(pl.String)).otherwise(cell)
        return batch.with_columns(count=total.replace("<empty>", "0"))
