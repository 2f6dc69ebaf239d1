"""`/openapi.json`. Bodies are described from the structs that the routes really use."""

import re
from importlib.metadata import version
from typing import Any

import msgspec
from falcon.asgi import Response

from web.answers import send_json
from web.api.operations import OPERATIONS, Operation

_REFERENCE = "#/components/schemas/{name}"
_TEXT = {"type": "string"}


class OpenApi:
    def __init__(self) -> None:
        self._document = _document()

    async def on_get(self, req: object, resp: Response) -> None:
        send_json(resp, self._document)


def _document() -> dict[str, Any]:
    shapes = [shape for each in OPERATIONS for shape in (each.takes, each.gives) if shape]
    references, components = msgspec.json.schema_components(shapes, ref_template=_REFERENCE)
    schemas = dict(zip(shapes, references, strict=True))
    paths: dict[str, dict[str, Any]] = {}
    for operation in OPERATIONS:
        method, path = operation.route.split()
        paths.setdefault(path, {})[method.lower()] = _describe(operation, schemas)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Clickseal", "version": version("clickseal")},
        "paths": paths,
        "components": {
            "schemas": components,
            "securitySchemes": {"adminToken": {"type": "http", "scheme": "bearer"}},
        },
    }


def _describe(operation: Operation, schemas: dict[type, Any]) -> dict[str, Any]:
    def as_json(shape: type) -> dict[str, Any]:
        return {"content": {"application/json": {"schema": schemas[shape]}}}

    in_path = [
        {"name": name, "in": "path", "required": True, "schema": _TEXT}
        for name in re.findall(r"\{(\w+)\}", operation.route)
    ]
    in_query = [
        {"name": name.rstrip("!"), "in": "query", "required": name.endswith("!"), "schema": schema}
        for name, schema in operation.query.items()
    ]
    responses = {str(code): {"description": text} for code, text in operation.answers.items()}
    if operation.gives:
        responses[min(responses)] |= as_json(operation.gives)
    described = {
        "summary": operation.summary,
        "parameters": in_path + in_query,
        "responses": responses,
        "security": [{"adminToken": []}] if 401 in operation.answers else [],
    }
    return described | ({"requestBody": as_json(operation.takes)} if operation.takes else {})
