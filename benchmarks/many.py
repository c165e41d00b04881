"""Many detections that are due at once, each on a graph of its own, with and without workers."""

import argparse
import json
import random
from concurrent.futures import ThreadPoolExecutor

from benchmarks.generated import planted_graph
from benchmarks.rig import changed_pairs, timed
from benchmarks.scaling import digest, loaded, started, undo
from benchmarks.support.client import GraphClient, ok
from benchmarks.support.usage import usage_of


def at_once(detections, processes, mode="incremental"):
    with ThreadPoolExecutor(len(detections)) as pool, usage_of(processes) as usage:
        seconds, _ = timed(lambda: list(pool.map(lambda one: one.run(mode), detections)))
    return {"seconds": round(seconds, 1), **usage}


def measure(server, folder, workers, detector, graphs):
    """Yields the figures of three rounds. Memory that one has taken is idle in the next."""
    with started(server, folder, workers, detector) as (service, processes):
        clients = [GraphClient(service.http, None, name) for name in graphs]
        detections = [graph.detection(detector=detector) for graph in clients]
        yield "first runs", at_once(detections, processes)
        yield "full runs", at_once(detections, processes, "full")
        yield "results", [digest(detection)[:4] for detection in detections]
        changes = [changed_pairs(rows, random.Random(1)) for rows in graphs.values()]
        for graph, changed in zip(clients, changes, strict=True):
            graph.send(changed, "set")
        yield "updates", at_once(detections, processes)
        for detection, changed in zip(detections, changes, strict=True):
            ok(service.http.delete(detection.path), 204)
            undo(detection.graph, changed, graphs[detection.graph.name])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=int, default=16)
    parser.add_argument("--edges", type=int, default=250_000, help="of each graph")
    parser.add_argument("--detector", default="planted")
    parser.add_argument("--workers", default="0,2", help="0 is the single process")
    options = parser.parse_args()
    made = {f"g{at}": planted_graph(options.edges, at)[0] for at in range(options.graphs)}
    with loaded(made) as (neo4j, home):
        for count in map(int, options.workers.split(",")):
            for title, figures in measure(neo4j, home, count, options.detector, made):
                print(count, title, json.dumps(figures), flush=True)
