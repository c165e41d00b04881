"""Reading a file for a command, and saying how it was read. This loads no detector."""

from __future__ import annotations

from pathlib import Path

from coterie._cli.terminal import progress_bar, tell
from coterie._formats import reading
from coterie._formats.quoting import listed
from coterie._formats.records import ReadOptions, Records


def read(
    file: Path, options: ReadOptions, actors: Path | None, into_directed: bool | None = None
) -> Records:
    with progress_bar("Reading") as progress:
        return reading.read(
            file, options, progress=progress, into_directed=into_directed, actors=actors
        )


def describe(records: Records) -> None:
    """Say on standard error how the file was read."""
    found = reading.summary(records)
    kind = "directed" if records.directed else "undirected"
    tell(f"Read {found['format']} as {kind}: {found['actors']} actors, {found['edges']} edges.")
    if found["named_actors"]:
        tell(f"{found['named_actors']} actors have names, such as {listed(found['names'])}.")
    if found["attributes"]:
        tell(f"Attributes: {listed(found['attributes'])}.")
    for note in records.notes:
        tell(note)
    if records.skipped_rows:
        tell(f"Warning: Skipped {records.skipped_rows} bad row(s).")
    if found["self_loops"]:
        tell(f"Warning: Detection ignores {found['self_loops']} self-loop(s).")
