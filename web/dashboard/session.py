"""Signing in to the dashboard, with ADMIN_TOKEN or a key."""

import binascii
import re
import secrets
from contextlib import suppress

from falcon.asgi import Response

from shared.access import sessions
from shared.access.api_keys import hash_of
from shared.access.scopes import Access, Forbidden, Scope
from shared.config.settings import Settings
from web.api.authentication import Authenticator, bearer_token
from web.background import DatabaseThreads
from web.dashboard.form_cookie import FormCookie
from web.request import Request

_COOKIE = re.compile(rb"(?:^|[;,] *)clickseal_session=([0-9a-f]{64})")


class Sessions:
    def __init__(
        self, settings: Settings, authenticator: Authenticator, threads: DatabaseThreads
    ) -> None:
        self._authenticator, self._threads = authenticator, threads
        self._admin_token = settings.admin_token
        secure = "; Secure" if settings.base_url.startswith("https://") else ""
        self._attributes = f"Path={settings.base_path}/dashboard; HttpOnly; SameSite=Lax{secure}"
        self.form_cookie = FormCookie(self._attributes)

    async def access_of(self, req: Request) -> Access | None:
        """The access granted by the session cookie, or else by the Authorization header."""
        offered = _basic_password(req) or bearer_token(req)
        session = self._session_of(req)
        if session and (
            known := await self._threads.read(lambda db: sessions.access_of(db, session))
        ):
            await self._authenticator.check(req, None)
            self._authenticator.key_uses.note(known.key_id)
            return known
        return _for_reading(await self._authenticator.check(req, offered))

    async def sign_in(self, req: Request, resp: Response, password: str) -> bool:
        if not (access := _for_reading(await self._authenticator.check(req, password.encode()))):
            return False
        cookie = secrets.token_hex(32)
        await self._threads.write(lambda db: sessions.begin(db, self._hash(cookie), access))
        self._set_cookie(resp, cookie, sessions.LIFETIME_SECONDS)
        return True

    async def sign_out(self, req: Request, resp: Response) -> None:
        self.form_cookie.save(resp, {})
        self._set_cookie(resp, "", 0)
        if session := self._session_of(req):
            await self._threads.write(lambda db: sessions.end(db, session))

    def _session_of(self, req: Request) -> str | None:
        cookie = _COOKIE.search(req.raw_headers.get(b"cookie", b""))
        return self._hash(cookie[1].decode()) if cookie else None

    def _hash(self, cookie: str) -> str:
        """Hash the cookie with ADMIN_TOKEN, so that changing the token signs everyone out."""
        return hash_of(cookie + ascii(self._admin_token))

    def _set_cookie(self, resp: Response, value: str, seconds: int) -> None:
        cookie = f"clickseal_session={value}; Max-Age={seconds}; {self._attributes}"
        resp.append_header("Set-Cookie", cookie)


def _for_reading(access: Access | None) -> Access | None:
    if access and not access.opens(Scope.READ):
        job = "sending mail" if access.scope is Scope.SEND else "reporting sales"
        raise Forbidden(f"That key is for {job}. The dashboard needs one with the scope read.")
    return access


def _basic_password(req: Request) -> bytes | None:
    scheme, _, encoded = req.raw_headers.get(b"authorization", b"").partition(b" ")
    with suppress(binascii.Error):
        if scheme.lower() == b"basic":
            return binascii.a2b_base64(encoded).partition(b":")[2]
    return None
