"""A link's addresses, such as `go.shop.example/aB3xZ`: a host in lower case and a decoded path."""

import re
from urllib.parse import unquote, urlsplit

from clickseal import InvalidInput
from clickseal.destination import check_destination
from shared.config.settings import Settings

MAX_ADDRESS = 500

_ADDRESS = re.compile(r"(?:https?://)?([\w.-]+)/([^/?#][^?#]*)", re.I)
_UNREACHABLE = re.compile(r"[\0-\x1f\x7f\ufffd\ud800-\udfff]|%[0-9a-fA-F]{2}|/\.\.?(/|$)")
_LINK_ROUTES = re.compile(
    r"(s|c|o|preferences)/.*|out|click|robots\.txt|favicon\.ico|static/clickseal\.js"
)
_OWN_ROUTES = re.compile(r"(api|dashboard|postback)(/.*)?|health|ready|metrics|openapi\.json")


def check_address(text: str) -> str:
    """The address as it is stored. It may be given as a URL, with escapes."""
    if parts := _ADDRESS.fullmatch(text.strip()):
        address = f"{check_destination(f'https://{parts[1]}').host.rstrip('.')}/{unquote(parts[2])}"
        if len(address) <= MAX_ADDRESS and not _UNREACHABLE.search(address):
            return address
    raise InvalidInput(
        f"{text[:60]!r} must be a host and a path, like go.shop.example/aB3xZ, "
        f"with no port, ? or #, and at most {MAX_ADDRESS} characters"
    )


def is_route(address: str, settings: Settings | None) -> bool:
    """Whether the service itself answers there. BASE_URL's host has more routes than others."""
    host, _, path = address.partition("/")
    if settings and host == urlsplit(settings.base_url).hostname:
        path = f"/{path}/".removeprefix(f"{unquote(settings.base_path)}/").strip("/")
        return not path or bool(_OWN_ROUTES.fullmatch(path) or _LINK_ROUTES.fullmatch(path))
    return bool(_LINK_ROUTES.fullmatch(path))
