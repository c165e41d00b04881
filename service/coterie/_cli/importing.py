"""Sending a file to the running service, a batch at a time."""

from __future__ import annotations

from pathlib import Path
from typing import Any
from uuid import uuid4

from coterie._cli import read_file, remote
from coterie._cli.terminal import progress_bar, tell
from coterie._client.client import Client
from coterie._errors import NotFoundError
from coterie._formats.batches import Rows
from coterie._formats.description_batches import Edits
from coterie._formats.importing import Whole, import_into
from coterie._formats.records import ReadOptions, Records


def send(
    file: Path, options: ReadOptions, actors: Path | None, graph: str, url: str, again: bool
) -> None:
    path = remote.graph_path(graph)
    with remote.client(url, "Repeating the import counts nothing twice.") as client:
        served = _ServedGraph(client, graph, path)
        _send(served, file, options, actors, _salt_again(served, file) if again else "")


def _salt_again(graph: _ServedGraph, file: Path) -> str:
    """A new salt, unless an `--again` of this file was cut off. That one is then finished."""
    unfinished = graph.unfinished_imports()
    salts = (each["idempotency_key"] for each in unfinished if each["filename"] == file.name)
    return next(filter(None, salts), uuid4().hex)


class _ServedGraph:
    """The destination of the command: a graph of a running service.

    The file is read here and sent in parts, which takes fields that the typed client leaves out.
    """

    def __init__(self, client: Client, name: str, path: str) -> None:
        self.graph = client.graph(name)
        self._client, self._path, self._exists = client, path, False

    def find_direction(self) -> bool | None:
        try:
            directed = self.graph.get().directed
        except NotFoundError:
            return None
        self._exists = True
        return directed

    def create_if_absent(self, directed: bool) -> None:
        if not self._exists:
            self.graph.create(directed=directed)

    def announce(self, whole: Whole) -> None:
        self._post(whole, [], None)

    def is_unfinished(self, whole: Whole) -> bool:
        return any(each["id"] == whole.id for each in self.unfinished_imports())

    def store(self, whole: Whole, key: str, rows: Rows) -> bool:
        return bool(self._post(whole, rows, key)["replayed"])

    def describe(self, edits: Edits) -> None:
        self.graph.describe(edits)

    def unfinished_imports(self) -> list[dict[str, Any]]:
        try:
            return list(self._client.request("GET", self._path)["unfinished_imports"])
        except NotFoundError:
            return []

    def _post(self, whole: Whole, rows: Rows, key: str | None) -> Any:
        interactions = [
            {"source": source, "target": target, "count": count, "at": day}
            if day
            else {"source": source, "target": target, "count": count}
            for source, target, count, day in rows
        ]
        body = {"interactions": interactions, "part_of": whole._asdict()}
        path = f"{self._path}/interactions"
        return self._client.request("POST", path, json=body, idempotency_key=key)


def _send(
    served: _ServedGraph, file: Path, options: ReadOptions, actors: Path | None, salt: str
) -> None:
    told: list[str] = []

    def read(into_directed: bool | None) -> Records:
        records = read_file.read(file, options, actors, into_directed)
        read_file.describe(records)
        told.extend(records.notes)
        return records

    imported = import_into(served, read, file.name, salt, lambda: progress_bar("Importing"))
    for note in imported.records.notes[len(told) :]:
        tell(note)
    if imported.replayed:
        tell("This file was already imported, so nothing was added. --again adds it once more.")
    now = served.graph.get()
    tell(f"Graph {now.name!r} has {now.actors} actors and {now.edges} edges.")
