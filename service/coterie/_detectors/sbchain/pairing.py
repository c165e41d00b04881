"""Each group's choice of a partner, and the pairs that come of it."""

from __future__ import annotations

from typing import Any

import numpy as np

from coterie._detectors.sbchain.groups import Bitmaps, Groups
from coterie._graph.arrays import Flags, Indexes
from coterie._graph.kernels import kernel

_STEPS_PER_CALL = 1 << 22


@kernel
def pair_some(
    groups: Groups,
    queue: Indexes,
    threshold: float,
    first_scan: int,
    paired: Flags,
    marks: Flags,
    pairs: Indexes,
) -> tuple[int, int]:
    """Let the first groups of `queue` choose. Gives how many did, and how many `pairs` they made.

    A pair has the group of larger reach first. Scans are numbered from `first_scan` on.
    """
    done = made = steps = 0
    while done < len(queue) and steps < _STEPS_PER_CALL:
        chooser = queue[done]
        done += 1
        if paired[chooser]:
            continue
        partner, weight, cost = _choose(groups, chooser, first_scan + done, marks)
        steps += cost
        if partner < 0 or paired[partner]:
            continue
        ours, theirs = groups.records[chooser], groups.records[partner]
        if ours["members"] == 1 or theirs["members"] == 1 or weight >= threshold:
            paired[chooser] = paired[partner] = True
            larger = chooser if ours["size"] >= theirs["size"] else partner
            pairs[made, 0], pairs[made, 1] = larger, chooser + partner - larger
            made += 1
    return done, made


@kernel
def _choose(groups: Groups, chooser: int, scan: int, marks: Flags) -> tuple[int, float, int]:
    """The partner (or -1) that the running scan ends on, its weight, and the steps it took."""
    records, owners, reaches = groups.records, groups.owners, groups.reaches
    ours = records[chooser]
    first, end = ours["start"], ours["start"] + ours["size"]
    for at in range(first, end):
        marks[np.uint32(reaches[np.uint64(at)])] = True
    ours["weighed_in"] = scan
    partner, score, weight, steps = -1, 0.0, 0.0, end - first
    for at in range(first, end):
        other = owners[np.uint32(reaches[np.uint64(at)])]
        theirs = records[np.uint32(other)]
        if theirs["score"] <= score or theirs["weighed_in"] == scan:
            continue
        theirs["weighed_in"] = scan
        known = groups.overlaps[at]
        if known["size"] != theirs["size"]:
            if theirs["bitmap"] >= 0 and theirs["size"] > 2 * ours["size"]:
                known["shared"] = _in_bitmap(reaches, ours, groups.bitmaps, theirs["bitmap"])
            else:
                known["shared"] = _marked(reaches, theirs, marks)
            known["size"] = theirs["size"]
            steps += theirs["size"]
        overlap = known["shared"] / max(min(ours["size"], theirs["size"]), 1)
        if overlap > weight:
            partner, score, weight = other, theirs["score"], overlap
            if weight == 1 or score == 1:
                break
    for at in range(first, end):
        marks[np.uint32(reaches[np.uint64(at)])] = False
    return partner, weight, steps


@kernel
def _marked(reaches: Indexes, group: Any, marks: Flags) -> int:
    """How many actors of the group's reach are marked."""
    shared = 0
    for at in range(group["start"], group["start"] + group["size"]):
        shared += marks[np.uint32(reaches[np.uint64(at)])]
    return shared


@kernel
def _in_bitmap(reaches: Indexes, group: Any, bitmaps: Bitmaps, row: int) -> int:
    """How many actors of the group's reach are in a bitmap."""
    shared = 0
    for at in range(group["start"], group["start"] + group["size"]):
        actor = np.uint32(reaches[np.uint64(at)])
        shared += (bitmaps[np.uint32(row), actor >> 3] >> (actor & 7)) & 1
    return shared
