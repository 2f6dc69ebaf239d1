"""Which links are left as they are, and why."""

import re
from collections.abc import Iterable

from ada_url import normalize_url

from clickseal import email_query, email_token
from clickseal.destination import check_destination
from clickseal.errors import InvalidInput

_PLACEHOLDER = re.compile(
    r"""
      \{\{ | \{% | (?i:%7B%7B) | [$\#]\{ | \{\$?[A-Za-z_][\w.:|-]{0,64}\}   # Jinja, Liquid, shell
    | <% | <\? | \[% | \[\[[\w .:-]{1,64}\]\] | \[[A-Z][A-Z_]{2,64}\](?!=|\[)  # ERB, PHP, wikis
    | \*\|[^|]{1,64}\|\* | %%[\w=]                                         # Mailchimp, Salesforce
    | %(?![0-9A-Fa-f]{2})[A-Za-z_][\w.-]{0,64}%                            # Mailgun: %name%, where
    | %[A-Za-z_][\w.-]{2,64}%(?![0-9A-Fa-f]{2})                            # a % is no escape
    """,
    re.VERBOSE,
)
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_CONTROLS_AND_SPACE = "".join(map(chr, range(0x21)))
_LINE_BREAKS = dict.fromkeys(map(ord, "\t\n\r"))


def as_followed(url: str) -> str:
    """Without the white space that a browser ignores."""
    return url.strip(_CONTROLS_AND_SPACE).translate(_LINE_BREAKS)


class SkipRules:
    def __init__(self, base_url: str, skip: Iterable[str]) -> None:
        token = email_token.TOKEN_PREFIX
        self._own_links = (
            base_url + email_query.CLICK_PATH,
            base_url + email_token.CLICK_PATH + token,
        )
        self._own_pixels = (
            base_url + email_query.OPEN_PATH,
            base_url + email_token.OPEN_PATH + token,
        )
        self._listed = {_normalised(url) for url in ([skip] if isinstance(skip, str) else skip)}

    def is_pixel(self, image_url: str) -> bool:
        return image_url.startswith(self._own_pixels)

    def reason(self, url: str) -> str | None:
        if url.startswith(self._own_links):
            return "already_tracked"
        if _PLACEHOLDER.search(url):
            return "placeholder"
        if not (scheme := _SCHEME.match(url)):
            return "relative"
        if scheme[0].lower() not in ("http:", "https:"):
            return "other_scheme"
        try:
            check_destination(url)
        except InvalidInput:
            return "invalid_url"
        if self._listed and _normalised(url) in self._listed:
            return "skip_list"
        return None


def _normalised(url: str) -> str:
    try:
        return normalize_url(url)
    except ValueError:
        return url
