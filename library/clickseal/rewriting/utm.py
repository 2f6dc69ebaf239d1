"""UTM tags, which tell a site's own analytics that a visit came from an email."""

import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import quote

from clickseal.destination import check_destination
from clickseal.errors import InvalidInput
from clickseal.inputs import Label, check_text, label
from clickseal.query import with_pairs
from clickseal.signing import utf8

_HAS_TAG = re.compile(r"[?&;]utm(?:_|%5f)", re.IGNORECASE)
_HOST = re.compile(r"[^\s/\\?#@:*,]+|\[[0-9A-Fa-f:.]+\]")


class UtmTags:
    def __init__(self, hosts: Iterable[str], campaign: Label) -> None:
        given = hosts.split(",") if isinstance(hosts, str) else hosts
        stripped = (check_text("a UTM host", host).strip() for host in given)
        self._hosts = {_pattern(host) for host in stripped if host}
        self._endings = tuple(host[1:] for host in self._hosts if host.startswith("*"))
        self._tags = "utm_source=email&utm_medium=email"
        if name := label("campaign", campaign):
            self._tags += f"&utm_campaign={quote(utf8(name), safe='')}"

    def added_to(self, url: str) -> str:
        """The URL with tags, if it leads to one of the hosts and has none yet."""
        if not self._hosts:
            return url
        host = check_destination(url).host.removesuffix(".")
        if not (host in self._hosts or host.endswith(self._endings)) or _HAS_TAG.search(url):
            return url
        return with_pairs(url, self._tags)


@lru_cache(maxsize=256)
def _pattern(given: str) -> str:
    """The pattern with its host written as a browser writes it: in lower case and Punycode."""
    if given == "*":
        return given
    host = given.removeprefix("*.")
    problem = InvalidInput("a UTM host must look like shop.example or *.shop.example")
    if not _HOST.fullmatch(host):
        raise problem
    try:
        return given.removesuffix(host) + check_destination(f"http://{host}").host.removesuffix(".")
    except InvalidInput:
        raise problem from None
