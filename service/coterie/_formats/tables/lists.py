"""The ids in one cell: a list of addresses or of handles, or a list as a program prints it.

Only what can be read in no other way is taken apart here. `Smith, John` is one id unless the user
names the comma with `--split`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from coterie._formats.tables.table import NESTED, items_of

MAY_BE_LIST = (
    r"@.*[,;|\s>']|[<\s].*@|:;$|^\[.*\]$|^\{.*\}$|^(?:c|set|frozenset|character)\(.*\)$|^\x00"
)
"""Without `--split`, a cell that does not match this is one id as it stands."""

# The repeats are possessive, so that a long cell that is no list is given up in linear time.
_ADDRESS = r"""[^\s<>@,;|"()]++@[^\s<>@,;|"()]++"""
# `email.utils.getaddresses` reads only what the mail standard allows. Exports also have semicolons
# between addresses, and names such as `Roy, Uma` without their quotation marks.
_MAILBOX = re.compile(
    rf"""(?:(?P<name>"(?:[^"\\]|\\.)*+"|{_ADDRESS}|[^<>@;|"]*+)\s*+<(?P<enclosed>{_ADDRESS})>
    |(?P<bare>{_ADDRESS})(?:\s*+\((?P<comment>[^()]*+)\))?)[\s,;|]*+""",
    re.VERBOSE,
)
_HANDLES = re.compile(r"@\w++(?:[\s,;|]++@\w++)++")
_NO_ADDRESS = re.compile(r"(?i)undisclosed[ -]recipients?: ?;")
_TEXT = r"""u?'[^'\\]*+'|"[^"\\]*+\""""
_ITEM = rf"{_TEXT}|\d++"
_ITEMS = rf"\s*+(?:(?:{_ITEM})[\s,]*+)*+"
_SET = rf"\{{(?:(?:{_TEXT})[\s,]*+)++\}}"
_PRINTED = re.compile(rf"\[{_ITEMS}\]|c\({_ITEMS}\)|{_SET}|frozenset\({_SET}\)")
_PRINTED_EMPTY = ("set()", "frozenset()", "character(0)")
_BRACKETS = ("[]", "{}", "()")


class Party(NamedTuple):
    """An actor in a cell, and the display name that came with its address, if any."""

    id: str
    name: str = ""


def may_hold_lists(text: str, separators: str = "") -> bool:
    """A far quicker test than `MAY_BE_LIST`, for the text of many cells at once.

    `separators` stand between the cells. Inside one they need quotation marks, which count.
    """
    marks = (mark for mark in ",;|<' \t\n" if mark not in separators)
    has_addresses = "@" in text and any(mark in text for mark in marks)
    return has_addresses or any(mark in text for mark in '[{("\0')


def parties_in(cell: str, split: str | None) -> list[Party]:
    """The actors that a cell names. `split` is a mark, `space`, `none`, or None if not given."""
    if split == "none" and not cell.startswith(NESTED):
        return [Party(cell)]
    if cell in _PRINTED_EMPTY or _NO_ADDRESS.fullmatch(cell):
        return []
    items = items_of(cell)
    if items is None and is_printed(cell):
        items = [item.removeprefix("u").strip("'\"") for item in re.findall(_ITEM, cell)]
    if items is None:
        if mailboxes := mailboxes_in(cell):
            return mailboxes
        if split:
            items = _cut(cell, None if split == "space" else split)
        else:
            items = re.findall(r"@\w+", cell) if _HANDLES.fullmatch(cell) else [cell]
    filled = filter(None, map(str.strip, items))
    return [party for item in filled for party in mailboxes_in(item) or [Party(item)]]


def _cut(cell: str, mark: str | None) -> list[str]:
    """Brackets around the whole cell, as in PostgreSQL's `{a,b}`, are no part of any id."""
    inside = cell[1:-1]
    if cell[:1] + cell[-1:] in _BRACKETS and cell[0] not in inside:
        return [item.strip("'\" ") for item in inside.split(mark)]
    return cell.split(mark)


def is_address(text: str) -> bool:
    return bool(re.fullmatch(_ADDRESS, text))


def is_printed(cell: str) -> bool:
    """Whether it is a list as Python, JSON or R prints one."""
    return bool(_PRINTED.fullmatch(cell))


def mailboxes_in(cell: str) -> list[Party]:
    """The addresses of a cell that holds nothing but addresses and their display names."""
    found, at = [], 0
    while match := _MAILBOX.match(cell, at):
        address = match["enclosed"] or match["bare"]
        if address[0] == address[-1] == "'":  # as Outlook writes one that has no name
            address = address[1:-1]
        name = re.sub(r"\\(.)", r"\1", match["name"] or match["comment"] or "").strip("\"' ")
        found.append(Party(address, "" if name == address else name))
        at = match.end()
    return found if at == len(cell) else []
