"""What travels beside events, through the same spool and inbox. Its JSON starts with its kind."""

import hashlib
from decimal import Decimal
from enum import StrEnum
from typing import Literal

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


class Status(StrEnum):
    PENDING = "pending"
    APPROVED = "approved"
    REJECTED = "rejected"


class Postback(Struct, tag_field="record", tag="conversion", omit_defaults=True, kw_only=True):
    """One report of a conversion, from a network or from a row of a file."""

    timestamp: Timestamp
    sequence: int
    """Orders the reports of one millisecond."""
    source: str
    type: Literal["sale", "lead"]
    status: Status
    occurred_at: Timestamp
    clicks_since: Timestamp
    """An earlier click is too old, by ATTRIBUTION_DAYS."""
    txid: str | None = None
    click_id: str | None = None
    currency: str | None = None
    payout: Decimal | None = None
    amount: Decimal | None = None

    @property
    def conversion_id(self) -> str:
        name = [self.source, self.type, self.txid, None if self.txid else self.click_id]
        return hashlib.sha256(msgspec.json.encode(name)).hexdigest()[:32]


Record = Sent | Postback

encode_record = msgspec.json.Encoder().encode
_decoder = msgspec.json.Decoder(Record)


def decode_record(data: bytes) -> Record:
    """Or `ValueError`."""
    record: Record = _decoder.decode(data)
    for name in {"timestamp", "occurred_at", "clicks_since"}.intersection(record.__struct_fields__):
        setattr(record, name, timestamps.parse(getattr(record, name)))
    return record
