import hashlib

import numpy as np
import pytest

from coterie._formats.locality import clustered_order

ACTORS, GROUPS = 6000, 200


def network():
    """Groups whose members' numbers lie far apart. Every tenth row leaves its group."""
    rows = np.arange(10 * ACTORS)
    sources, spread = rows // 10, rows * rows % 7919
    targets = (sources + np.where(rows % 10, GROUPS * spread, spread)) % ACTORS
    return sources.astype(np.int32), targets.astype(np.int32)


@pytest.mark.parametrize("directed", [True, False])
def test_neighbouring_rows_name_far_fewer_actors(directed):
    ends = np.column_stack(network())
    order = clustered_order(*network(), ACTORS, directed)
    assert sorted(order) == list(range(len(ends)))
    plain, clustered = (
        sum(len(np.unique(batch)) for batch in np.split(rows, 30)) for rows in (ends, ends[order])
    )
    assert clustered < plain / 2


def test_the_order_is_the_one_that_unfinished_imports_were_begun_in():
    order = clustered_order(*network(), ACTORS, False)
    assert hashlib.sha256(order.astype("<i8").tobytes()).hexdigest()[:16] == "9003ef9939fcf9e1"
