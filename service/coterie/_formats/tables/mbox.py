"""A mail archive as a table with a row for each message. Only the headers are read."""

from __future__ import annotations

import mailbox
import re
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.parser import HeaderParser
from email.utils import getaddresses, parsedate_to_datetime, quote
from itertools import takewhile
from pathlib import Path

from coterie._formats.tables import lists
from coterie._formats.tables.table import Row, Table, list_cell


class Mbox(Table):
    format = "mbox"
    unit = "message"

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.names = ["From", "To", "Cc", "Bcc", "Date"]
        self.directed = True

    def rows(self) -> Iterator[Row]:
        with closing(mailbox.mbox(self._path, create=False)) as archive:
            for number, key in enumerate(archive.iterkeys(), 1):
                self.share = number / len(archive)
                head = takewhile(bytes.strip, archive.get_file(key))
                yield self._row(number, _text(b"".join(head)))

    def _row(self, number: int, head: str) -> Row:
        headers = HeaderParser().parsestr(head)
        try:
            senders, *recipients = (
                _mailboxes(headers.get_all(name, [])) for name in ("From", "To", "Cc", "Bcc")
            )
        except RecursionError:
            return Row(number, [], "its addresses have too many nested brackets")
        if not senders:
            return Row(number, [], "it has no sender's address")
        return Row(number, [senders[0], *map(list_cell, recipients), _day(headers.get("Date", ""))])


def _text(head: bytes) -> str:
    """Headers are ASCII or UTF-8 by the standard, but old programs wrote Latin-1."""
    try:
        return head.decode()
    except UnicodeDecodeError:
        return head.decode("latin-1")


def _mailboxes(values: list[str]) -> list[str]:
    """Each address with its display name. Mail programs differ in the case they give one."""
    found = [pair for value in values for pair in _addresses(" ".join(value.split()))]
    return [f'"{quote(_decoded(name))}" <{address.lower()}>' for name, address in found]


def _addresses(value: str) -> list[tuple[str, str]]:
    """The (name, address) pairs of one header.

    `getaddresses` gives up a whole header for one departure from the standard, such as a
    semicolon between addresses. Then whatever has the form of an address is taken.
    """
    standard = [pair for pair in getaddresses([value]) if lists.is_address(pair[1])]
    if len(standard) == value.count("@"):
        return standard
    if parties := lists.mailboxes_in(value):
        return [(party.name, party.id) for party in parties]
    names = {address: name for name, address in standard}
    words = re.split(r"""[\s<>,;:|"()]+""", re.sub(r'"[^"]*"\s*<', "<", value))
    return [(names.get(word, ""), word) for word in words if lists.is_address(word)]


def _decoded(name: str) -> str:
    """A name such as `=?utf-8?q?Zo=C3=AB?=` as text. One that is damaged is left out."""
    try:
        text = str(make_header(decode_header(name))) if "=?" in name else name
    except (HeaderParseError, LookupError, ValueError):
        return ""
    return "".join(filter(str.isprintable, text))


def _day(written: str) -> str:
    """The day in UTC. What is not a date is passed on as it is, to be reported as a bad row."""
    try:
        time = parsedate_to_datetime(written)
        return (time.astimezone(UTC) if time.tzinfo else time).date().isoformat()
    except (ValueError, OverflowError):
        return written.strip()
