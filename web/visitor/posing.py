"""Whether a request's other headers bear out the browser that its user agent names."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from web.visitor.agents import MAX_LENGTH

# Only a browser's own string, with nothing added. An app that embeds one may send anything.
_BROWSER = re.compile(
    rb"Mozilla/5\.0 \((?P<system>.*)\) (?:"
    rb"AppleWebKit/537\.36 \(KHTML, like Gecko\) (?:SamsungBrowser/[\d.]+ )?"
    rb"Chrome/(?P<chrome>\d+)[\d.]* (?:Mobile )?Safari/537\.36(?: (?:Edg|EdgA|OPR)/[\d.]+)?"
    rb"|Gecko/[\d.]+ Firefox/(?P<firefox>\d+)[\d.]*"
    rb"|AppleWebKit/605[\d.]+ \(KHTML, like Gecko\) Version/(?P<safari>\d+\.\d+)[\d.]* "
    rb"(?:Mobile/\w+ )?Safari/[\d.]+)"
)
_SENDS_FETCH_HEADERS_SINCE = {"chrome": (80,), "firefox": (90,), "safari": (16, 4)}
# Each platform's name in a user agent, and in a client hint. The first match wins.
_PLATFORMS = {
    b"Windows": b'"Windows"',
    b"Macintosh": b'"macOS"',
    b"Android": b'"Android"',
    b"Linux": b'"Linux"',
}
_CHROMIUM = re.compile(rb'"Chromium"; ?v="(\d+)')


class _Claim(NamedTuple):
    """The browser that a user agent claims to be."""

    is_current: bool
    chromium: bytes | None
    """Chromium's major version, or `None` for other browsers, which send no client hints."""
    platform: bytes | None


def lacks_browser_headers(headers: Mapping[bytes, bytes]) -> bool:
    """Whether fetch headers and a language are both missing. A proxy may strip just one."""
    if b"sec-fetch-dest" in headers and b"sec-fetch-mode" in headers:
        return False
    if headers.get(b"accept-language", b"") not in (b"", b"*"):
        return False
    return bool((claim := _claim_in(headers)) and claim.is_current)


def has_contrary_hints(headers: Mapping[bytes, bytes]) -> bool:
    """Whether client hints name another version or platform. Missing hints don't count."""
    brands, platform = headers.get(b"sec-ch-ua", b""), headers.get(b"sec-ch-ua-platform")
    # A web view keeps its own brand, and a phone that asks for the desktop site its platform.
    if b"WebView" in brands or platform == b'"Android"' or not (claim := _claim_in(headers)):
        return False
    if (hinted := _CHROMIUM.search(brands)) and hinted[1] != claim.chromium:
        return True
    return bool(claim.platform) and platform in _PLATFORMS.values() and platform != claim.platform


def _claim_in(headers: Mapping[bytes, bytes]) -> _Claim | None:
    found = _BROWSER.fullmatch(headers.get(b"user-agent", b"")[:MAX_LENGTH])
    if not found or b"; wv" in found["system"]:
        return None
    browser = next(name for name in _SENDS_FETCH_HEADERS_SINCE if found[name])
    version = tuple(map(int, found[browser].split(b".")))
    platform = next((hint for name, hint in _PLATFORMS.items() if name in found["system"]), None)
    return _Claim(version >= _SENDS_FETCH_HEADERS_SINCE[browser], found["chrome"], platform)
