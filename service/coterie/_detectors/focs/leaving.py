"""One round of settling: count links, mark who leaves, and remove them."""

from __future__ import annotations

from coterie._detectors.focs.groups import FOUNDER, FRESH, LEAVING, Groups, Holdings
from coterie._detectors.focs.thresholds import Rules, stay_dip, stays
from coterie._graph.arrays import Codes, Flags, Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

UNKNOWN = -1


@kernel
def count_links(
    rules: Rules,
    upward: Cover,
    groups: Groups,
    holdings: Holdings,
    active: Indexes,
    inside: Codes,
    tally: Indexes,
) -> None:
    """Bring the links of the active groups up to date. `inside` is all 0 before and after."""
    for seed in active:
        first, end = groups.starts[seed], groups.starts[seed] + groups.sizes[seed]
        _tally_links(upward, groups.members[first:end], inside, tally)
        for at in range(first, end):
            member = groups.members[at]
            links = tally[member]
            if rules.original and groups.marks[at] & FOUNDER:
                links -= 1
            holdings.links[groups.places[at]] = links if links >= rules.k and member != seed else 0


@kernel
def _tally_links(upward: Cover, members: Indexes, inside: Codes, tally: Indexes) -> None:
    """Leave each member's partners among `members` in `tally`."""
    for member in members:
        inside[member], tally[member] = 1, 0
    for member in members:
        found = 0
        for at in range(upward.starts[member], upward.starts[member + 1]):
            partner = upward.members[at]
            tally[partner] += inside[partner]
            found += inside[partner]
        tally[member] += found
    for member in members:
        inside[member] = 0


@kernel
def mark_leavers(
    rules: Rules,
    degrees: Longs,
    groups: Groups,
    holdings: Holdings,
    active: Indexes,
    dips: Indexes,
    heights: Indexes,
) -> None:
    """`dips` remembers each actor's dip through the round, and starts it as `UNKNOWN`."""
    for seed in active:
        size = groups.sizes[seed]
        for at in range(groups.starts[seed], groups.starts[seed] + size):
            if not groups.marks[at] & FRESH:
                continue
            member, links = groups.members[at], holdings.links[groups.places[at]]
            degree = degrees[member]
            if links and dips[member] == UNKNOWN:
                dips[member] = stay_dip(rules, holdings, groups.sizes, member, degree, heights)
            if not (links and stays(rules, links, size, degree, dips[member])):
                groups.marks[at] |= LEAVING


@kernel
def remove_leavers(
    rules: Rules, groups: Groups, holdings: Holdings, active: Indexes, shrunk: Flags
) -> None:
    """Delete the groups left with k members or fewer. Flag the others that lost one."""
    for seed in active:
        first = to = groups.starts[seed]
        for at in range(first, first + groups.sizes[seed]):
            member, place, marks = groups.members[at], groups.places[at], groups.marks[at]
            if marks & LEAVING and not (
                rules.original and _is_last_held(holdings, groups.sizes, member, place)
            ):
                holdings.seeds[place], holdings.links[place] = -1, 0
            else:
                groups.members[to], groups.places[to] = member, place
                groups.marks[to] = marks & ~LEAVING
                to += 1
        size = to - first
        shrunk[seed] = rules.k < size < groups.sizes[seed]
        groups.sizes[seed] = size if size > rules.k else 0


@kernel
def _is_last_held(holdings: Holdings, sizes: Indexes, actor: int, place: int) -> bool:
    if not holdings.links[place]:
        return False
    for other in range(holdings.starts[actor], holdings.starts[actor + 1]):
        if other != place and holdings.links[other] and sizes[holdings.seeds[other]]:
            return False
    return True
