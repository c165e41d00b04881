"""Limits on a request's body: its size as it arrives, and its shape before it is parsed."""

from __future__ import annotations

import re

from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from coterie._api.json_shape import encoding_fault, shape_fault
from coterie._api.problems import problem
from coterie._settings import Settings

# The whole path, because a graph or a detection can be named "import" too.
_IMPORT = re.compile(r"/v1/graphs/[^/]+/import")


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
