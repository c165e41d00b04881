"""From neighbourhoods to communities: mutual cores are joined, and bring their neighbours."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._detectors.cminer.neighbourhoods import Hoods
from coterie._graph.arrays import Codes, Flags, Indexes, flags_at, where
from coterie._graph.cover import BOUNDARY, CORE, SECONDARY_CORE, Cover, find
from coterie._graph.kernels import kernel


@dataclass(frozen=True, eq=False)
class Structure:
    """Everyone's neighbourhood, and the communities at one eta, in the order of their keys.

    A community's key is its smallest primary core. `keys` gives each core the key of the
    community that it is primary in, and everyone else -1.
    """

    eta: int
    hoods: Hoods
    keys: Indexes
    cover: Cover

    @property
    def community_keys(self) -> Indexes:
        return where(self.keys == np.arange(len(self.keys)))

    @property
    def nbytes(self) -> int:
        return self.hoods.close.nbytes + 2 * self.keys.nbytes

    def roles(self) -> Codes:
        keys = self.keys[self.cover.members]
        own = np.repeat(self.community_keys, self.cover.sizes)
        roles = np.where(keys == own, CORE, np.where(keys >= 0, SECONDARY_CORE, BOUNDARY))
        return roles.astype(np.int8)


def assemble(hoods: Hoods, eta: int) -> Structure:
    """The communities, from the neighbourhoods of all actors."""
    keys = np.full(hoods.close.length, -1, np.int32)
    _, cover = _grow(hoods.close, hoods.cores(eta), keys)
    return Structure(eta, hoods, keys, cover)


def regrow(old: Structure, origins: Indexes, dirty: Indexes, fresh: Hoods) -> Structure:
    """`old` with the `fresh` neighbourhoods of the `dirty` actors. Only what they touch is redone.

    `origins` gives each actor's number in `old`, or -1 for a newcomer.
    """
    moved = np.full(len(old.keys) + 1, -1, np.int32)  # the extra place makes -1 map to -1
    moved[origins[origins >= 0]] = where(origins >= 0)
    hoods, altered = _replaced(old.hoods, moved, origins, dirty, fresh)
    cores = hoods.cores(old.eta)

    old_keys = np.append(old.keys, np.int32(-1))
    reflagged = (old_keys[origins[dirty]] >= 0) != cores[dirty]
    lost = np.concatenate([origins[dirty[altered | reflagged]], where(moved[:-1] < 0)])
    dropped = flags_at(old_keys[lost], len(old_keys))
    keys = np.where(dropped[old_keys[origins]], np.int32(-1), moved[old_keys[origins]])
    grown_keys, grown = _grow(hoods.close, cores, keys)

    # What is neither dropped nor absorbed into a grown community stays as it was.
    former = old.community_keys
    stays = ~dropped[former]
    survivors = moved[former[stays]]
    stays[stays] = (keys[survivors] == survivors) & ~flags_at(grown_keys, len(keys))[survivors]
    kept = old.cover.select(where(stays)).renumbered(moved)
    order = np.argsort(np.concatenate([moved[former[stays]], grown_keys]))
    return Structure(old.eta, hoods, keys, Cover.joined([kept, grown]).select(order))


def nested(structure: Structure, levels: int) -> list[Indexes]:
    """For each further level, the group of each community of the level below.

    The levels' etas divide the way from this eta down to 0 evenly. A lower eta only adds cores,
    so a community lies inside the one that holds its key there.
    """
    groups, keys = [], structure.community_keys
    for level in range(1, levels + 1):
        eta = max(1, structure.eta * (levels + 1 - level) // (levels + 1))
        keys, group = np.unique(assemble(structure.hoods, eta).keys[keys], return_inverse=True)
        groups.append(group.astype(np.int32))
    return groups


def _replaced(
    old: Hoods, moved: Indexes, origins: Indexes, dirty: Indexes, fresh: Hoods
) -> tuple[Hoods, Flags]:
    """Everyone's neighbourhood, and for each dirty actor whether its own is not what it was."""
    nobody = Hoods(Cover.of([[]]), np.zeros(1, np.int32))
    renumbered = Hoods(Cover(old.close.starts, moved[old.close.members]), old.recipients)
    pool = Hoods.joined([renumbered, nobody, fresh])
    rows = np.where(origins >= 0, origins, old.close.length)
    altered = _differ(pool.close.select(rows[dirty]), fresh.close)
    rows[dirty] = old.close.length + 1 + np.arange(len(dirty))
    return Hoods(pool.close.select(rows), pool.recipients[rows]), altered


def _differ(these: Cover, those: Cover) -> Flags:
    differ: Flags = these.sizes != those.sizes
    alike = where(~differ)
    left, right = these.select(alike), those.select(alike)
    differ[alike] = left.totals(left.members != right.members) > 0
    return differ


def _grow(close: Cover, cores: Flags, keys: Indexes) -> tuple[Indexes, Cover]:
    """Give a key to each core that has none. Returns the communities grown, and their keys."""
    member_keys, members = _flood(close, cores, keys)
    grown = flags_at(member_keys, len(keys))
    rows = (np.cumsum(grown) - 1)[member_keys]
    return where(grown), Cover.from_pairs(rows, members, int(grown.sum()))


@kernel
def _flood(close: Cover, cores: Flags, keys: Indexes) -> tuple[Indexes, Indexes]:
    """Follow mutual links from the cores without a key. Returns (key, member) pairs."""
    room = len(close.members) + len(keys)
    member_keys, members = np.empty(room, np.int32), np.empty(room, np.int32)
    primaries = np.empty(len(keys), np.int32)
    reached = np.zeros(len(keys), np.bool_)
    listed_for = np.full(len(keys), -1, np.int32)
    at = 0
    for seed in range(len(keys)):
        if not cores[seed] or keys[seed] >= 0:
            continue
        first, done, found = at, 0, 1
        primaries[0], reached[seed], listed_for[seed], members[at] = seed, True, seed, seed
        at += 1
        key = seed
        while done < found:
            p = primaries[done]
            key = min(key, p)
            done += 1
            for q in close.members[close.starts[p] : close.starts[p + 1]]:
                if listed_for[q] != seed:
                    listed_for[q], members[at] = seed, q
                    at += 1
                unplaced = cores[q] and not reached[q]
                if unplaced and find(close.members, close.starts[q], close.starts[q + 1], p) >= 0:
                    primaries[found], reached[q] = q, True
                    found += 1
        for p in primaries[:found]:
            keys[p] = key
        member_keys[first:at] = key
    return member_keys[:at], members[:at]
