"""Adding the deliveries that a changed conversion needs, to GA4 and to the webhook."""

import hashlib
from collections.abc import Collection, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, delete

from shared import timestamps
from shared.conversions.state import Conversion
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.deliveries import ga4_sales
from shared.deliveries.delivery_store import UNSENT, State, Target, expired_before, keyed
from shared.deliveries.ga4_sales import choose_id, taken_numbers
from shared.deliveries.tables import deliveries
from shared.timestamps import Timestamp


def schedule(
    db: Connection,
    changed: Sequence[Conversion],
    targets: Sequence[Target],
    back: Collection[str] = (),
) -> int:
    """Add the changed conversions' deliveries, and return how many.

    Those with an id in `back` have come again after an undo, and are as old as their sales.
    """
    changed = [each for each in changed if each.is_undone or not each.awaits_its_sale]
    if not targets or not changed:
        return 0
    lock(db, Lock.DELIVERIES, shared=True)
    rows = _for_ga4(db, changed, back) if Target.GA4 in targets else []
    if Target.WEBHOOK in targets:
        rows += [_for_the_webhook(each) for each in changed]
    rows.sort(key=lambda row: (row["target"], row["once_key"]))
    db.execute(bulk.insert_rows(db, deliveries, rows).on_conflict_do_nothing())
    return len(rows)


def forget_ga4(db: Connection, ids: Sequence[str]) -> None:
    """Delete unsent deliveries of conversions that have no click, and so no client id."""
    if ids and (keys := ga4_sales.unsent_keys(db, ids)):
        db.execute(delete(deliveries).where(keyed(db, Target.GA4, keys), UNSENT))


def _for_ga4(
    db: Connection, changed: Sequence[Conversion], back: Collection[str]
) -> list[dict[str, Any]]:
    ledgers = ga4_sales.settled_ledgers(db, changed)
    lost = ga4_sales.lost_by_undo(db, (x for x in changed if x.conversion_id in ledgers))
    changed = [lost.get(x.conversion_id, x) for x in changed]
    forget_ga4(db, [x.conversion_id for x in changed if x.conversion_id in ledgers and not x.click])
    rows, recent, now = [], expired_before(), timestamps.now()
    taken = taken_numbers(db, [x for x in changed if x.click and x.conversion_id not in ledgers])
    for conversion in changed:
        ledger = ledgers.get(conversion.conversion_id, [])
        since = (
            conversion.occurred_at if conversion.conversion_id in back else conversion.changed_at
        )
        # GA4 would give an old sale today's date. What corrects a sale that it has is sent anyway.
        if (is_recent := since >= recent) or ledger:
            time = min(since, now) if is_recent else now
            entries = ga4_sales.missing_entries(conversion, ledger)
            name = ledger[0].transaction_id if ledger else choose_id(conversion, entries, taken)
            for entry in entries:
                key = entry.key(conversion.conversion_id)
                value = {"currency": entry.currency, "value_millionths": entry.millionths}
                value["transaction_id"] = name
                # With the conversion's id here, an earlier release would send its whole value.
                rows.append(_row(Target.GA4, key, time) | value | {"event_id": key})
    return rows


def _for_the_webhook(conversion: Conversion) -> dict[str, Any]:
    version = hashlib.sha256(msgspec.json.encode(conversion, order="sorted")).hexdigest()[:16]
    key = f"{ga4_sales.PREFIX}{conversion.conversion_id}:{version}"
    return _row(Target.WEBHOOK, key, timestamps.now()) | {"event_id": conversion.conversion_id}


def _row(target: Target, key: str, time: Timestamp) -> dict[str, Any]:
    return {
        "target": target,
        "once_key": key,
        "event_time": time,
        "state": State.PENDING,
        "awaits_sweep": False,
        "due_at": timestamps.now(),
        "attempts": 0,
    }
