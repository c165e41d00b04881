"""How a source says what has changed since it was last read."""

from __future__ import annotations

from dataclasses import dataclass, field

from coterie._graph.actors import Actors
from coterie._store.changelog import erasure_digest
from coterie._store.sources.stamps import Cursor


@dataclass(frozen=True)
class Position:
    """How far a source's changes have been followed. It is taken before the links are read."""

    version: int
    compared_at: float = 0
    """When all of the graph was last read, in epoch seconds."""
    stamps: list[Cursor] | None = None
    """One cursor for each path, if the source is followed by stamps."""


@dataclass(frozen=True)
class Changes:
    """The actors whose links may have changed between an earlier position and this `position`."""

    position: Position
    actors: list[str] = field(default_factory=list)
    erased: set[str] = field(default_factory=set)
    """Digests of the ids of erased actors, since the ids themselves must not be kept."""
    with_partners: list[str] = field(default_factory=list)
    """Actors whose former partners must be read again too. Only the reader knows who they were."""

    def erased_among(self, known: Actors) -> list[str]:
        ids = known.ids if self.erased else []
        return [actor for actor in ids if erasure_digest(actor) in self.erased]
