"""The demo: Zachary's karate club, loaded, detected and shown."""

from __future__ import annotations

import sys
import time
from pathlib import Path
from shutil import which

import networkx as nx

from coterie._cli.terminal import print_table
from coterie._errors import CoterieError
from coterie._graph.cover import ROLES
from coterie._runs.defining import completed
from coterie._runs.service import Service
from coterie._store import detections, graphs, ingest, runs
from coterie._store.definitions import DetectionDefinition, GraphDefinition

_QUERY = "MATCH (a:KarateCminer_Overlap)-[m:IN_COMMUNITY]->(c) RETURN a.id, c.label, m.role"


def show(service: Service, url: str) -> None:
    db = service.db
    if not graphs.create(db, "karate", GraphDefinition(directed=False))[0].version:
        # Members are numbered from 1, as in the papers.
        club = nx.karate_club_graph().edges(data="weight")
        ingest.apply(db, "karate", [(str(a + 1), str(b + 1), n, None) for a, b, n in club], "set")
    definition = DetectionDefinition(detector="cminer", params={"eta": 50})
    detections.put(db, "karate", "cminer", completed(definition))
    run = service.submit("karate", "cminer", {"mode": "incremental"})
    while not run.has_ended:
        time.sleep(0.1)
        run = runs.get(db, run.id)
    if run.status != "succeeded":
        raise CoterieError(f"The demo's run {run.status}: {run.error}")

    print("\nZachary's karate club, as CMiner sees it at eta = 50:")
    print_table(["community", "size", *ROLES], _communities(service))
    command = "coterie" if which("coterie") else Path(sys.argv[0]).absolute()
    print(f"\nIn another terminal, try:\n\n  {command} cypher '{_QUERY}'\n")
    print(f"  curl {url}/v1/graphs/karate/detections/cminer/actors/9\n")
    print(f"The API is described at {url}/docs. Ctrl-C stops the service.", flush=True)


def _communities(service: Service) -> list[list[object]]:
    scope = detections.get(service.db, "karate", "cminer").scope()
    rows: list[list[object]] = []
    for community in service.db.read("published/communities", scope, after=0, limit=100):
        members = sorted(community["members"], key=lambda member: (len(member[0]), member[0]))
        by_role = [" ".join(member[0] for member in members if member[1] == role) for role in ROLES]
        rows.append([community["label"], community["size"], *by_role])
    return rows
