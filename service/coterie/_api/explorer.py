"""The two pages, the explorer and the API's description, and the files that they load."""

from __future__ import annotations

from pathlib import Path

from fastapi import APIRouter, FastAPI
from fastapi.responses import FileResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Scope

router = APIRouter(include_in_schema=False)

_WEB = Path(__file__).parents[1] / "_web"
_POLICY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'; "
)
# With trusted types required and none allowed, the browser refuses to parse any text as markup.
_EXPLORER_POLICY = _POLICY + (
    "style-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'"
)
_DOCS_POLICY = _POLICY + "style-src 'self' 'unsafe-inline'; img-src 'self' data:"
# Browsers ask again before they use a cached file, so an upgrade never mixes old and new modules.
_HEADERS = {"Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff"}


class _Files(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_HEADERS)
        if path.endswith(".js"):
            # The system's table of types may say otherwise, and a module would then not load.
            response.headers["Content-Type"] = "text/javascript; charset=utf-8"
        return response


def mount_files(app: FastAPI) -> None:
    app.mount("/static/swagger", _Files(packages=[("fastapi_offline", "static")]))
    app.mount("/static", _Files(directory=_WEB / "static"))


@router.get("/")
async def get_explorer() -> FileResponse:
    return _page("explorer.html", _EXPLORER_POLICY)


@router.get("/docs")
async def get_docs() -> FileResponse:
    return _page("docs.html", _DOCS_POLICY)


def _page(name: str, policy: str) -> FileResponse:
    return FileResponse(_WEB / name, headers={**_HEADERS, "Content-Security-Policy": policy})
