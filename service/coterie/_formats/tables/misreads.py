"""Checking a finished reading for signs that the table has another shape than it was read as."""

from __future__ import annotations

import re

import numpy as np
import polars as pl

from coterie._errors import InputError
from coterie._formats.quoting import shown
from coterie._formats.records import ReadOptions, Records
from coterie._formats.tables import vocabulary

_MARKS = {";": "';'", "|": "'|'", ",": "','", "\n": "$'\\n'", " ": "space"}
"""The marks that stand between the ids of a list, and how to give each to `--split`."""
_MARKUP = r"</[a-zA-Z]+>|<[a-zA-Z]+ [a-z]+=|^[{}]$| \{$|->"
_FULL_NAME = r"^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$"
_SENTENCE = r"(?: [^ ]+){11}"
_TEXT_COLUMN = re.compile(r"(full )?text|body|content|message|comment|tweet")
_TITLE_COLUMN = re.compile(
    r"\b(title|name|paper|article|publication|book|work|film|movie|song|course|project|event|bill"
    r"|thread|topic|organi[sz]ation|institution|affiliation|citing|cited|reference)s?\b"
)


def refuse_lists(records: Records, ids: pl.Series, options: ReadOptions) -> None:
    """Refuse ends that look like lists which were kept whole. `ids` are the actors' ids."""
    if options.split or not ids.str.contains_any(list(_MARKS)).any():
        return
    sources, targets = _ends(records, ids.str.replace("^(left|right):", ""))
    source_name, target_name = (records.columns[end] or "" for end in ("source", "target"))
    if found := _list_among(targets, sources, target_name):
        cell, mark = found
        if re.match(r"""\[?\{["']\w+["']:""", cell):
            raise InputError(
                f"the target {shown(cell)} holds objects. Save the table as JSON Lines and give "
                "--target KEY.KEY, or give --split none to keep such cells whole."
            )
        raise InputError(
            f"the target {shown(cell)} could be one id or several. Give --split {_MARKS[mark]} "
            "to take such cells apart, or --split none to keep them whole."
        )
    is_plural = vocabulary.suggests_list(source_name)
    if is_plural and (found := _list_among(sources, targets, source_name)):
        raise InputError(
            f"the source {shown(found[0])} could be one id or several, and only targets are taken "
            f"apart. Give that column as --target with --split {_MARKS[found[1]]}, or give "
            "--split none to keep such cells whole."
        )


def refuse_prose(records: Records, ids: pl.Series, options: ReadOptions) -> None:
    """Refuse ends that were guessed, if many of the ids look like sentences or markup.

    One wrong end gives about half of the ids, and a few odd ones are no sign. A dozen words are a
    sentence, unless their column is named like titles, or they come again as an actor does.
    """
    if options.source or options.targets or options.two_mode or options.project:
        return
    names = [vocabulary.words(records.columns[end] or "") for end in ("source", "target")]
    is_odd = ids.str.contains(_MARKUP)
    texts = [records.arcs[at] for at, name in enumerate(names) if _TEXT_COLUMN.fullmatch(name)]
    if texts:
        is_text = np.bincount(np.concatenate(texts), minlength=len(ids)) > 0
        is_odd |= ids.str.contains(" ", literal=True) & pl.Series(is_text)
    elif not any(map(_TITLE_COLUMN.search, names)) and (long := ids.str.contains(_SENTENCE)).any():
        uses = np.bincount(np.concatenate(records.arcs[:2]), minlength=len(ids))
        is_odd |= long & pl.Series(uses < 2)
    if 3 * is_odd.sum() > len(ids):
        example = shown(ids.filter(is_odd)[0])
        raise InputError(
            f"many ids look like sentences or markup, as {example} does, so it "
            "may not be a table of edges. If it is, name the ends with --source and --target."
        )


