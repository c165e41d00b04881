"""From a table's rows to records. Only numbers are kept from one batch to the next."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import polars as pl

from coterie._errors import InputError
from coterie._formats.quoting import shown
from coterie._formats.records import LARGEST_COUNT, LONGEST_ID, NO_DAY, ReadOptions, Records
from coterie._formats.tables import misreads, vocabulary
from coterie._formats.tables.columns import UNDIRECTED_TYPES, Roles
from coterie._formats.tables.counts import Counts
from coterie._formats.tables.ids import Ids
from coterie._formats.tables.steps import NOBODY, Step
from coterie._formats.tables.table import NESTED, Layout, Table
from coterie._formats.times import Times
from coterie._graph.actors import Actors
from coterie._graph.graph import Arcs
from coterie._graph.kernels import Progress

_ENDS = ("source", "target")
# In a very small file a few bad rows can be the most, and say nothing about its shape.
_FEW_BAD_ROWS = 2
_NEO4J_END = re.compile(r"(?i).*:(?:start|end)_id(?:\((.+)\))?")


def read(
    table: Table,
    layout: Layout,
    roles: Roles,
    options: ReadOptions,
    progress: Progress,
    actors: Sequence[str] = (),
    steps: Sequence[Step] = (),
) -> Records:
    """`actors` adds those that may be in no row. `steps` make plain pairs of the rows."""
    parser = _Parser(table, layout, roles, options, progress)
    needed = {name: column for step in steps for name, column in step.columns.items()}
    batches = []
    for batch in table.batches(layout, roles | needed):
        share = table.share
        batches.append(parser.parse(batch, steps))
        progress(0.95 * share)
    if not actors and not any(batch.height for batch in batches):
        unmatched = "None matches --where." if options.where else ""
        raise InputError(f"it has no usable rows. {parser.first_fault or unmatched}".strip())
    if parser.skipped > max(parser.kept, _FEW_BAD_ROWS):
        raise InputError(
            f"most of its rows are bad ({parser.skipped:,}), so it is probably misread, and "
            f"--skip-bad-rows does not apply. The first is {parser.first_fault}"
        )
    if parser.skipped:
        table.note(f"Bad rows skipped: {parser.skipped:,}. The first was {parser.first_fault}")
    rows, directed = _with_direction(pl.concat(batches), table, layout, options)
    parser.ids.codes(pl.Series(actors, dtype=pl.String))
    known, numbers = parser.ids.actors(table, unify=not actors)
    counts = rows["count"].to_numpy(writable=True) if "count" in roles else np.ones(rows.height)
    days = None
    if "time" in roles and rows["time"].count():
        if undated := rows["time"].null_count():
            table.note(f"Rows without a time, which are kept as undated: {undated:,}.")
        days = rows["time"].fill_null(int(NO_DAY)).to_numpy(writable=True)
    columns = {
        role: layout.label(roles[role]) if role in roles else None
        for role in (*_ENDS, "count", "time")
    }
    arcs = Arcs(numbers[rows["source"].to_numpy()], numbers[rows["target"].to_numpy()], counts)
    records = Records(
        table.format,
        Actors(known.to_list()),
        arcs,
        directed,
        days,
        columns,
        table.notes,
        parser.skipped,
    )
    if not actors:
        misreads.refuse_lists(records, known, options)
        misreads.refuse_totals(records, known, options)
        if not vocabulary.named_ends(layout.names):
            misreads.refuse_prose(records, known, options)
    return records


class _Parser:
    """Checks and converts batches, and refuses or counts the bad rows."""

    def __init__(
        self, table: Table, layout: Layout, roles: Roles, options: ReadOptions, progress: Progress
    ) -> None:
        self._table, self._layout, self._roles = table, layout, roles
        self._skip, self._progress = options.skip_bad_rows, progress
        self._prefixes = _id_spaces(table, layout, roles, options)
        self._readers: dict[str, Counts | Times] = {}
        if "count" in roles:
            self._readers["count"] = Counts(table, options.decimal, partial(self._ahead, "count"))
        if "time" in roles:
            name, sample = layout.names[roles["time"]], layout.values(roles["time"])
            ahead = partial(self._ahead, "time")
            self._readers["time"] = Times(
                name, sample, options.date_order, table.unit, table.note, ahead
            )
        self.ids = Ids()
        self.kept = self.skipped = 0
        self.first_fault: str | None = None

    def parse(self, batch: pl.DataFrame, steps: Sequence[Step]) -> pl.DataFrame:
        batch = self._without_headers(batch)
        for step in steps:
            batch = step.apply(batch)
        batch = batch.with_columns(
            reader.parse(batch[role], batch["line"]).alias(f"parsed {role}")
            for role, reader in self._readers.items()
        )
        checks = self._checks()
        bad = batch.select(pl.any_horizontal(check for check, _, _ in checks)).to_series()
        if bad.any():
            self._refuse_or_count(batch.filter(bad))
            batch = batch.filter(~bad)
        self.kept += batch.height
        is_alone = batch["target"] == NOBODY
        batch = batch.with_columns(
            (prefix + pl.col(end)).alias(end) for end, prefix in self._prefixes.items()
        )
        if is_alone.any():
            self._table.note("Rows without a recipient made no edge.")
            self.ids.codes(batch["source"].filter(is_alone))
            batch = batch.filter(~is_alone)
        codes = np.split(self.ids.codes(pl.concat([batch[end] for end in _ENDS])), 2)
        kept = [pl.lit(pl.Series(end, half)) for end, half in zip(_ENDS, codes, strict=True)]
        kept += [pl.col(f"parsed {role}").alias(role) for role in self._readers]
        if "type" in self._roles:
            kept.append(pl.col("type").str.to_lowercase().is_in(UNDIRECTED_TYPES))
        return batch.select(kept)

    def _ahead(self, role: str) -> Iterator[pl.Series]:
        share = self._table.share
        for batch in self._table.batches(self._layout, {role: self._roles[role]}):
            self._progress(0.95 * share)
            yield batch[role]

    def _without_headers(self, batch: pl.DataFrame) -> pl.DataFrame:
        """Files that were joined end to end repeat their header."""
        names = {role: self._layout.names[column] for role, column in self._roles.items()}
        if self._table.names is not None or not all(names[end] for end in _ENDS):
            return batch
        repeated = (batch["source"] == names["source"]) & (batch["target"] == names["target"])
        if not repeated.any():
            return batch
        self._table.note("Rows that repeat the header were passed over.")
        return batch.filter(~repeated)

    def _checks(self) -> list[tuple[pl.Expr, str, str]]:
        """What marks a bad row, the column at fault, and the cause, with `{}` for the cell."""
        checks = [(pl.col("fault").is_not_null(), "fault", "")]
        for role in (*_ENDS, *self._readers):
            nested = f"the {role} is not a single value (name a key inside it as --{role} KEY.KEY)"
            checks.append((pl.col(role).str.starts_with(NESTED), role, nested))
        for end in _ENDS:
            long = f"the {end} is longer than {LONGEST_ID:,} characters"
            long += " (see --split)" if end == "target" else ""
            checks.append((pl.col(end) == "", end, f"the {end} is empty"))
            checks.append((pl.col(end).str.len_chars() > LONGEST_ID, end, long))
        if "count" in self._roles:
            count, hint = pl.col("parsed count"), "(see --count none and --decimal)"
            outside = ~count.is_between(0, LARGEST_COUNT).fill_null(True)
            checks += [
                (pl.col("count") == "", "count", "the count is empty (see --count none)"),
                (count.is_null(), "count", f"the count {{}} is not a number {hint}"),
                (outside, "count", "the count {} is not between 0 and 2^53 (see --count none)"),
            ]
        if "time" in self._roles:
            unread = pl.col("parsed time").is_null() & (pl.col("time") != "")
            cause = "the time {} is not a date (see --time none and --date-order)"
            checks.append((unread, "time", cause))
        return checks

    def _refuse_or_count(self, bad: pl.DataFrame) -> None:
        self.skipped += bad["line"].n_unique()
        if self.first_fault is None:
            row = bad.head(1)
            role, cause = next(check[1:] for check in self._checks() if row.select(check[0]).item())
            cause = cause.format(shown(row[role].item())) or row["fault"].item()
            self.first_fault = f"{self._table.unit} {row['line'].item()}: {cause}."
        if not self._skip:
            raise InputError(f"{self.first_fault} Correct it, or give --skip-bad-rows.")


def _id_spaces(table: Table, layout: Layout, roles: Roles, options: ReadOptions) -> dict[str, str]:
    """A prefix for each end, where the file says that their ids are of different kinds."""
    spaces = ["left", "right"] if table.bipartite else []
    for end in _ENDS:
        if (match := _NEO4J_END.fullmatch(layout.names[roles[end]])) and match[1]:
            spaces.append(match[1])
    if len(spaces) != 2 or spaces[0] == spaces[1]:
        if not options.two_mode or options.project:  # A projection keeps only the one kind.
            return {}
        spaces = ["left", "right"]
    table.note(f"The ends have ids of two kinds, so these open with {spaces[0]}: and {spaces[1]}:.")
    return {end: f"{space}:" for end, space in zip(_ENDS, spaces, strict=True)}


def _with_direction(
    rows: pl.DataFrame, table: Table, layout: Layout, options: ReadOptions
) -> tuple[pl.DataFrame, bool | None]:
    """What the file states. Where Gephi's types are mixed, an undirected row goes both ways."""
    if "type" not in rows.columns:
        return rows, True if any(map(_NEO4J_END.fullmatch, layout.names)) else table.directed
    if rows["type"].all():
        return rows, False
    mutual = rows.filter(pl.col("type") & (pl.col("source") != pl.col("target")))
    if mutual.height and options.directed is not False:
        table.note(f"Undirected rows among directed ones, which go both ways: {mutual.height:,}.")
        rows = pl.concat([rows, mutual.with_columns(source="target", target="source")])
    return rows, True
