"""`/api/admin/link-signing`: the settings, the secret and the nonces of single-use links."""

from collections.abc import Callable
from typing import Annotated

from falcon.asgi import Response
from msgspec import Meta, Struct
from msgspec.structs import asdict, replace
from redis import Redis

from clickseal import InvalidInput, InvalidLink
from shared import timestamps
from shared.access.scopes import Scope
from shared.config.links import MAX_LINK_TTL_MINUTES
from shared.config.settings import Settings
from shared.links import nonces, signing_store
from shared.links.signing import LinkSigning, SigningState
from web.answers import send_json
from web.api.inputs import read_json
from web.background import DatabaseThreads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route, texts

_ROOT = "/api/admin/link-signing"
_SWITCHED_OFF = {409: "SIGNING_SECRET_KEY is not set."}


class Config(Struct, forbid_unknown_fields=True):
    ttl_minutes: Annotated[int, Meta(ge=1, le=MAX_LINK_TTL_MINUTES)] | None = None
    allow_legacy: bool | None = None


class Rotation(Struct, forbid_unknown_fields=True):
    grace_minutes: Annotated[int, Meta(ge=0, le=366 * 1440)] = 1440


class Trial(Struct, forbid_unknown_fields=True):
    tracking_code: str


class LinkSigningAdmin:
    def __init__(
        self, settings: Settings, codes: CodeCache, threads: DatabaseThreads, redis: Redis
    ) -> None:
        self._settings, self._codes, self._threads = settings, codes, threads
        self._redis = redis

    @Route(f"GET {_ROOT}/config", Scope.ADMIN, "Single-use links' settings", gives=Config)
    async def show_config(self, req: Request, resp: Response) -> None:
        _, state = await self._threads.read(signing_store.signing_state)
        _send_config(resp, LinkSigning(self._settings, state))

    @Route(f"PUT {_ROOT}/config", Scope.ADMIN, "Change them", takes=Config, gives=Config)
    async def configure(self, req: Request, resp: Response) -> None:
        offered = asdict(await read_json(req, Config))
        changes = {name: value for name, value in offered.items() if value is not None}
        _send_config(resp, await self._change(lambda state: replace(state, **changes)))

    @Route(
        f"POST {_ROOT}/rotate-secret",
        Scope.ADMIN,
        "Make a new secret",
        _SWITCHED_OFF,
        takes=Rotation,
    )
    async def rotate(self, req: Request, resp: Response) -> None:
        grace_minutes = (await read_json(req, Rotation)).grace_minutes
        until = timestamps.now(grace_minutes * 60)
        signing = await self._change(
            lambda state: LinkSigning(self._settings, state).rotated(until)
        )
        send_json(
            resp,
            {
                "secret": signing.secret,
                "grace_minutes": grace_minutes,
                "previous_valid_until": until,
            },
        )

    @Route(f"POST {_ROOT}/replay/clear", Scope.ADMIN, "Forget spent nonces")
    async def clear(self, req: Request, resp: Response) -> None:
        cleared = await self._threads.run(lambda: nonces.forget_all(self._redis))
        send_json(resp, {"cleared": cleared})

    @Route(f"POST {_ROOT}/test", Scope.ADMIN, "Sign a link", _SWITCHED_OFF, takes=Trial)
    async def sign(self, req: Request, resp: Response) -> None:
        code = (await read_json(req, Trial)).tracking_code
        send_json(resp, {"link": self._codes.signing.require_links().sign(code)})

    @Route(
        f"GET {_ROOT}/test",
        Scope.ADMIN,
        "Check a link, spending nothing",
        _SWITCHED_OFF,
        texts("link!"),
    )
    async def check(self, req: Request, resp: Response) -> None:
        if not (text := req.parameters().get("link")):
            raise InvalidInput("link is required")
        try:
            link = self._codes.signing.require_links().verify(text)
        except InvalidLink as error:
            return send_json(resp, {"valid": False, "error": str(error)})
        is_spent = await self._threads.run(lambda: nonces.is_spent(self._redis, link.nonce))
        report = {
            "valid": not link.expired,
            "tracking_code": link.tracking_code,
            "timestamp": link.timestamp,
            "nonce": link.nonce,
            "signature": link.signature,
            "ttl_remaining_seconds": max(0, link.remaining_ms // 1000),
            "is_replay": is_spent,
        }
        return send_json(resp, report | ({"error": "the link has expired"} if link.expired else {}))

    async def _change(self, change: Callable[[SigningState], SigningState]) -> LinkSigning:
        state = await self._threads.write(lambda db: signing_store.change_signing(db, change))
        await self._codes.refresh()
        return LinkSigning(self._settings, state)


def _send_config(resp: Response, signing: LinkSigning) -> None:
    send_json(resp, Config(signing.ttl_minutes, signing.allow_legacy))
