"""Ad click tags: `/click?ad_id&creative_id&redirect`. They are unsigned, so hosts are listed."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from msgspec import Struct

from clickseal.destination import Destination, check_base_url, check_destination, check_length
from clickseal.errors import ClicksealError, InvalidInput, InvalidLink
from clickseal.inputs import Label, check_text, label
from clickseal.macros import is_unfilled
from clickseal.query import build_query, decode_leniently, query_of, raw_values, with_pairs

_NAMES = frozenset({"ad_id", "creative_id", "redirect", "cid", "dsp", "debug_country"})
# What ad platforms append to the landing page's address, which is our tag.
_PLATFORM_ID = re.compile(
    r"gclid|dclid|gbraid|wbraid|msclkid|fbclid|ttclid|twclid|li_fat_id|epik|ScCid|sccid|rdt_cid"
    r"|yclid|(?:gad|utm)_\w+",
    re.ASCII,
)
_PASTED = re.compile(r"https?://", re.IGNORECASE)
_LEFT_UNESCAPED = "%+!$'()*,/:;=?@[]{|}"
_MAX_QUERY = 8192
_HOST_PATTERN = re.compile(r"(\*\.)?([^\s/:*?#@\\]+|\[[0-9A-Fa-f:]+\])")


class AdClick(Struct, frozen=True, gc=False):
    destination: Destination
    ad_id: str
    creative_id: str
    cid: str
    dsp: str
    debug_country: str
    platform_ids: tuple[str, ...] = ()
    """Pairs such as `gclid=…`, encoded, to pass on."""


class AdLinks:
    """Writes and reads click tags that lead to `allowed_hosts`: `a.example`, `*.b.example`, `*`."""

    def __init__(self, allowed_hosts: Iterable[str], *, base_url: str) -> None:
        listed = [allowed_hosts] if isinstance(allowed_hosts, str) else allowed_hosts
        self._hosts = {check_host_pattern(pattern) for pattern in listed}
        self._suffixes = tuple(host[1:] for host in self._hosts if host.startswith("*"))
        self._base_url = check_base_url(base_url)

    def sign(
        self, url: str, *, ad_id: Label, creative_id: Label, dsp: Label = "", cid: Label = ""
    ) -> str:
        """The click tag for one creative."""
        ad_id, creative_id = label("ad_id", ad_id), label("creative_id", creative_id)
        dsp, cid = label("dsp", dsp), label("cid", cid)
        check_ids(ad_id, creative_id, InvalidInput)
        if not self._allows(check_destination(url)):
            raise InvalidInput("the destination's host is not allowed: see CLICK_ALLOWED_HOSTS")
        query = build_query(ad_id=ad_id, creative_id=creative_id, redirect=url, cid=cid, dsp=dsp)
        return check_length(f"{self._base_url}/click?{query}")

    def verify(self, link: str) -> AdClick:
        """Parse and check a click tag, or its path and query. Visitors see the error messages."""
        query = query_of(link)
        if len(query) > _MAX_QUERY:
            raise InvalidLink(f"The query is over {_MAX_QUERY} characters")
        values, platform_ids = _read_query(query)
        if not (values.get("ad_id") and values.get("creative_id") and values.get("redirect")):
            raise InvalidLink("Missing required parameters: ad_id, creative_id, redirect")
        check_ids(values["ad_id"], values["creative_id"], InvalidLink)
        destination = check_destination(values["redirect"], InvalidLink)
        if not self._allows(destination):
            raise InvalidLink("Redirect host not allowed")
        return AdClick(
            destination,
            values["ad_id"],
            values["creative_id"],
            "" if is_unfilled(cid := values.get("cid", "")) else cid,
            values.get("dsp", ""),
            values.get("debug_country", ""),
            platform_ids,
        )

    def _allows(self, destination: Destination) -> bool:
        return destination.host in self._hosts or destination.host.endswith(self._suffixes)


def check_ids(ad_id: str, creative_id: str, error: type[ClicksealError]) -> None:
    # A proof signs its values unescaped, so an `&` could move text from one to the next.
    if not ad_id or not creative_id or "&" in ad_id or "&" in creative_id:
        raise error("ad_id and creative_id must be set, and must not contain '&'")


def check_host_pattern(pattern: str) -> str:
    """The pattern with its host as the URL parser writes it."""
    if pattern == "*":
        return pattern
    if not (match := _HOST_PATTERN.fullmatch(check_text("a host", pattern))):
        raise InvalidInput("hosts must look like shop.example or *.shop.example")
    return (match[1] or "") + check_destination(f"https://{match[2]}").host


def names_in(url: str) -> set[str]:
    """The names of the parameters in a URL's query."""
    return set(map(decode_leniently, raw_values(url.partition("#")[0].partition("?")[2])))


def with_platform_ids(location: str, query: str) -> str:
    """Add to a URL's query those of `query`'s platform ids and UTM tags that it lacks."""
    if not query or len(query) > _MAX_QUERY:
        return location
    taken, passed_on = names_in(location), []
    for name, _, value in (pair.partition("=") for pair in query.split("&")):
        if name not in taken and _PLATFORM_ID.fullmatch(name):
            taken.add(name)
            passed_on.append(_escaped_pair(name, value))
    return with_pairs(location, "&".join(passed_on)) if passed_on else location


def _escaped_pair(name: str, value: str) -> str:
    return f"{name}={quote(value, _LEFT_UNESCAPED, errors='replace')}"


def _read_query(query: str) -> tuple[dict[str, str], tuple[str, ...]]:
    """The tag's own values, and the platform's ids that the destination lacks."""
    values: dict[str, str] = {}
    appended: dict[str, str] = {}
    pasted_names: set[str] = set()
    for pair in query.split("&"):
        name, _, value = pair.partition("=")
        if name == "redirect" and name not in values and _PASTED.match(value):
            # An ad server pasted it unencoded. After a `?`, the pairs that follow are its own.
            values[name], pasted_names = value, names_in(value) if "?" in value else set()
        elif name in _NAMES:
            values.setdefault(name, decode_leniently(value))
        elif pasted_names and not (name in pasted_names and _PLATFORM_ID.fullmatch(name)):
            values["redirect"] += f"&{pair}"
            pasted_names.add(name)
        elif _PLATFORM_ID.fullmatch(name):
            appended.setdefault(name, _escaped_pair(name, value))
    own = names_in(values.get("redirect", "")) if appended else ()
    return values, tuple(pair for name, pair in appended.items() if name not in own)
