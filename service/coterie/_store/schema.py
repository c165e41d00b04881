"""Making a database ready: the server's release, the format version, the constraints."""

from __future__ import annotations

import re

from neo4j.exceptions import Neo4jError

from coterie._errors import CoterieError
from coterie._store.database import Database
from coterie._store.statements import FOLDER

FORMAT_VERSION = 1
OLDEST_SERVER = (5, 26)


def check_release(release: str) -> None:
    if tuple(map(int, re.findall(r"\d+", release)[:2])) < OLDEST_SERVER:
        raise CoterieError(
            f"This Neo4j is release {release}. Coterie needs 5.26 or later, because it sets "
            "labels dynamically. Upgrade it, or unset NEO4J_URI to use a local one."
        )


def prepare(db: Database) -> None:
    """Safe to repeat, and to run from several processes at once."""
    check_release(db.read("database/server")[0]["version"])
    for stored in db.read("database/format"):
        if stored["version"] != FORMAT_VERSION:
            raise CoterieError(
                f"This database holds format version {stored['version']}, and this Coterie knows "
                f"only {FORMAT_VERSION}. Upgrade Coterie. Nothing was changed."
            )
    present = {row["name"] for row in db.read("database/indexes")}
    for file in sorted((FOLDER / "schema").glob("*.cypher")):
        if f"coterie_{file.stem}" not in present:
            _create(db, file.stem)
    for row in db.read("database/indexes"):
        if row["state"] != "ONLINE":
            db.read("database/await_index", name=row["name"])
    db.write("database/stamp", version=FORMAT_VERSION)


def _create(db: Database, name: str) -> None:
    try:
        db.write(f"schema/{name}")
    except Neo4jError as error:
        if "EquivalentSchemaRuleAlreadyExists" not in (error.code or ""):
            raise CoterieError(
                f"Cannot create the index coterie_{name}: {error.message}"
            ) from error
