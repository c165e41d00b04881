"""Finding the columns of a table that has its recipients in several: copies, and nominations."""

from __future__ import annotations

import re
from collections import defaultdict

from coterie._errors import InputError
from coterie._formats.quoting import shown
from coterie._formats.tables import vocabulary
from coterie._formats.tables.table import Layout

_COPIES = re.compile(r"b?cc(recipients?|address(es)?|emails?|list)?|(to|recipient)[2-9]")
_ADDRESSEES = ("to", "recipient", "recipients", "receiver")
# `cc` is also what people call a country code, or a number such as a clustering coefficient.
_CODE = re.compile(r"[A-Z]{2}|[\d.]+")
_RESPONDENT = re.compile(r"(respondent|ego|student|pupil|participant|nominator)(id|name)?|name")
_NOMINEE = re.compile(r"\b(friend|nominee|nomination|choice|alter|peer|advice|advis[eo]r)\b")


def copies(layout: Layout, source: int, target: int) -> list[int]:
    """The Cc and Bcc columns of a table of mail."""
    if vocabulary.stem(layout.names[target]) not in _ADDRESSEES:
        return []
    actors = {*layout.values(source), *layout.values(target)}

    def holds_actors(column: int) -> bool:
        values = layout.values(column)
        return not values or any(cell in actors or not _CODE.fullmatch(cell) for cell in values)

    names = enumerate(map(vocabulary.key, layout.names))
    return [at for at, name in names if _COPIES.fullmatch(name) and holds_actors(at)]


def nominations(layout: Layout, source: int | None) -> list[int]:
    """The respondent's column and then the nominees', as in `id,friend1,friend2,friend3`.

    `source` is the column that was asked for, if any. Two numbered columns are usually the ends
    of an edge, so they need a respondent who is called so, or asked for.
    """
    if vocabulary.named_ends(layout.names):
        return []
    series = defaultdict[str, list[int]](list)
    for at, name in enumerate(layout.names):
        if numbered := re.fullmatch(r"(\D+) \d+", vocabulary.words(name)):
            series[numbered[1]].append(at)
    found = []
    for name, columns in series.items():
        # The respondent stands among the first few columns, or just after the answers.
        places = [*range(min(columns[0], 5)), columns[-1] + 1] if source is None else [source]
        for at in places if len(columns) > 1 else ():
            if at in columns or at >= len(layout.names) or not layout.names[at]:
                continue
            is_called_so = bool(_RESPONDENT.fullmatch(vocabulary.key(layout.names[at])))
            is_worded = bool(_NOMINEE.search(name))
            if not _nominates(layout, at, columns, is_named=is_called_so and is_worded):
                continue
            if is_called_so or len(columns) > 2 or at == source:
                found.append([at, *columns])
                break
            if is_worded:
                first, second = (shown(layout.label(column)) for column in columns)
                raise InputError(
                    f"{first} and {second} could be the two ends, or both be named by "
                    f"{shown(layout.label(at))}. Say which with --source."
                )
    return found[0] if len(found) == 1 else []


def _nominates(layout: Layout, respondent: int, columns: list[int], *, is_named: bool) -> bool:
    """Whether the answers in `columns` are people, and not ratings or other numbered answers.

    Nominees are mostly respondents too, unless the header `is_named` as a survey's is. And hardly
    anyone names the same respondent twice, or themselves.
    """
    ids = layout.values(respondent)
    known = set(ids)
    if len(known) < len(ids):
        return False
    if is_named:
        return True
    nominees = {cell for at in columns for cell in layout.values(at)} - {"NA"}
    if 2 * len(nominees & known) <= max(len(ids), len(nominees) / 2):
        return False
    own = [respondent, *columns]
    rows = ([row.cells[at] for at in own if at < len(row.cells)] for row in layout.body)
    named = ([cell for cell in cells if cell in known] for cells in rows)
    return 4 * sum(len(set(cells)) < len(cells) for cells in named) <= len(ids)
