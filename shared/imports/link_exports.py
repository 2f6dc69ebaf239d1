"""Other shorteners' exports: how each is recognised, and the addresses in a row."""

import re
from collections.abc import Mapping

from clickseal import InvalidInput
from shared.imports.errors import BadFile, Question
from shared.imports.sheet import ROUNDED_BY_EXCEL, CsvFile, plain

SHLINK = "an export from Shlink"
HEADERS = {
    "short_url": ["Short URL", "Short link", "Bitlink", "Link"],
    "custom_url": ["Custom Link", "Custom Bitlink"],
    "old_code": ["Short code", "keyword", "slashtag", "source"],
    "domain": ["Domain"],
    "destination": ["Long URL", "Destination URL", "destination", "url", "target"],
    "title": ["Title"],
    "tags": ["Tags"],
    "created_at": ["Created at", "Date created", "timestamp"],
    "expires_at": ["Expires at"],
    "expired_destination": ["Expired URL"],
    "imported_clicks": ["Clicks", "visits", "Engagements", "hits"],
}
SHORTENERS_HOSTS = (
    "bit.ly",
    "bitly.com",
    "j.mp",
    "amzn.to",
    "dub.sh",
    "dub.link",
    "rebrand.ly",
    "rb.gy",
)

_EXPORTS = {
    ("shortcode", "longurl"): SHLINK,
    ("bitlink", "longurl"): "an export from Bitly",
    ("link", "destinationurl"): "an export from Bitly",
    ("shortlink", "destinationurl"): "an export from Dub",
    ("keyword", "url"): "an export from YOURLS",
    ("source", "target"): "an export from YOURLS",
    ("slashtag", "destination"): "an export from Rebrandly",
}
_SCHEME = re.compile(r"^https?://", re.IGNORECASE)


def recognise(file: CsvFile) -> str | None:
    """Whose export it is, unless it has Clickseal's own columns."""
    for _, _, cells in file.first_rows():
        titles = set(map(plain, cells))
        if "trackingcode" in titles:
            break
        if found := next((name for x, name in _EXPORTS.items() if titles.issuperset(x)), None):
            return found
    return None


def addresses_in(cells: Mapping[str, str], domain: str | None) -> list[str]:
    """A row's short URLs without their scheme, a custom one first. They are not yet checked."""
    urls = [*re.split(r"[,|]?\s+", cells.get("custom_url", "")), cells.get("short_url", "")]
    if any(urls):
        return [_SCHEME.sub("", url) for url in urls if url]
    if not (code := cells.get("old_code", "").strip("/")):
        raise InvalidInput("it has no short link or code")
    if ROUNDED_BY_EXCEL.fullmatch(code):
        raise InvalidInput("old_code was rounded by a spreadsheet. Import the original file")
    if not (host := cells.get("domain", "").removeprefix("DEFAULT") or domain):
        raise BadFile(
            "it has no domain. Give --domain, such as go.shop.example", Question("domain")
        )
    return [f"{_SCHEME.sub('', host).strip('/')}/{code}"]
