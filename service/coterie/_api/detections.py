"""Routes for detections and detectors."""

from __future__ import annotations

from datetime import datetime
from typing import Any, Literal

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from coterie._api.inputs import DETECTION, GRAPH, Name, TheDetection, TheService
from coterie._api.paging import Page, Paging
from coterie._api.runs import Run
from coterie._detectors import DETECTORS
from coterie._quality.summary import Quality
from coterie._runs.defining import completed
from coterie._store import detections, graphs, removal
from coterie._store.definitions import DetectionDefinition

router = APIRouter(tags=["detections"])


class Detection(DetectionDefinition):
    graph: str = Field(description="The graph's name.")
    name: str = Field(description="The detection's name, which is unique within its graph.")
    detector: str = Field(description="The detector's name, one of GET /v1/detectors.")
    update: Literal["local", "exact"] = Field(
        description="`local` detects again only around what changed. `exact` always equals a "
        "run from scratch, and is shown for every detector whose updates are always "
        "exact."
    )
    label_prefix: str = Field(
        description="With `labels`, members carry the label `<label_prefix>_<id>`."
    )
    params: dict[str, Any] = Field(description='In force: a run replaces "auto" by its choice.')
    requested_params: dict[str, Any] = Field(description="As they were defined.")
    publishing: bool = Field(description="A large result is being written, and is partly visible.")
    stale: bool | None = Field(description="Something changed since the result. Null if attached.")
    exact: bool | None = Field(description="Whether the result equals that of a run from scratch.")
    quality: Quality | None = Field(
        description="Figures for level 0 of the stored result. Null until a run has stored one."
    )
    last_run: Run | None = Field(
        description="The latest run, whatever its status. Null if none is kept."
    )
    next_run: datetime | None = Field(
        description="The next tick. Null when only a change brings one."
    )
    failures: int = Field(description="Runs that failed since the last that succeeded.")
    retry_at: datetime | None = Field(description="After failures, no scheduled run comes earlier.")


class Detector(BaseModel):
    name: str = Field(description="What to give as a detection's `detector`.")
    summary: str = Field(description="What it does, in a line for people to read.")
    weighted: bool = Field(description="Whether counts matter to it.")
    always_exact: bool = Field(
        description="Whether every update equals a run from scratch, whatever a detection's "
        "`update` says."
    )
    has_levels: bool = Field(description="Whether a detection with it can have `levels` above 0.")
    parameters: dict[str, Any] = Field(description="A JSON Schema.")


def _shown(detection: detections.Detection) -> Detection:
    record, seen = detection.record, detection.record.checkpoint
    defined = dict(record.definition) | {"label_prefix": record.label_prefix}
    if seen and seen.params is not None and seen.asked == record.definition.question():
        defined["params"] = seen.params
    retry_at = record.not_before if record.failures and record.definition.schedule else None
    return Detection(
        **defined,
        graph=record.graph,
        name=record.name,
        requested_params=record.definition.params,
        publishing=record.publishing,
        stale=detection.stale,
        exact=seen.exact if seen else None,
        quality=seen.quality if seen else None,
        last_run=Run.of(detection.run) if detection.run else None,
        next_run=retry_at or record.next_tick,
        failures=record.failures,
        retry_at=retry_at,
    )


@router.get("/v1/detectors")
async def list_detectors() -> Page[Detector]:
    """Each detector, with the schema of its parameters."""
    items = [
        Detector(
            name=detector.name,
            summary=detector.summary,
            weighted=detector.weighted,
            always_exact=detector.update_locally is None,
            has_levels=detector.coarsen is not None,
            parameters=detector.parameters.model_json_schema(),
        )
        for detector in DETECTORS.values()
    ]
    return Page(items=items, next=None)


@router.get(GRAPH + "/detections")
def list_detections(service: TheService, graph: Name, paging: Paging) -> Page[Detection]:
    """In the order of their names."""
    graphs.get(service.db, graph)
    found = detections.page(service.db, graph, paging.text(), paging.fetch)
    return paging.page([_shown(detection) for detection in found], lambda shown: shown.name)


@router.put(DETECTION, responses={201: {"model": Detection}})
def put_detection(
    service: TheService,
    graph: Name,
    name: Name,
    response: Response,
    body: DetectionDefinition | None = None,
) -> Detection:
    """Define or redefine a detection. Its stored result stays until the next run."""
    is_new = detections.put(service.db, graph, name, completed(body or DetectionDefinition()))
    response.status_code = 201 if is_new else 200
    return _shown(detections.get(service.db, graph, name))


@router.get(DETECTION)
def get_detection(detection: TheDetection) -> Detection:
    """Its definition, the parameters in force, and how its result stands."""
    return _shown(detection)


@router.delete(DETECTION, status_code=204)
def delete_detection(service: TheService, graph: Name, name: Name) -> None:
    """Delete a detection, with its communities, its marks on members, its runs and its events."""
    removal.delete_detection(service.db, graph, name)
    service.forget_deleted()
