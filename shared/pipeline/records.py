"""Records: registrations and postbacks. They go through the spool and inbox as events do."""

from collections.abc import Sequence

import msgspec

from shared import timestamps
from shared.conversions.postback import Postback
from shared.messages.message import Sent

START = b'{"record":'
POSTBACK_START = START + b'"conversion"'


Record = Sent | Postback

encode_record = msgspec.json.Encoder().encode
_decoder = msgspec.json.Decoder(Record)


def decode_record(data: bytes) -> Record:
    """The record in a JSON document, or `ValueError`."""
    record: Record = _decoder.decode(data)
    for name in ("timestamp", "occurred_at", "clicks_since", "changed_at"):
        if (time := getattr(record, name, None)) is not None:
            setattr(record, name, timestamps.parse(time))
    return record


def postbacks_in(batch: Sequence[Record]) -> list[Postback]:
    """The records that are written to the log, as events are."""
    return [each for each in batch if isinstance(each, Postback)]
