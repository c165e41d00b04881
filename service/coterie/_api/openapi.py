"""The OpenAPI document: FastAPI's own, made fit for generating clients from."""

from __future__ import annotations

import json
import re
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI

from coterie._api import access, problems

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
_SCHEMA_NAMES = {
    "Receipt": "InteractionReceipt",
    "Shape": "TruthQuality",
    "Source": "GraphSource",
    "Stats": "RunStats",
}
_SHARED_PARAMETERS = {
    "graph": "The graph's name.",
    "name": "The detection's name.",
    "limit": "The most items to return.",
    "cursor": "The `next` of the page before.",
}
_REFERENCE = re.compile(r'(?<="#/components/schemas/)[^"]+')


class DocumentedApp(FastAPI):
    def __init__(self) -> None:
        super().__init__(
            title="Coterie",
            summary="Overlapping communities in Neo4j social graphs, kept current.",
            description=_DESCRIPTION,
            openapi_tags=[{"name": name, "description": text} for name, text in _TAGS.items()],
            version=version("coterie"),
            responses=problems.DECLARED,
            generate_unique_id_function=lambda route: route.name,
            docs_url=None,
            redoc_url=None,
        )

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
