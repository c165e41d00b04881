"""From neighbourhoods to communities: mutual cores are joined, and bring their neighbours."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coterie._detectors.cminer.neighbourhoods import Hoods
from coterie._graph.arrays import Codes, Flags, Indexes, flags_at, offsets, where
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

    @cached_property
    def community_keys(self) -> Indexes:
        return where(self.keys == np.arange(len(self.keys)))

    @property
    def nbytes(self) -> int:
        return self.hoods.close.nbytes + 2 * self.keys.nbytes

    def roles(self) -> Codes:
        return _roles(self.cover, self.keys, self.community_keys)


def assemble(hoods: Hoods, eta: int) -> Structure:
    """The communities, from the neighbourhoods of all actors."""
    keys = np.full(hoods.close.length, -1, np.int32)
    _, cover = _grow(hoods.close, hoods.cores(eta), keys)
    return Structure(eta, hoods, keys, cover)


def regrow(
    old: Structure, moved: Indexes, origins: Indexes, dirty: Indexes, fresh: Hoods
) -> Structure:
    """`old` with the `fresh` neighbourhoods of the `dirty` actors. Only what they touch is redone.

    `moved` and `origins` are those of a `Change`.
    """
    hoods = _replaced(old.hoods, moved, origins, dirty, fresh)
    cores = hoods.cores(old.eta)

    known = dirty[origins[dirty] >= 0]
    earlier = old.hoods.close.select(origins[known])
    altered = _differ(Cover(earlier.starts, moved[earlier.members]), hoods.close.select(known))
    lost = np.append(origins[known[altered | ~cores[known]]], where(moved < 0))
    dropped = flags_at(old.keys[lost], len(old.keys) + 1)  # The extra place takes the key -1.
    keys = _carried_keys(old.keys, moved, origins, dropped)
    grown_keys, grown = _grow(hoods.close, cores, keys)

    # What is neither dropped nor absorbed into a grown community stays as it was.
    former = old.community_keys
    stays = ~dropped[former]
    survivors = moved[former[stays]]
    stays[stays] = (keys[survivors] == survivors) & ~flags_at(grown_keys, len(keys))[survivors]
    kept = old.cover.select(where(stays))
    kept = kept if moved is origins else kept.renumbered(moved)
    order = np.argsort(np.concatenate([moved[former[stays]], grown_keys]), kind="stable")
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


def _replaced(old: Hoods, moved: Indexes, origins: Indexes, dirty: Indexes, fresh: Hoods) -> Hoods:
    """Everyone's neighbourhood. A newcomer who is not dirty has none."""
    sizes, recipients = old.close.sizes, old.recipients.copy()
    if moved is not origins:
        sizes, recipients = (
            np.append(sizes, 0)[origins],
            np.append(recipients, np.int32(0))[origins],
        )
    sizes[dirty], recipients[dirty] = 0, fresh.recipients
    is_carried = sizes > 0
    sizes[dirty] = fresh.close.sizes
    close = Cover(starts := offsets(sizes), np.empty(starts[-1], np.int32))
    _carry_rows(old.close, moved, origins, is_carried, close)
    close.members[close.entries(dirty)] = fresh.close.members
    return Hoods(close, recipients)


@kernel
def _carry_rows(old: Cover, moved: Indexes, origins: Indexes, wanted: Flags, into: Cover) -> None:
    """Rows that follow each other on both sides are copied in one stretch."""
    row = 0
    while row < len(origins):
        end = row + 1
        if wanted[row]:
            while end < len(origins) and wanted[end] and origins[end] == origins[end - 1] + 1:
                end += 1
            target = into.members[into.starts[row] : into.starts[end]]
            stretch = old.members[old.starts[origins[row]] :]
            for at in range(len(target)):
                target[at] = moved[stretch[at]]
        row = end


@kernel
def _carried_keys(keys: Indexes, moved: Indexes, origins: Indexes, dropped: Flags) -> Indexes:
    carried = np.full(len(origins), -1, np.int32)
    for p in range(len(origins)):
        key = keys[origins[p]] if origins[p] >= 0 else -1
        if key >= 0 and not dropped[key]:
            carried[p] = moved[key]
    return carried


@kernel
def _roles(cover: Cover, keys: Indexes, community_keys: Indexes) -> Codes:
    roles = np.empty(len(cover.members), np.int8)
    for community, own in enumerate(community_keys):
        for at in range(cover.starts[community], cover.starts[community + 1]):
            key = keys[cover.members[at]]
            roles[at] = CORE if key == own else SECONDARY_CORE if key >= 0 else BOUNDARY
    return roles


def _differ(these: Cover, those: Cover) -> Flags:
    differ: Flags = these.sizes != those.sizes
    alike = where(~differ)
    left, right = these.select(alike), those.select(alike)
    differ[alike] = left.totals(left.members != right.members) > 0
    return differ


def _grow(close: Cover, cores: Flags, keys: Indexes) -> tuple[Indexes, Cover]:
    """Give a key to each core that has none. Returns the communities grown, and their keys."""
    member_keys, members = _flood(close, cores, keys)
    grown = where(flags_at(member_keys, len(keys)))
    return grown, Cover.from_pairs(np.searchsorted(grown, member_keys), members, len(grown))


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
