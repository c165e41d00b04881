"""What the service keeps of a split run, in place of its graph."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._dask.split.profiles import Profiles
from coterie._detectors.cminer.communities import Structure
from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats
from coterie._store.sources.changes import Position


@dataclass(frozen=True, eq=False)
class SplitState:
    """All that the next update needs. It grows with the actors, and not with the links.

    `tally` has the rows of a `Tally`: the sums over each member's links that the scores rest on.
    `walks` has one more such sum, which the function of that name describes.
    """

    position: Position
    actors: Actors
    structure: Structure
    tally: Floats
    walks: Floats
    profiles: Profiles

    @property
    def nbytes(self) -> int:
        arrays = sum(array.nbytes for array in (self.tally, self.walks, *self.profiles))
        return self.structure.nbytes + self.structure.cover.nbytes + arrays
