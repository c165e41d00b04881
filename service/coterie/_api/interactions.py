"""The route that takes interactions in."""

from __future__ import annotations

import hashlib
from datetime import UTC, date, datetime
from typing import Annotated, Any

from fastapi import APIRouter, Header
from pydantic import BeforeValidator, ConfigDict, Field, WithJsonSchema, with_config
from pydantic_core import to_json
from typing_extensions import Required, TypedDict  # noqa: UP035 (pydantic needs these on 3.11)

from coterie._api.inputs import GRAPH, ActorId, Name, TheService
from coterie._store import ingest
from coterie._store.definitions import Definition
from coterie._store.ingest import Idempotency, Receipt

MOST_INTERACTIONS = 100_000
LARGEST_COUNT = 2**53

# As seconds this is the year 5138, and as milliseconds 1973.
_MILLISECONDS_FROM = 1e11

router = APIRouter(tags=["graphs"])


def _utc_day(value: Any) -> date | None:
    try:
        if type(value) in (int, float):
            seconds = value / 1000 if abs(value) >= _MILLISECONDS_FROM else value
            return datetime.fromtimestamp(seconds, UTC).date()
        if value is None:
            return None
        moment = datetime.fromisoformat(value)
        return (moment.astimezone(UTC) if moment.tzinfo else moment).date()
    except (TypeError, ValueError, OverflowError, OSError):
        raise ValueError("not an ISO 8601 date or time, or epoch seconds or milliseconds") from None


_Day = Annotated[
    date | None,
    BeforeValidator(_utc_day),
    WithJsonSchema(
        {
            "type": ["string", "number", "null"],
            "description": "ISO 8601 (UTC unless it says otherwise), or epoch seconds or "
            "milliseconds. Only the UTC day is kept.",
        }
    ),
]


@with_config(ConfigDict(extra="forbid"))
class Interaction(TypedDict, total=False):
    """`count` is 1 unless given."""

    source: Required[ActorId]
    target: Required[ActorId]
    count: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=LARGEST_COUNT)]
    at: _Day


class Batch(Definition):
    interactions: list[Interaction] = Field(max_length=MOST_INTERACTIONS)
    mode: ingest.Mode = Field(
        "add", description="`set` replaces all that each pair had, and 0 removes the pair."
    )


@router.post(GRAPH + "/interactions")
def post_interactions(
    service: TheService,
    graph: Name,
    batch: Batch,
    idempotency_key: Annotated[
        str | None,
        Header(min_length=1, max_length=255, description="A batch counts once under one key."),
    ] = None,
) -> Receipt:
    """Store a batch: all of it, or nothing."""
    rows = [
        (row["source"], row["target"], row.get("count", 1.0), row.get("at"))
        for row in batch.interactions
    ]
    idempotency = None
    if idempotency_key:
        digest = hashlib.sha256(to_json([batch.mode, rows])).hexdigest()
        idempotency = Idempotency(idempotency_key, digest)
    return ingest.apply(service.db, graph, rows, batch.mode, idempotency)
