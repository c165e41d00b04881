"""The whole pipeline, each phase beside the floor and GDS, on a fresh server for each graph."""

import argparse
import csv
import random
import subprocess
from pathlib import Path
from statistics import median

from benchmarks import gds, targets
from benchmarks.floor import Floor, stored_result
from benchmarks.generated import planted_graph
from benchmarks.lookups import latency
from benchmarks.plot import plot
from benchmarks.rig import changed_pairs, load, rig, timed
from benchmarks.support.client import DetectionClient, ok
from benchmarks.support.datasets import data_rows, data_truth
from benchmarks.support.processes import COMMAND, environment
from benchmarks.support.usage import resident_bytes
from benchmarks.updates import warm_up
from coterie._graph.actors import Actors
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._quality.nmi import against_truth

SERVER = {"heap": "4g", "page_cache": "4g"}
UPDATES, FIRST_UPDATES = 21, 7
WARM_UP_EDGES = 400_000
LARGE = 3_000_000
"""Above this many edges, only what shows growth is measured, and GDS runs once."""


def nmi(found, truth):
    actors = Actors.of(actor for group in (*found, *truth) for actor in group)
    places = actors.places()
    covers = (Cover.of(map(places.get, group) for group in side) for side in (found, truth))
    return against_truth(*covers, len(actors)).mgh


def main_detection(running):
    return DetectionClient(running.graph("bench"), "main")


def first_run(running, rows, truth):
    with resident_bytes(running.service.process.pid) as held:
        graph = running.graph("bench")
        yield "ingest", timed(load, graph, rows)[0]
        detection = graph.detection(detector="planted")
        seconds, run = timed(detection.run)
        yield "first run", seconds
        yield from ((f"first run, {phase}", s) for phase, s in run["stats"]["seconds"].items())
        seconds, run = timed(detection.run)
        yield "no change", seconds
        yield "no change, actors read", run["stats"]["actors_read"]
    yield "memory, bytes", max(held) - held[0]
    if truth:
        scores = graph.http.post(f"{detection.path}/evaluations", json={"communities": truth})
        yield "NMI", ok(scores)["nmi_mgh"]


def update_seconds(detection, rows, seed, total):
    rng, seconds = random.Random(seed), []
    for _ in range(total):
        detection.graph.send(changed_pairs(rows, rng), "set")
        seconds.append(timed(detection.run)[0])
    return seconds


def floor_figures(running, rows, result):
    floor = Floor(running.driver)
    yield "ingest, floor", timed(floor.ingest, rows)[0]
    yield "first run, floor", timed(floor.read)[0] + timed(floor.write, *result)[0]


def gds_figures(running, rows, truth):
    """GDS takes all actors in the database for one graph, so there must be no other."""
    for algorithm, repeats in (("leiden", 3), ("sllpa", 2)):
        tries = range(1 if len(rows) > LARGE else repeats)
        times = [timed(gds.refresh, running.cypher, algorithm)[0] for _ in tries]
        yield f"GDS {algorithm}", min(times)
        if truth:
            yield f"NMI, GDS {algorithm}", nmi(gds.communities(running.cypher, algorithm), truth)


def import_seconds(running, name, rows):
    """`coterie import` of a CSV file, from the start of the command to its end."""
    file = running.home / f"{name}.csv"
    with file.open("w", newline="", encoding="utf-8") as output:
        csv.writer(output).writerows([("source", "target", "count"), *rows[:]])
    flags = ["--graph", name, "--undirected", "--url", running.service.url]
    command = [*COMMAND, "import", str(file), *flags]
    seconds, done = timed(subprocess.run, command, env=environment(), capture_output=True)
    assert done.returncode == 0, done.stderr
    return seconds


def restart_with_nothing_cached(running):
    """A detection that last ran long ago is not read ahead."""
    running.cypher("MATCH (d:CoterieDetection) SET d.succeeded_at = 0")
    running.restart_service()


def first_run_seconds(detection):
    seconds, run = timed(detection.run)
    assert run["stats"]["read"] == "all"
    return seconds


def without_labels(running):
    restart_with_nothing_cached(running)
    detection = running.graph("bench").detection("unlabelled", "planted", labels=False)
    yield "first run, no labels", first_run_seconds(detection)


