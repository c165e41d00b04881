"""The commands that read a file and need no database."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from coterie._cli import summary
from coterie._cli.read_file import describe, read
from coterie._cli.terminal import progress_bar, tell
from coterie._detectors import detector_named
from coterie._errors import InputError
from coterie._formats import plot, reading
from coterie._formats.exports import listings
from coterie._formats.records import ReadOptions
from coterie._formats.spreadsheet import cell
from coterie._graph.cover import ROLES
from coterie._library.scored import ScoredCover

_EXPORTS = {"csv": listings.csv_text, "json": listings.json_text}


def inspect(file: Path, options: ReadOptions, actors: Path | None) -> None:
    print(json.dumps(reading.summary(read(file, options, actors)), indent=2))


def detect(
    file: Path,
    options: ReadOptions,
    name: str | None,
    values: dict[str, object],
    picture: Path | None,
    actors: Path | None = None,
    export: str | None = None,
) -> None:
    """Print the memberships, or the `export` in that format, and sum the result up."""
    detector = detector_named(name)
    params = detector.parse(values)
    if export is not None and export not in _EXPORTS:
        raise InputError(f"--export takes csv or json, not {export!r}.")
    if picture:
        plot.check(picture)
    records = read(file, options, actors)
    describe(records)
    with progress_bar("Detecting") as progress:
        scored = ScoredCover.detect(records, detector, params, progress)
    sys.stdout.writelines(_EXPORTS[export](scored.export(file.name)) if export else _rows(scored))
    for line in summary.lines(scored):
        tell(line)
    if picture:
        for note in plot.draw(scored.scene(f"{file.name}: {detector.name}", 1), picture).notes:
            tell(note)


def _rows(scored: ScoredCover) -> Iterator[str]:
    yield "node,community,role\n"
    cover = scored.cover
    ids = scored.graph.actors.named(cover.members)
    for actor, at, role in zip(ids, cover.rows.tolist(), scored.roles.tolist(), strict=True):
        yield f"{cell(actor)},{at + 1},{ROLES[role]}\n"
