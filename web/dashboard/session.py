"""Signing in. The cookie is a signed expiry time, so changing ADMIN_TOKEN signs everyone out."""

import binascii
import re

from falcon.asgi import Response

from clickseal import InvalidLink
from clickseal.signing import Keyring, now_ms
from shared.config.settings import Settings
from web.api.admin_token import AdminToken
from web.request import Request

_LIFETIME_SECONDS = 12 * 3600
_COOKIE = re.compile(rb"(?:^|[;,] *)clickseal_session=(\d{1,15})\.([\w-]{43})")


class Sessions:
    def __init__(self, settings: Settings, admin: AdminToken) -> None:
        self._admin = admin
        self._keys = Keyring([settings.admin_token]) if settings.admin_token else None
        secure = "; Secure" if settings.base_url.startswith("https://") else ""
        self._attributes = f"Path={settings.base_path}/dashboard; HttpOnly; SameSite=Lax{secure}"

    async def is_signed_in(self, req: Request) -> bool:
        is_in = self._has_cookie(req) or self._admin.is_borne_by(req) or self._has_basic_auth(req)
        has_tried = req.auth or _COOKIE.search(req.raw_headers.get(b"cookie", b""))
        await self._admin.count_attempt(req, is_wrong=not is_in and bool(has_tried))
        return is_in

    async def sign_in(self, req: Request, resp: Response, password: str) -> bool:
        is_right = self._admin.matches(password.encode())
        await self._admin.count_attempt(req, is_wrong=not is_right)
        if not self._keys or not is_right:
            return False
        until = now_ms() + _LIFETIME_SECONDS * 1000
        self._set_cookie(resp, f"{until}.{self._keys.sign(f'session:{until}')}", _LIFETIME_SECONDS)
        return True

    def sign_out(self, resp: Response) -> None:
        self._set_cookie(resp, "", 0)

    def _has_cookie(self, req: Request) -> bool:
        if not self._keys or not (cookie := _COOKIE.search(req.raw_headers.get(b"cookie", b""))):
            return False
        try:
            self._keys.verify(f"session:{cookie[1].decode()}", cookie[2].decode())
        except InvalidLink:
            return False
        return now_ms() < int(cookie[1])

    def _has_basic_auth(self, req: Request) -> bool:
        scheme, _, encoded = req.raw_headers.get(b"authorization", b"").partition(b" ")
        try:
            password = binascii.a2b_base64(encoded).partition(b":")[2]
        except binascii.Error:
            return False
        return scheme.lower() == b"basic" and self._admin.matches(password)

    def _set_cookie(self, resp: Response, value: str, seconds: int) -> None:
        cookie = f"clickseal_session={value}; Max-Age={seconds}; {self._attributes}"
        resp.append_header("Set-Cookie", cookie)
