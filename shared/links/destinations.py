"""Where a short link may lead: to the web, as any link, or to an app, as with `tel:`."""

import re

from ada_url import URL

from clickseal import InvalidInput
from clickseal.destination import Destination, check_destination

WEB = ("http://", "https://")
"""How a destination's `location` starts, unless it is for an app."""

# Not one letter, as in `C:`, and not a host and its port.
_APP_URL = re.compile(r"(tel|sms|[a-z][a-z0-9+.-]+(?!:\d+(?:/|$))):[^\0- ][^\0-\x1f]*", re.I | re.A)
# What a browser runs or reads by itself, what opens files, and http(s) with its mistypings.
_NOT_AN_APP = re.compile(
    r".*script|data|blob|about|file(system)?|view-source|jar|mhtml|mk|res(ource)?|content|smb|nfs"
    r"|[st]?ftps?|gopher|wss?|chrome(-.*)?|devtools|.*-extension|search(-ms)?"
    r"|ms-(msdt|its|appinstaller|officecmd)|h*t+p+s*|htt+s",
    re.I,
)


def is_for_an_app(url: str) -> bool:
    parts = _APP_URL.fullmatch(url)
    return bool(parts and not _NOT_AN_APP.fullmatch(parts[1]))


def check_short_destination(url: str) -> Destination:
    """An app's URL has its scheme for a host, so reports hold no phone number or mailbox."""
    if not is_for_an_app(url):
        return check_destination(url)
    try:
        parsed = URL(url)
    except ValueError:
        raise InvalidInput("the destination is not a valid URL") from None
    return Destination(url, parsed.href.replace(" ", "%20"), parsed.protocol, "")
