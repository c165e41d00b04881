"""Deleting bookkeeping that has served its time."""

from __future__ import annotations

from coterie._store.database import Database

LOG_ENTRIES = 10_000
RECEIPT_DAYS = 7


def prune(db: Database) -> None:
    _until_done(db, "pruning/changes", most=LOG_ENTRIES)
    _until_done(db, "pruning/receipts", days=RECEIPT_DAYS)


def _until_done(db: Database, name: str, **parameters: object) -> None:
    while db.write(name, **parameters)[0]["done"]:
        pass
