"""Records: registrations and postbacks. They go through the spool and inbox as events do."""

from collections.abc import Sequence

import msgspec

from shared import timestamps
from shared.conversions.postback import Postback
from shared.messages.message import Sent

START = b'{"record":'


Record = Sent | Postback

encode_record = msgspec.json.Encoder().encode
_decoder = msgspec.json.Decoder(Record)


def decode_record(data: bytes) -> Record:
    """The record in a JSON document, or `ValueError`."""
    record: Record = _decoder.decode(data)
    for name in {"timestamp", "occurred_at", "clicks_since"}.intersection(record.__struct_fields__):
        setattr(record, name, timestamps.parse(getattr(record, name)))
    return record


def postbacks_in(batch: Sequence[Record]) -> list[Postback]:
    """The records that are written to the log, as events are."""
    return [each for each in batch if isinstance(each, Postback)]
