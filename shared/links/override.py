"""An override, which redirects or stops links that are already out, and its checks."""

import re

from msgspec import Struct
from msgspec.structs import asdict

from clickseal import InvalidInput
from clickseal.destination import MAX_LINK_LENGTH, check_destination
from clickseal.email_link import MAX_ID_LENGTH
from clickseal.inputs import check_text
from shared.links.mistakes import url_mistake

MAX_OVERRIDES = 10_000
LABELS = ("rid", "pid", "ad_id", "tenant_id")
"""The conditions other than `url`."""

_MAX_LENGTHS = dict.fromkeys(LABELS, MAX_ID_LENGTH) | {
    "url": MAX_LINK_LENGTH,
    "destination": MAX_LINK_LENGTH,
    "note": 1000,
}
_PAST_THE_HOST = re.compile(r"https?://[^/\\?#]+/", re.IGNORECASE)


class NewOverride(Struct, frozen=True, forbid_unknown_fields=True):
    """Conditions, which must all hold, and either `destination` or `stopped`."""

    url: str | None = None
    rid: str | None = None
    pid: str | None = None
    ad_id: str | None = None
    tenant_id: str | None = None
    destination: str | None = None
    stopped: bool = False
    note: str | None = None


class Override(NewOverride, frozen=True, forbid_unknown_fields=False):
    """An override that has passed its checks. It has an id and a date once it is saved."""

    id: str = ""
    created_at: str = ""


def check_override(new: NewOverride) -> Override:
    """The override, unsaved. Raises `InvalidInput`, whose message begins with a field's name."""
    given = asdict(new)
    for name, longest in _MAX_LENGTHS.items():
        if given[name] is not None:
            given[name] = _checked(name, given[name], longest)
    override = Override(**given)
    if not any(given[name] for name in ("url", *LABELS)):
        raise InvalidInput("url, rid, pid, ad_id or tenant_id is needed, to say which links")
    if override.destination and override.stopped:
        raise InvalidInput("destination must be left out if stopped is true")
    if not override.destination and not override.stopped:
        raise InvalidInput("destination is needed, unless stopped is true")
    return override


def _checked(name: str, value: str, longest: int) -> str | None:
    if len(check_text(name, value)) > longest or "\0" in value:
        raise InvalidInput(f"{name} must be at most {longest:,} characters, without NUL")
    if not value.strip():
        if name in ("destination", "note"):
            return None
        # Ignoring an empty condition would catch more links than were meant.
        raise InvalidInput(f"{name} must not be empty")
    return _check_url(name, value.strip()) if name in ("url", "destination") else value


def _check_url(name: str, text: str) -> str:
    if text.endswith("*") and not _PAST_THE_HOST.match(text):
        raise InvalidInput(f"{name} may end in * only after the host's /, as https://a.example/*")
    try:
        url = check_destination(text)
    except InvalidInput as error:
        raise InvalidInput(str(error).replace("the destination", name)) from None
    if mistake := url_mistake(url):
        raise InvalidInput(f"{name}: {mistake.replace('the destination', 'the address', 1)}")
    if text.endswith("*") and not url.location.endswith("*"):
        raise InvalidInput(f"{name} has a typing mistake before its *")
    if name == "url" and "*" in url.path.removesuffix("*"):
        raise InvalidInput("url may have a * only at its end")
    if name == "url" and text.endswith("*") and "#" in text:
        raise InvalidInput("url can't have a * after #, since fragments are not compared")
    return text
