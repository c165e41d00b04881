"""Errors as RFC 9457 problem documents."""

from __future__ import annotations

import re
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import Response
from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.routing import Match

from coterie import _errors

MEDIA_TYPE = "application/problem+json"
_MOST_FAULTS = 20
_LONGEST_DETAIL = 4000
_LONGEST_FAULT = 300
_UNION_MEMBER = re.compile(r"(function-\w+|list|union|nullable)\[.*\]|constrained-\w+")
_METHODS = ("GET", "HEAD", "POST", "PUT", "DELETE")
_STATUSES: dict[type[Exception], int] = {
    _errors.NotFoundError: 404,
    _errors.ConflictError: 409,
    _errors.GoneError: 410,
    _errors.InputError: 422,
    _errors.BusyError: 429,
}


class ProblemFault(BaseModel):
    location: str = Field(
        examples=["interactions[3].count"],
        description="The parameter, or the path into the body, that is at fault.",
    )
    message: str = Field(description="What is wrong there. The wording can change.")


class Problem(BaseModel):
    type: str = Field(
        "about:blank",
        description="`about:blank`, which means that `status` tells the kind of error.",
    )
    title: str = Field(description="The standard phrase for the status, such as `Not Found`.")
    status: int = Field(description="The answer's HTTP status code.")
    detail: str = Field(description="The cause, for people to read. The wording can change.")
    errors: list[ProblemFault] | None = Field(
        None, description="The first faults of a malformed request."
    )
    available_columns: list[str] | None = Field(
        None, description="The columns of a file whose preview was refused, as far as known."
    )


_CONTENT = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
DECLARED: dict[int | str, dict[str, Any]] = {
    "4XX": {"description": "The request cannot be served. `detail` says why.", "content": _CONTENT},
    503: {
        "description": "Neo4j does not answer. It is worth a retry.",
        "content": _CONTENT,
        "headers": {"Retry-After": {"description": "Seconds.", "schema": {"type": "integer"}}},
    },
}


def problem(
    status: int,
    detail: str,
    errors: list[ProblemFault] | None = None,
    headers: Mapping[str, str] | None = None,
    available_columns: list[str] | None = None,
) -> Response:
    printable = _printable(detail, _LONGEST_DETAIL)
    body = Problem(title=HTTPStatus(status).phrase, status=status, detail=printable, errors=errors)
    body.available_columns = available_columns
    retry = {"Retry-After": "2"} if status in (429, 503) else {}
    sent = {**retry, **(headers or {})}
    return Response(body.model_dump_json(exclude_none=True), status, sent, MEDIA_TYPE)


def install(app: FastAPI) -> None:
    @app.exception_handler(_errors.CoterieError)
    async def deliberate(_: Request, error: _errors.CoterieError) -> Response:
        statuses = (status for kind, status in _STATUSES.items() if isinstance(error, kind))
        return problem(next(statuses, 503), str(error))

    @app.exception_handler(HTTPException)
    async def routing(request: Request, error: HTTPException) -> Response:
        if error.status_code == 405 and (allowed := _allowed(request)):
            return problem(405, f"This path takes {allowed}.", headers={"Allow": allowed})
        if error.status_code == 400 and type(error.__cause__) is ValueError:
            # The one way in which Python refuses well-formed JSON.
            return problem(422, "body: a number has too many digits")
        return problem(error.status_code, error.detail, headers=error.headers)

    @app.exception_handler(RequestValidationError)
    async def malformed(_: Request, error: RequestValidationError) -> Response:
        faults = [_fault(fault) for fault in error.errors()[:_MOST_FAULTS]]
        more = f" (and {len(error.errors()) - 1} more)" if len(faults) > 1 else ""
        return problem(422, f"{faults[0].location}: {faults[0].message}{more}", faults)

    @app.exception_handler(Exception)
    async def unexpected(_: Request, error: Exception) -> Response:
        # The error goes on to the server, which logs it and hangs up. A client that was not told
        # would send its next request on the closed connection.
        detail = "Something unexpected failed. The service's log has the cause."
        return problem(500, detail, headers={"Connection": "close"})


def _printable(text: str, longest: int) -> str:
    """A message may quote input, which can be huge or hold half of a surrogate pair."""
    if len(text) > longest:
        text = f"{text[: longest // 2]}...{text[-longest // 2 :]}"
    return text.encode(errors="backslashreplace").decode()


def _allowed(request: Request) -> str:
    """The router itself names only the methods of the first route with this path."""
    path = {key: request.scope[key] for key in ("type", "path", "headers")}
    return ", ".join(
        method
        for method in _METHODS
        if any(r.matches({**path, "method": method})[0] is Match.FULL for r in request.app.routes)
    )


def _fault(fault: Mapping[str, Any]) -> ProblemFault:
    source, *path = fault["loc"]
    if fault["type"] == "json_invalid":
        return ProblemFault(
            location="body", message=f"not JSON: {fault['ctx']['error']} at {path[0]}"
        )
    if not path and isinstance(fault.get("input"), bytes):
        return ProblemFault(location="body", message="send it with Content-Type: application/json")
    # Pydantic puts each type that a field may have into the location, spelled as its own code.
    path = [step for step in path if not _UNION_MEMBER.fullmatch(str(step))]
    steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return ProblemFault(
        location=_printable(steps.lstrip(".") or source, _LONGEST_FAULT),
        message=_printable(fault["msg"].removeprefix("Value error, "), _LONGEST_FAULT),
    )
