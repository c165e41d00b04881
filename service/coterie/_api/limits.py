"""Limits on a request's body: its size as it arrives, and its shape before it is parsed."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coterie._api.problems import problem
from coterie._settings import Settings

DEEPEST = 32
MOST_FIELDS = 1000
# The longest batch has 600,000. Parsed, each pair of brackets takes about 70 bytes.
MOST_MARKS = 2_000_000

# The whole path, because a graph or a detection can be named "import" too.
_IMPORT = re.compile(r"/v1/graphs/[^/]+/import")
_UNMARKED = bytes(set(range(256)) - set(b'"[]{}:'))
_STEPS = np.zeros(256, np.int8)
_STEPS[list(b"[{")], _STEPS[list(b"]}")] = 1, -1


class BodyLimits:
    """Middleware. An import is only counted as it passes; any other body is JSON."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._settings = app, settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        if _IMPORT.fullmatch(scope["path"]):
            body = _Body(receive, self._settings.max_import_mb, "COTERIE_MAX_IMPORT_MB")
        else:
            body = _JsonBody(receive, self._settings.max_body_mb, "COTERIE_MAX_BODY_MB")
        for name, value in scope["headers"]:
            if name == b"content-length" and int(value) > body.most_bytes:
                return await problem(413, body.too_large())(scope, receive, send)
        return await self._app(scope, body.receive, send)


class _Body:
    """It raises `HTTPException`, which alone FastAPI lets through while it reads a body."""

    def __init__(self, receive: Receive, most_mb: int, setting: str) -> None:
        self._receive, self._most_mb, self._setting = receive, most_mb, setting
        self.most_bytes = most_mb * 2**20
        self._size = 0

    def too_large(self) -> str:
        return f"The body is over {self._most_mb} MB. Send it in parts, or raise {self._setting}."

    async def receive(self) -> Message:
        message = await self._receive()
        self._size += len(message.get("body", b""))
        if self._size > self.most_bytes:
            raise HTTPException(413, self.too_large())
        return message


class _JsonBody(_Body):
    async def receive(self) -> Message:
        """The whole body as one message, once it has passed."""
        chunks = []
        while (message := await super().receive())["type"] == "http.request":
            chunks.append(message.get("body", b""))
            if not message.get("more_body"):
                body = b"".join(chunks)
                if fault := encoding_fault(body) or shape_fault(body):
                    raise HTTPException(422, f"body: {fault}")
                return {**message, "body": body}
        return message


def encoding_fault(body: bytes) -> str | None:
    # By these zeros the parser would take it as UTF-16 or UTF-32, whose shape is not measured.
    if 0 in body[:4]:
        return "not UTF-8 text: it starts with a zero byte"
    try:
        body.decode()
    except UnicodeDecodeError as error:
        return f"not UTF-8 text: {error.reason} at {error.start}"
    return None


def shape_fault(body: bytes) -> str | None:
    """What would make this JSON costly to parse or to check. Its syntax is left to the parser."""
    if len(body) <= DEEPEST:
        return None
    marks = _marks(body)
    if len(marks) > MOST_MARKS:
        return f"more than {MOST_MARKS:,} brackets and colons. Send it in parts."
    steps = _STEPS[marks]
    depths = np.cumsum(steps, dtype=np.int32)
    if depths.max(initial=0) > DEEPEST:
        return f"nested more than {DEEPEST} levels deep"
    if len(marks) > MOST_FIELDS and _most_fields(steps, depths) > MOST_FIELDS:
        return f"an object has more than {MOST_FIELDS:,} fields"
    return None


def _marks(body: bytes) -> NDArray[np.uint8]:
    """The brackets and colons that are outside strings."""
    if b"\\" in body:
        body = body.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(body.translate(None, _UNMARKED), np.uint8)
    quotes = marks == ord('"')
    outside: NDArray[np.uint8] = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    return outside


def _most_fields(steps: NDArray[np.int8], depths: NDArray[np.int32]) -> int:
    """Taken one depth at a time, each opening bracket is followed by just its own colons."""
    kept = steps >= 0
    by_depth = steps[kept][np.argsort(depths[kept].astype(np.int8), kind="stable")]
    return int(np.diff(np.flatnonzero(by_depth), append=len(by_depth)).max(initial=1)) - 1
