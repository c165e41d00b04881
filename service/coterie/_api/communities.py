"""Routes for what a detection found."""

from __future__ import annotations

from typing import Annotated, Literal

import numpy as np
from fastapi import APIRouter, Path, Query
from pydantic import BaseModel, Field

from coterie._api.inputs import DETECTION, ActorInPath, TheDetection, TheService
from coterie._api.paging import LARGEST, Page, Paging
from coterie._errors import NotFoundError
from coterie._quality import confidence
from coterie._store.database import Database, Row
from coterie._store.detections import Detection

router = APIRouter(tags=["communities"])

_CommunityId = Annotated[int, Path(ge=1, le=LARGEST)]
Role = Literal["core", "secondary_core", "boundary"]


class Community(BaseModel):
    id: int
    level: int
    size: int
    label: str | None = Field(description="The label that its members carry, if it has one.")
    density: float | None = Field(description="The share of pairs of members that are linked.")
    conductance: float | None = Field(description="Links that leave, over the smaller volume.")
    parent: int | None


class Overlap(BaseModel):
    community: int
    shared: int


class CommunityInFull(Community):
    overlaps: list[Overlap]
    children: list[int]


class _Scored(BaseModel):
    connectedness: float = Field(description="The share of the other members it is linked to.")
    confidence: float | None = Field(
        description="How often the detector makes an actor with such links a member."
    )


class Member(_Scored):
    actor: str
    role: Role


class Membership(_Scored):
    community: int
    label: str | None
    size: int
    role: Role


class Candidate(_Scored):
    community: int
    size: int
    links: int


class ActorCommunities(BaseModel):
    actor: str
    memberships: list[Membership]
    candidates: list[Candidate] = Field(
        description="Other communities that it has links into, the likeliest first."
    )


@router.get(DETECTION + "/communities")
def list_communities(
    service: TheService,
    detection: TheDetection,
    paging: Paging,
    level: Annotated[int | None, Query(ge=0, le=100, description="All, unless given.")] = None,
) -> Page[Community]:
    bounds = {"after": paging.number(), "last": LARGEST, "level": level, "limit": paging.fetch}
    rows = service.db.read("results/communities", detection.scope(), **bounds)
    return paging.page([Community(**row["community"]) for row in rows], lambda found: found.id)


@router.get(DETECTION + "/communities/{id}")
def get_community(
    service: TheService, detection: TheDetection, id: _CommunityId
) -> CommunityInFull:
    links = service.db.read("results/links", detection.scope(), id=id)
    return CommunityInFull(**_community(service.db, detection, id), **links[0])


@router.get(DETECTION + "/communities/{id}/members")
def list_members(
    service: TheService,
    detection: TheDetection,
    id: _CommunityId,
    paging: Paging,
    role: Role | None = None,
) -> Page[Member]:
    """In id order. Only communities of level 0 have members."""
    bounds = {"id": id, "after": paging.text(), "role": role, "limit": paging.fetch}
    rows = service.db.read("results/members", detection.scope(), **bounds)
    if not rows:
        _community(service.db, detection, id)
    return paging.page([Member(**row["member"]) for row in rows], lambda member: member.actor)


@router.get(DETECTION + "/actors/{id:actor}")
def get_actor_communities(
    service: TheService, detection: TheDetection, id: ActorInPath
) -> ActorCommunities:
    """An actor's memberships, and the adjacent communities that it might join."""
    ids = detection.graph.stored_ids([id])
    rows = service.db.read("results/actor", detection.scope(), ids=ids)
    if not rows:
        raise NotFoundError(f"Graph {detection.graph.name!r} has no actor {id!r}.")
    memberships = [Membership(**membership) for membership in rows[0]["memberships"]]
    memberships.sort(key=lambda membership: membership.community)
    held = {membership.community for membership in memberships}
    others = [contact for contact in rows[0]["contacts"] if contact["community"] not in held]
    seen = detection.record.checkpoint
    candidates = _candidates(others, rows[0]["degree"], seen.weights if seen else None)
    return ActorCommunities(actor=id, memberships=memberships, candidates=candidates)


def _candidates(contacts: list[Row], degree: int, weights: list[float] | None) -> list[Candidate]:
    links = np.array([contact["links"] for contact in contacts], np.float64)
    scores = np.minimum(links / [contact["size"] for contact in contacts], 1)
    chances = confidence.predict(weights, scores, links / max(degree, 1))
    found = [
        Candidate(**contact, connectedness=score, confidence=chance if weights else None)
        for contact, score, chance in zip(contacts, scores.tolist(), chances.tolist(), strict=True)
    ]
    return sorted(found, key=lambda c: (-(c.confidence or 0), -c.links, c.community))


def _community(db: Database, detection: Detection, id: int) -> Row:
    bounds = {"after": id - 1, "last": id, "level": None, "limit": 1}
    for row in db.read("results/communities", detection.scope(), **bounds):
        return dict(row["community"])
    raise NotFoundError(f"Detection {detection.record.name!r} has no community {id}.")
