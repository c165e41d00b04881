"""Unpacking a file within a bound, and telling its format."""

from __future__ import annotations

import gzip
import re
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from coterie._errors import InputError
from coterie._formats import archive, networks
from coterie._formats.decoding import preview
from coterie._formats.records import Format
from coterie._graph.kernels import Progress

_HEAD_BYTES = 2**16
_CHAT_LINES = 50
_GZIP = b"\x1f\x8b"
_ZIP = b"PK\x03\x04"
_UNREAD = {
    _GZIP: "it is compressed twice. Unpack it first",
    b"BZh91AY": "it is compressed with bzip2. Unpack it, or use gzip",
    b"\xfd7zXZ": "it is compressed with xz. Unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "it is compressed with zstd. Unpack it, or use gzip",
    b"\xd0\xcf\x11\xe0": "it is an old or password-protected Office file. Save it as xlsx or CSV",
    b"%PDF-": "it is a PDF, not a table or a network",
    b"version https://git-lfs": "it is a Git LFS pointer, not the data. Run `git lfs pull`",
}
_MBOX = re.compile(rb"From \S+ [^\n]*\d:\d\d[^\n]*\n[\w-]+:")
_MARKUP = re.compile(r"<(!doctype|html|\?xml)", re.IGNORECASE)
_JSON_LINE = re.compile(r'\{\s*["}]|\[\s*["\d][^\r\n]*\][ \t]*(?:[\r\n]|\Z)')
# `[13/03/2024, 10:00:01] Uma: ` on iOS and `13/03/2024, 10:00 - Uma: ` on Android, in any locale.
_CHAT_TIME = (
    r"\d{1,4}[./-] ?\d\d?[./-] ?\d{1,4}\.?[,;\s\"]{1,4}"
    r"(?:[^\d\s,;]{1,6} ?)?\d\d?[:.]\d\d(?:[:.]\d\d)?"
    r"(?:\s?[AaPp]\.?\s?[Mm]\.?)?"
)
_CHAT_LINE = re.compile(rf"[\u200e\u200f]?(?:\[{_CHAT_TIME}\]|{_CHAT_TIME} -) (?!\d\d?[:.]\d\d)")
_CHAT_MESSAGE = re.compile(rf"(?m)^{_CHAT_LINE.pattern}[^:\t\n]{{1,100}}: ")


def too_large(most_bytes: int) -> InputError:
    return InputError(f"it unpacks to more than the limit of {most_bytes:,} bytes.")


@contextmanager
def unpacked(path: Path, most_bytes: int, progress: Progress) -> Iterator[Path]:
    """The content as a plain file that can be read more than once, which a pipe cannot."""
    is_archive = path.is_file() and is_zip(path) and archive.is_archive(path)
    if path.is_file() and not is_archive and not _head(path).startswith(_GZIP):
        yield path
        return
    with tempfile.TemporaryDirectory(prefix="coterie-") as folder:
        copy = Path(folder, "content")
        if is_archive:
            with archive.only_member(path) as (extension, content):
                copy = copy.with_suffix(extension)
                _copy(content, copy, most_bytes, progress)
            yield copy
            return
        if path.is_file():
            _gunzip(path, copy, most_bytes, progress)
            yield copy
            return
        with path.open("rb") as pipe, copy.open("wb") as kept:
            shutil.copyfileobj(pipe, kept)
        with unpacked(copy, most_bytes, progress) as plain:
            yield plain


def format_of(path: Path, name: str) -> Format:
    """By content. The name only tells formats that have no opening, and damaged JSON Lines."""
    head = _head(path)
    if head.startswith(_ZIP):
        return "xlsx"
    if head.startswith(b"PAR1") and b"\0" in head:
        return "parquet"
    if _MBOX.match(head):
        return "mbox"
    for magic, cause in _UNREAD.items():
        if head.startswith(magic):
            raise InputError(f"{cause}.")
    text = preview(head)
    if _is_chat(text):
        raise InputError(
            "it is a WhatsApp export, whose messages name no recipients. Decide who answers whom, "
            "and save that as a table with the columns from, to and date."
        )
    suffix = Path(name.lower().removesuffix(".gz")).suffix
    if suffix in ("", ".zip"):
        suffix = path.suffix.lower()  # The copy of an archive's member keeps its extension.
    is_lines = suffix in (".jsonl", ".ndjson")
    if network := networks.sniff(text, is_lines, suffix):
        return network
    if _MARKUP.match(text.lstrip()):
        raise InputError("it is a web page, or XML that is neither GraphML nor GEXF.")
    return "jsonl" if is_lines or _JSON_LINE.match(text.lstrip()) else "csv"


def first_text(path: Path) -> str:
    return preview(_head(path))


def is_zip(path: Path) -> bool:
    return _head(path).startswith(_ZIP)


def _is_chat(text: str) -> bool:
    """Whether it opens with a line of a chat, or is mostly such lines below a title."""
    rows = text.lstrip().split("\n", _CHAT_LINES)[:_CHAT_LINES]
    if _CHAT_LINE.match(rows[0]):
        return bool(_CHAT_MESSAGE.search(text))
    messages = [row for row in rows if _CHAT_MESSAGE.match(row.lstrip(' "'))]
    return 2 * len(messages) >= sum(map(bool, rows)) > 2


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_HEAD_BYTES)


def _copy(
    packed: IO[bytes] | gzip.GzipFile, copy: Path, most_bytes: int, progress: Progress
) -> None:
    with copy.open("wb") as plain:
        while block := packed.read(2**20):
            if plain.tell() + len(block) > most_bytes:
                raise too_large(most_bytes)
            plain.write(block)
            progress(0.0)


def _gunzip(path: Path, copy: Path, most_bytes: int, progress: Progress) -> None:
    try:
        with gzip.open(path) as packed:
            _copy(packed, copy, most_bytes, progress)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError("the gzip data is damaged or cut short.") from error
