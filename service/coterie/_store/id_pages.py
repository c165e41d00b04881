"""Where a page of actors starts, when their ids can be any text.

Neo4j has two orders of text. It indexes and sorts stored text by code point, as Python does, but
compares it with a parameter by UTF-16 unit. The two disagree where one id has a character from
U+E000 to U+FFFF, such as a half-width kana, and the other has one beyond U+FFFF, such as an emoji.
A statement with `ORDER BY id` and `id > $after` therefore loses some ids and repeats others.

So such a statement narrows the ids with `>= $floor`, which means the same in both orders and can
use an index. The fragment `<id_follows>` then decides about the ids that are left.
"""

from __future__ import annotations

_LAST_UNDISPUTED = "\ud7ff"


def is_undisputed(text: str) -> bool:
    """Whether every id compares with `text` alike in both orders."""
    return max(text, default="") <= _LAST_UNDISPUTED


def starting_after(after: str | None) -> dict[str, object]:
    """Return the parameters for the page that follows the id `after`, or with None the first.

    Most ids have no disputed character, and are their own floor.
    """
    text = after or ""
    places = [at for at, character in enumerate(text) if character > _LAST_UNDISPUTED]
    return {
        "after": after,
        "floor": text[: places[0]] + _LAST_UNDISPUTED if places else text,
        "disputed": [{"at": at, "later": rf"[^\x00-\x{{{ord(text[at]):x}}}]"} for at in places],
    }
