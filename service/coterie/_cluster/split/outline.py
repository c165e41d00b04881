"""What is remembered of a split run in place of its graph, and how much of it an update keeps."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._cluster.split.profiles import Profiles
from coterie._detectors.cminer.communities import Structure
from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats, Indexes, distinct, flags_at, pair_keys
from coterie._graph.cover import Cover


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

    def carried_over(self, moved: Indexes, cover: Cover, actors: int) -> tuple[Floats, Indexes]:
        """The tally for `cover`, as far as it was known; and the actors who have regrouped.

        A membership's sums hold unless its actor's links changed, or it or a partner regrouped.
        """
        stay = moved[self.structure.cover.members] >= 0
        was = self.structure.cover.renumbered(moved)
        old = pair_keys(_heirs(was, cover, actors)[was.rows], was.members)
        new = pair_keys(cover.rows, cover.members)
        places = np.searchsorted(new, old)
        kept = np.append(new, -1)[places] == old
        tally = np.zeros((3, len(new)))
        tally[:, places[kept]] = self.tally[:, stay][:, kept]
        joined = cover.members[~flags_at(places[kept], len(new))]
        return tally, distinct(np.concatenate([was.members[~kept], joined]))


def _heirs(old: Cover, new: Cover, actors: int) -> Indexes:
    """For each old community the new one, if each shares most with the other; or else -1."""
    rows, columns, shared = old.shared_with(new, actors)
    order = np.argsort(-shared, kind="stable")
    of_old, of_new = (np.unique(ends[order], return_index=True)[1] for ends in (rows, columns))
    best = order[np.intersect1d(of_old, of_new)]
    heirs = np.full(old.length, -1, np.int32)
    heirs[rows[best]] = columns[best]
    return heirs
