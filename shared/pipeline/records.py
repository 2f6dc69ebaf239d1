"""Records: what is not a click or an open, but goes through the spool, inbox and log as they do."""

from collections.abc import Sequence
from contextlib import suppress

import msgspec
from msgspec.structs import replace

from shared import timestamps
from shared.conversions.postback import Postback, Status
from shared.conversions.subscriptions import StripeEvent
from shared.events.event import encode_lines
from shared.messages.consent import AddressedChoice, Choice
from shared.messages.message import Erased, Sent

START = b'{"record":'

Record = Sent | Erased | Choice | AddressedChoice | Postback | StripeEvent

encode_record = msgspec.json.Encoder().encode
_decoder = msgspec.json.Decoder(Record)


def decode_record(data: bytes) -> Record:
    """The record in a JSON document, or `ValueError`."""
    try:
        record: Record = _decoder.decode(data)
    except RecursionError:
        raise ValueError("nested too deeply") from None
    for part in (record, getattr(record, "report", None)):
        for name in ("timestamp", "occurred_at", "clicks_since", "changed_at"):
            if (time := getattr(part, name, None)) is not None:
                setattr(part, name, timestamps.parse(time))
    if isinstance(record, Postback) and record.status_is_implied:
        record.status, record.status_is_implied = None, False
    return record


def log_lines(batch: Sequence[Record]) -> bytes:
    return encode_lines(list(map(_as_logged, batch)))


def loggable(document: bytes) -> bytes:
    """A queued event or record, as it may be printed."""
    with suppress(ValueError):
        if document.startswith(START):
            return encode_record(_as_logged(decode_record(document)))
    return document.partition(b',"address":')[0]


def postbacks_in(batch: Sequence[Record]) -> list[Postback]:
    return [each for each in batch if isinstance(each, Postback)]


def _as_logged(record: Record) -> Record:
    if isinstance(record, Postback) and not record.status:
        return replace(record, status=Status.APPROVED, status_is_implied=True)
    return replace(record, address=None) if isinstance(record, Sent) else record