def after_a_restart(running, rows):
    """The first updates of a new process, once it has warmed up."""
    yield "restart, warm-up", running.restart_service()
    seconds = update_seconds(main_detection(running), rows, "restart", FIRST_UPDATES)
    yield "restart, slowest update", max(seconds)


def cminer(running, rows):
    """In a new process, so that its first run reads the graph and its first updates are cold."""
    restart_with_nothing_cached(running)
    detection = running.graph("bench").detection("cminer", "cminer")
    yield "first run, cminer", first_run_seconds(detection)
    seconds = update_seconds(detection, rows, "cminer", FIRST_UPDATES + UPDATES)
    yield "first updates, cminer", median(seconds[:FIRST_UPDATES])
    yield "update, cminer", median(seconds[FIRST_UPDATES:])


def warm_up_all(running, edges):
    """The baselines come late, when Java has compiled Neo4j's code. Coterie must find it so too."""
    rows = planted_graph(min(max(edges, 100_000), WARM_UP_EDGES), 2)[0]
    import_seconds(running, "warm-import", rows[:100_000])
    graph = running.graph("warm-load")
    load(graph, rows)
    graph.detection(detector="planted").run()
    # This hides them from GDS. To delete them would leave holes in the store for the next load.
    running.cypher("MATCH (a:Actor) REMOVE a:Actor")
    # The memory that this process has taken would not show as growth.
    restart_with_nothing_cached(running)
    warm_up(running, planted_graph(40_000, 2)[0], {"planted": {}, "cminer": {}})


def measure(rows, truth, with_baselines):
    """Each figure with its name, as soon as it is known. Times are in seconds."""
    extras = {"plugins": gds.plugins(), "extra_settings": gds.SETTINGS} if with_baselines else {}
    yield "edges", len(rows)
    with rig({"cache_mb": 4096, "transaction_seconds": 600}, **SERVER, **extras) as running:
        warm_up_all(running, len(rows))
        yield from first_run(running, rows, truth)
        seconds = update_seconds(main_detection(running), rows, "main", FIRST_UPDATES + UPDATES)
        yield "first updates, planted, slowest", max(seconds[:FIRST_UPDATES])
        yield "update, planted", median(seconds[FIRST_UPDATES:])
        result = stored_result(running.cypher, "bench", "main") if with_baselines else None
        # What is compared comes close together, and before another large graph fills the store.
        if len(rows) <= LARGE:
            yield from after_a_restart(running, rows)
            yield from without_labels(running)
            yield from cminer(running, rows)
        if with_baselines:
            yield from gds_figures(running, rows, truth)
            yield from floor_figures(running, rows, result)
        if len(rows) <= LARGE:
            yield "import", import_seconds(running, "imported", rows)
            yield from latency(running, main_detection(running), rows).items()


def graphs(options):
    for edges in map(int, filter(None, options.edges.split(","))):
        yield f"generated {edges:,}", *planted_graph(edges)
    for path in sorted(options.data.glob("*.csv*")) if options.data else ():
        if ".truth." not in path.name:
            rows, truth = data_rows(path), None
            if any(options.data.glob(f"{path.name.split('.')[0]}.truth.csv*")):
                graph = Graph.from_interactions(rows, directed=False)
                cover = data_truth(path, graph)
                truth = [graph.actors.named(cover.row(at)) for at in range(cover.length)]
            yield path.name, rows, truth


def main(options):
    results = {}
    for title, rows, truth in graphs(options):
        figures = results[title] = {}
        for name, value in measure(rows, truth, len(rows) <= options.baselines_up_to):
            figures[name] = value
            print(f"{title}: {name}: {round(value, 4):,}", flush=True)
        print(targets.table(title, targets.ON_ONE_GRAPH, figures, figures), flush=True)
        for other, smaller in results.items():
            if 10 * smaller["edges"] == figures["edges"]:
                both = f"{title}, against {other}"
                print(targets.table(both, targets.ON_TENFOLD_GROWTH, figures, smaller), flush=True)
        if options.plot:
            plot(list(results.values()), options.plot)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", default="100000,1000000,10000000", help="of generated graphs")
    parser.add_argument("--data", type=Path, help="a folder of edge lists to measure as well")
    parser.add_argument("--baselines-up-to", type=int, default=10**9, metavar="EDGES")
    parser.add_argument("--plot", type=Path, help="where to draw the figures")
    main(parser.parse_args())
