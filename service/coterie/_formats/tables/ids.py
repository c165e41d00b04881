"""Numbering a table's actors, and pointing out ids that may not be what was meant."""

from __future__ import annotations

import numpy as np
import polars as pl
from numpy.typing import NDArray

from coterie._formats.quoting import shown
from coterie._formats.tables import synonyms
from coterie._formats.tables.table import Table
from coterie._graph.arrays import Indexes

_DOUBTFUL = {
    r"(?i)^(na|n/a|nan|null|none|-?inf|infinity|#[a-z/0]+[!?]|#n/a)$": "looks like a missing value",
    r"@.*[,; ].*@": "looks like several addresses",
    r"[\x00-\x08\n-\x1f]": "holds a line break or a control character",
    r"^[0-9]([.,][0-9]+)?E\+[0-9]+$": "looks like a number that a spreadsheet has rounded",
}


class Ids:
    """Gives each id a code when it is first seen.

    Ids are looked up by hash in a sorted array, which misses the processor's cache far less than a
    hash table. Every match is checked against the text, so a collision cannot merge two actors.
    """

    def __init__(self) -> None:
        self._texts = pl.Series(dtype=pl.String)
        self._hashes = np.empty(0, np.uint64)
        self._codes = np.empty(0, np.int32)
        self._seed = 0

    def codes(self, ids: pl.Series) -> Indexes:
        while True:
            codes = self._codes_by_hash(ids)
            if self._texts.gather(codes).equals(ids):
                return codes
            self._seed += 1
            hashes = _hashed(self._texts, self._seed)
            self._codes = np.argsort(hashes).astype(np.int32)
            self._hashes = hashes[self._codes]

    def actors(self, table: Table, *, unify: bool) -> tuple[pl.Series, Indexes]:
        """The actors' ids in order, and for each code its actor's number.

        With `unify`, the `synonyms` of an id are one actor.
        """
        composed = self._texts.str.normalize("NFC")
        if (composed != self._texts).any():
            table.note("Accents stored apart from their letters were joined to them (Unicode NFC).")
        if unify:
            composed = synonyms.unified(composed, table)
        order = composed.arg_sort()
        ordered = composed.gather(order)
        first = ordered.ne_missing(ordered.shift(1))
        numbers = np.empty(len(order), np.int32)
        numbers[order.to_numpy()] = np.cumsum(first.to_numpy()) - 1
        known = ordered.filter(first)
        _note_doubts(known, table)
        return known, numbers

    def _codes_by_hash(self, ids: pl.Series) -> Indexes:
        hashes = _hashed(ids, self._seed)
        order = np.argsort(hashes)
        hashes = hashes[order]
        first = np.ones(len(ids), np.bool_)
        first[1:] = hashes[1:] != hashes[:-1]
        distinct = hashes[first]
        places = np.searchsorted(self._hashes, distinct)
        known = places < len(self._hashes)
        known[known] = self._hashes[places[known]] == distinct[known]
        found = np.empty(len(distinct), np.int32)
        found[known] = self._codes[places[known]]
        if len(new := np.flatnonzero(~known)):
            found[new] = len(self._texts) + np.arange(len(new))
            self._hashes = np.insert(self._hashes, places[new], distinct[new])
            self._codes = np.insert(self._codes, places[new], found[new])
            # Adding nothing copies the text, which would otherwise keep its whole batch alive.
            self._texts = pl.concat([self._texts, ids.gather(order[first][new]) + ""], rechunk=True)
        codes = np.empty(len(ids), np.int32)
        codes[order] = found[np.cumsum(first) - 1]
        return codes


def _hashed(ids: pl.Series, seed: int) -> NDArray[np.uint64]:
    return ids.hash(seed).to_numpy()


def _note_doubts(ids: pl.Series, table: Table) -> None:
    worded = ids.filter(ids.str.contains("[^0-9]"))
    if worded.is_empty():
        return
    doubtful = worded.filter(worded.str.contains("|".join(f"(?:{one})" for one in _DOUBTFUL)))
    for pattern, doubt in _DOUBTFUL.items():
        if len(found := doubtful.filter(doubtful.str.contains(pattern))):
            table.note(f"The id {shown(found[0])} {doubt}, and was kept as one actor.")
    if len(worded) <= len(ids) / 10:
        table.note(f"Most ids are whole numbers, but not {shown(worded[0])}.")
    loose = ids.str.normalize("NFKC").str.to_lowercase().str.replace(r"\.0*$", "")
    if loose.n_unique() < len(ids):
        first, second, *_ = ids.filter(loose == loose.filter(loose.is_duplicated())[0])
        table.note(f"Ids that look alike, as {shown(first)} and {shown(second)}, were kept apart.")
