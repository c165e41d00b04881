"""Actors' names and attributes: reading them from any graph, and storing them in a managed one."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from pydantic import BaseModel, Field

from coterie._errors import InputError
from coterie._graph.descriptions import (
    MOST_ATTRIBUTES,
    AttributeValue,
    Description,
    Descriptions,
    Scalar,
)
from coterie._quality import profile as profiles
from coterie._quality.profile import Profile, ValueCounts
from coterie._store import ingest
from coterie._store.database import Database, Row, Transaction
from coterie._store.detections import Detection
from coterie._store.graphs import GraphRecord
from coterie._store.sources import Source, source_of
from coterie._store.sources.managed import ATTRIBUTE_PREFIX
from coterie._store.sources.reading import ACTORS_PER_QUERY

Edit = Mapping[str, Any]
"""An actor's `id`, and perhaps its `name` and some `attributes`. None removes one of those."""


class ActorsReceipt(BaseModel):
    actors: int = Field(description="Distinct actors in the batch.")
    created: int = Field(description="Those of them that the graph did not have yet.")


def read(
    db: Database, source: Source, actors: Iterable[str], *, with_attributes: bool = True
) -> Descriptions:
    """The descriptions of those of `actors` that have one."""
    keys = source.attribute_keys if with_attributes else {}
    ids = source.stored_ids(list(dict.fromkeys(actors))) if keys or source.name_key else []
    found = {}
    for at in range(0, len(ids), ACTORS_PER_QUERY):
        some = ids[at : at + ACTORS_PER_QUERY]
        (answer,) = db.read("actors/descriptions", source.scope, ids=some, keys=[*keys.values()])
        for stored_id, name, values in answer["described"]:
            plain = zip(keys, map(_plain, values), strict=True)
            if (actor := source.actor_id(stored_id)) is not None:
                found[actor] = Description(name, {k: v for k, v in plain if v is not None})
    return found


def store(db: Database, name: str, edits: list[Edit]) -> ActorsReceipt:
    """Create or edit these actors of a managed graph: all of them, or none."""
    properties = defaultdict[str, dict[str, object]](dict)
    for edit in edits:
        own = properties[edit["id"]]
        own |= {ATTRIBUTE_PREFIX + key: value for key, value in edit.get("attributes", {}).items()}
        own |= {"name": edit["name"] or None} if "name" in edit else {}
    attributes = (edit.get("attributes", {}).items() for edit in edits)
    used = {key for items in attributes for key, value in items if value is not None}

    def work(tx: Transaction) -> ActorsReceipt:
        graph = ingest.lock_managed(tx, name)
        known, source = _record_attributes(tx, graph, used), source_of(graph)
        elements = source.locate(tx, list(properties))
        if new := [actor for actor in properties if actor not in elements]:
            elements |= ingest.create_actors(tx, name, new)
            totals = {"actors": len(new), "edges": 0, "count": 0}
            tx.rows("graphs/record_change", graph=name, changed=new, erased=None, **totals)
        # To remove a property that nobody has would still teach Neo4j its key.
        rows = [
            [elements[actor], {key: value for key, value in own.items() if key in known}]
            for actor, own in properties.items()
        ]
        tx.rows("ingest/describe", rows=rows)
        renamed = [actor for actor, own in properties.items() if "name" in own]
        tx.rows("names/rename_leaders", source.scope, ids=renamed)
        return ActorsReceipt(actors=len(properties), created=len(new))

    return db.transact(work)


def profile(db: Database, detection: Detection, id: int) -> Profile:
    """A community's profile, from the attributes as they are now. Neo4j does the counting."""
    keys, scope = detection.source.attribute_keys, detection.scope()
    fewest = profiles.FEWEST_MEMBERS
    inside = db.read("results/member_values", scope, id=id, keys=[*keys.values()], fewest=fewest)
    counts, size = _counts(inside, keys)
    stored = {(row["key"], _scalar(row["value"])): row["value"] for row in inside}
    wanted = [
        {"key": keys[name], "values": [stored[keys[name], value] for value in values]}
        for name, values in profiles.candidates(counts).items()
    ]
    overall = db.read("actors/values", scope, wanted=wanted) if wanted else []
    return profiles.profile(counts, size, *_counts(overall, keys))


def _counts(rows: list[Row], keys: Mapping[str, str]) -> tuple[ValueCounts, int]:
    """The counts of the values in an answer, and the number of actors that were looked at."""
    names = {key: name for name, key in keys.items()}
    counts, total = defaultdict[str, Counter[Scalar]](Counter), 0
    for row in rows:
        if row["key"] is None:
            total = row["actors"]
        elif (value := _scalar(row["value"])) is not None:
            counts[names[row["key"]]][value] += row["actors"]
    return counts, total


def _record_attributes(tx: Transaction, graph: GraphRecord, used: set[str]) -> set[str]:
    """Add to the graph's attribute names. Returns all the keys that a description may now set."""
    names = sorted(used.union(graph.attribute_names))
    if len(names) > MOST_ATTRIBUTES:
        raise InputError(
            f"attributes: graph {graph.name!r} would have {len(names)} different ones, and "
            f"{MOST_ATTRIBUTES} is the limit. Use a list as the value where names stand for items."
        )
    if names != graph.attribute_names:
        tx.rows("graphs/set_attributes", graph=graph.name, names=names)
    return {"name", *(ATTRIBUTE_PREFIX + name for name in names)}


def _plain(value: Any) -> AttributeValue | None:
    """A property's value as JSON can hold it."""
    if isinstance(value, list):
        return [item for item in map(_scalar, value) if item is not None]
    return _scalar(value)


def _scalar(value: Any) -> Scalar | None:
    """Times and points become text. Bytes, infinities and NaN are left out."""
    if value is None or isinstance(value, bytes | bytearray):
        return None
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if isinstance(value, bool | int | str) else str(value)
