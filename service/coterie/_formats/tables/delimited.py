"""Delimited text: CSV and its relatives, and the edge lists of SNAP, KONECT and networkx.

The text is taken in blocks. Polars splits a regular block; any other goes through the `csv` module,
which is slower, but can tell which line is at fault.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TextIO

import numpy as np
import polars as pl

from coterie._formats.decoding import encoding_of
from coterie._formats.records import ReadOptions
from coterie._formats.tables import lists, vocabulary
from coterie._formats.tables.delimiters import cells_of, delimiter_named, delimiter_of, quoted_row
from coterie._formats.tables.table import (
    Layout,
    Row,
    Table,
    frame,
    next_line,
    share_read,
    usual_width,
)
from coterie._graph.arrays import Longs

BLOCK_CHARACTERS = 2**22

_HEAD_CHARACTERS = 2**16
_LINES_IN_QUOTES = 5000
_COMMENT = r"(?:[#%](?:[#% \t].*)?|%(?:a?sym|bip) .*|```\w*|\x1a)"
_ANY_COMMENT = r"(?:[#%].*|```\w*|\x1a)"
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE)!)")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_STATED_DIRECTION = re.compile(r"(?i)[#%]\s*(?:(un)?directed\b|(sym|asym|bip)\s)")


class Delimited(Table):
    format = "csv"

    def __init__(self, path: Path, options: ReadOptions) -> None:
        super().__init__()
        self._path = path
        self._encoding = encoding_of(path, options.encoding, self.notes)
        with path.open(encoding=self._encoding) as file:
            head = (file.read(_HEAD_CHARACTERS) + next_line(file)).split("\n")
        declared = _SEPARATOR_LINE.fullmatch(head[0])
        self._first_line = 2 if declared else 1
        head = [line for line in head[self._first_line - 1 :] if line.strip()]
        # Among numbered actors `#x` is a comment; elsewhere it can be a hashtag, or `#N/A`.
        plain = [line.lstrip() for line in head if line[0] not in "#%"]
        numbered = plain and all(line[0].isdigit() for line in plain)
        has_errors = any(map(_SPREADSHEET_ERROR.match, head))
        self._comment = re.compile(_ANY_COMMENT if numbered and not has_errors else _COMMENT)
        data = [line for line in head if not self._comment.fullmatch(line)]
        asked = options.delimiter or (declared[1] if declared else None)
        self._delimiter = delimiter_named(asked) if asked else delimiter_of(data[:200])
        self.spaced = self._delimiter == " "
        self.may_hold_lists = False
        self.points_may_group = self._delimiter == ";"
        self._has_attributes = self.spaced and bool(data and re.search(r" \{.*\}$", data[0]))
        comments = head[: head.index(data[0])] if data else []
        self._heed(comments)
        if comments and options.header is not False:
            self.names = self._names_in(comments[-1], data)

    def rows(self) -> Iterator[Row]:
        for line, block in self._blocks(self._first_line):
            yield from self._split_slowly(block, line)

    def batches(self, layout: Layout, columns: dict[str, int]) -> Iterator[pl.DataFrame]:
        def split(line: int, block: str) -> pl.DataFrame:
            batch = self._split_quickly(block, line, width, columns)
            if batch is None:
                return frame(self._split_slowly(block, line), layout.most_cells, columns)
            return batch

        width = len(layout.names)
        # One block is split while the caller works on the one before.
        with ThreadPoolExecutor(1) as pool:
            pending = []
            for line, block in self._blocks(layout.start):
                self.may_hold_lists |= lists.may_hold_lists(block, f"{self._delimiter}\n")
                pending.append(pool.submit(split, line, block))
                if len(pending) > 1:
                    yield pending.pop(0).result()
            yield from (last.result() for last in pending)

    def _heed(self, comments: list[str]) -> None:
        """SNAP opens with `# Directed graph`, KONECT with `% sym`, `% asym` or `% bip`."""
        for comment in comments:
            if stated := _STATED_DIRECTION.match(comment):
                konect = (stated[2] or "").lower()
                self.directed = konect == "asym" if konect else not stated[1]
                self.bipartite = konect == "bip"
                return

    def _names_in(self, comment: str, data: list[str]) -> list[str] | None:
        """A header written as a comment, as in `# FromNodeId ToNodeId`."""
        rows = [cells_of(line, self._delimiter) for line in data[:30]]
        if any(map(vocabulary.named_ends, rows)):
            return None
        for text in (comment.lstrip("#% \t"), comment):
            names = cells_of(text, self._delimiter)
            if len(names) == usual_width(map(len, rows)) and vocabulary.named_ends(names):
                return names
        return None

    def _blocks(self, start: int) -> Iterator[tuple[int, str]]:
        """Whole rows from line `start` on, and the number of each block's first line."""
        with self._path.open(encoding=self._encoding) as file:
            for _ in range(start - 1):
                next_line(file)
            size = min(_HEAD_CHARACTERS, BLOCK_CHARACTERS)
            while block := _next_block(file, size):
                self.share = share_read(file)
                yield start, self._single_spaced(block) if self.spaced else block
                start += block.count("\n")
                size = BLOCK_CHARACTERS

    def _single_spaced(self, block: str) -> str:
        text = pl.Series([block])
        if self._has_attributes:
            text = text.str.replace_all(r"(?m) \{.*'weight': ([^,}]+).*\}$", " $1")
            text = text.str.replace_all(r"(?m) \{.*\}$", " 1")
        if '"' not in block:
            text = text.str.replace_all("\t", " ", literal=True).str.replace_all("  +", " ")
            text = text.str.replace_all(" \n", "\n", literal=True).str.strip_prefix(" ")
            return str(text.str.replace_all("\n ", "\n", literal=True).item())
        return str(text.str.replace_all(r"(?m)^[ \t]+|[ \t]+$", "").item())

    def _split_quickly(
        self, block: str, line: int, width: int, columns: dict[str, int]
    ) -> pl.DataFrame | None:
        """None unless polars is sure to split the block as `_split_slowly` would."""
        if not self._delimiter.isascii() or block.startswith("\ufeff") or self._has_comment(block):
            return None
        if '"' in block and not _is_well_quoted(block, self._delimiter):
            return None
        data = block.encode()
        names = [str(column) for column in range(width)]
        try:
            # The header keeps polars from taking the width from a block's first row.
            cells = pl.read_csv(
                f"{self._delimiter.join(names)}\n".encode() + data,
                separator=self._delimiter,
                infer_schema=False,
            )
        except pl.exceptions.PolarsError:
            return None
        starts = _row_starts(data, cells.height)
        if cells.height != len(starts) or cells.width != width:
            return None
        picked = cells.select(
            line=pl.Series(starts + line),
            fault=pl.lit(None, pl.String),
            **{role: _trimmed(pl.nth(column)) for role, column in columns.items()},
        )
        if (picked[next(iter(columns))] != "").all():
            return picked
        return picked.filter(cells.select(pl.any_horizontal(_trimmed(pl.all()) != "")).to_series())

    def _has_comment(self, block: str) -> bool:
        if not any(mark in block for mark in "#%`\x1a"):
            return False
        return bool(pl.Series([block]).str.contains(f"(?m)^{self._comment.pattern}$").item())

    def _split_slowly(self, block: str, first: int) -> Iterator[Row]:
        lines = block.split("\n")[:-1]
        at, in_data = 0, first > self._first_line
        while at < len(lines):
            text, taken, fault = lines[at], 1, None
            if self._comment.fullmatch(text):
                cells: list[str] = []
                if in_data and text[0] in "#%":
                    self.note("Lines among the data that open with # or % were taken for comments.")
            elif '"' in text:
                cells, taken, fault = quoted_row(lines, at, self._delimiter)
                if fault and self._delimiter == "\t" and _has_bare_ends(text):
                    cells, fault = text.split("\t"), None
            else:
                cells = text.split() if self.spaced else text.split(self._delimiter)
            cells = [cell.strip() for cell in cells]
            if fault or any(cells):
                in_data = True
                yield Row(first + at, cells, fault)
            at += taken


