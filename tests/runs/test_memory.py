"""Memory is handed back in a large run, and no small one pays for that."""

import gc
import weakref
from types import SimpleNamespace

import pytest

from coterie._runs import memory


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.fixture
def garbage():
    gc.disable()
    yield weakref.ref(Cycle())
    gc.enable()


@pytest.mark.parametrize(
    ("detect", "actors", "is_freed"),
    [("all", 50_000, True), ("all", 49_999, False), ("changes", 1_000_000, False)],
)
def test_only_a_large_whole_run_collects(garbage, detect, actors, is_freed):
    memory.release(SimpleNamespace(plan=SimpleNamespace(detect=detect), actors=range(actors)))
    assert (garbage() is None) == is_freed
