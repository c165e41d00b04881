"""One detection's first run and its updates, in one process and on Dask workers."""

import argparse
import hashlib
import json
import random
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

from benchmarks.generated import planted_graph
from benchmarks.rig import changed_pairs, load, timed
from benchmarks.support.client import GraphClient, ok
from benchmarks.support.dask_processes import DaskProcesses
from benchmarks.support.processes import ServiceProcess
from benchmarks.support.usage import usage_of
from coterie._graph.kernels import unwatched
from coterie._localdb import LocalNeo4j
from coterie._runs.warmup.rehearsal import rehearse

# A warm-up in the background would count as the service's own time and memory.
SETTINGS = {"cache_mb": 4096, "transaction_seconds": 600, "warm_up": 0}
UPDATES = 5


@contextmanager
def loaded(graphs):
    """(a new Neo4j, its folder). It holds these rows by graph name, and a graph named "tiny"."""
    with (
        tempfile.TemporaryDirectory() as home,
        LocalNeo4j(Path(home), port=0, heap="4g", page_cache="4g") as server,
    ):
        with ServiceProcess(server, Path(home) / "service.log", **SETTINGS) as loader:
            for name, rows in {"tiny": planted_graph(4000)[0], **graphs}.items():
                load(GraphClient(loader.http, None, name).create(), rows)
        yield server, Path(home)


@contextmanager
def started(server, folder, workers, detector):
    """(the service, all processes by name). Each is new, and has run on the tiny graph."""
    rehearse(detector, unwatched)  # so that none of them has to compile
    with ExitStack() as stack:
        processes, settings = {}, dict(SETTINGS)
        if workers:
            dask = stack.enter_context(DaskProcesses(folder, server))
            names = (f"worker {number}" for number in range(workers))
            dask.add(*names, COTERIE_CACHE_MB=str(SETTINGS["cache_mb"]))
            processes = {"scheduler": dask.scheduler, **dask.workers}
            settings["dask_scheduler"] = dask.address
        service = stack.enter_context(ServiceProcess(server, folder / "service.log", **settings))
        tiny = GraphClient(service.http, None, "tiny")
        # Several at once, so that every worker gets one.
        trials = [tiny.detection(f"trial{at}", detector) for at in range(max(2, workers))]
        with ThreadPoolExecutor(len(trials)) as pool:
            for _ in range(2):
                list(pool.map(lambda trial: trial.run("full"), trials))
        yield service, {"service": service.process, **processes, "Neo4j": server}


def digest(detection):
    text = detection.graph.http.get(f"{detection.path}/export").content
    return hashlib.sha256(text).hexdigest()[:12]


def undo(graph, changes, rows):
    """Give the changed pairs their counts in `rows`, so that every setup finds the same graph."""
    former = {frozenset(pair): (*pair, 0) for *pair, _ in changes if len(set(pair)) == 2}
    for at in range(0, len(rows), 100_000):
        stretch = rows[at : at + 100_000]
        former |= {key: row for row in stretch if (key := frozenset(row[:2])) in former}
    graph.send(list(former.values()), "set")


def updates(detection, rows):
    rng, runs, changes = random.Random(1), [], []
    for _ in range(UPDATES):
        changes += (changed := changed_pairs(rows, rng))
        detection.graph.send(changed, "set")
        runs.append(timed(detection.run))
    undo(detection.graph, changes, rows)
    return {
        "update": round(median(seconds for seconds, _ in runs), 2),
        "update, actors read": median(run["stats"]["actors_read"] for _, run in runs),
        "modularity after updates": detection.get()["quality"]["modularity"],
    }


def measure(server, folder, workers, detector, rows):
    with started(server, folder, workers, detector) as (service, processes):
        large = GraphClient(service.http, None, "big").detection(detector=detector)
        with usage_of(processes) as usage:
            seconds, run = timed(large.run)
        figures = {"first run": round(seconds, 1), **run["stats"]["seconds"], **usage}
        figures |= {"result": digest(large), **updates(large, rows)}
        ok(service.http.delete(large.path), 204)
        return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--detectors", default="cminer,planted")
    parser.add_argument("--workers", default="0,1,2,4", help="0 is the single process")
    options = parser.parse_args()
    interactions, _ = planted_graph(options.edges)
    with loaded({"big": interactions}) as (neo4j, home):
        store = (home / "data" / "databases").rglob("*")
        print("MB in Neo4j", sum(file.stat().st_size for file in store) // 2**20, flush=True)
        for chosen in options.detectors.split(","):
            for count in map(int, options.workers.split(",")):
                figures = measure(neo4j, home, count, chosen, interactions)
                print(chosen, count, json.dumps(figures), flush=True)
