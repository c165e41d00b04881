"""CSV that is safe to open in a spreadsheet."""

from __future__ import annotations

import re

_FORMULA = re.compile(r"(?![+-]\d+(\.\d+)?\Z)(\s*[=+\-@]|[\t\r\n])|'+\s*[=+\-@]")
# Some spreadsheets split at semicolons or tabs, which would let a formula start inside an id.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def cell(text: str) -> str:
    """Quoted if need be. What a spreadsheet would run as a formula gets an apostrophe in front."""
    if _FORMULA.match(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
