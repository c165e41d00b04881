"""Loading and compiling kernels ahead of runs. Some tests need a process that has loaded none."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from coterie._detectors import DETECTORS
from coterie._errors import CancelledError
from coterie._graph.kernels import unwatched
from coterie._runs.warmup import kernels
from coterie._runs.warmup.rehearsal import rehearse

# Prints the kernels that real runs still had to load after the warm-up.
REAL_RUNS = """
import gc, random
from benchmarks.generated import planted_graph
from coterie._graph.change import Change
from coterie._graph.cover import find
from coterie._graph.graph import Graph
from coterie._graph.kernels import unwatched
from coterie._runs.in_memory import InMemory
from coterie._runs.warmup import kernels
from coterie._store.definitions import DetectionDefinition

kernels.load(["cminer", "planted"], unwatched)
loaded = {one: len(one.signatures) for one in gc.get_objects() if type(one) is type(find)}
rows = planted_graph(210_000)[0][:]
whole, rng = Graph.from_interactions(rows, directed=True), random.Random(1)
for detector in ("cminer", "planted"):
    detection, graph = InMemory(DetectionDefinition(detector=detector)), whole
    detection.run(graph)
    for _ in range(3):
        kept = rng.sample(rows, 20)
        around = Graph.from_interactions([*kept, (kept[0][0], "new", 1)], directed=True)
        change = Change.patching(graph, [*(row[0] for row in kept), "new"], around)
        detection.run(graph := change.after, change)
print(*(one.__name__ for one, before in loaded.items() if len(one.signatures) > before))
"""

ONE_KERNEL = """
from coterie._graph import kernels as compiling
from coterie._graph.cover import find
from coterie._runs.warmup import kernels
import numpy as np

def rehearse(*_):
    find(np.arange(3, dtype=np.int32), 0, 3, 1)

if __name__ == "__main__":
    import sys
    if sys.argv[1:]:
        rehearse()
        sys.exit()
    kernels.rehearse, kernels._CHILD = rehearse, "script"
    kernels.load(["any"], compiling.unwatched)
    print(len(find.stats.cache_hits))
"""


def python(*arguments, **variables):
    done = subprocess.run(
        [sys.executable, *arguments], env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done


def one_kernel(folder, **variables):
    """Runs a stand-in for a rehearsal, which is its own child, with an empty cache."""
    (folder / "script.py").write_text(ONE_KERNEL)
    return python(folder / "script.py", NUMBA_CACHE_DIR=str(folder / "cache"), **variables)


@pytest.mark.parametrize("detector", sorted(DETECTORS.keys() - {"planted"}))
def test_each_detector_can_be_rehearsed(detector):
    rehearse(detector, unwatched)


def test_runs_on_a_large_graph_need_no_kernel_that_the_rehearsal_has_not_loaded():
    assert python("-c", REAL_RUNS, PYTHONPATH=str(Path(__file__).parents[2])).stdout.split() == []


def test_the_wait_for_the_child_can_be_cut_short():
    def stop(share):
        raise CancelledError

    with pytest.raises(CancelledError):
        kernels._compile_in_child(["planted"], stop)


def test_a_child_compiles_what_the_cache_lacks(tmp_path):
    assert one_kernel(tmp_path).stdout == "1\n"


def test_kernels_are_compiled_in_the_process_if_no_folder_can_be_written_to(tmp_path):
    (tmp_path / "cache").touch()
    done = one_kernel(tmp_path, NUMBA_CACHE_LOCATOR_CLASSES="UserProvidedCacheLocator")
    assert done.stdout == "0\n"
    assert "NUMBA_CACHE_DIR" in done.stderr
