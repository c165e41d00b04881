"""Telling a count from a statistic of the row, and finding the column whose 0 means no tie."""

from __future__ import annotations

import re

from coterie._errors import InputError
from coterie._formats.quoting import listed, shown
from coterie._formats.records import ReadOptions
from coterie._formats.tables import vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.table import Layout

_OF_ONE_END = re.compile(r"\b(followers?|following|friends|statuses|listed|subscribers?)\b")
_OF_A_POST = re.compile(
    r"\b(retweet|repost|favou?rite|like|view|impression|reply|replie|quote|comment|share|upvote"
    r"|word|char|character|attachment|recipient)s?\b"
)
_POST_COLUMN = re.compile(r"\b(text|body|subject|content|tweet|status|url)\b")
_TIE = re.compile(r"\b(tie|tied|link|linked|edge|connected|knows|friend|friendship|advice)\b")
_OF_BOTH_ENDS = re.compile(r"\b(mutual|common|shared)\b")
_DESCRIBES = re.compile(r"\b(id|index|key|no|number|type|kind|class|label|sign|colou?r)\b")
_ZERO = re.compile(r"0([.,]0+)?([eE]\+0+)?")
_FLAGS = {"0", "1", "0.0", "1.0"}
_NO = {"no", "n", "false"}
_YES = {"yes", "y", "true"}
_ADVICE = "Give --count NAME or --count none."


def is_statistic(layout: Layout, column: int) -> bool:
    """Whether a column that is named like a count, as `retweet_count` is, describes the row.

    The same name can head a true count, in a table with a row for each pair. Such a table has no
    reason to list a 0. Where nothing tells the two apart, this refuses the file.
    """
    name = vocabulary.words(layout.names[column])
    if _OF_ONE_END.search(name) and not _OF_BOTH_ENDS.search(name):
        return True
    if not _OF_A_POST.search(name):
        return False
    if any(map(_ZERO.fullmatch, layout.values(column))):
        return True
    if any(_POST_COLUMN.search(vocabulary.words(other)) for other in layout.names):
        label = shown(layout.label(column))
        raise InputError(f"{label} could be the count, or a statistic of each post. {_ADVICE}")
    return False


def tie_columns(layout: Layout, ends: tuple[int, int], free: list[int]) -> list[int]:
    """The columns that say with 0 that a pair has no tie, as a survey's roster does."""
    # The 0 of an actor with itself, as in a table of distances, says nothing about ties.
    pairs = [row.cells for row in layout.body if len({*_cells_at(row.cells, ends)}) == 2]
    zeroed = [
        at
        for at in free
        if layout.names[at] and not _DESCRIBES.search(vocabulary.words(layout.names[at]))
        if any(_ZERO.fullmatch(cells[at]) for cells in pairs if at < len(cells))
        if _holds_numbers(layout.values(at))
    ]
    named = [at for at in zeroed if _TIE.search(vocabulary.words(layout.names[at]))]
    is_roster = bool(zeroed) and _lists_every_pair(layout, ends)
    if is_roster and len(named) == 1:
        return named
    flags = [at for at in named if not any(map(is_number, {*layout.values(at)} - _FLAGS))]
    if doubtful := zeroed if is_roster else flags:
        labels = listed([layout.label(at) for at in doubtful])
        raise InputError(f"a 0 in {labels} could mean that the pair has no tie. {_ADVICE}")
    return []


def refuse_answers(layout: Layout, roles: dict[str, int], options: ReadOptions) -> None:
    """Refuse a roster that says in words, as `yes` and `no`, which of its pairs have a tie."""
    if options.where or options.count or "count" in roles:
        return
    for at in range(len(layout.names)):
        answers = {cell.lower(): cell for cell in layout.values(at) if cell != "NA"}
        is_answer = answers.keys() <= _YES | _NO and len(answers) == 2 and at not in roles.values()
        yes = [answers[word] for word in _YES.intersection(answers)]
        if is_answer and yes and _lists_every_pair(layout, (roles["source"], roles["target"])):
            condition = shown(f"{layout.names[at] or at + 1}={yes[0]}")
            raise InputError(
                f"it lists every pair, and {shown(layout.label(at))} could say which have a tie. "
                f"Give --where {condition}, or --count none to keep every row."
            )


def _holds_numbers(cells: list[str]) -> bool:
    """A few answers such as `?` must not turn every 0 of the column into a tie."""
    answers = [cell for cell in cells if cell != "NA"]
    return sum(map(is_number, answers)) >= 0.8 * len(answers)


def _cells_at(cells: list[str], columns: tuple[int, int]) -> list[str]:
    return [cells[at] for at in columns if at < len(cells)]


def _lists_every_pair(layout: Layout, ends: tuple[int, int]) -> bool:
    """Once each, with or without the diagonal. Among fewer than four actors that is no sign."""
    pairs = [[row.cells[at] for at in ends] for row in layout.body if len(row.cells) > max(ends)]
    sources, targets = ({pair[end] for pair in pairs} for end in (0, 1))
    # The first rows may stop in the middle of the last source's pairs.
    enough = len(pairs) >= max(12, (len(sources) - 1) * (len(targets) - 1) + 1)
    is_grid = len(sources) > 1 and len(targets) > 3 and bool(sources & targets)
    return is_grid and enough and len(set(map(tuple, pairs))) == len(pairs)
