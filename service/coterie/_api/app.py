"""Putting the routes together."""

from __future__ import annotations

from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi.routing import APIRoute

from coterie._api import (
    access,
    actors,
    communities,
    detections,
    events,
    explorer,
    exports,
    graphs,
    health,
    imports,
    interactions,
    limits,
    metrics,
    overviews,
    problems,
    runs,
    scores,
)
from coterie._runs.service import Service

_ROUTES = (
    graphs,
    interactions,
    imports,
    actors,
    detections,
    runs,
    communities,
    events,
    scores,
    exports,
    overviews,
    explorer,
    health,
    metrics,
)


class _App(FastAPI):
    def openapi(self) -> dict[str, Any]:
        if self.openapi_schema:
            return self.openapi_schema
        document = super().openapi()
        problem = problems.Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        document["components"]["schemas"].update(problem.pop("$defs"), Problem=problem)
        access.declare(document, required=self.state.service.settings.has_keys)
        return document


def create_app(service: Service) -> FastAPI:
    """The caller starts and stops `service`."""
    app = _App(
        title="Coterie",
        summary="Overlapping communities in Neo4j social graphs, kept current.",
        version=version("coterie"),
        responses=problems.DECLARED,
        generate_unique_id_function=_operation_id,
        docs_url=None,
        redoc_url=None,
    )
    app.state.service = service
    app.state.metrics = metrics.Metrics(service)
    # A request passes through these from the last to the first.
    app.add_middleware(limits.BodyLimits, service.settings)
    app.add_middleware(access.Access, service.settings)
    app.add_middleware(metrics.RequestTimes, app.state.metrics)
    problems.install(app)
    for module in _ROUTES:
        app.include_router(module.router)
    explorer.mount_files(app)
    return app


def _operation_id(route: APIRoute) -> str:
    return route.name
