"""The names that `--source`, `--target` and the like can be given, for a user to choose from."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from coterie._errors import InputError
from coterie._formats.decoding import encoding_of
from coterie._formats.records import Format, ReadOptions

MOST_NAMES = 500
_RECORDS = 200
_DEEPEST = 4
_HEAD_CHARACTERS = 2**20


def of_table(path: Path, kind: Format, options: ReadOptions, most_bytes: int) -> list[str]:
    """The names in order, empty for a column without one. An unreadable table gives none."""
    # polars is slow to import
    from coterie._formats.tables import delimited, header, of_actors, workbook

    with suppress(InputError):
        if kind == "matrix":
            return []
        if kind == "xlsx":
            table = workbook.sheet_of(path, options, most_bytes)
        elif kind == "csv":
            table = delimited.Delimited(path, options)
        else:
            table = of_actors(path, kind, options, most_bytes)
        names = header.layout_of(table, options).names if table.sample else []
        if kind == "jsonl":
            names = names + [key for key in of_records(_lines(path, options)) if key not in names]
        return names[:MOST_NAMES]
    return []


def of_records(records: Iterable[Any]) -> list[str]:
    """The keys of the first JSON objects, with those inside others as `author.name`."""
    objects = (record for record in islice(records, _RECORDS) if isinstance(record, dict))
    keys = dict.fromkeys(key for record in objects for key in _keys(record, "", _DEEPEST))
    return [key for key in keys if key and key.isprintable()][:MOST_NAMES]


def _keys(value: Any, prefix: str, depth: int) -> Iterator[str]:
    for item in value[:1] if isinstance(value, list) else [value]:
        if isinstance(item, dict) and depth and len(prefix) < MOST_NAMES:
            for key, inner in islice(item.items(), MOST_NAMES):
                yield prefix + key
                yield from _keys(inner, f"{prefix}{key}.", depth - 1)


def _lines(path: Path, options: ReadOptions) -> Iterator[Any]:
    with path.open(encoding=encoding_of(path, options.encoding, [])) as file:
        for line in file.read(_HEAD_CHARACTERS).split("\n"):
            with suppress(ValueError, RecursionError):
                yield json.loads(line)
