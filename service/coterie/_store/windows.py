"""Which days count, and the Cypher that gives a relationship's count within them."""

from __future__ import annotations

from datetime import UTC, date, datetime
from typing import NamedTuple

from coterie._store.database import Scope
from coterie._store.definitions import Source
from coterie._store.statements import quoted, statement

BAD_TIME = "\0time"
"""Stands in for the count of a relationship whose time cannot be read."""

_LEAP_YEAR = r"(\d\d(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)"
_MONTH_DAY = r"((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
_CLOCK = r"([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?"
_OFFSET = r"(Z|[+-](0\d|1[0-4])(:?[0-5]\d)?)"
_ISO_TIME = rf"(\d{{4}}-{_MONTH_DAY}|{_LEAP_YEAR}-02-29)([T ]{_CLOCK}{_OFFSET}?)?"


class Window(NamedTuple):
    """UTC days, both included."""

    first: date
    last: date


def today() -> date:
    return datetime.now(UTC).date()


def window_for(days: int | None, as_of: date | None = None) -> Window | None:
    """None when everything counts."""
    if days is None:
        return Window(date.min, as_of) if as_of else None
    last = as_of or today()
    return Window(date.fromordinal(max(1, last.toordinal() - days + 1)), last)


def narrowed(scope: Scope, source: Source | None, window: Window | None) -> Scope:
    """`scope`, with a `<count>` that counts only what lies in `window`."""
    if window is None:
        return scope
    if source is None:
        count = statement("fragments/managed_window")
    elif source.time_property:
        time = f"r.{quoted(source.time_property)}"
        count = statement("fragments/attached_window", {**scope.fillings, "time": time})
    else:
        return scope
    days = {"first_day": window.first, "last_day": window.last}
    return scope.filling(count=count).having(**days, iso_time=_ISO_TIME, bad_time=BAD_TIME)
