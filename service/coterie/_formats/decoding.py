"""Finding the encoding of a text file."""

from __future__ import annotations

import codecs
import re
from itertools import islice
from pathlib import Path

from coterie._errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "cp949", "gb18030", "big5"]
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19]")


def preview(head: bytes) -> str:
    """Good enough to recognise a format by. `head` may end inside a character."""
    return tidied(head.decode(_marked_encoding(head) or "utf-8", "replace"))


def tidied(text: str) -> str:
    """Without a byte-order mark, and with every line ended by a line feed."""
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(path: Path, asked: str | None, notes: list[str]) -> str:
    """An encoding in which the whole file decodes. A guess is noted."""
    with path.open("rb") as file:
        head = file.read(4096)
    stated = _known(asked) if asked else _marked_encoding(head)
    if not stated and len(_CONTROLS.findall(head)) > max(2, len(head) / 20):
        raise InputError("it is not text, nor any format that Coterie reads.")
    encoding = stated or "utf-8-sig"
    if _decodes(path, encoding):
        return encoding
    if not stated and (guess := _code_page(path)) and _decodes(path, guess):
        notes.append(f"The text is not UTF-8, and was read as {guess} (--encoding overrides this).")
        return guess
    raise InputError(
        f"line {_undecodable_line(path, encoding)} is not valid {encoding.removesuffix('-sig')}. "
        "Name the file's encoding, as in --encoding cp1252, or save it as UTF-8."
    )


def _marked_encoding(head: bytes) -> str | None:
    """What a byte-order mark says, or the zero bytes of UTF-16 that has none."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _known(asked: str) -> str:
    try:
        "a".encode(asked)
    except (LookupError, ValueError):
        raise InputError(f"--encoding {asked} is not a known encoding.") from None
    encoding = codecs.lookup(asked).name
    return "utf-8-sig" if encoding == "utf-8" else encoding


def _decodes(path: Path, encoding: str) -> bool:
    try:
        with path.open(encoding=encoding, newline="") as file:
            while block := file.read(2**20):
                block.encode()  # some codecs let halves of surrogate pairs through
    except UnicodeError:
        return False
    return True


def _undecodable_line(path: Path, encoding: str) -> int:
    line = 1
    try:
        with path.open(encoding=encoding, errors="replace") as file:
            while block := file.read(2**20):
                before, found, _ = block.partition("\ufffd")
                line += before.count("\n")
                if found:
                    break
    except UnicodeError:
        pass  # UTF-16 without its mark fails at the start, whatever `errors` says
    return line


def _code_page(path: Path) -> str | None:
    """The legacy encoding that the lines outside ASCII point to, if they point to one."""
    with path.open(encoding="latin-1") as file:
        lines = (line for line in iter(lambda: file.readline(4096), "") if not line.isascii())
        sample = "".join(islice(lines, 300)).encode("latin-1")
    as_utf8 = sample.decode("utf-8", "replace")
    if len(re.findall("[^\0-\x7f\ufffd]", as_utf8)) >= as_utf8.count("\ufffd"):
        return None  # damaged UTF-8, which any code page would garble
    if _is_western(sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    matches = list(from_bytes(sample, cp_isolation=_CODE_PAGES))
    if len(matches) == 1 or (matches and matches[0].coherence > matches[1].coherence + 0.1):
        return matches[0].encoding
    return None


def _is_western(sample: bytes) -> bool:
    """Accents stand alone among ASCII letters, where other scripts come in runs."""
    runs = re.findall(rb"[\x80-\xff]+", sample)
    in_long_runs = sum(len(run) for run in runs if len(run) > 2)
    in_words = len(re.findall(rb"[A-Za-z]{2}[\x80-\xff]|[\x80-\xff]\w*[A-Za-z]{2}", sample))
    # Symbols inside words are the letters of a Central European page.
    symbols = re.search(rb"[a-z][\xa3\xa5\xb3\xb9\xbc\xbe\xbf][a-z]", sample)
    return in_long_runs <= len(runs) / 10 and in_words >= len(runs) / 3 and not symbols
