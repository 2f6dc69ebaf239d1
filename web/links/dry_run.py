"""Following a link through its real route, with nothing recorded, counted or spent."""

import asyncio
import string
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import SplitResult, quote, unquote

from falcon.asgi import Response
from redis import Redis, RedisError
from sqlalchemy import Connection
from sqlalchemy.exc import SQLAlchemyError

from clickseal import InvalidInput
from clickseal.signing import utf8
from clickseal.single_use import TRACKING_CODE
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.links import link_store, nonces, override_store, signing_store
from shared.links.link import Link
from shared.links.signing import LinkSigning
from shared.reasons import Reason
from web.links.code_cache import CodeCache
from web.links.routes import LinkRoutes
from web.recording.overrides import Overrides
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Visit
from web.request import Request
from web.static_files import Home
from web.visitor.description import Visitors

_NOWHERE: Any = None


class Service(NamedTuple):
    """A command may have no database or Redis, and then says less."""

    settings: Settings
    visitors: Visitors
    database: Database | None
    redis: Redis | None


class DryRun:
    """One GET of a link. `route` is the path's template, and is empty if no route takes it."""

    def __init__(self, service: Service, url: SplitResult) -> None:
        self.signers = Signers(service.settings)
        self.recorder, self.codes = _DryRecorder(service), _StoredCodes(service)
        settings = service.settings.model_copy(update={"link_fallbacks": {}})  # To say "unknown".
        links = LinkRoutes(settings, self.signers, self.recorder, self.codes, None)
        app = links.application([Home(None)], lambda responder, _scope: responder)
        self.request, self._response = Request(_scope_of(url), _NOWHERE), Response()
        self.route, self._responder, self.fields = app.find_route(self.request)

    def status(self) -> int:
        asyncio.run(self._responder(self.request, self._response, **self.fields))
        return self._response.status_code


def _scope_of(url: SplitResult) -> dict[str, Any]:
    """The request that a browser would send, as the server would hand it over."""
    return {
        "type": "http",
        "method": "GET",
        "path": unquote(utf8(url.path)) or "/",
        "query_string": quote(utf8(url.query), string.punctuation).encode(),
        "headers": [(b"host", utf8(url.hostname or ""))],
    }


class _DryRecorder(Recorder):
    """A recorder with no queue and no tallies."""

    def __init__(self, service: Service) -> None:
        super().__init__(service.settings, service.visitors, _NOWHERE, _NOWHERE)
        self._redis, self.used = service.redis, ""
        self.visited: Visit | None = None
        self.lacks_overrides = False
        try:
            if service.database:
                with service.database.reading() as db:
                    listed = override_store.active(db)
                self.overrides = Overrides(listed, revision=1)
        except SQLAlchemyError:
            self.lacks_overrides = True

    def make_single_use(self, visit: Visit, nonce: str, remaining_ms: int) -> None:
        self.used = "unknown, without Redis"
        with suppress(RedisError):
            if self._redis:
                self.used = "yes" if nonces.is_spent(self._redis, nonce) else "no"
        if self.used == "yes":
            visit.event.flag(Reason.REPLAY_ATTEMPT)

    async def record(self, visit: Visit) -> None:
        self.visited = visit

    async def count_refused(self, req: Request, limit: Limit) -> None:
        pass

    def refused(self) -> None:
        pass


class _StoredCodes(CodeCache):
    """Reads the database directly, and remembers what the route `asked` for and `found`."""

    def __init__(self, service: Service) -> None:
        self._service, self.asked = service, ""
        self.found: Link | None = None

    @cached_property
    def signing(self) -> LinkSigning:  # type: ignore[override]
        return signing_store.read_signing(self._service.settings, self._service.database)

    def require_loaded(self) -> None:
        pass

    async def link(self, tracking_code: str) -> Link | None:
        # Without a database only the signature can be judged, so any destination will do.
        unknown = Link(tracking_code=tracking_code, destination=self._service.settings.base_url)
        return self._find(link_store.find, tracking_code, unknown)

    async def short_link(self, code: str) -> Link | None:
        if not self._service.database:
            raise InvalidInput("short links are kept in the database: set DATABASE_URL.")
        return self._find(link_store.find_short, code, None)

    async def link_at(self, address: str) -> Link | None:
        if self._service.database and "\0" not in address:
            with self._service.database.reading() as db:
                self.found = link_store.find_at(db, [address]).get(address)
        self.asked = self.found.tracking_code if self.found else ""
        return self.found

    def _find(
        self, find: Callable[[Connection, str], Link | None], code: str, unknown: Link | None
    ) -> Link | None:
        self.asked = code
        if not self._service.database or not TRACKING_CODE.fullmatch(code):
            return unknown
        with self._service.database.reading() as db:
            self.found = find(db, code)
        return self.found
