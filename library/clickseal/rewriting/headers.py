"""What a message's headers say about tracking it."""

import json
import re
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.policy import default
from typing import Any, NamedTuple

from clickseal.email_link import DEFAULT_TENANT, MAX_ID_LENGTH, is_valid_id
from clickseal.errors import InvalidInput

OWN_PREFIX = "x-clickseal-"
_CAMPAIGN = (f"{OWN_PREFIX}campaign", "x-mailgun-tag", "x-pm-tag", "x-mc-tags", "x-postal-tag")
_READ = (OWN_PREFIX, *_CAMPAIGN, "message-id", "x-mailgun-track", "x-pm-track")
_TRACK = {"opens": {"opens"}, "clicks": {"clicks"}, "both": {"opens", "clicks"}, "none": set()}
_OFF = {"no", "false", "0", "off", "none"}
_FOLD = re.compile(r"\r?\n[ \t]")
_UNREADABLE = re.compile("[\r\n\ud800-\udc7f\udd00-\udfff]")
_LONG_HEADER = 8192

Headers = Iterable[tuple[str, object]]


class Instructions(NamedTuple):
    message_id: str
    tenant_id: str
    campaign: str | None
    opens: bool
    clicks: bool
    html_links: bool = True
    text_links: bool = True
    """Other senders' switches can limit `clicks` to one kind of body."""


def instructions_in(headers: Headers) -> Instructions:
    headers = list(headers)
    values, smtpapi = _decoded(headers), list(_smtpapi(headers))
    given = values.get("message-id", "").partition(">")[0].rpartition("<")[2].strip()
    own = values.get(f"{OWN_PREFIX}track")
    opens, html_links, text_links = _own_switch(own) if own else _other_switches(values, smtpapi)
    return Instructions(
        values.get(f"{OWN_PREFIX}message-id")
        or (given if is_valid_id(given) else str(uuid.uuid4())),
        values.get(f"{OWN_PREFIX}tenant") or DEFAULT_TENANT,
        _campaign(values, smtpapi).strip()[:MAX_ID_LENGTH].replace("\0", "") or None,
        opens,
        html_links or text_links,
        html_links,
        text_links,
    )


def without_tracking(headers: Headers) -> Instructions:
    """Instructions that only fill in the preferences link, whatever is wrong with the headers."""
    told = instructions_in([(f"{OWN_PREFIX}track", "none"), *headers])
    return told._replace(
        message_id=told.message_id if is_valid_id(told.message_id) else str(uuid.uuid4()),
        # Not the default tenant, whose mail the reader's choice would then apply to.
        tenant_id=told.tenant_id
        if is_valid_id(told.tenant_id)
        else ascii(told.tenant_id)[:MAX_ID_LENGTH],
    )


def substitution_keys(headers: Headers) -> list[str]:
    """What SendGrid will replace in the message."""
    tables = (_at(each, name) for each in _smtpapi(headers) for name in ("sub", "section"))
    return [key for table in tables if isinstance(table, dict) for key in table]


def unsubscribe_urls(headers: Headers) -> list[str]:
    return [
        "".join(url.split())
        for name, value in headers
        if name.lower() == "list-unsubscribe"
        for url in re.findall(r"<([^<>]*)>", _text(value))
    ]


def _own_switch(value: str) -> tuple[bool, bool, bool]:
    """Whether to track opens, links in HTML, and links in text."""
    words = re.findall(r"\w+", value.lower())
    if not set(words) <= {*_TRACK, "and"}:
        raise InvalidInput("X-Clickseal-Track must be opens, clicks, both or none")
    tracked = {each for word in words for each in _TRACK.get(word, ())}
    return "opens" in tracked, "clicks" in tracked, "clicks" in tracked


def _other_switches(values: dict[str, str], smtpapi: list[Any]) -> tuple[bool, bool, bool]:
    """The same, from Mailgun's, Postmark's and SendGrid's headers. Any that says no wins."""

    def said(*names: str) -> set[str]:
        return {values[name].strip("\"'").lower() for name in names if name in values}

    def setting(name: str, key: str) -> set[str]:
        found = (_at(each, "filters", name, "settings", key) for each in smtpapi)
        return {str(x).strip().lower() for x in found if isinstance(x, str | int)}

    opens = said("x-mailgun-track", "x-mailgun-track-opens", "x-pm-trackopens")
    clicks = said("x-mailgun-track", "x-mailgun-track-clicks", "x-pm-tracklinks")
    opens |= setting("opentrack", "enable")
    clicks |= setting("clicktrack", "enable")
    if setting("clicktrack", "enable_text") & _OFF:
        clicks.add("htmlonly")
    return not opens & _OFF, not clicks & {*_OFF, "textonly"}, not clicks & {*_OFF, "htmlonly"}


def _smtpapi(headers: Headers) -> Iterator[Any]:
    """Each X-SMTPAPI header's JSON. Senders fold it even inside a word, so it is read both ways."""
    for name, value in headers:
        if name.lower() == "x-smtpapi":
            for text in dict.fromkeys((str(value), _FOLD.sub("", str(value)))):
                with suppress(ValueError, RecursionError):
                    yield json.loads(_text(text), strict=False)


def _at(value: Any, *path: str) -> Any:
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _campaign(values: dict[str, str], smtpapi: list[Any]) -> str:
    """The X-Clickseal-Campaign header, or else the first tag in another mail service's header."""
    for name in _CAMPAIGN:
        if value := values.get(name):
            return value.partition(",")[0] if name == "x-mc-tags" else value
    for each in smtpapi:
        category = _at(each, "category")
        first = category[0] if category and isinstance(category, list) else category
        if isinstance(first, str):
            return _text(first)
    return ""


def _decoded(headers: Headers) -> dict[str, str]:
    """The first non-empty value of each header that this module reads."""
    wanted = [(name.lower(), value) for name, value in headers if name.lower().startswith(_READ)]
    return {name: text for name, value in reversed(wanted) if (text := _text(value).strip())}


def _text(value: object) -> str:
    """A header's value on one line, with RFC 2047 words and raw UTF-8 decoded."""
    text = _UNREADABLE.sub("", str(value)).encode(errors="surrogateescape").decode(errors="replace")
    if "=?" not in text:
        return text
    if len(text) <= _LONG_HEADER:
        return str(default.header_factory("x", text))
    try:  # The parser above is more forgiving, but takes quadratic time.
        return str(make_header(decode_header(text)))
    except (HeaderParseError, LookupError, ValueError):
        return text
