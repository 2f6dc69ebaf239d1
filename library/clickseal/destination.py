"""Where a link may lead, and how that place is written in `Location`."""

import re
from functools import lru_cache

from ada_url import URL
from msgspec import Struct

from clickseal.errors import ClicksealError, InvalidInput
from clickseal.inputs import check_text

# Routers refuse request lines over 8,192 bytes.
MAX_LINK_LENGTH = 8000

# Printable ASCII without spaces or backslashes, in three parts: authority, path and the rest.
_PLAIN = re.compile(
    r"""(https?://[!"$-.0->@-\[\]-~]{1,300})(/[!"$->@-\[\]-~]*)?([?#][!-\[\]-~]*)?"""
)
_SAFE_IN_A_HEADER = re.compile(r"https?://[!-\[\]-~]*")


class Destination(Struct, frozen=True, gc=False):
    """An absolute http(s) URL without credentials."""

    url: str
    """The URL exactly as it was signed."""
    location: str
    """The URL as it is sent in the `Location` header."""
    host: str
    path: str


def check_destination(url: str, error: type[ClicksealError] = InvalidInput) -> Destination:
    try:
        # Nothing after the authority can fail the parser, so one parse per site is cached.
        if plain := _PLAIN.fullmatch(check_text("the destination", url, error)):
            return Destination(url, url, _host_of(plain[1]), plain[2] or "/")
        parsed = _parse(url)
    except ValueError as cause:
        raise error(str(cause)) from None
    location = url if _SAFE_IN_A_HEADER.fullmatch(url) else parsed.href
    return Destination(url, location, parsed.hostname, parsed.pathname)


def check_base_url(base_url: str) -> str:
    """The service's address, without a trailing slash."""
    try:
        href = _parse(check_text("base_url", base_url)).href
    except ValueError:
        href = None
    if href is None or re.search(r"""[?#&'"]""", href):
        raise InvalidInput("the base URL must be an address like https://links.example.com")
    return href.rstrip("/")


def check_length(link: str) -> str:
    if len(link) > MAX_LINK_LENGTH:
        raise InvalidInput(f"the link would be longer than {MAX_LINK_LENGTH:,} characters")
    return link


@lru_cache(maxsize=2048)
def _host_of(origin: str) -> str:
    return _parse(origin).hostname


def _parse(url: str) -> URL:
    try:
        parsed = URL(url)
    except ValueError:
        raise ValueError("the destination must be an absolute http(s) URL") from None
    if parsed.protocol not in ("http:", "https:"):
        raise ValueError("the destination must start with http:// or https://")
    if parsed.username or parsed.password:
        raise ValueError("the destination must not hold a user name or password")
    return parsed
