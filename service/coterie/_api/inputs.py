"""What many routes take: names, actor ids, and the service."""

from __future__ import annotations

from typing import Annotated, Any

from fastapi import Depends, Path, Request
from pydantic import BeforeValidator, Field, WithJsonSchema
from starlette.convertors import PathConvertor, register_url_convertor

from coterie._runs.service import Service
from coterie._store import detections
from coterie._store.definitions import NAME_PATTERN
from coterie._store.detections import Detection

LONGEST_ID = 1000

GRAPH = "/v1/graphs/{graph}"
DETECTION = GRAPH + "/detections/{name}"


class _AnyText(PathConvertor):
    """The stock `path` drops a final newline, and so could name another actor."""

    regex = r"[\s\S]+"


register_url_convertor("actor", _AnyText())


def _id_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


ActorId = Annotated[
    str,
    Field(strict=True, min_length=1, max_length=LONGEST_ID),
    BeforeValidator(_id_text),
    WithJsonSchema(
        {
            "type": ["string", "integer"],
            "minLength": 1,
            "maxLength": LONGEST_ID,
            "description": "An integer is taken as its decimal text.",
        }
    ),
]
Name = Annotated[str, Path(pattern=NAME_PATTERN)]
ActorInPath = Annotated[str, Path(min_length=1, max_length=LONGEST_ID)]


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]


def _detection(service: TheService, graph: Name, name: Name) -> Detection:
    return detections.get(service.db, graph, name)


TheDetection = Annotated[Detection, Depends(_detection)]
