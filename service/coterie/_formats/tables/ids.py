"""Numbering a table's actors, and pointing out ids that may not be what was meant."""

from __future__ import annotations

import numpy as np
import polars as pl

from coterie._formats.tables.table import Table, shown
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes

_DOUBTFUL = {
    r"(?i)^(na|n/a|nan|null|none|-?inf|infinity|#[a-z/0]+[!?]|#n/a)$": "looks like a missing value",
    r"@.*[,; ].*@": "looks like several addresses",
    r"[\x00-\x08\n-\x1f]": "holds a line break or a control character",
    r"^[0-9][.,][0-9]+E\+[0-9]+$": "looks like a number that a spreadsheet has rounded",
}


def numbered(ids: pl.Series, table: Table) -> tuple[Actors, Indexes]:
    """The actors in a categorical series, and each entry's number among them."""
    distinct = ids.unique()
    written = distinct.cast(pl.String)
    composed = written.str.normalize("NFC")
    if (composed != written).any():
        table.note("Accents stored apart from their letters were joined to them (Unicode NFC).")
    known = composed.unique().sort()
    codes = distinct.to_physical().to_numpy()
    numbers = np.zeros(int(codes.max(initial=0)) + 1, np.int32)
    numbers[codes] = composed.rank("dense").to_numpy() - 1
    _note_doubts(known, table)
    return Actors(known.to_list()), numbers[ids.to_physical().to_numpy()]


def _note_doubts(ids: pl.Series, table: Table) -> None:
    worded = ids.filter(ids.str.contains("[^0-9]"))
    if worded.is_empty():
        return
    for pattern, doubt in _DOUBTFUL.items():
        if len(found := worded.filter(worded.str.contains(pattern))):
            table.note(f"The id {shown(found[0])} {doubt}, and was kept as one actor.")
    if len(worded) <= len(ids) / 10:
        table.note(f"Most ids are whole numbers, but not {shown(worded[0])}.")
    loose = ids.str.normalize("NFKC").str.to_lowercase().str.replace(r"\.0*$", "")
    if loose.n_unique() < len(ids):
        first, second, *_ = ids.filter(loose == loose.filter(loose.is_duplicated())[0])
        table.note(f"Ids that look alike, as {shown(first)} and {shown(second)}, were kept apart.")
