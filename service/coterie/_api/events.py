"""The route for a detection's events."""

from __future__ import annotations

from fastapi import APIRouter
from pydantic import BaseModel, Field

from coterie._api.inputs import DETECTION, TheDetection, TheService
from coterie._api.paging import Page, Paging, cursor_for
from coterie._errors import GoneError
from coterie._store import results
from coterie._store.runs import Moment
from coterie._tracking.events import Kind

router = APIRouter(tags=["communities"])


class Event(BaseModel):
    sequence: int
    kind: Kind
    communities: list[int] = Field(
        description="The first is the subject. After it, those that merged into it or split off."
    )
    joined: list[str]
    left: list[str]
    joined_count: int
    left_count: int
    size: int = Field(description="The subject's, afterwards.")
    run: str
    at: Moment


class EventPage(Page[Event]):
    resume: str = Field(description="The `cursor` for what follows this page, now or later.")


@router.get(DETECTION + "/events")
def list_events(service: TheService, detection: TheDetection, paging: Paging) -> EventPage:
    """Oldest first. 410 when events after the cursor have been pruned."""
    record = detection.record
    after, last = paging.number(record.pruned_sequence), record.event_sequence
    found = [Event(**row) for row in results.events(service.db, detection, after, paging.fetch)]
    skips = after < last and not (found and found[0].sequence == after + 1)
    if paging.cursor and (skips or after > last):
        raise GoneError(
            "This cursor has expired: the events after it were pruned, or their detection was "
            "deleted. Read the communities afresh, and start again without a cursor."
        )
    page = paging.page(found, lambda event: event.sequence)
    reached = page.items[-1].sequence if page.items else last
    return EventPage(items=page.items, next=page.next, resume=cursor_for(reached))
