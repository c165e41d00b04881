"""Reading options from, and showing users' text on, a terminal."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from coterie._errors import InputError


def assignments(options: list[str] | None) -> dict[str, object]:
    """From `KEY=VALUE` options. A value is JSON if it parses as that, and otherwise text."""
    values: dict[str, object] = {}
    for option in options or []:
        key, equals, value = option.partition("=")
        if not (key and equals):
            raise InputError(f"--param takes KEY=VALUE, not {option!r}.")
        try:
            values[key] = json.loads(value)
        except ValueError:
            values[key] = value
    return values


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    table = Table(*(Column(_cell(name), overflow="fold") for name in header))
    for row in rows:
        table.add_row(*map(_cell, row))
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def _cell(value: object) -> Text:
    """Never markup, and never a control sequence."""
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)
    return Text("".join(c if c.isprintable() else ascii(c)[1:-1] for c in text))
