"""Reading and writing rows of `conversions`."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, Row, Select, select

from shared import money
from shared.db import bulk
from shared.db.tables import CLICK_LABELS, conversions
from shared.records import Postback, Status
from shared.timestamps import Timestamp

# As plain text: msgspec takes no subclass of `str` for a key.
_COLUMNS = [str(column.key) for column in conversions.c]
_decode_postbacks = msgspec.json.Decoder(list[Postback]).decode


class Conversion(Struct, kw_only=True):
    """As the API and webhooks give it."""

    conversion_id: str
    source: str
    type: str
    txid: str | None
    click_id: str | None
    status: Status
    currency: str | None
    payout: Decimal | None
    amount: Decimal | None
    occurred_at: Timestamp
    changed_at: Timestamp
    matched: bool = False
    click: dict[str, Any] | None = None
    """The click's labels, named as an event's fields are."""


class StoredConversion(Struct):
    conversion: Conversion
    clicks_since: Timestamp
    postbacks: list[Postback]


def by_ids(db: Connection, ids: Sequence[str]) -> list[StoredConversion]:
    listed = bulk.among(db, conversions.c.conversion_id, ids)
    return fetch(db, select(conversions).where(listed)) if ids else []


def fetch(db: Connection, query: Select[*tuple[Any, ...]]) -> list[StoredConversion]:
    """Run a query that selects the columns of `conversions`."""
    return [_stored(row) for row in db.execute(query).all()]


def save(db: Connection, batch: Sequence[StoredConversion]) -> None:
    if batch:
        names = [column.key for column in conversions.c if not column.primary_key]
        bulk.save(db, conversions, [_row(each) for each in batch], names)


def _row(stored: StoredConversion) -> dict[str, Any]:
    row = msgspec.structs.asdict(stored.conversion)
    for name in ("payout", "amount"):
        value = row.pop(name)
        row[f"{name}_millionths"] = None if value is None else money.to_millionths(value)
    postbacks = msgspec.json.encode(stored.postbacks).decode()
    click = row.pop("click") or {"timestamp": row["occurred_at"]}
    return row | click | {"clicks_since": stored.clicks_since, "postbacks": postbacks}


def _stored(row: Row[*tuple[Any, ...]]) -> StoredConversion:
    values = dict(zip(_COLUMNS, row, strict=True))
    for name in ("payout", "amount"):
        value = values[f"{name}_millionths"]
        values[name] = None if value is None else money.from_millionths(value)
    if values["event_id"]:
        click = {name: values[name] for name in CLICK_LABELS if values[name] is not None}
        values |= {"matched": True, "click": click}
    conversion = msgspec.convert(values, Conversion)
    return StoredConversion(
        conversion, values["clicks_since"], _decode_postbacks(values["postbacks"])
    )
