"""Errors as RFC 9457 problem documents."""

from __future__ import annotations

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import Response
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException

from coterie import _errors

MEDIA_TYPE = "application/problem+json"
_MOST_FAULTS = 20
_STATUSES: dict[type[Exception], int] = {
    _errors.NotFoundError: 404,
    _errors.ConflictError: 409,
    _errors.GoneError: 410,
    _errors.InputError: 422,
    _errors.BusyError: 429,
}


class Fault(BaseModel):
    location: str = Field(examples=["interactions[3].count"])
    message: str


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[Fault] | None = Field(None, description="The first faults of a malformed request.")


_CONTENT = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
DECLARED: dict[int | str, dict[str, Any]] = {
    "4XX": {"description": "The request cannot be served. `detail` says why.", "content": _CONTENT},
    503: {"description": "Neo4j does not answer. It is worth a retry.", "content": _CONTENT},
}


def problem(
    status: int,
    detail: str,
    errors: list[Fault] | None = None,
    headers: Mapping[str, str] | None = None,
) -> Response:
    # A message may quote input that holds half of a surrogate pair.
    printable = detail.encode(errors="backslashreplace").decode()
    body = Problem(title=HTTPStatus(status).phrase, status=status, detail=printable, errors=errors)
    retry = {"Retry-After": "2"} if status in (429, 503) else {}
    sent = {**retry, **(headers or {})}
    return Response(body.model_dump_json(exclude_none=True), status, sent, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(_errors.CoterieError)
    async def deliberate(_: Request, error: _errors.CoterieError) -> Response:
        return problem(_STATUSES.get(type(error), 503), str(error))

    @app.exception_handler(HTTPException)
    async def routing(_: Request, error: HTTPException) -> Response:
        return problem(error.status_code, error.detail, headers=error.headers)

    @app.exception_handler(RequestValidationError)
    async def malformed(_: Request, error: RequestValidationError) -> Response:
        faults = [_fault(fault) for fault in error.errors()[:_MOST_FAULTS]]
        more = f" (and {len(error.errors()) - 1} more)" if len(faults) > 1 else ""
        return problem(422, f"{faults[0].location}: {faults[0].message}{more}", faults)

    @app.exception_handler(Exception)
    async def unexpected(_: Request, error: Exception) -> Response:
        return problem(500, "Something unexpected failed. The service's log has the cause.")


def _fault(fault: Mapping[str, Any]) -> Fault:
    source, *path = fault["loc"]
    if fault["type"] == "json_invalid":
        return Fault(location="body", message=f"not JSON: {fault['ctx']['error']} at {path[0]}")
    if not path and isinstance(fault.get("input"), bytes):
        return Fault(location="body", message="send it with Content-Type: application/json")
    steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    message = fault["msg"].removeprefix("Value error, ")
    return Fault(location=steps.lstrip(".") or source, message=message)
