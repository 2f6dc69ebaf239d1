"""Checking ADMIN_TOKEN and keys, for the API, the metrics and the dashboard."""

import asyncio
import hashlib
import hmac

from falcon import HTTPUnauthorized
from falcon.asgi import Response

from clickseal.signing import utf8
from shared.access import api_keys
from shared.access.key_uses import KeyUses
from shared.access.scopes import Access, Forbidden, Scope
from web.background import DatabaseThreads
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import R, Responder

_TIMEOUT_SECONDS = 5


class Authenticator:
    def __init__(self, admin_token: str, recorder: Recorder, threads: DatabaseThreads) -> None:
        # Digests have one length, so comparing them tells nothing of the token's.
        self._digest = hashlib.sha256(utf8(admin_token)).digest() if admin_token else None
        self._recorder, self._threads = recorder, threads
        self.key_uses = KeyUses(threads.database)
        # Guessed keys must not fill the pool, which links and `/ready` use too.
        self._turn = asyncio.Semaphore(2)

    async def check(self, req: Request, offered: bytes | None) -> Access | None:
        """The access that a credential grants, or `None`. Wrong ones are rate limited."""
        access = await self._access_of(offered) if offered else None
        await self._recorder.count_attempt(req, is_wrong=offered is not None and not access)
        self.key_uses.note(access.key_id if access else None)
        return access

    def protect(self, responder: Responder, scope: Scope) -> Responder:
        """Wrap a responder so that it needs a bearer token with the given scope."""

        async def respond(req: Request, resp: Response, **fields: str) -> None:
            if not (access := await self.check(req, bearer_token(req))):
                raise HTTPUnauthorized(
                    description="Send ADMIN_TOKEN or a key as a bearer token.",
                    challenges=["Bearer"],
                )
            check_allowed(access, responder, scope)
            req.access = access
            await responder(req, resp, **fields)

        return respond

    async def _access_of(self, offered: bytes) -> Access | None:
        if self._digest and hmac.compare_digest(hashlib.sha256(offered).digest(), self._digest):
            return Access(Scope.ADMIN)
        if not api_keys.KEY.fullmatch(key := offered.decode("latin-1")):
            return None
        async with asyncio.timeout(_TIMEOUT_SECONDS), self._turn:
            return await self._threads.read(lambda db: api_keys.access_of(db, key))


def open_to_partners(responder: R) -> R:
    """Mark a route that shows only figures, through `EventFilter.seen_by`. Put it below `Route`."""
    responder.is_open_to_partners = True  # type: ignore[attr-defined]
    return responder


def require_scope(access: Access, scope: Scope) -> None:
    if not access.opens(scope):
        raise Forbidden(f"That needs a key with the scope {scope}.")


def check_allowed(access: Access, responder: Responder, scope: Scope) -> None:
    """Raise unless the route is allowed. Routes refuse partners unless marked for them."""
    require_scope(access, scope)
    if access.is_partner and not hasattr(responder, "is_open_to_partners"):
        raise Forbidden("A partner's key shows its own figures, and nothing else.")


def bearer_token(req: Request) -> bytes | None:
    """The token: empty for another scheme, and `None` without an Authorization header."""
    if not (header := req.raw_headers.get(b"authorization")):
        return None
    scheme, _, offered = header.partition(b" ")
    return offered.strip() if scheme.lower() == b"bearer" else b""
