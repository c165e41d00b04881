"""Importing a file into a graph: the steps that `coterie import` and the import route share."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import NamedTuple, Protocol

from coterie._errors import ConflictError, InputError
from coterie._formats import description_batches
from coterie._formats.batches import Batches, Rows
from coterie._formats.description_batches import Edits
from coterie._formats.records import Records
from coterie._graph.kernels import Progress, unwatched


class Whole(NamedTuple):
    """The import that a batch is part of, by which the graph can tell when it has all of it."""

    id: str
    filename: str
    batches: int
    idempotency_key: str


class Destination(Protocol):
    """The graph that a file goes into, reached over HTTP or straight through the store."""

    def find_direction(self) -> bool | None:
        """Return whether the graph is directed, or None if it does not exist yet."""

    def create_if_absent(self, directed: bool) -> None:
        """Create the graph with this direction, unless it exists."""

    def announce(self, whole: Whole) -> None:
        """Have the graph list the import as unfinished, unless it has all of its batches."""

    def is_unfinished(self, whole: Whole) -> bool:
        """Return whether the graph lists the import as unfinished."""

    def store(self, whole: Whole, key: str, rows: Rows) -> bool:
        """Add a batch under an idempotency key, and return whether it was stored before.

        Raises `ConflictError` if the key was used for other rows. Several threads call this at
        once.
        """

    def describe(self, edits: Edits) -> None:
        """Set the names and attributes of a batch of actors. To repeat that is harmless.

        Raises `InputError` if the graph has no room for more attributes.
        """


class Imported(NamedTuple):
    """What the file held, and whether all of it had been stored by an earlier import."""

    records: Records
    replayed: bool


def import_into(
    destination: Destination,
    read: Callable[[bool | None], Records],
    filename: str,
    salt: str,
    watch_sending: Callable[[], AbstractContextManager[Progress]] = lambda: nullcontext(unwatched),
) -> Imported:
    """Read a file and add what it holds to a graph, which is created if need be.

    `read` is given the graph's direction, or None for a new graph, and returns the whole file. It
    runs before anything is written, so a bad file leaves no trace. The batches' keys follow from
    `filename`, the content and `salt`: a repeated import counts nothing twice, unless its `salt`
    differs. `watch_sending` is entered while the batches are sent, and gives where to report
    progress.

    Names and attributes are an import of their own, with keys of their own. So those of the
    interactions do not depend on them, and a table of actors can be added to an earlier import.
    """
    into_directed = destination.find_direction()
    records = read(into_directed)
    batches = Batches.of(records, filename, into_directed)
    edits = list(description_batches.batches_of(records.descriptions))
    destination.create_if_absent(batches.directed)
    whole = Whole(batches.import_id(salt), filename, batches.total, salt)
    actors = Whole(description_batches.import_id(edits, whole.id), filename, len(edits), salt)
    if batches.gains_by_clustering and (into_directed is None or not _is_begun(destination, whole)):
        batches = batches.clustered()
        whole = whole._replace(id=batches.import_id(salt))
    if edits:
        # Announced first, or the graph would pass for complete once it has the interactions.
        destination.announce(actors)
    describing = bool(edits) and destination.is_unfinished(actors)
    if into_directed is None and not describing:
        # Should the first batch fail, the new graph must not pass for that of an empty file.
        destination.announce(whole)
    with watch_sending() as progress:
        replayed = batches.send(partial(destination.store, whole), salt, progress)
        if describing:
            _describe(destination, actors, edits, records.notes)
    return Imported(records, replayed and not describing)


def _is_begun(destination: Destination, whole: Whole) -> bool:
    """Whether the graph has batches of this import in id order, as earlier releases sent any file.

    It must then go on in that order. A finished one shows by its first key being taken.
    """
    if destination.is_unfinished(whole):
        return True
    try:
        destination.store(whole._replace(batches=0), f"{whole.id}-0", [])
    except ConflictError:
        return True
    return False


def _describe(
    destination: Destination, whole: Whole, batches: list[Edits], notes: list[str]
) -> None:
    """Each batch is followed by one of no interactions, whose key counts it as stored."""
    for number, edits in enumerate(batches):
        try:
            destination.describe(edits)
        except InputError as refusal:
            # The file's interactions are welcome all the same, and so are its names.
            destination.describe([{**edit, "attributes": {}} for edit in edits])
            if (note := f"Attributes were left out. {refusal}") not in notes:
                notes.append(note)
        destination.store(whole, f"{whole.id}-{number}", [])
