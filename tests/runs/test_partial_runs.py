"""A run that scores and compares only what has changed stores what one that does it all stores."""

import numpy as np
import pytest

from benchmarks.generated import planted_graph
from coterie._detectors.planted import partial
from coterie._runs.in_memory import InMemory
from coterie._steps import fingerprints, score
from coterie._store.definitions import DetectionDefinition
from tests.edits import EditedGraph


def history(definition):
    edited = EditedGraph(planted_graph(30_000)[0][:])
    detection = InMemory(DetectionDefinition(**definition))
    detection.run(edited.graph)
    # A birth, which may cost a smaller community its label.
    team = [f"new {n}" for n in range(25)]
    birth = [("0", team[0], 1), *((a, b, 5) for a in team for b in team)]
    for step in range(8):
        change = edited.set(birth) if step == 4 else edited.edit(3, newcomers=step % 2)
        scored, difference, *_ = detection.run(change.after, change)
        yield detection.published, scored.checkpoint, difference.events, len(scored.rescored)


@pytest.mark.parametrize(
    "definition",
    [
        {"detector": "planted", "write_property": "community", "max_labels": 70},
        {"detector": "cminer", "params": {"eta": 70}},
        {"detector": "focs", "labels": False},
    ],
    ids=lambda definition: definition["detector"],
)
def test_the_stored_result_is_the_same(definition, monkeypatch):
    monkeypatch.setattr(partial, "_LARGE_GRAPH_LINKS", 0)
    in_part = list(history(definition))
    monkeypatch.setattr(score, "_rescored", lambda *_: None)
    for ours, theirs in zip(in_part, history(definition), strict=True):
        for table, other in zip(ours[0].tables.values(), theirs[0].tables.values(), strict=True):
            assert np.array_equal(table.keys, other.keys)
            assert np.array_equal(table.values, other.values, equal_nan=True)
        assert ours[1:3] == theirs[1:3]
    assert sum(2 * rescored < len(stored.communities) for stored, *_, rescored in in_part) > 4


def test_a_digest_that_is_kept_current_tells_its_graph_from_the_last():
    edited = EditedGraph(planted_graph(3000)[0][:])
    detection = InMemory(DetectionDefinition(detector="focs"))
    detection.run(edited.graph)
    for step in range(4):
        change = edited.edit(3, newcomers=step % 2)
        detection.run(change.after, change)
        digest = detection.record.checkpoint.digest
        assert fingerprints.has_digest(edited.afresh(), digest, weighted=False)
        assert not fingerprints.has_digest(change.before, digest, weighted=False)
