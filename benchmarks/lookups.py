"""The time that it takes to ask for an actor's communities, when idle and during a first run."""

import http.client
import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from statistics import median
from urllib.parse import urlsplit

import numpy as np

from benchmarks.rig import timed
from coterie._settings import Connection
from coterie._store import detections
from coterie._store.database import Database
from coterie._store.statements import statement

LOOKUPS = 600


def lookups(running, detection, ids, going):
    """Seconds for each REST lookup. The client is the standard library's, which adds least."""
    connection, seconds = http.client.HTTPConnection(urlsplit(running.service.url).netloc), []

    def ask(actor):
        connection.request("GET", f"{detection.path}/actors/{actor}")
        json.loads(connection.getresponse().read())["memberships"]

    while going(len(seconds)):
        seconds.append(timed(ask, ids[len(seconds) % len(ids)])[0])
        time.sleep(0.002)
    connection.close()
    return seconds


def latency(running, detection, rows):
    ids = [row[0] for row in rows[:: max(1, len(rows) // LOOKUPS)] if row[0].isalnum()] or ["1"]
    connection = Connection(uri=running.server.uri, password=running.server.password)
    with closing(Database(connection)) as db:
        scope = detections.get(db, detection.graph.name, detection.name).scope()
    query = statement("results/actor", scope.fillings)

    def bare(actor):
        time.sleep(0.002)
        values = {**scope.parameters, "ids": [actor], "known": None}
        return timed(running.driver.execute_query, query, values, "r", "neo4j")[0]

    lookups(running, detection, ids, lambda done: done < LOOKUPS)
    idle = lookups(running, detection, ids, lambda done: done < LOOKUPS)
    figures = {"lookup": median(idle), "lookup, bare": median(map(bare, ids))}
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(detection.graph.detection("other", "cminer").run)
        busy = lookups(running, detection, ids, lambda done: not (done and first.done()))
        first.result()
    p99 = {"lookup p99": np.percentile(idle, 99), "lookup p99, busy": np.percentile(busy, 99)}
    return figures | p99
