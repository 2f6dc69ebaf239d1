"""Finding the event in one line of a log."""

import re
import uuid
from contextlib import suppress
from itertools import islice
from typing import Any

import msgspec

from shared.events.event import FIELDS, Agent, Event, counts, decode_event
from shared.kinds import Kind
from shared.pipeline.records import START, Record, decode_record

_OBJECT_START = re.compile(rb'\{\s*"')
_NAMED_FIELD = re.compile(r"(?:`\$\.|required field `)(\w+)")
# Docker and log services put the original line in a field of their own JSON.
_WRAPPERS = ("log", "message")
_AD_CLICK_IDS = uuid.uuid5(uuid.NAMESPACE_OID, "clickseal.ad_click.v1")


class Skipped(Exception):
    """A line holds no usable event. The message is a fixed phrase that never quotes the line."""


def event_in(line: bytes) -> Event | Record:
    if START in line:
        with suppress(ValueError, RecursionError):
            return decode_record(line[line.find(START) :])
    event: Event | Record | None = None
    with suppress(ValueError, RecursionError):  # Most lines are our own, after any prefix.
        event = decode_event(line[max(0, line.find(b"{")) :])
    try:
        event = event or _event_from(_object_in(line))
    except RecursionError:
        raise Skipped("JSON that is nested too deeply") from None
    if isinstance(event, Event):
        event.counted = counts(event.decision, event.agent, event.reason_codes)
    return event


def _object_in(line: bytes) -> dict[str, Any]:
    if not (starts := [match.start() for match in islice(_OBJECT_START.finditer(line), 4)]):
        raise Skipped("not JSON")
    for start in starts:
        with suppress(ValueError, RecursionError):
            return msgspec.json.decode(line[start : line.rfind(b"}") + 1], type=dict[str, Any])
    raise Skipped("cut off or damaged JSON")


def _event_from(document: dict[str, Any]) -> Event | Record:
    if "record" in document:
        with suppress(ValueError):
            return decode_record(msgspec.json.encode(document))
    if "event_id" not in document and {"ad_id", "decision"} <= document.keys():
        document = _from_ad_click_line(document)
    if not {"event_id", "kind"} <= document.keys():
        for name in _WRAPPERS:
            if isinstance(inner := document.get(name), str) and "{" in inner:
                return event_in(inner.encode())
        raise Skipped("JSON, but not an event")
    try:
        return decode_event(msgspec.json.encode(document))
    except ValueError as error:
        field = _NAMED_FIELD.search(str(error))
        name = field[1] if field and field[1] in FIELDS else "timestamp"
        raise Skipped(f"an event whose {name} is missing or invalid") from None


def _from_ad_click_line(line: dict[str, Any]) -> dict[str, Any]:
    """Another ad tracker's line as an event. Its id is a hash, so a second import adds nothing."""
    texts = {
        name: str(line[name])
        for name in ("ad_id", "creative_id", "dsp")
        if line.get(name) is not None
    }
    known = {
        **{name: line.get(name) for name in ("timestamp", "decision", "country_detected")},
        **{name: line.get(name) or "" for name in ("ip_hash", "ua_hash")},
        **texts,
        "reasonCodes": line.get("reasonCodes") or [],
    }
    event_id = uuid.uuid5(_AD_CLICK_IDS, msgspec.json.encode(known, order="sorted").decode())
    return known | {
        "event_id": event_id,
        "kind": Kind.AD_CLICK,
        "agent": Agent.HUMAN,
        "counted": False,
    }
