"""The demo: Zachary's karate club, detected and shown, and two generated graphs that change.

One of those is sent through Coterie. The other is an application's own data, which is attached.
"""

from __future__ import annotations

import sys
import time
from contextlib import suppress
from pathlib import Path
from shutil import which

import networkx as nx

from coterie._cli import demo_forum, live_graph
from coterie._cli.terminal import print_table, tell
from coterie._errors import CoterieError, NotFoundError, UnavailableError
from coterie._graph.cover import ROLES
from coterie._runs.defining import completed
from coterie._runs.service import Service
from coterie._runs.warmup import kernels
from coterie._store import descriptions, detections, graphs, ingest, results, runs
from coterie._store.definitions import DetectionDefinition, GraphDefinition, Schedule

DETECTORS = ("cminer", "planted")

_QUERY = "MATCH (a:KarateCminer_Overlap)-[m:IN_COMMUNITY]->(c) RETURN a.id, c.label, m.role"
_LIVE, _FORUM, _STEP_SECONDS = "generated-live", "generated-forum", 8
# The instructor and the president, as Zachary's paper calls them.
_KARATE_NAMES = {"1": "Mr. Hi", "34": "John A."}


def show(service: Service, url: str) -> None:
    db, undirected = service.db, GraphDefinition(directed=False)
    tell("Loading Zachary's karate club")
    if not graphs.create(db, "karate", undirected)[0].version:
        # Members are numbered from 1, as in the papers.
        club = nx.relabel_nodes(nx.karate_club_graph(), lambda member: str(member + 1))
        ingest.apply(
            db, "karate", [(a, b, n, None) for a, b, n in club.edges(data="weight")], "set"
        )
        members = [
            {"id": id, "name": _KARATE_NAMES.get(id, f"Member {id}"), "attributes": {"club": side}}
            for id, side in club.nodes(data="club")
        ]
        descriptions.store(db, "karate", list(members))
    tell("Finding its communities")
    kernels.wait()
    _define(service, "karate", DetectionDefinition(detector="cminer", params={"eta": 50}))
    _await_run(service, "karate", "cminer")

    _define(service, "karate", DetectionDefinition(detector="planted"))
    service.submit("karate", "planted", {"mode": "incremental"})
    tell("Generating two graphs that change")
    graphs.create(db, _LIVE, undirected)
    changes = live_graph.changes()
    rows = next(changes)
    ingest.apply(db, _LIVE, rows, "set")
    descriptions.store(db, _LIVE, people := live_graph.descriptions())
    on_change = Schedule(on_change_seconds=1)
    _define(service, _LIVE, DetectionDefinition(detector="planted", schedule=on_change))
    demo_forum.install(db, people)
    demo_forum.post(db, rows)
    graphs.create(db, _FORUM, demo_forum.DEFINITION)
    often = Schedule(every_seconds=_STEP_SECONDS / 2)
    _define(service, _FORUM, DetectionDefinition(detector="planted", schedule=often))
    _introduce(service, url)
    for rows in changes:
        if service.stopping.wait(_STEP_SECONDS):
            return
        # Either graph may have been deleted, which ends its changes.
        with suppress(UnavailableError, NotFoundError):
            if graphs.find(db, _FORUM):
                demo_forum.post(db, rows)
            ingest.apply(db, _LIVE, rows, "set")


def _define(service: Service, graph: str, definition: DetectionDefinition) -> None:
    detections.put(service.db, graph, str(definition.detector), completed(definition))


def _await_run(service: Service, graph: str, detection: str) -> None:
    run = service.submit(graph, detection, {"mode": "incremental"})
    while not run.has_ended:
        time.sleep(0.1)
        run = runs.get(service.db, run.id)
    if run.status != "succeeded":
        raise CoterieError(f"The demo's run {run.status}: {run.error}")


def _introduce(service: Service, url: str) -> None:
    print("\nZachary's karate club, as CMiner sees it at eta = 50:")
    print_table(["community", "size", *ROLES], _communities(service))
    command = "coterie" if which("coterie") else Path(sys.argv[0]).absolute()
    print(f"\nOpen the explorer at {url}/ to look at it, or to drop in a file of your own.")
    print(f"The graph {_LIVE} is made up, and changes every {_STEP_SECONDS} seconds.")
    print(f"So does {_FORUM}, an application's own users and posts, written in plain Cypher.")
    print(f"It is attached by {demo_forum.MENTIONS.match}, and followed by stamps.")
    print(f"\nIn another terminal, try:\n\n  {command} cypher '{_QUERY}'\n")
    print(f"  curl {url}/v1/graphs/karate/detections/cminer/actors/9\n")
    print(f"The API is described at {url}/docs. Ctrl-C stops the service.", flush=True)


def _communities(service: Service) -> list[list[object]]:
    db, detection = service.db, detections.get(service.db, "karate", "cminer")
    rows: list[list[object]] = []
    for community in results.communities(db, detection, 0, 100):
        members = [
            row
            for _, row in results.members(
                db, detection, community["id"], results.MemberKey(), community["size"]
            )
        ]
        members.sort(key=lambda member: (len(member["actor"]), member["actor"]))
        by_role = [" ".join(m["actor"] for m in members if m["role"] == role) for role in ROLES]
        rows.append([community["label"], community["size"], *by_role])
    return rows
