"""Whether a request's other headers bear out the browser that its user agent names."""

import re
from collections.abc import Mapping
from typing import NamedTuple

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


class Claim(NamedTuple):
    """The browser that a user agent claims to be."""

    is_current: bool
    chromium: bytes | None
    """Chromium's major version, or `None` for other browsers, which send no client hints."""
    platform: bytes | None

    def lacks_headers(self, headers: Mapping[bytes, bytes]) -> bool:
        """Whether fetch headers and a language are both missing. A proxy may strip just one."""
        has_fetch_headers = b"sec-fetch-dest" in headers and b"sec-fetch-mode" in headers
        if has_fetch_headers or not self.is_current:
            return False
        return headers.get(b"accept-language", b"") in (b"", b"*")

    def is_contradicted(self, headers: Mapping[bytes, bytes]) -> bool:
        """Whether client hints name another version or platform. Missing hints don't count."""
        brands, platform = headers.get(b"sec-ch-ua", b""), headers.get(b"sec-ch-ua-platform")
        # A web view keeps its own brand, and a phone that asks for the desktop site its platform.
        if b"WebView" in brands or platform == b'"Android"':
            return False
        if (hinted := _CHROMIUM.search(brands)) and hinted[1] != self.chromium:
            return True
        return bool(self.platform) and platform in _PLATFORMS.values() and platform != self.platform


def claim_of(user_agent: bytes) -> Claim | None:
    found = _BROWSER.fullmatch(user_agent)
    if not found or b"; wv" in found["system"]:
        return None
    browser = next(name for name in _SENDS_FETCH_HEADERS_SINCE if found[name])
    version = tuple(map(int, found[browser].split(b".")))
    platform = next((hint for name, hint in _PLATFORMS.items() if name in found["system"]), None)
    return Claim(version >= _SENDS_FETCH_HEADERS_SINCE[browser], found["chrome"], platform)
