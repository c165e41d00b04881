"""What the service remembers of a detection from one run to the next."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._analysis.cache import Entry
from coterie._analysis.whole import Remembered
from coterie._graph.graph import Graph
from coterie._tracking.published import Published


@dataclass(frozen=True, eq=False)
class Memory:
    """`kept` is what the last analysis left for the next, and only its maker looks inside."""

    kept: Entry
    published: Published

    @property
    def publication(self) -> str:
        return self.kept.publication

    @property
    def graph(self) -> Graph | None:
        """None when the graph was analysed on Dask."""
        return self.kept.graph if isinstance(self.kept, Remembered) else None

    @property
    def nbytes(self) -> int:
        ids = 0 if self.graph else self.published.actors.nbytes
        return self.kept.nbytes + self.published.nbytes + ids
