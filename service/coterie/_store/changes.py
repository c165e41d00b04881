"""Reading the change log of a managed graph."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._graph.actors import Actors
from coterie._store.database import Database
from coterie._store.graphs import GraphRecord
from coterie._store.ingest import erasure_digest

# Up to here, reading neighbourhoods is quick however small the graph is.
_FEW_ACTORS = 1000


@dataclass(frozen=True)
class Log:
    """Who was changed between two versions, and the digests of who was erased."""

    actors: list[str]
    erased: set[str]

    def is_short_for(self, everyone: Actors) -> bool:
        """A neighbourhood is read both ways, so past half of the actors the whole is cheaper."""
        return 2 * len(self.actors) <= max(len(everyone), _FEW_ACTORS)

    def erased_among(self, known: Actors) -> list[str]:
        ids = known.ids if self.erased else []
        return [actor for actor in ids if erasure_digest(actor) in self.erased]


def since(db: Database, graph: GraphRecord, version: int) -> Log | None:
    """None when the log no longer reaches back that far."""
    (row,) = db.read("graphs/changes", graph=graph.name, since=version, until=graph.version)
    whole = row["entries"] == graph.version - version
    return Log(row["actors"], set(row["erased"])) if whole else None
