"""Which columns are the source, the target, the count and the time."""

from __future__ import annotations

from collections.abc import Callable

from coterie._errors import InputError
from coterie._formats.quoting import listed, shown
from coterie._formats.records import ReadOptions
from coterie._formats.tables import count_columns, recipient_columns, vocabulary
from coterie._formats.tables.counts import is_number
from coterie._formats.tables.table import Layout, Table
from coterie._formats.times import is_clock, is_date, is_moment, is_stamp

Roles = dict[str, int]
"""The columns of `source` and `target`, and of `count`, `time` and Gephi's `type` if there.

Further columns of recipients are `target 2`, `target 3` and so on.
"""

UNDIRECTED_TYPES = ("undirected", "mutual")


def roles_of(table: Table, layout: Layout, options: ReadOptions) -> Roles:
    """What is asked for comes first, then what the names say, then what the values suggest."""
    roles = _asked(layout, options)
    survey = [] if "target" in roles else recipient_columns.nominations(layout, roles.get("source"))
    if survey:
        roles |= {"source": survey[0], **_as_targets(survey[1:])}
    if "source" not in roles or "target" not in roles:
        roles |= _ends(table, layout, roles)
    if not options.targets and not more_targets(roles):
        copies = recipient_columns.copies(layout, roles["source"], roles["target"])
        roles |= _as_targets([roles["target"], *(at for at in copies if at not in roles.values())])
    if options.time is None:
        roles |= _time(table, layout, _free(layout, roles))
    if options.count is None:
        roles |= _count(table, layout, roles)
    for column in _free(layout, roles):
        if vocabulary.key(layout.names[column]) == "type" and _mostly(layout, column, _is_type):
            roles["type"] = column
    if unused := [layout.label(at) for at in _free(layout, roles) if layout.values(at)]:
        table.note(f"Not used: {listed(unused)} (see --count and --time).")
    return roles


def more_targets(roles: Roles) -> Roles:
    """The columns of recipients after the first."""
    return {role: column for role, column in roles.items() if role.startswith("target ")}


def _as_targets(columns: list[int]) -> Roles:
    return {f"target {n}" if n > 1 else "target": at for n, at in enumerate(columns, 1)}


def _asked(layout: Layout, options: ReadOptions) -> Roles:
    targets = [column_named(layout, "target", name) for name in options.targets]
    roles = _as_targets(list(dict.fromkeys(targets)))
    for role in ("source", "count", "time"):
        asked = getattr(options, role)
        if asked is None or (role in ("count", "time") and asked.lower() == "none"):
            continue
        column = column_named(layout, role, asked)
        for other in roles:
            if roles[other] == column:
                raise InputError(f"--{role} and --{other.split()[0]} name the same column.")
        roles[role] = column
    return roles


def column_named(layout: Layout, role: str, asked: str) -> int:
    """The column that the option `role` gives by its name or its number."""
    names = layout.names
    found = [at for at, name in enumerate(names) if name == asked] or [
        at for at, name in enumerate(names) if name.casefold() == asked.strip().casefold()
    ]
    if len(found) == 1:
        return found[0]
    if asked.isdecimal() and len(asked) < 9 and 1 <= int(asked) <= len(names):
        return int(asked) - 1
    cause = "several columns have that name, so give a number" if found else "no such column"
    raise InputError(f"--{role} {shown(asked)}: {cause}. The columns are {_labels(layout)}.")


def _ends(table: Table, layout: Layout, asked: Roles) -> Roles:
    free = [at for at in _free(layout, asked) if layout.names[at] or layout.values(at)]
    dateless = [at for at in free if not _mostly(layout, at, is_date)]
    unasked, dates = set(free), set(free) - set(dateless)
    names = ["" if at in dates else name for at, name in enumerate(layout.names)]
    pairs = [
        pair
        for pair in vocabulary.named_ends(names) or vocabulary.twin_ends(names)
        if all(
            at == asked[role] if role in asked else at in unasked
            for role, at in zip(("source", "target"), pair, strict=True)
        )
    ]
    if len(pairs) == 1:
        return {"source": pairs[0][0], "target": pairs[0][1]}
    missing = [role for role in ("source", "target") if role not in asked]
    likely = _by_name(layout, dateless) if any(layout.names) else _by_place(layout, dateless)
    if not any(layout.names):
        likely = likely[: len(missing)]
    if pairs or len(likely) != len(missing):
        raise InputError(
            f"it is not clear which columns are the two ends, among {_labels(layout)}. "
            "Name them with --source and --target."
        )
    ends = asked | dict(zip(missing, likely, strict=True))
    source, target = (shown(layout.label(ends[role])) for role in ("source", "target"))
    table.note(f"{source} was taken for the source and {target} for the target.")
    return ends


