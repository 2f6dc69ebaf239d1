"""One body of a message: scanned once, and written out for each message id."""

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from functools import cached_property, lru_cache

from clickseal.errors import MessageTooLarge
from clickseal.inputs import check_text
from clickseal.rewriting.found import Scan
from clickseal.rewriting.markup import scan_html
from clickseal.rewriting.plain_text import scan_text
from clickseal.rewriting.preferences import scan_preferences
from clickseal.rewriting.skipping import SkipRules, as_followed
from clickseal.rewriting.tracker import MessageTracker
from clickseal.signing import utf8

MAX_BODY_BYTES = 10 * 1024 * 1024
MAX_LINKS = 20_000
"""What the API and the relay pass as `max_links`. An application's own mail has no limit."""
_CACHED_LENGTH = 100_000

# Gmail shows about 102 kB, and a pixel past the cut never loads.
_CLIPPED_PAST_BYTES = 100_000
_MAY_BE_CLIPPED = "The HTML is over 100 kB with its tracking, so Gmail may clip it."
_INLINE_PGP = re.compile(r"(?:^|>)-----BEGIN PGP (?:SIGNED )?MESSAGE-----", re.MULTILINE)
# Out of the flow, so that it moves nothing. `display:none` would stop some clients loading it.
_PIXEL = (
    '<img src="{}" width="1" height="1" alt="" style="position:absolute;top:0;left:0;border:0">'
)

_Change = tuple[int, int, str]


class Format(Enum):
    TEXT = auto()
    JOINED_TEXT = auto()
    """Text with `format=flowed; delsp=yes`, in which a link may span lines."""
    HTML = auto()
    AMP = auto()
    """HTML that may hold no `img`."""

    @property
    def is_markup(self) -> bool:
        return self in (Format.HTML, Format.AMP)


FORMATS = {
    "text/plain": Format.TEXT,
    "text/html": Format.HTML,
    "text/x-amp-html": Format.AMP,
    "text/watch-html": Format.AMP,
}


def _scanned(source: str, form: Format, max_links: int | None) -> Scan:
    scan = Scan(max_links)
    if form.is_markup:
        scan_html(source, scan)
    else:
        scan_text(source, scan, joins_lines=form is Format.JOINED_TEXT)
    scan_preferences(source, scan)
    return scan


# A mailing sends the same bodies again and again. Nothing changes a scan once it is made.
_scanned_cached = lru_cache(maxsize=16)(_scanned)


def _numbered_repeats(urls: list[str]) -> Iterator[str]:
    """For each URL, its order among those equal to it, or nothing if it is the only one."""
    totals, seen = Counter(urls), Counter[str]()
    for url in urls:
        seen[url] += 1
        yield str(seen[url]) if totals[url] > 1 else ""


class Body:
    """Make all of a message's bodies before rendering one: they share their opt-outs."""

    def __init__(
        self, source: str, form: Format, rules: SkipRules, max_links: int | None = None
    ) -> None:
        check_text("a body", source)
        if len(source) > MAX_BODY_BYTES or len(utf8(source)) > MAX_BODY_BYTES:
            raise MessageTooLarge("a body is over 10 MB")
        self.source, self._form, self._rules = source, form, rules
        self._is_signed = "-----BEGIN PGP" in source and bool(_INLINE_PGP.search(source))
        scanned = _scanned_cached if len(source) <= _CACHED_LENGTH else _scanned
        self._scan = scanned(source, form, rules.max_links if max_links is None else max_links)
        rules.learn(self._scan)
        self._pixel_owners = set(map(rules.pixel_owner, self._scan.images))

    def render(self, tracker: MessageTracker) -> str:
        is_wanted = tracker.html_links if self._form.is_markup else tracker.text_links
        changes = self._track_links(tracker) if tracker.tracks_clicks and is_wanted else []
        if self._scan.preferences and not self._is_signed:
            changes += [(*span, tracker.preferences_url) for span in self._scan.preferences]
            changes.sort()
            tracker.has_preferences_link = True
        if self._form is Format.HTML and not self._is_signed:
            changes = self._with_pixel(changes, tracker)
        pieces, at = [], 0
        for start, end, replacement in changes:
            pieces += [self.source[at:start], replacement]
            at = end
        return "".join([*pieces, self.source[at:]])

    @cached_property
    def _links(self) -> list[tuple[int, int, str, str, str | None]]:
        """Each link's start, end, URL and placement, and the reason to skip it, if there is one."""
        reason = (lambda *_: "signed") if self._is_signed else self._rules.reason
        urls = [as_followed(link.url) for link in self._scan.links]
        numbers = _numbered_repeats(urls) if self._form.is_markup else [""] * len(urls)
        return [
            (link.start, link.end, url, link.placement or number, reason(link, self.source))
            for link, url, number in zip(self._scan.links, urls, numbers, strict=True)
        ]

    @cached_property
    def _size(self) -> int:
        return len(utf8(self.source))

    def _track_links(self, tracker: MessageTracker) -> list[_Change]:
        ampersand = "&amp;" if self._form.is_markup else "&"
        return [
            (start, end, tracked.replace("&", ampersand))
            for start, end, url, placement, reason in self._links
            if (tracked := tracker.track(url, placement, reason))
        ]

    def _with_pixel(self, changes: list[_Change], tracker: MessageTracker) -> list[_Change]:
        is_wanted = tracker.needs_pixel and tracker.key not in self._pixel_owners
        pixel = _PIXEL.format(tracker.pixel_url) if is_wanted else ""
        tracker.has_pixel |= bool(tracker.needs_pixel)
        tracker.needs_pixel, at = False, self._scan.bottom
        growth = sum(len(new) - (end - start) for start, end, new in changes)
        if self._size + growth + len(pixel) > _CLIPPED_PAST_BYTES:
            tracker.warn(_MAY_BE_CLIPPED)
            at = self._scan.top
        return sorted([*changes, (at, at, pixel)])
