"""The table of actor ids, against a dict."""

import pickle
import random

import numpy as np
import pytest

from coterie._graph.actors import Actors
from coterie._store.sources import id_table
from coterie._store.sources.id_table import IdTable


def agrees(table, actors, asked):
    return table.numbers(asked).tolist() == [actors.places().get(id, -1) for id in asked]


@pytest.mark.parametrize("size", [0, 1, 2, 200])
def test_it_numbers_actors_and_no_strangers(size):
    rng = random.Random(size)
    actors = Actors.of(map(str, rng.sample(range(300), size)))
    asked = [*map(str, rng.choices(range(300), k=500)), *actors.ids, "", None]
    assert agrees(IdTable(actors), actors, asked)
    assert agrees(IdTable(actors), actors, [])


def test_actors_with_one_hash_are_told_apart(monkeypatch):
    monkeypatch.setattr(id_table, "_hashes", lambda ids: np.array([len(id) for id in ids]))
    actors = Actors.of(["a", "b", "cc"])
    assert agrees(IdTable(actors), actors, ["cc", "b", "a", "z"])


def test_it_holds_in_a_process_with_other_hashes(monkeypatch):
    actors = Actors.of("abc")
    sent = pickle.dumps(IdTable(actors))
    monkeypatch.setattr(id_table, "_hashes", lambda ids: np.array([-ord(id) for id in ids]))
    assert agrees(pickle.loads(sent), actors, list("cabz"))