def _by_name(layout: Layout, columns: list[int]) -> list[int]:
    """The columns that are not named as something else; one named as a target comes last."""
    names = layout.names
    likely = [
        at
        for at in columns
        if names[at]
        and vocabulary.key(names[at]) not in (*vocabulary.COUNTS, *vocabulary.TIMES, "type")
        and not (vocabulary.suggests_count(names[at]) and _mostly(layout, at, is_number))
        and not (vocabulary.suggests_time(names[at]) and _mostly(layout, at, is_stamp))
    ]
    stems = {at: vocabulary.stem(names[at]) for at in likely}
    return sorted(
        likely, key=lambda at: (stems[at] in vocabulary.TARGETS) - (stems[at] in vocabulary.SOURCES)
    )


def _by_place(layout: Layout, columns: list[int]) -> list[int]:
    """The first columns, unless the values point to later ones."""
    if len(columns) < 3:
        return columns
    if [_mostly(layout, at, is_stamp) for at in columns[:3]] == [True, False, False]:
        first, second, third = (layout.values(at) for at in columns[:3])
        return columns[1:] if first == sorted(first) and set(second) & set(third) else []
    first_ids, second_ids, third_ids = (set(layout.values(at)) for at in columns[:3])
    if first_ids & second_ids:
        return columns
    if not _mostly(layout, columns[2], is_number):
        return []
    shared = len(third_ids & second_ids) > max(10, len(third_ids) / 2)
    return [] if shared and _rises(layout, columns[0]) else columns


def _time(table: Table, layout: Layout, free: list[int]) -> Roles:
    keys = {at: vocabulary.key(layout.names[at]) for at in free}
    named = [at for name in vocabulary.TIMES for at in free if keys[at] == name]
    named = [at for at in named if not _mostly(layout, at, is_clock)]
    hinted = [at for at in free if vocabulary.suggests_time(layout.names[at])]
    dated = [at for at in [*named, *hinted] if _mostly(layout, at, is_moment)]
    if dated or named:
        return {"time": (dated or named)[0]}
    for at in free:
        unnamed = not layout.names[at]
        if _mostly(layout, at, is_moment if unnamed else is_date) or (
            unnamed and at >= 2 and _rises(layout, at)
        ):
            label = shown(layout.label(at))
            table.note(f"{label} was taken for the time (see --time and --count).")
            return {"time": at}
    return {}


def _count(table: Table, layout: Layout, roles: Roles) -> Roles:
    free = _free(layout, roles)
    for name in vocabulary.COUNTS:
        for at in free:
            if vocabulary.key(layout.names[at]) == name:
                return {"count": at}
    after_ends = max(roles["source"], roles["target"]) + 1
    likely = [
        at
        for at in free
        if vocabulary.suggests_count(layout.names[at])
        or (not layout.names[at] and at == after_ends)
        if _mostly(layout, at, is_number) and not _mostly(layout, at, is_stamp)
    ]
    weights = [at for at in likely if vocabulary.key(layout.names[at]) == "edgeweight"]
    likely = weights or [at for at in likely if not count_columns.is_statistic(layout, at)]
    likely = likely or count_columns.tie_columns(layout, (roles["source"], roles["target"]), free)
    labels = listed([layout.label(at) for at in likely])
    if len(likely) > 1:
        raise InputError(f"the count could be any of {labels}. Give --count NAME or --count none.")
    if not likely:
        return {}
    table.note(f"{labels} was taken for the count (see --count and --time).")
    return {"count": likely[0]}


def _rises(layout: Layout, column: int) -> bool:
    """Whole numbers that climb far and never fall, as the seconds since a log's start do."""
    values = layout.values(column)
    if not all(value.isdecimal() and len(value) < 20 for value in values):
        return False
    numbers = list(map(int, values))
    return len(set(numbers)) >= 10 and numbers[-1] > 1000 and numbers == sorted(numbers)


def _free(layout: Layout, roles: Roles) -> list[int]:
    return [at for at in range(layout.has_row_names, len(layout.names)) if at not in roles.values()]


def _mostly(layout: Layout, column: int, test: Callable[[str], bool]) -> bool:
    values = layout.values(column)[:200]
    return bool(values) and 2 * sum(map(test, values)) >= len(values)


def _is_type(cell: str) -> bool:
    return cell.lower() in ("directed", *UNDIRECTED_TYPES)


def _labels(layout: Layout) -> str:
    return listed([layout.label(at) for at in range(len(layout.names))])
