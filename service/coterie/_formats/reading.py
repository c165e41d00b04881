"""The one way in for files: unpack, tell the format, read, and settle the direction."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from coterie._errors import InputError
from coterie._formats import column_names, networks, opening
from coterie._formats.node_data import NodeData, attribute_names, combined
from coterie._formats.records import Format, ReadOptions, Records
from coterie._graph.arrays import Longs, distinct
from coterie._graph.kernels import Progress, unwatched

if TYPE_CHECKING:
    from coterie._formats.tables.table import Table

MOST_BYTES = 4 * 2**30
"""What a compressed file may unpack to."""

# A JSON document is parsed whole, into as much as 45 times its size. Real ones shrink to between
# a 5th and a 40th under gzip, but repeated text shrinks to a 1000th, so that a few kilobytes could
# ask for gigabytes. Below the free size the memory is harmless, whatever the ratio.
_MOST_JSON_RATIO = 100
_FREE_JSON_BYTES = 4 * 2**20

_NAMES_SHOWN = 5


def read(
    path: Path,
    options: ReadOptions,
    *,
    name: str | None = None,
    progress: Progress = unwatched,
    most_bytes: int = MOST_BYTES,
    into_directed: bool | None = None,
    actors: Path | Table | None = None,
    columns: list[str] | None = None,
) -> Records:
    """All of a file's interactions, or an `InputError`. Messages call the file `name`.

    `into_directed` is whether the graph that it goes into is directed. That beats any guess.
    `actors` is a table of names and attributes, which override the file's own. The names of
    the file's columns are added to `columns`, even if it is then refused.
    """
    name, asked = name or path.name, options.directed
    if asked is None and into_directed is False:
        # Such a graph adds up both directions, so what holds both ways must be listed only once.
        options = options.model_copy(update={"directed": False})
    with _faults_of(name), opening.unpacked(path, most_bytes, progress) as plain:
        kind = options.format or _format_of(plain, name, options)
        if kind == "json":
            _check_json_ratio(path, plain)
        if kind in networks.FORMATS:
            keys = [] if columns is None else columns
            records, node_data = networks.read(plain, kind, options, progress, most_bytes, keys)
        else:
            from coterie._formats import tables  # polars is slow to import

            if columns is not None:
                columns += column_names.of_table(plain, kind, options, most_bytes)
            if kind == "csv" and not (options.format or options.header or options.asked_columns):
                networks.refuse_lookalikes(opening.first_text(plain), plain)
            records, node_data = tables.read(plain, kind, options, progress, most_bytes)
    records = described(records, node_data, options, actors, most_bytes)
    progress(1.0)
    return with_direction(records, asked, into_directed)


def described(
    records: Records,
    node_data: NodeData,
    options: ReadOptions,
    actors: Path | Table | None,
    most_bytes: int = MOST_BYTES,
) -> Records:
    """The records with the names and attributes of their nodes, and of a table of `actors`."""
    sources, notes = [node_data], list(records.notes)
    if actors is not None:
        from coterie._formats.tables import actors as actor_tables  # polars is slow to import

        name = actors.name if isinstance(actors, Path) else "actors"
        with _faults_of(name), _opened(actors, options, most_bytes) as table:
            sources.append(actor_tables.read(table, records.actors, options))
        notes += [f"{name}: {note}" for note in table.notes]
    descriptions = combined(sources, options.name, notes)
    return replace(records, descriptions=descriptions, notes=notes)


def with_direction(
    records: Records, asked: bool | None, into_directed: bool | None = None, what: str = "the file"
) -> Records:
    """The records with their direction settled, and a note on why, which calls them `what`."""
    directed, reason = _direction(records, asked, into_directed, what)
    note = f"Read as {'directed' if directed else 'undirected'}: {reason}."
    return replace(records, directed=directed, notes=[*records.notes, note])


def summary(records: Records) -> dict[str, Any]:
    """How a file was read. `rows` and `self_loops` count records, `edges` distinct pairs."""
    sources, targets, counts = records.arcs
    total = float(counts.sum())
    names = [own.name for own in records.descriptions.values() if own.name]
    return {
        "format": records.format,
        "columns": records.columns,
        "directed": records.directed,
        "actors": len(records.actors),
        "edges": len(_pairs(records, ordered=bool(records.directed))),
        "total_count": int(total) if total.is_integer() else total,
        "self_loops": int(np.count_nonzero(sources == targets)),
        "rows": len(counts),
        "skipped_rows": records.skipped_rows,
        "named_actors": len(names),
        "names": names[:_NAMES_SHOWN],
        "attributes": attribute_names(records.descriptions),
        "notes": records.notes,
    }


def _format_of(path: Path, name: str, options: ReadOptions) -> Format:
    """SIF's rows are also a table, which is what a user means who names its ends."""
    kind = opening.format_of(path, name)
    return "csv" if kind == "sif" and (options.source or options.targets) else kind


@contextmanager
def _faults_of(name: str) -> Iterator[None]:
    """Say in any error which file it is about."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror or 'it is damaged'}.") from error
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


@contextmanager
def _opened(actors: Path | Table, options: ReadOptions, most_bytes: int) -> Iterator[Table]:
    from coterie._formats import tables  # polars is slow to import

    if not isinstance(actors, Path):
        yield actors
        return
    with opening.unpacked(actors, most_bytes, unwatched) as plain:
        kind = opening.format_of(plain, actors.name)
        if kind in networks.FORMATS:
            raise InputError("--actors takes a table: delimited text, xlsx, Parquet or JSON Lines.")
        yield tables.of_actors(plain, kind, options, most_bytes)


def _check_json_ratio(path: Path, plain: Path) -> None:
    """Refuse a JSON document that is out of proportion to its file. A pipe has no size to go by."""
    size = plain.stat().st_size
    if path.is_file() and size > max(_FREE_JSON_BYTES, _MOST_JSON_RATIO * path.stat().st_size):
        raise InputError(
            f"it unpacks to {size:,} bytes of JSON, which is more than the limit of "
            f"{_MOST_JSON_RATIO} times its size. Unpack it first, or save it as JSON Lines or CSV."
        )


def _direction(
    records: Records, asked: bool | None, into_directed: bool | None, what: str
) -> tuple[bool, str]:
    if asked is not None:
        return asked, "as asked"
    if records.directed is not None:
        return records.directed, f"{what} says so"
    if into_directed is not None:
        return into_directed, "so is the graph that it goes into"
    if records.days is not None:
        return True, f"{what} has times (--undirected overrides this)"
    if _has_both_ways(records):
        return True, "some pairs occur both ways (--undirected overrides this)"
    return False, f"{what} has no times and no pair occurs both ways (--directed overrides this)"


def _has_both_ways(records: Records) -> bool:
    """Once sorted, a pair's two directions are neighbours that differ only in the last bit."""
    sources, targets, counts = records.arcs
    pairs = np.minimum(sources, targets).astype(np.int64) * len(records.actors)
    pairs += np.maximum(sources, targets)
    keys = np.sort((2 * pairs + (sources > targets))[counts > 0])
    return bool(((keys[1:] ^ keys[:-1]) == 1).any())


def _pairs(records: Records, *, ordered: bool) -> Longs:
    """One number for each pair that interacts."""
    sources, targets, counts = records.arcs
    if not ordered:
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    return distinct((sources.astype(np.int64) * len(records.actors) + targets)[counts > 0])
