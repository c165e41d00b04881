"""What the benchmarks share: a Neo4j and a service of their own, data, and the Leiden baseline."""

import argparse
import random
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import igraph
import neo4j
import numpy as np

from benchmarks.support.client import GraphClient, eventually
from benchmarks.support.processes import ServiceProcess
from coterie._localdb import LocalNeo4j

ROWS_PER_REQUEST = 20_000
SETTINGS = [
    ("planted", {}),
    ("cminer", {}),
    ("focs", {}),
    ("sbchain", {"lambda": 0.6}),
    ("ovsbchain", {}),
]


def arguments(description, **defaults):
    """The folder of data sets, and an option for each of `defaults`."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder of edge lists")
    for name, default in defaults.items():
        parser.add_argument(f"--{name}", default=default, type=type(default))
    return parser.parse_args()


def data_file(folder, name):
    for path in (folder / f"{name}.csv", folder / f"{name}.csv.gz"):
        if path.exists():
            return path
    raise SystemExit(f"This benchmark needs {name}.csv or {name}.csv.gz in {folder}.")


def timed(work, *args, **options):
    """(seconds, result)"""
    started = time.perf_counter()
    result = work(*args, **options)
    return time.perf_counter() - started, result


def leiden_seconds(graph):
    """igraph's Leiden on weighted modularity, 2 iterations: the best of three."""
    sources, links = graph.adjacency.rows, graph.links
    once = sources < links.partners
    peer = igraph.Graph(graph.size, np.column_stack([sources[once], links.partners[once]]))
    options = {"weights": links.out[once].tolist(), "n_iterations": 2}
    return min(timed(peer.community_leiden, "modularity", **options)[0] for _ in range(3))


def changed_pairs(rows, rng: random.Random, total=100):
    """Rows for `set`: a third each of pairs recounted, removed and new."""
    picked = [rows[at] for at in rng.sample(range(len(rows)), min(total, len(rows)))]
    recounted = [(a, b, count * rng.uniform(0.2, 3)) for a, b, count in picked[0::3]]
    removed = [(a, b, 0) for a, b, _ in picked[1::3]]
    new = [(a, rng.choice(rows)[1], count) for a, _, count in picked[2::3]]
    return recounted + removed + new


def load(graph, rows):
    """Two requests at a time: one is parsed while the other is written."""

    def send(at):
        graph.send(rows[at : at + ROWS_PER_REQUEST])

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(send, range(0, len(rows), ROWS_PER_REQUEST)))


def bare_read(driver, label, query, threads):
    """Run `query` over the nodes of `label`, 2,000 `$ids` at a time, and build nothing from it.

    It answers with one record of parallel lists.
    """

    def ask(text, **parameters):
        return driver.execute_query(text, parameters, database_="neo4j").records[0]

    ids = ask(f"MATCH (a:{label}) RETURN collect(a.id)")[0]
    chunks = [ids[at : at + 2000] for at in range(0, len(ids), 2000)]
    with ThreadPoolExecutor(threads) as pool:
        return sum(pool.map(lambda chunk: len(ask(query, ids=chunk)[0]), chunks))


class Rig:
    """A Neo4j, a driver for it and a service process. `home` is a folder that goes with them."""

    def __init__(self, home, server, driver, settings):
        self.home, self.server, self.driver = home, server, driver
        self._settings, self._running = settings, ExitStack()

    def restart_service(self):
        """Returns the seconds from when the new process serves to when it has warmed up."""
        self.stop_service()
        process = ServiceProcess(self.server, self.home / "service.log", **self._settings)
        self.service = self._running.enter_context(process)
        return timed(eventually, lambda: "Warmed up" in process.log.read_text(), 600)[0]

    def stop_service(self):
        self._running.close()

    def cypher(self, query, **parameters):
        records = self.driver.execute_query(query, parameters, database_="neo4j").records
        return [record.data() for record in records]

    def graph(self, name, **definition):
        return GraphClient(self.service.http, self.cypher, name).create(**definition)


@contextmanager
def rig(settings=None, **server_options):
    """A fresh Neo4j and a service process, both on loopback."""
    with (
        tempfile.TemporaryDirectory() as home,
        LocalNeo4j(Path(home), port=0, **server_options) as server,
        neo4j.GraphDatabase.driver(
            server.uri,
            auth=(server.username, server.password),
            telemetry_disabled=True,
            notifications_min_severity="OFF",
        ) as driver,
    ):
        running = Rig(Path(home), server, driver, {**(settings or {}), "warm_up": True})
        try:
            running.restart_service()
            yield running
        finally:
            running.stop_service()