def _has_bare_ends(line: str) -> bool:
    """Many programs write tab-separated text with no quoting, so a later cell may have any mark."""
    return '"' not in "".join(line.split("\t")[:2])


def _trimmed(cell: pl.Expr) -> pl.Expr:
    return cell.str.strip_chars().fill_null("")


def _next_block(file: TextIO, size: int) -> str:
    """About `size` characters, up to a line end that is outside quotes."""
    parts = [file.read(size) + next_line(file)]
    quotes = parts[0].count('"') if '"' in parts[0] else 0
    while quotes % 2 and len(parts) < _LINES_IN_QUOTES and (line := next_line(file)):
        parts.append(line)
        quotes += line.count('"')
    block = "".join(parts)
    return block if not block or block.endswith("\n") else f"{block}\n"


def _is_well_quoted(block: str, delimiter: str) -> bool:
    mark = f"\\x{ord(delimiter):02x}"
    bare = f'[^"\\n{mark}]' + ("+" if delimiter == " " else "*")
    pattern = f'\\A(?:(?:"(?:[^"]|"")*"|{bare})[{mark}\\n])*\\z'
    return bool(pl.Series([block]).str.contains(pattern).item())


def _row_starts(data: bytes, rows: int) -> Longs:
    """For each row of a well-quoted block, how many lines come before it."""
    codes = np.frombuffer(data, np.uint8)
    line_ends = np.flatnonzero(codes == ord("\n"))
    if len(line_ends) == rows:
        return np.arange(rows)
    quotes_before = np.searchsorted(np.flatnonzero(codes == ord('"')), line_ends)
    return np.append(0, np.flatnonzero(quotes_before % 2 == 0)[:-1] + 1)
