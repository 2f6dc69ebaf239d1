"""A cookie that carries a form's values across its redirect, when they must stay out of URLs.

The URL names an entry. The cookie has the newest few, so that Back and several tabs work.
"""

from contextlib import suppress

import msgspec
from falcon.asgi import Response

from clickseal.signing import b64u, from_b64u
from web.dashboard.forms import Fields, version_of
from web.request import Request

_NAME = "clickseal_form"
_MAX_BYTES = 2500
_LIFETIME_SECONDS = 3600

_Entries = dict[str, dict[str, str]]


class FormCookie:
    def __init__(self, attributes: str) -> None:
        self._attributes = attributes

    def add(self, req: Request, resp: Response, values: Fields) -> str | None:
        """Returns the entry's name, for the parameter `form`, or `None` if it is too large."""
        name = version_of(dict(values))
        entries = _entries(req) | {name: dict(values)}
        while len(msgspec.json.encode(entries)) > _MAX_BYTES:
            del entries[next(iter(entries))]
        self.save(resp, entries)
        return name if name in entries else None

    def get(self, req: Request) -> dict[str, str]:
        return _entries(req).get(req.parameters().get("form", ""), {})

    def pop(self, req: Request, resp: Response) -> dict[str, str]:
        entries = _entries(req)
        if values := entries.pop(req.parameters().get("form", ""), {}):
            self.save(resp, entries)
        return values

    def save(self, resp: Response, entries: _Entries) -> None:
        value, seconds = b64u(msgspec.json.encode(entries)), _LIFETIME_SECONDS if entries else 0
        resp.append_header("Set-Cookie", f"{_NAME}={value}; Max-Age={seconds}; {self._attributes}")


def _entries(req: Request) -> _Entries:
    with suppress(ValueError, msgspec.DecodeError):
        return msgspec.json.decode(from_b64u(req.cookies.get(_NAME, "")), type=_Entries)
    return {}
