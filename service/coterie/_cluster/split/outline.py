"""What is remembered of a split run in place of its graph."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._cluster.split.profiles import Profiles
from coterie._detectors.cminer.communities import Structure
from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats


@dataclass(frozen=True, eq=False)
class Outline:
    """`tally` has the rows of a `Tally`."""

    publication: str
    actors: Actors
    structure: Structure
    tally: Floats
    profiles: Profiles

    @property
    def nbytes(self) -> int:
        arrays = sum(array.nbytes for array in (self.tally, *self.profiles))
        return self.structure.nbytes + self.structure.cover.nbytes + arrays
