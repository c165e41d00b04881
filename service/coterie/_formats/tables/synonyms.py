"""Ids that are spelled differently and can only be one actor."""

from __future__ import annotations

import polars as pl

from coterie._formats.tables.table import Table

# Each may follow the prefix of its kind, as in `left:7`.
_WHOLE = r"^(?:\w+:)?-?[0-9]+$"
_AS_FLOAT = r"^(?:\w+:)?(?:-?[0-9]+\.0|[1-9]e\+(?:0[5-9]|1[0-5]))$"
_ADDRESS = r"^[^\s@]+@[^\s@]+\.[^\s@]+$"


def unified(ids: pl.Series, table: Table) -> pl.Series:
    """The distinct `ids` of a table, each in the spelling that its actor is known by."""
    return _one_for_each_address(_whole_numbers(ids, table), table)


def _whole_numbers(ids: pl.Series, table: Table) -> pl.Series:
    """pandas writes 7 as `7.0` in a column that ever had a gap, and R writes 100000 as `1e+05`.

    Beside other ids with digits, such as the version `7.1`, these stay as they are. A few words
    are no such sign, since they are how gaps are written.
    """
    is_float = ids.str.contains(_AS_FLOAT)
    if not is_float.any():
        return ids
    others = ids.filter(~is_float & ~ids.str.contains(_WHOLE))
    if len(others) > max(1, len(ids) / 10) or others.str.contains(r"[0-9]\.[0-9]").any():
        return ids
    table.note("Ids such as 7.0 were read as whole numbers.")
    powers = {f"e+{power:02}": "0" * power for power in range(5, 16)}
    whole = ids.str.strip_suffix(".0").str.replace_many(list(powers), list(powers.values()))
    return whole.zip_with(is_float, ids)


def _one_for_each_address(ids: pl.Series, table: Table) -> pl.Series:
    """An address that occurs in several letter cases is put in lower case. Others stay."""
    if not ids.str.contains(r"\p{Lu}").any():
        return ids
    lower = ids.str.to_lowercase()
    varies = lower.is_duplicated() & ids.str.contains(_ADDRESS)
    if not varies.any():
        return ids
    table.note("Addresses that differ only in letter case were taken for one, in lower case.")
    return lower.zip_with(varies, ids)
