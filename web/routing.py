"""`Route`, a decorator that gives a method its path, scope and OpenAPI description."""

import inspect
import re
from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterable, Iterator
from functools import partial
from types import SimpleNamespace
from typing import Any, TypeVar
from urllib.parse import unquote

from falcon.asgi import App
from msgspec import Struct

from shared.access.scopes import Scope

Responder = Callable[..., Awaitable[None]]
R = TypeVar("R", bound=Responder)


class Route(Struct):
    request: str
    """Its methods and then its path, as in `GET HEAD /out`."""
    scope: Scope
    summary: str
    answers: dict[int, str] = {}
    """Descriptions by status code. OpenAPI adds those common to all authenticated routes."""
    query: dict[str, Any] = {}
    """The query parameters' schemas, by name. A name that ends in `!` is required."""
    takes: type | None = None
    gives: type | None = None
    is_page: bool = False
    """It shows its own sign-in page, as `signed_in` does, so `mount` adds no token check."""

    def __call__(self, responder: R) -> R:
        self.is_page |= hasattr(responder, "is_page")
        responder.route = self  # type: ignore[attr-defined]
        return responder

    @property
    def methods(self) -> list[str]:
        return self.request.split()[:-1]

    @property
    def path(self) -> str:
        return self.request.split()[-1]

    def takes_form(self, method: str) -> bool:
        """Whether the request changes something through the dashboard, and so risks CSRF."""
        is_dashboard = self.is_page or self.path.startswith("/dashboard")
        return is_dashboard and method not in ("GET", "HEAD")


def texts(*names: str) -> dict[str, Any]:
    """The schemas of parameters that take any text."""
    return {name: {"type": "string"} for name in names}


def routes_of(resources: Iterable[object]) -> Iterator[tuple[Route, Responder]]:
    for resource in resources:
        for name, function in inspect.getmembers(type(resource), inspect.isfunction):
            if route := getattr(function, "route", None):
                yield route, getattr(resource, name)


def mount(
    app: App[Any, Any],
    resources: Iterable[object],
    protect: Callable[[Responder, Scope], Responder],
    guard_form: Callable[[Responder], Responder],
    base_path: str,
) -> None:
    """Add each route with and without BASE_URL's path, which a proxy may or may not strip."""
    by_path: dict[str, dict[str, Responder]] = defaultdict(dict)
    for route, responder in routes_of(resources):
        is_open = route.scope is Scope.PUBLIC or route.is_page
        allowed = responder if is_open else protect(responder, route.scope)
        for method in route.methods:
            # Nothing may follow a field that takes the rest of the path.
            responders = by_path[route.path.removesuffix(".gif")]
            responders[f"on_{method.lower()}"] = (
                guard_form(allowed) if route.takes_form(method) else allowed
            )
    _share_with_fixed_paths(by_path)
    prefixes = [] if re.search(r"[\s{}]", prefix := unquote(base_path)) else [prefix]
    for prefix in dict.fromkeys([*prefixes, ""]):
        for path, responders in by_path.items():
            app.add_route(prefix + path, SimpleNamespace(**responders))
        if prefix:
            app.add_route(prefix, SimpleNamespace(**by_path["/"]))


def _share_with_fixed_paths(by_path: dict[str, dict[str, Responder]]) -> None:
    """Give a fixed path the methods of the template that it hides, as `messages/batch` does."""
    for template, responders in by_path.items():
        if field := re.fullmatch(r"(.*/)\{(\w+):path\}", template):
            for path in (x for x in by_path if x.startswith(field[1]) and x != template):
                value = {field[2]: path.removeprefix(field[1])}
                inherited = {x: partial(responders[x], **value) for x in responders}
                by_path[path] = inherited | by_path[path]
