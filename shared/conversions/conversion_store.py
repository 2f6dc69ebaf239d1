"""Reading and writing rows of `conversions`."""

from collections.abc import Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, Row, Select, select

from shared.conversions import money
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion, StoredConversion
from shared.conversions.tables import CLICK_LABELS, conversions
from shared.db import bulk

# As plain text: msgspec takes no subclass of `str` for a key.
_COLUMNS = [str(column.key) for column in conversions.c]
_decode_postbacks = msgspec.json.Decoder(list[Postback]).decode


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
