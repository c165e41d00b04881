"""Putting the routes together, and the OpenAPI document that describes them."""

from __future__ import annotations

import json
import re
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


_DESCRIPTION = """\
A **graph** holds actors and their interactions. A **detection** is a standing question on a graph,
and a **run** brings its communities up to date.

A list is `{"items": [...], "next": ...}`, and an error is an RFC 9457 problem document.

Later releases keep all that is described here. They may add routes, optional inputs and fields of
an answer, so ignore fields that you do not know. The wording of messages and the content of
cursors can change."""

_TAGS = {
    "graphs": "Graphs, and sending them interactions.",
    "actors": "Actors and their neighbourhoods.",
    "detections": "Which detector runs on a graph, how and when.",
    "runs": "Bringing a detection up to date.",
    "communities": "What a detection found, and how that changed.",
    "scores": "How connected the members are, and how a result compares with ground truth.",
    "operations": "Health and metrics.",
}

# Generated clients take their names from the document, where no module says what `Stats` is about.
_OPERATION_IDS = {
    "post_interactions": "send_interactions",
    "post_import": "import_file",
    "post_run": "start_run",
    "post_evaluation": "evaluate_result",
}
_SCHEMA_NAMES = {
    "Answer": "ScoreAnswer",
    "Batch": "InteractionBatch",
    "CommunityInFull": "CommunityDetail",
    "Events": "EventPage",
    "Fault": "ProblemFault",
    "FoundActor": "ActorSummary",
    "Imported": "ImportSummary",
    "LeftOut": "MapOmissions",
    "Receipt": "InteractionReceipt",
    "Shape": "TruthQuality",
    "Source": "GraphSource",
    "Stats": "RunStats",
    "Truth": "GroundTruth",
}
_SHARED_PARAMETERS = {
    "graph": "The graph's name.",
    "name": "The detection's name.",
    "limit": "The most items to return.",
    "cursor": "The `next` of the page before.",
}
_REFERENCE = re.compile(r'(?<="#/components/schemas/)[^"]+')


class _App(FastAPI):
    def openapi(self) -> dict[str, Any]:
        if self.openapi_schema:
            return self.openapi_schema
        document = super().openapi()
        problem = problems.Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        _open_answers(document)
        document["components"]["schemas"].update(problem.pop("$defs"), Problem=problem)
        access.declare(document, required=self.state.service.settings.has_keys)
        for path in document["paths"].values():
            for operation in path.values():
                _describe(operation)
        self.openapi_schema = _with_public_names(document)
        return self.openapi_schema


def create_app(service: Service) -> FastAPI:
    """The caller starts and stops `service`."""
    app = _App(
        title="Coterie",
        summary="Overlapping communities in Neo4j social graphs, kept current.",
        description=_DESCRIPTION,
        openapi_tags=[{"name": name, "description": text} for name, text in _TAGS.items()],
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
    return _OPERATION_IDS.get(route.name, route.name)


def _describe(operation: dict[str, Any]) -> None:
    operation["summary"] = operation["operationId"].replace("_", " ").capitalize()
    for parameter in operation.get("parameters", []):
        if parameter["name"] in _SHARED_PARAMETERS:
            parameter.setdefault("description", _SHARED_PARAMETERS[parameter["name"]])


def _open_answers(document: dict[str, Any]) -> None:
    """An answer has all its fields, and may gain more. Models shared with inputs say otherwise."""
    schemas = document["components"]["schemas"]
    operations = [operation for path in document["paths"].values() for operation in path.values()]
    inputs = _reached([operation.get("requestBody") for operation in operations], schemas)
    for name in _reached([operation["responses"] for operation in operations], schemas):
        schemas[name].pop("additionalProperties", None)
        if name not in inputs:
            schemas[name]["required"] = list(schemas[name]["properties"])


def _reached(start: object, schemas: dict[str, Any]) -> set[str]:
    """The names of the schemas that `start` refers to, at any remove."""
    names = schemas.keys() & _REFERENCE.findall(json.dumps(start))
    return names.union(*(_reached(schemas[name], schemas) for name in names))


def _with_public_names(document: dict[str, Any]) -> dict[str, Any]:
    text = _REFERENCE.sub(lambda found: _public_name(found[0]), json.dumps(document))
    renamed: dict[str, Any] = json.loads(text)
    schemas = {_public_name(name): s for name, s in renamed["components"]["schemas"].items()}
    renamed["components"]["schemas"] = {
        name: schemas[name] | {"title": name} for name in sorted(schemas)
    }
    return renamed


def _public_name(name: str) -> str:
    if page := re.fullmatch(r"Page_(\w+)_", name):
        return f"{_public_name(page[1])}Page"
    return _SCHEMA_NAMES.get(name, name)
