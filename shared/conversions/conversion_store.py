"""Reading and writing rows of `conversions`."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection, Row, Select, select

from shared.conversions import history, money
from shared.conversions.postback import Postback, Status
from shared.conversions.state import SUMS, Conversion, StoredConversion
from shared.conversions.tables import CLICK_LABELS, conversions
from shared.db import bulk

# As plain text: msgspec takes no subclass of `str` for a key.
_COLUMNS = [str(column.key) for column in conversions.c]
_decode_reports = msgspec.json.Decoder(list[Postback]).decode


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
    for name in SUMS:
        if (value := row.pop(name)) is not None:
            row[f"{name}_millionths"] = money.to_millionths(value)
    row |= row.pop("click") or {"timestamp": row["occurred_at"]}
    reports = msgspec.json.encode(stored.reports).decode()
    return row | {"clicks_since": stored.clicks_since, "reports": reports, "postbacks": "[]"}


def _stored(row: Row[*tuple[Any, ...]]) -> StoredConversion:
    values = dict(zip(_COLUMNS, row, strict=True))
    for name in SUMS:
        value = values[f"{name}_millionths"]
        values[name] = None if value is None else money.from_millionths(value)
    values["only_refunds"] = bool(values["only_refunds"])
    if values["event_id"]:
        click = {name: values[name] for name in CLICK_LABELS if values[name] is not None}
        values |= {"matched": True, "click": click}
    conversion = msgspec.convert(values, Conversion)
    earlier = _decode_reports(values["postbacks"])
    if values["reports"]:
        reports = _decode_reports(values["reports"]) + earlier
    else:
        reports = [_report_from_legacy_row(conversion, values["clicks_since"], earlier)]
    return StoredConversion(conversion, values["clicks_since"], reports)


def _report_from_legacy_row(
    stored: Conversion, clicks_since: str, postbacks: list[Postback]
) -> Postback:
    """One report that gives the figures of a conversion from before `reports` was a column."""
    names = ("click_id", "currency", "payout", "amount", "occurred_at")
    return replace(
        max(postbacks, key=history.arrival),
        status=Status(stored.status),
        clicks_since=clicks_since,
        **{name: getattr(stored, name) for name in names},
    )
