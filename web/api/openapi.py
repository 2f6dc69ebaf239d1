"""`/openapi.json`, generated from the routes and their request and response structs."""

import re
from collections.abc import Iterable
from functools import cached_property
from importlib.metadata import version
from typing import Any

import msgspec
from falcon.asgi import Response

from shared.access.scopes import Scope
from web.answers import send_json
from web.routing import Route, routes_of

_REFERENCE = "#/components/schemas/{name}"
_TEXT = {"type": "string"}
_WHEN_AUTHENTICATED = {
    400: "Bad input, named in `error`.",
    401: "The admin token or key is missing or wrong.",
    403: "The key has another scope or tenant.",
    429: "The address has sent too many wrong credentials.",
    503: "The database or Redis is not answering.",
}


class OpenApi:
    def __init__(self, others: Iterable[object], base_path: str) -> None:
        self._resources, self._base_path = [*others, self], base_path

    @cached_property
    def _described(self) -> dict[str, Any]:
        routes = [route for route, _ in routes_of(self._resources)]
        return _document(routes) | {"servers": [{"url": self._base_path or "/"}]}

    @Route("GET /openapi.json", Scope.PUBLIC, "This document")
    async def show(self, req: object, resp: Response) -> None:
        send_json(resp, self._described)


def _document(routes: list[Route]) -> dict[str, Any]:
    shapes = [shape for each in routes for shape in (each.takes, each.gives) if shape]
    references, components = msgspec.json.schema_components(shapes, ref_template=_REFERENCE)
    schemas = dict(zip(shapes, references, strict=True))
    paths: dict[str, dict[str, Any]] = {}
    for route in routes:
        methods = paths.setdefault(route.path.replace(":path", ""), {})
        methods |= {x.lower(): _describe(route, schemas) for x in route.methods if x != "HEAD"}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Clickseal", "version": version("clickseal")},
        "paths": paths,
        "components": {
            "schemas": components,
            "securitySchemes": {"adminToken": {"type": "http", "scheme": "bearer"}},
        },
    }


def _describe(route: Route, schemas: dict[type, Any]) -> dict[str, Any]:
    def as_json(shape: type) -> dict[str, Any]:
        return {"content": {"application/json": {"schema": schemas[shape]}}}

    in_path = [
        {"name": name, "in": "path", "required": True, "schema": _TEXT}
        for name in re.findall(r"\{(\w+)", route.path)
    ]
    in_query = [
        {"name": name.rstrip("!"), "in": "query", "required": name.endswith("!"), "schema": schema}
        for name, schema in route.query.items()
    ]
    needs_key = route.scope is not Scope.PUBLIC
    done = {} if any(status < 400 for status in route.answers) else {200: "Done."}
    answers = done | (_WHEN_AUTHENTICATED if needs_key else {}) | route.answers
    responses = {str(code): {"description": text} for code, text in sorted(answers.items())}
    if route.gives:
        responses[min(responses)] |= as_json(route.gives)
    described = {
        "summary": route.summary,
        "x-scope": route.scope,
        "parameters": in_path + in_query,
        "responses": responses,
        "security": [{"adminToken": []}] if needs_key else [],
    }
    return described | ({"requestBody": as_json(route.takes)} if route.takes else {})
