"""Files made of rows and columns.

Each format is a `Table` of text cells. `header` finds where its data starts, `columns` what each
column is for, and `interactions` turns the rows into records, a batch at a time. On the way,
`steps` make plain pairs of rows of another shape. `other_shapes` and `misreads` check the guesses.
"""

from __future__ import annotations

from pathlib import Path

from coterie._errors import InputError
from coterie._formats.node_data import NodeData
from coterie._formats.opening import is_zip
from coterie._formats.projection import projected
from coterie._formats.records import Format, ReadOptions, Records
from coterie._formats.tables import (
    count_columns,
    exports,
    incidence,
    interactions,
    matrix,
    other_shapes,
    spellings,
)
from coterie._formats.tables.columns import Roles, roles_of
from coterie._formats.tables.delimited import Delimited
from coterie._formats.tables.header import layout_of
from coterie._formats.tables.jsonlines import JsonLines
from coterie._formats.tables.mbox import Mbox
from coterie._formats.tables.parquet import Parquet
from coterie._formats.tables.recipients import Recipients
from coterie._formats.tables.steps import Step
from coterie._formats.tables.table import Layout, Table
from coterie._formats.tables.where import Where
from coterie._formats.tables.workbook import sheet_of, sheet_of_actors
from coterie._graph.kernels import Progress


def read(
    path: Path, kind: Format, options: ReadOptions, progress: Progress, most_bytes: int
) -> tuple[Records, NodeData]:
    """The table's interactions, and the display names of its addresses."""
    table = _table(path, kind, options, most_bytes)
    if not table.sample:
        raise InputError("it is empty: there are no rows.")
    records = _of_matrix(table, options, progress)
    if records is None:
        other_shapes.refuse_adjacency_list(table, options)
        layout = layout_of(table, options)
        other_shapes.refuse_node_table(layout, options)
        other_shapes.refuse_matrix_of_counts(layout, options)
        records = of_rows(table, layout, roles_of(table, layout, options), options, progress)
    return records, display_names(table, records)


def display_names(table: Table, records: Records) -> NodeData:
    node_data = NodeData()
    for actor in records.actors.ids if table.actor_names else ():
        address = actor.lower().removeprefix("left:").removeprefix("right:")
        if name := table.actor_names.get(address):
            node_data.add(actor, {"name": name})
    return node_data


def of_rows(
    table: Table, layout: Layout, roles: Roles, options: ReadOptions, progress: Progress
) -> Records:
    """The interactions of a table whose columns are known."""
    other_shapes.refuse_false_end(layout, roles, options)
    count_columns.refuse_answers(layout, roles, options)
    steps: list[Step] = [Where(layout, options)] if options.where else []
    steps.append(Recipients(table, layout, roles, options))
    steps += spellings.steps_for(table, layout, roles)
    records = interactions.read(table, layout, roles, options, progress, steps=steps)
    return projected(records) if options.project else records


def of_actors(path: Path, kind: Format, options: ReadOptions, most_bytes: int) -> Table:
    """A table with a row for each actor. Most `options` are meant for the main file only."""
    if kind == "xlsx":
        return sheet_of_actors(path, most_bytes)
    return _table(path, kind, ReadOptions(encoding=options.encoding), most_bytes)


def _of_matrix(table: Table, options: ReadOptions, progress: Progress) -> Records | None:
    """None for a table that is no matrix. One with the same labels on both sides has one mode."""
    cells = incidence.found_in(table, options)
    is_two_mode = options.two_mode or options.project
    if cells and (is_two_mode or not matrix.has_same_labels(table)):
        table.note("Read as a two-mode matrix, rows by columns (--format csv overrides this).")
        records = interactions.read(cells, incidence.LAYOUT, incidence.ROLES, options, progress)
        return projected(records) if options.project else records
    if options.format != "matrix" and exports.is_indexed_frame(table):
        return None
    shape = matrix.shape_of(table, options)
    if shape and is_two_mode:
        raise InputError(
            "it looks like an adjacency matrix. A two-mode one needs labels on its rows and its "
            "columns, and may need --format matrix."
        )
    return matrix.read(table, shape, options, progress) if shape else None


def _table(path: Path, kind: Format, options: ReadOptions, most_bytes: int) -> Table:
    if kind == "parquet":
        return Parquet(path, most_bytes)
    if kind == "mbox":
        return Mbox(path)
    if kind == "jsonl":
        return JsonLines(path, options)
    if kind == "xlsx" or (kind == "matrix" and is_zip(path)):
        return sheet_of(path, options, most_bytes)
    return Delimited(path, options)
