"""Falcon's request and app, changed to keep the raw query and skip GET and HEAD bodies."""

import asyncio
import re
from collections.abc import Mapping
from typing import Any

import falcon.asgi

from clickseal import InvalidLink
from clickseal.query import decode_leniently, raw_values
from shared.access.scopes import Access
from web.unread_body import Body


class Application(falcon.asgi.App[Any, Any]):
    by_host: Mapping[bytes, "Application"] = {}
    """Other applications, which take the requests for these hosts."""

    def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> Any:  # type: ignore[override]
        if self.by_host and (other := self.by_host.get(_host_of(scope))):
            return other(scope, receive, send)
        # Asking the server for a body is a round trip between threads: a fifth of a redirect.
        scope["receive"] = receive
        if scope.get("method") in ("GET", "HEAD"):
            return super().__call__(scope, _no_body, send)
        return self._answer_with_body(scope, Body(receive), send)

    def find_route(self, req: "Request") -> tuple[str, Any, dict[str, str]]:
        """The template, responder and fields for a request. With no route, there is no template."""
        app = self.by_host.get(_host_of({"headers": req.raw_headers.items()}), self)
        responder, fields, _, template = app._get_responder(req)
        return template or "", responder, fields

    async def _answer_with_body(self, scope: dict[str, Any], body: Body, send: Any) -> None:
        scope["receive"] = body.receive
        await super().__call__(scope, body.receive, send)
        await body.discard_rest()


def _host_of(scope: dict[str, Any]) -> bytes:
    # ASGI allows iterators here, which can be read only once.
    scope["headers"] = headers = [(name, value) for name, value in scope.get("headers", ())]
    host: bytes = next((value for name, value in headers if name == b"host"), b"")
    return _name_of(host)


def _name_of(host: bytes) -> bytes:
    return host.partition(b":")[0].rstrip(b".").lower()


async def _no_body() -> dict[str, str]:
    return {"type": "http.request"}


class Request(falcon.asgi.Request):
    __slots__ = ("_listener", "access", "peer", "raw_headers")

    access: Access
    """Set on authenticated routes."""
    peer: str

    def __init__(
        self, scope: dict[str, Any], receive: Any, first_event: Any = None, options: Any = None
    ) -> None:
        # Falcon would parse the query by rules that are not ours, and fail on invalid UTF-8.
        query, scope["query_string"] = scope["query_string"], b""
        # Falcon's header loop is slow, and is needed only to join repeated headers.
        headers = dict(listed := list(scope["headers"]))
        scope["headers"] = listed if len(headers) < len(listed) else ()
        super().__init__(scope, receive, first_event, options)
        self.query_string = query.decode(errors="surrogateescape")
        self.raw_headers = self._asgi_headers = self._asgi_headers or headers
        self.content_type = self.raw_headers.get(b"content-type", b"").decode("latin-1") or None
        self.peer, _ = scope.get("client") or ("", 0)

    @property
    def host_name(self) -> str:
        """In lower case, without a port or a closing dot."""
        return _name_of(self.raw_headers.get(b"host", b"")).decode("latin-1")

    @property
    def accepts_html(self) -> bool:
        """Whether it names HTML, as a browser does. A program's `*/*` doesn't count."""
        return b"text/html" in self.raw_headers.get(b"accept", b"").lower()

    def disconnected(self) -> asyncio.Future[None]:
        """A future that is done when the client has gone. It discards the body.

        Callers share one listener, which lasts as long as the request, because Granian answers
        `http.disconnect` to every `receive` after one that was cancelled.
        """
        if not hasattr(self, "_listener") and (responding := asyncio.current_task()):
            self._listener = asyncio.create_task(self._listen())
            responding.add_done_callback(lambda _: self._listener.cancel())
        return asyncio.shield(self._listener)

    async def _listen(self) -> None:
        while (await self.scope["receive"]())["type"] != "http.disconnect":
            pass

    def link(self, token: str = "") -> str:
        """The end of the path and the query, as the library's verifiers take them."""
        if "/" in token and re.search("[A-Za-z0-9]", token.partition("/")[2]):
            raise InvalidLink("only punctuation may follow a token")
        # The path has been decoded, so these were escapes.
        return f"{token.replace('?', '%3F').replace('#', '%23')}?{self.query_string}"

    def parameters(self) -> dict[str, str]:
        return parse_form(self.query_string)

    def all_parameters(self) -> dict[str, list[str]]:
        """Each name with every value that it was given."""
        given: dict[str, list[str]] = {}
        for name, _, value in (pair.partition("=") for pair in self.query_string.split("&")):
            if name:
                given.setdefault(decode_leniently(name), []).append(decode_leniently(value))
        return given


def parse_form(text: str) -> dict[str, str]:
    """Each name's first value, decoded."""
    values = raw_values(text)
    if text.isascii() and "%" not in text and "+" not in text and "" not in values:
        return values
    return {decode_leniently(name): decode_leniently(values[name]) for name in values if name}
