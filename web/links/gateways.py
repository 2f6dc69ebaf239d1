"""Taking a link out of the wrappers that mail gateways put around it. Nothing is requested."""

import base64
import re
import string
from collections.abc import Callable
from functools import partial
from urllib.parse import unquote

from clickseal import InvalidInput
from clickseal.query import query_of, raw_values

_MAX_WRAPPERS = 10
_RUN_LENGTHS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"


def unwrap(link: str) -> tuple[str, list[str]]:
    """The original link, and the gateways that wrapped it, outermost first."""
    names: list[str] = []
    while gateway := next((x for x in _GATEWAYS if re.match(_START + x[1], link, re.I)), None):
        name, _, read = gateway
        if len(names) == _MAX_WRAPPERS:
            raise InvalidInput(f"that link is wrapped more than {_MAX_WRAPPERS} times.")
        if not read:
            raise InvalidInput(
                f"{name} has wrapped that link, and keeps the original to itself. "
                "Take the link from the message as it was sent."
            )
        if not (link := read(link)):
            raise InvalidInput(f"{name} has wrapped that link, and part of it is missing.")
        names.append(name)
    return link, names


def _parameter(name: str, link: str) -> str:
    return unquote(raw_values(query_of(link)).get(name, ""))


def _proofpoint_v2(link: str) -> str:
    return unquote(_parameter("u", link).replace("-", "%").replace("_", "/"))


def _proofpoint_v3(link: str) -> str:
    """In `__URL__;BASE64!`, `*` stands for one of BASE64's characters, and `**A` for two."""
    url, _, rest = link.partition("/__")[2].rpartition("__;")
    try:
        removed = iter(base64.urlsafe_b64decode(rest.partition("!")[0] + "==").decode())

        def restore(mark: re.Match[str]) -> str:
            count = _RUN_LENGTHS.index(mark[1]) + 2 if mark[1] else 1
            return "".join([next(removed) for _ in range(count)])

        url = re.sub(r"\*(?:\*([A-Za-z0-9_-]))?", restore, url)
    except (ValueError, StopIteration):
        return ""
    return re.sub(r"^(https?:)/(?!/)", r"\1//", url)  # It sometimes drops a slash.


_START = r"(?:https?://)?(?:[\w-]+\.)*"
_PROOFPOINT = r"urldefense(?:\.proofpoint)?\.(?:com|us)"
_GATEWAYS: list[tuple[str, str, Callable[[str], str] | None]] = [
    (
        "Safe Links",
        r"safelinks\.protection\.(?:outlook\.com|office365\.us)[/?]",
        partial(_parameter, "url"),
    ),
    ("Proofpoint", _PROOFPOINT + "/v1/", partial(_parameter, "u")),
    ("Proofpoint", _PROOFPOINT + "/v2/", _proofpoint_v2),
    ("Proofpoint", _PROOFPOINT + "/v3/", _proofpoint_v3),
    ("Barracuda", r"linkprotect\.cudasvc\.com/", partial(_parameter, "a")),
    (
        "Google",
        r"google(?:\.com?)?\.[a-z]{2,3}/url\?",
        lambda x: _parameter("q", x) or _parameter("url", x),
    ),
    ("Mimecast", r"mimecast(?:protect)?\.com/s/", None),
]
