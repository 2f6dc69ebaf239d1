"""What to send to GA4 and the webhook for a conversion, whose id is the row's `event_id`."""

import hashlib
from collections.abc import Sequence
from typing import Any

import msgspec
from sqlalchemy import ColumnElement, Connection, delete, update

from shared import timestamps
from shared.conversions.postback import Status
from shared.conversions.state import Conversion
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.deliveries.delivery_store import (
    UNSENT,
    UNTRIED,
    State,
    Target,
    expired_before,
    keyed,
    states,
)
from shared.deliveries.tables import deliveries
from shared.kinds import Kind
from shared.reasons import Reason
from shared.timestamps import Timestamp

PREFIX = "conversion:"


def ga4_name(key: str) -> str:
    return key.rpartition(":")[2]


def schedule(db: Connection, changed: Sequence[Conversion], targets: Sequence[Target]) -> None:
    if not changed or not targets:
        return
    lock(db, Lock.DELIVERIES, shared=True)
    rows = _for_ga4(db, changed) if Target.GA4 in targets else []
    if Target.WEBHOOK in targets:
        now = timestamps.now()
        rows += [_row(Target.WEBHOOK, each, _version(each), now) for each in changed]
    rows.sort(key=lambda row: (row["target"], row["once_key"]))
    db.execute(bulk.insert_rows(db, deliveries, rows).on_conflict_do_nothing())


def forget_ga4(db: Connection, ids: Sequence[str]) -> None:
    """Delete unsent deliveries of conversions that have no click, and so no client id."""
    keys = [f"{PREFIX}{x}:{name}" for x in ids for name in ("purchase", "refund", "generate_lead")]
    db.execute(delete(deliveries).where(keyed(db, Target.GA4, keys), UNSENT))


def revive(db: Connection, which: ColumnElement[bool]) -> int:
    """Make dead deliveries pending again, unless they are too old for GA4."""
    dead = (
        UNSENT,
        deliveries.c.state == State.DEAD.value,
        deliveries.c.once_key.startswith(PREFIX),
    )
    young = deliveries.c.event_time >= expired_before()
    afresh = {"state": State.PENDING.value, "due_at": timestamps.now(), "last_error": None}
    return db.execute(update(deliveries).where(*dead, young, which).values(afresh)).rowcount


def _for_ga4(db: Connection, changed: Sequence[Conversion]) -> list[dict[str, Any]]:
    """What was approved goes once. A purchase that GA4 may have got is undone by a refund."""
    owed = [each for each in changed if each.status is Status.APPROVED and _is_shared(each)]
    undone = [
        each for each in changed if each.status is not Status.APPROVED or not _is_shared(each)
    ]
    mistaken = [_key(x, _first_name(x)) for x in undone] + [
        _key(x, "refund") for x in owed if _first_name(x) != "refund"
    ]
    db.execute(delete(deliveries).where(keyed(db, Target.GA4, mistaken), UNTRIED))
    forget_ga4(db, [each.conversion_id for each in undone if not each.matched])
    purchases = states(db, Target.GA4, [_key(each, "purchase") for each in undone])
    refunded = [
        each
        for each in undone
        if each.status is Status.REJECTED
        and _is_shared(each)
        and purchases.get(_key(each, "purchase")) in (State.SENT, State.PENDING)
    ]
    named = [(x, _first_name(x)) for x in owed] + [(x, "refund") for x in refunded]
    # An old sale from an imported file would be given today's date.
    recent = expired_before()
    return [_row(Target.GA4, x, name, x.changed_at) for x, name in named if x.changed_at >= recent]


def _first_name(conversion: Conversion) -> str:
    if conversion.type == "lead":
        return "generate_lead"
    return "refund" if (conversion.amount or conversion.payout or 0) < 0 else "purchase"


def _is_shared(conversion: Conversion) -> bool:
    """Whether GA4 knows this click's visitor.

    A duplicate click has the client id of the counted one before it, except on an ad.
    """
    if not (click := conversion.click) or Reason.NOT_SHARED in click["reasonCodes"]:
        return False
    is_second = click["reasonCodes"] == [Reason.DUPLICATE] and click["agent"] == "human"
    return bool(click["counted"] or (is_second and click["kind"] != Kind.AD_CLICK))


def _version(conversion: Conversion) -> str:
    return hashlib.sha256(msgspec.json.encode(conversion, order="sorted")).hexdigest()[:16]


def _key(conversion: Conversion, name: str) -> str:
    return f"{PREFIX}{conversion.conversion_id}:{name}"


def _row(target: Target, conversion: Conversion, name: str, time: Timestamp) -> dict[str, Any]:
    return {
        "target": target,
        "once_key": _key(conversion, name),
        "event_id": conversion.conversion_id,
        "event_time": min(time, timestamps.now()),
        "state": State.PENDING,
        "awaits_sweep": False,
        "due_at": timestamps.now(),
        "attempts": 0,
    }
