"""What a message's headers say about tracking it."""

import json
import re
import uuid
from collections.abc import Iterable
from contextlib import suppress
from email.policy import default
from typing import NamedTuple

from clickseal.email_link import DEFAULT_TENANT, MAX_ID_LENGTH
from clickseal.errors import InvalidInput

OWN_PREFIX = "x-clickseal-"
_CAMPAIGN = (f"{OWN_PREFIX}campaign", "x-mailgun-tag", "x-pm-tag", "x-mc-tags", "x-postal-tag")
_READ = (OWN_PREFIX, *_CAMPAIGN, "x-smtpapi", "message-id", "list-unsubscribe")
_TRACK = {"opens": {"opens"}, "clicks": {"clicks"}, "both": {"opens", "clicks"}, "none": set()}

Headers = Iterable[tuple[str, object]]


class Instructions(NamedTuple):
    message_id: str
    tenant_id: str
    campaign: str | None
    opens: bool
    clicks: bool


def instructions_in(headers: Headers) -> Instructions:
    values = _decoded(headers)
    given = values.get("message-id", "").partition(">")[0].rpartition("<")[2].strip()
    is_usable = 0 < len(given) <= MAX_ID_LENGTH and given.isprintable()
    words = re.findall(r"\w+", values.get(f"{OWN_PREFIX}track", "both").lower())
    if not set(words) <= {*_TRACK, "and"}:
        raise InvalidInput("X-Clickseal-Track must be opens, clicks, both or none")
    tracked = {each for word in words for each in _TRACK.get(word, ())}
    return Instructions(
        values.get(f"{OWN_PREFIX}message-id") or (given if is_usable else str(uuid.uuid4())),
        values.get(f"{OWN_PREFIX}tenant") or DEFAULT_TENANT,
        _campaign(values).strip()[:MAX_ID_LENGTH].replace("\0", "") or None,
        "opens" in tracked,
        "clicks" in tracked,
    )


def unsubscribe_urls(headers: Headers) -> list[str]:
    return [
        "".join(url.split())
        for name, value in headers
        if name.lower() == "list-unsubscribe"
        for url in re.findall(r"<([^<>]*)>", _text(value))
    ]


def _campaign(values: dict[str, str]) -> str:
    """The X-Clickseal-Campaign header, or else the first tag in another mail service's header."""
    for name in _CAMPAIGN:
        if value := values.get(name):
            return value.partition(",")[0] if name == "x-mc-tags" else value
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        category = json.loads(values["x-smtpapi"])["category"]
        first = category[0] if isinstance(category, list) else category
        return _text(first) if isinstance(first, str) else ""
    return ""


def _decoded(headers: Headers) -> dict[str, str]:
    """The first non-empty value of each header that this module reads."""
    wanted = [(name.lower(), value) for name, value in headers if name.lower().startswith(_READ)]
    return {name: text for name, value in reversed(wanted) if (text := _text(value).strip())}


def _text(value: object) -> str:
    """A header's value on one line, with RFC 2047 words and raw UTF-8 decoded."""
    unfolded = re.sub("[\r\n\ud800-\udc7f\udd00-\udfff]", "", str(value))
    text = unfolded.encode(errors="surrogateescape").decode(errors="replace")
    return str(default.header_factory("x", text))
