"""The route that takes a file in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

from fastapi import APIRouter, Header, Query, Request, Response
from fastapi import Path as PathParameter
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field
from starlette.requests import ClientDisconnect

from coterie._api.heavy import TheHeavyLimit
from coterie._api.inputs import GRAPH, Name, TheService
from coterie._api.problems import problem
from coterie._errors import InputError
from coterie._formats import reading
from coterie._formats.batches import Rows
from coterie._formats.description_batches import Edits
from coterie._formats.importing import Whole, import_into
from coterie._formats.records import EPOCH, NO_DAY, ReadOptions, Records
from coterie._runs.service import Service
from coterie._store import descriptions, graphs, ingest
from coterie._store.database import Database
from coterie._store.definitions import GraphDefinition
from coterie._store.imports import FileImport
from coterie._store.ingest import Idempotency

router = APIRouter(tags=["graphs"])

_PAIRS_SHOWN = 5
_BODY = {
    "required": True,
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
}


class ImportOptions(ReadOptions):
    filename: str = Field("upload", max_length=255, description="Helps to tell the format.")
    preview: bool = Field(False, description="Only say how it would be read, and store nothing.")


class ReadPair(BaseModel):
    source: str = Field(description="The id of the actor that it is from.")
    target: str = Field(description="The id of the actor that it is to.")
    count: float = Field(description="Its count.")
    day: date | None = Field(description="Its UTC day, or null if it has no time.")


class ImportSummary(BaseModel):
    """How the file was read. The figures are the file's, not the graph's."""

    format: str = Field(description="The format that it was read as.")
    columns: dict[str, str | None] = Field(
        description="The column or attribute that was taken for each of `source`, `target`, "
        "`count` and `time`. A key is null or absent where none was."
    )
    available_columns: list[str] | None = Field(
        description="With `preview`, the file's columns, keys or edge attributes, which `source` "
        "and the like can name. One without a name is empty, and goes by its number."
    )
    directed: bool = Field(description="Whether it was read as directed. `notes` says why.")
    actors: int = Field(description="How many distinct actors it names, with or without links.")
    edges: int = Field(
        description="Distinct pairs with a count above 0, ordered if directed. Self-loops count."
    )
    total_count: int | float = Field(description="The sum of the counts that were read.")
    self_loops: int = Field(
        description="Records from an actor to itself. They are stored, and detection ignores them."
    )
    rows: int = Field(description="Records that were read, repeats included and skipped rows not.")
    skipped_rows: int = Field(
        description="Bad rows that were left out, which takes `skip_bad_rows`."
    )
    first_pairs: list[ReadPair] = Field(description=f"The first {_PAIRS_SHOWN} records, as read.")
    named_actors: int = Field(description="How many of the actors it gives a name.")
    names: list[str] = Field(description="The first few of those names.")
    attributes: list[str] = Field(description="The attributes that it gives its actors.")
    notes: list[str] = Field(
        description="Each guess that was made in reading it, as a sentence for people."
    )
    replayed: bool = Field(description="All of this file was already stored, and not added again.")


@router.post(GRAPH + "/import", response_model=ImportSummary, openapi_extra={"requestBody": _BODY})
async def import_file(
    service: TheService,
    limit: TheHeavyLimit,
    graph: Name,
    request: Request,
    options: Annotated[ImportOptions, Query()],
    idempotency_key: Annotated[
        str, Header(max_length=255, description="A new key makes the same file count again.")
    ] = "",
) -> ImportSummary | Response:
    """Add a file's interactions, names and attributes to a graph, which is created if need be.

    Nothing is stored until all of the file has been read. If the import is cut off after that, the
    graph lists it in `unfinished_imports`, and repeating it stores the rest.
    """
    with TemporaryDirectory(prefix="coterie-") as folder:
        path = Path(folder, "upload")
        try:
            with path.open("wb") as file:
                async for chunk in request.stream():
                    file.write(chunk)
        except ClientDisconnect:
            raise InputError("The upload was cut off. Nothing was stored.") from None

        def when_there_is_room() -> ImportSummary | Response:
            """The upload itself takes no slot, so a slow client keeps nobody waiting."""
            with limit.slot(graph):
                return _import(service, graph, path, options, idempotency_key)

        return await run_in_threadpool(when_there_is_room)


@router.delete(GRAPH + "/imports/{id}", status_code=204)
def dismiss_import(
    service: TheService,
    graph: Name,
    id: Annotated[
        str, PathParameter(max_length=100, description="As `unfinished_imports` has it.")
    ],
) -> None:
    """Accept an unfinished import as it is. What it stored stays, and its warning goes."""
    ingest.dismiss_import(service.db, graph, id)


@dataclass(frozen=True)
class _StoredGraph:
    """The destination of an upload: a managed graph, written through the store."""

    db: Database
    name: str

    def find_direction(self) -> bool | None:
        existing = graphs.find(self.db, self.name)
        if existing is None:
            return None
        ingest.require_managed(existing)
        return existing.definition.directed

    def create_if_absent(self, directed: bool) -> None:
        graphs.create(self.db, self.name, GraphDefinition(directed=directed))

    def announce(self, whole: Whole) -> None:
        ingest.apply(self.db, self.name, [], "add", None, FileImport(**whole._asdict()))

    def is_unfinished(self, whole: Whole) -> bool:
        unfinished = graphs.get(self.db, self.name).unfinished_imports
        return any(each.id == whole.id for each in unfinished)

    def store(self, whole: Whole, key: str, rows: Rows) -> bool:
        idempotency, file = Idempotency.of(key, "add", rows), FileImport(**whole._asdict())
        return ingest.apply(self.db, self.name, rows, "add", idempotency, file).replayed

    def describe(self, edits: Edits) -> None:
        descriptions.store(self.db, self.name, list(edits))


def _import(
    service: Service, name: str, path: Path, options: ImportOptions, salt: str
) -> ImportSummary | Response:
    filename, most_bytes = options.filename, service.settings.max_import_mb * 2**20
    columns: list[str] | None = [] if options.preview else None

    def read(into_directed: bool | None) -> Records:
        return reading.read(
            path,
            options,
            name=filename,
            most_bytes=most_bytes,
            into_directed=into_directed,
            columns=columns,
        )

    graph = _StoredGraph(service.db, name)
    if options.preview:
        try:
            records, replayed = read(graph.find_direction()), False
        except InputError as error:
            return problem(422, str(error), available_columns=columns)
    else:
        records, replayed = import_into(graph, read, filename, salt)
    pairs = list(_first_pairs(records))
    return ImportSummary(
        **reading.summary(records), available_columns=columns, first_pairs=pairs, replayed=replayed
    )


def _first_pairs(records: Records) -> Iterator[ReadPair]:
    ids, (sources, targets, counts) = records.actors.ids, records.arcs
    for at in range(min(_PAIRS_SHOWN, len(counts))):
        days = NO_DAY if records.days is None else int(records.days[at])
        yield ReadPair(
            source=ids[sources[at]],
            target=ids[targets[at]],
            count=counts[at],
            day=None if days == NO_DAY else date.fromordinal(EPOCH + days),
        )
