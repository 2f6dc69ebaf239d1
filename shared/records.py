"""What travels beside events, through the same spool and inbox. Its JSON starts with its kind."""

import msgspec
from msgspec import Struct

from shared import timestamps
from shared.timestamps import Timestamp

START = b'{"record":'


class Sent(Struct, tag_field="record", tag="sent", omit_defaults=True):
    """A message's registration."""

    tenant_id: str
    message_id: str
    timestamp: Timestamp
    campaign: str | None = None


Record = Sent

encode_record = msgspec.json.Encoder().encode
_decoder = msgspec.json.Decoder(Record)


def decode_record(data: bytes) -> Record:
    """Or `ValueError`."""
    record = _decoder.decode(data)
    record.timestamp = timestamps.parse(record.timestamp)
    return record
