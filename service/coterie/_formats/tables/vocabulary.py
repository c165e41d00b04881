"""What people call their columns."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache
from itertools import chain, islice, product

_ENDS = [
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("start", "end"),
    ("origin", "destination"),
    ("sender", "recipient"),
    ("sender", "recipients"),
    ("sender", "receiver"),
    ("caller", "callee"),
    ("follower", "followee"),
    ("follower", "followed"),
    ("ego", "alter"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("absender", "empfänger"),
    ("origen", "destino"),
]
SOURCES = {source for source, _ in _ENDS}
TARGETS = {target for _, target in _ENDS}
COUNTS = ["count", "weight", "counts", "weights"]
TIMES = ["timestamp", "datetime", "date", "time", "at", "ts", "unixts", "epoch", "t"]

# Repeated names give the square of their number in pairs. Two are a tie already, and the rest only
# serve to find the partner of an end that was asked for.
_MOST_PAIRS = 10_000
_ACTOR = "id|node|vertex|actor|user|person|member|account|name|email|address|label|character|author"
_QUALIFIED = re.compile(f"(?:{_ACTOR})?(.+?)(?:{_ACTOR})*")
_COUNT_WORDS = re.compile(
    r"\b(counts?|weights?|freq|frequency|strength|interactions|messages|emails|calls|anzahl|gewicht)"
    r"\b|^(value|n|w|cnt|times)$|^(n|num|number of) "
)
_TIME_WORDS = re.compile(r"date|time|\b(at|sent|created|when|day|datum|fecha)\b")
_HEADER_WORDS = re.compile(
    rf"\b({_ACTOR}|friend|contact|partner|who|whom|mentioned|respondent|first choice)s?\b"
)
TOTALS = {"Total", "TOTAL", "total", "Grand Total", "Sum", "All"}
"""What spreadsheets, R and pandas call a row or a column of sums."""
_LIST_WORDS = re.compile(
    r"\b(recipients|receivers|mentions|targets|friends|cc|(co)?authors|members|participants"
    r"|attendees|(hash)?tags)\b"
)


def words(name: str) -> str:
    """`FromNodeId` gives `from node id`. Units in brackets and neo4j-admin's types are dropped."""
    name = unicodedata.normalize("NFKC", name[:100])
    name = re.sub(
        r"(?i)\(.*\)|\[.*\]|(?<=.):(int|long|float|double|string|\w*(date|time))$", "", name
    )
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)", " ", name)
    return " ".join(re.findall(r"[^\W_]+", name.casefold()))


@lru_cache(maxsize=4096)
def key(name: str) -> str:
    return words(name).replace(" ", "")


def stem(name: str) -> str:
    """`Source ID`, `source_name` and `user_source` are all `source`."""
    match = _QUALIFIED.fullmatch(key(name))
    return match[1] if match else ""


def named_ends(names: list[str]) -> list[tuple[int, int]]:
    """The (source, target) columns that these names suggest. More than one pair is a tie."""
    stems: dict[str, list[int]] = defaultdict(list)
    for column, name in enumerate(names):
        if name[:1].isdigit():
            continue
        if re.match(r"(?i).*:(start|end)_id", name):
            name = name.partition(":")[2]
        stems[stem(name)].append(column)
    pairs = [pair for pair in _ENDS if pair[0] in stems and pair[1] in stems]
    if _ENDS[0] in pairs:
        pairs = [_ENDS[0]]
    elif len(pairs) > 1:
        pairs = [pair for pair in pairs if pair != ("start", "end")]
    elif not pairs:
        pairs = [(a, b) for a in stems if a in SOURCES for b in stems if b in TARGETS]
    ends = (product(_plainest(stems[a], names), _plainest(stems[b], names)) for a, b in pairs)
    return list(islice(chain.from_iterable(ends), _MOST_PAIRS))


def twin_ends(names: list[str]) -> list[tuple[int, int]]:
    """Columns named alike: `Vertex 1` and `Vertex 2`, `user_a` and `user_b`, `Person.id` twice."""
    marks: dict[str, dict[str, int]] = defaultdict(dict)
    for column, name in enumerate(names):
        if mark := re.fullmatch(r"(\D+?) ([12ab])((?: \D+)?)", words(name)):
            marks[mark[1] + mark[3]][mark[2]] = column
        elif key(name).endswith("id"):
            marks[key(name)]["2" if marks[key(name)] else "1"] = column
    twins = [(name, found) for name, found in marks.items() if len(found) == 2]
    # NodeXL's `Vertex 1 Group` only describes `Vertex 1`.
    whole = {name for name, _ in twins}
    twins = [twin for twin in twins if " " not in twin[0] or twin[0].split()[0] not in whole]
    actors = [twin for twin in twins if _HEADER_WORDS.search(twin[0])]
    return [(found[min(found)], found[max(found)]) for _, found in actors or twins]


def suggests_count(name: str) -> bool:
    return bool(_COUNT_WORDS.search(words(name)))


def suggests_time(name: str) -> bool:
    return key(name) in TIMES or bool(_TIME_WORDS.search(words(name)))


def suggests_list(name: str) -> bool:
    return bool(_LIST_WORDS.search(words(name)))


def suggests_optional(name: str) -> bool:
    """Most posts answer and mention no one, so such a column has gaps."""
    return bool(re.search(r"\b(reply to|mentions|(retweet|quoted) (user|screen))\b", words(name)))


def suggests_actor(name: str) -> bool:
    return stem(name) in SOURCES | TARGETS or bool(_HEADER_WORDS.search(words(name)))


def suggests_role(name: str) -> bool:
    """Whether it is a name for any of the columns of an edge list."""
    return suggests_actor(name) or suggests_count(name) or suggests_time(name)


def _plainest(columns: list[int], names: list[str]) -> list[int]:
    """Of `source`, `source_id` and `source_name`, the first that is there."""
    bare = [column for column in columns if key(names[column]) == stem(names[column])]
    return bare or [column for column in columns if key(names[column]).endswith("id")] or columns
