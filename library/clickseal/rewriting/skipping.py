"""Which links are left as they are, and why."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ada_url import normalize_url

from clickseal import email_query, email_token
from clickseal.destination import check_destination
from clickseal.email_link import PREFERENCES_PATH, EmailOpen
from clickseal.errors import InvalidInput, MessageTooLarge
from clickseal.inputs import check_text
from clickseal.macros import holds_placeholder
from clickseal.rewriting.found import FoundLink, Scan
from clickseal.rewriting.headers import Headers, substitution_keys, unsubscribe_urls
from clickseal.rewriting.substitutions import Substitutions

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_CONTROLS_AND_SPACE = "".join(map(chr, range(0x21)))
_LINE_BREAKS = dict.fromkeys(map(ord, "\t\n\r"))
_CACHED_URL_LENGTH = 500


def as_followed(url: str) -> str:
    """The URL without the white space that a browser ignores."""
    url = url.strip(_CONTROLS_AND_SPACE)
    return url if url.isprintable() else url.translate(_LINE_BREAKS)


class SkipRules:
    def __init__(
        self,
        base_url: str,
        skip: Iterable[str],
        headers: Headers = (),
        max_links: int | None = None,
    ) -> None:
        headers = list(headers)
        self._substitutions = Substitutions(substitution_keys(headers))
        self.max_links, self._links_seen = max_links, 0
        self._base_url = base_url
        self._own_links = (
            base_url + email_query.CLICK_PATH,
            base_url + email_token.CLICK_PATH + email_token.TOKEN_PREFIX,
        )
        self._preferences_page = base_url + PREFERENCES_PATH
        given = [skip] if isinstance(skip, str) else skip
        listed = [check_text("a skip entry", x) for x in (*given, *unsubscribe_urls(headers))]
        self._listed = {_normalised(url) for url in listed}
        starts = [url[:-1] for url in listed if url.endswith("*")]
        self._starts = (*starts, *map(_normalised, starts))
        self._opted_out: set[str] = set()

    def learn(self, scan: Scan) -> None:
        """Remember a body's opted-out URLs, so that the message's other bodies skip them too."""
        self._links_seen += len(scan.links) + len(scan.preferences)
        if self.max_links is not None and self._links_seen > self.max_links:
            raise MessageTooLarge(f"the message has over {self.max_links:,} links")
        self._opted_out |= {_loosely(link.url) for link in scan.links if link.opted_out}

    def pixel_owner(self, image_url: str) -> EmailOpen | None:
        """The message id and tenant that an image tracks, or `None` if it is not our pixel."""
        if image_url.startswith(self._base_url + email_query.OPEN_PATH):
            return email_query.claimed_open(image_url)
        if image_url.startswith(self._base_url + email_token.OPEN_PATH):
            return email_token.claimed_open(image_url)
        return None

    def reason(self, link: FoundLink, source: str) -> str | None:
        url = as_followed(link.url)
        if self._opted_out and _loosely(url) in self._opted_out:
            return "opted_out"
        if url.startswith(self._own_links):
            return "already_tracked"
        if url.startswith(self._preferences_page):
            return "preferences"
        fault = _fault_cached(url) if len(url) <= _CACHED_URL_LENGTH else _fault(url)
        if fault == "placeholder" or self._substitutions.may_change(link, source):
            return "placeholder"
        if link.is_ambiguous and fault in (None, "invalid_url"):
            return "ambiguous"
        if fault:
            return fault
        return "skip_list" if self._listed and self._is_listed(url) else None

    def _is_listed(self, url: str) -> bool:
        normal = _normalised(url)
        return normal in self._listed or any(x.startswith(self._starts) for x in (url, normal))


def _fault(url: str) -> str | None:
    """The reason to skip this URL in any message."""
    if holds_placeholder(url):
        return "placeholder"
    if not (scheme := _SCHEME.match(url)):
        return "relative"
    if scheme[0].lower() not in ("http:", "https:"):
        return "other_scheme"
    try:
        check_destination(url)
    except InvalidInput:
        return "invalid_url"
    return None


# A mailing has the same links in every message.
_fault_cached = lru_cache(maxsize=1024)(_fault)


def _loosely(url: str) -> str:
    """A key for comparing HTML and text links, which ignores `&amp;` and closing punctuation."""
    return _normalised(as_followed(url).replace("&amp;", "&").rstrip(".,;:!?'"))


def _normalised(url: str) -> str:
    try:
        return normalize_url(url)
    except ValueError:
        return url
