"""Which groups choose in the next round, and in what order.

Only a merged group and its neighbours can choose differently than before. Any other group chose
in vain last time: had it been fit to pair, then it or its partner would have merged.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from coterie._detectors.sbchain.groups import Groups, Records
from coterie._graph.arrays import Flags, Indexes
from coterie._graph.kernels import kernel


@kernel
def touched_by(
    groups: Groups, pairs: Indexes, queue: Indexes, paired: Flags, marks: Flags, out: Indexes
) -> tuple[int, int]:
    """List the merged groups and their neighbours in `out`, and clear `paired`.

    Those that keep their score and were in `queue` come first, in its order. Gives how many they
    are, and how many there are in all.
    """
    records, owners, reaches = groups.records, groups.owners, groups.reaches
    for i in range(len(pairs)):
        group = records[pairs[i, 0]]
        for at in range(group["start"], group["start"] + group["size"]):
            marks[np.uint32(owners[np.uint32(reaches[np.uint64(at)])])] = True
    count = 0
    for number in queue:
        if marks[number] and not paired[number]:
            marks[number], out[count] = False, number
            count += 1
    in_order = count
    for i in range(len(pairs)):
        paired[pairs[i, 0]] = paired[pairs[i, 1]] = False
        group = records[pairs[i, 0]]
        for at in range(group["start"], group["start"] + group["size"]):
            number = owners[np.uint32(reaches[np.uint64(at)])]
            if marks[np.uint32(number)]:
                marks[number], out[count] = False, number
                count += 1
    return in_order, count


def ranked(records: Records, numbers: Indexes) -> Indexes:
    """The groups by falling score, ties by smallest member."""
    order = np.lexsort((records["smallest"][numbers], -records["score"][numbers]))
    return numbers[order]


@kernel
def interleaved(records: Records, some: Indexes, others: Indexes) -> Indexes:
    """Two ranked lists as one."""
    queue = np.empty(len(some) + len(others), np.int32)
    i = j = 0
    for at in range(len(queue)):
        if j == len(others) or (i < len(some) and _before(records[some[i]], records[others[j]])):
            queue[at] = some[i]
            i += 1
        else:
            queue[at] = others[j]
            j += 1
    return queue


@kernel
def _before(one: Any, other: Any) -> bool:
    if one["score"] != other["score"]:
        return bool(one["score"] > other["score"])
    return bool(one["smallest"] < other["smallest"])