def refuse_totals(records: Records, ids: pl.Series, options: ReadOptions) -> None:
    """Refuse a last row that opens with `Total`, if every other actor is a number."""
    if options.source or not len(records.arcs.sources):
        return
    last = ids[int(records.arcs.sources[-1])]
    if last in vocabulary.TOTALS and ids.str.contains(r"^-?[0-9.]+$").sum() == len(ids) - 1:
        raise InputError(
            f"its last row, {shown(last)}, looks like a row of sums. Remove it, or give --source "
            "if that is an actor."
        )


def _ends(records: Records, ids: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The distinct sources, and the distinct targets."""
    is_end = np.zeros((2, len(ids)), np.bool_)
    is_end[0, records.arcs.sources] = is_end[1, records.arcs.targets] = True
    return ids.filter(is_end[0]), ids.filter(is_end[1])


def _list_among(cells: pl.Series, others: pl.Series, name: str) -> tuple[str, str] | None:
    """One of the ids of the end called `name` that looks like a list, and its mark.

    A mark that also stands in the `others`, at the other end, is taken for part of a name.
    """
    for mark in _MARKS:
        has_mark = cells.str.contains(mark, literal=True)
        if not has_mark.any() or others.str.contains(mark, literal=True).any():
            continue
        marked = cells.filter(has_mark)
        parts = marked.str.split(mark).list.eval(pl.element().str.strip_chars())
        is_list = _has_actors(parts, pl.concat([others, cells.filter(~has_mark)]), mark, name)
        # `Smith, John` and `sp|P1|A` have as many parts in every cell, which lists seldom do.
        is_uniform = len(marked) == len(cells) > 1 and parts.list.len().n_unique() == 1
        is_list |= _is_unlike_names(marked, mark, name, is_uniform=is_uniform)
        if 2 * is_list.sum() >= len(marked):
            return marked.filter(is_list)[0], mark
    mixed = cells.filter(
        cells.str.contains(r"\w@\w.*[,;]|[,;].*\w@\w") & ~cells.is_in(others.implode())
    )
    return (mixed[0], re.findall("[,;]", mixed[0])[0]) if len(mixed) else None


def _has_actors(parts: pl.Series, actors: pl.Series, mark: str, name: str) -> pl.Series:
    """For each cell, whether its parts are actors, or open one cell and close another."""
    firsts, lasts = parts.list.first(), parts.list.last()
    known = pl.concat([actors, firsts.filter(firsts.is_in(lasts.implode()))])
    is_known = parts.list.eval(pl.element().is_in(known.implode()))
    some, every = is_known.list.any(), is_known.list.all()
    if vocabulary.suggests_list(name) or mark not in ", ":
        return some
    # One part of a name is often an id by chance, as in `Paris, Texas` or `olive oil`.
    if mark == ",":
        return some if some.sum() > 1 else every
    return every & (_is_addressed(name) or every.sum() > 2)


def _is_unlike_names(cells: pl.Series, mark: str, name: str, *, is_uniform: bool) -> pl.Series:
    """For each cell with the mark, whether it is written as lists are in a column called `name`."""
    is_plural = vocabulary.suggests_list(name)
    is_expected = is_plural or _is_addressed(name)
    if mark == " ":
        is_sign = "mentions" in vocabulary.words(name)  # A handle has no blanks.
        return cells.str.contains(r"^[\w@ ]+$") & ~cells.str.contains(_FULL_NAME) & is_sign
    if mark != ",":
        return cells.is_not_null() & (is_expected and (mark == ";" or not is_uniform))
    is_bracketed = cells.str.contains(r"^(?:\[.*\]|\{.*\}|\('.*\))$")
    # A name has a blank after its comma, and seldom two commas.
    is_enumerated = cells.str.contains(r"\pL,\pL|,[^,]*, \S+$")
    return is_bracketed | (is_enumerated & is_expected) | (is_plural and not is_uniform)


def _is_addressed(name: str) -> bool:
    return vocabulary.stem(name) in ("to", "recipient")
