"""How many of the latest clicks failed each rule."""

from collections.abc import Sequence

from sqlalchemy import Connection, func, or_, select

from shared import timestamps
from shared.events.event import Agent
from shared.events.event_store import has_reason
from shared.events.tables import events
from shared.kinds import Kind
from shared.reasons import Reason

_LATEST_EVENTS, _LATEST_CLICKS, _WITHIN_SECONDS = 5000, 200, 24 * 3600


def latest_failures(db: Connection, reasons: Sequence[Reason]) -> tuple[int, dict[Reason, int]]:
    """How many recent clicks there were, self-declared bots aside, and how many failed each."""
    columns = events.c["timestamp", "kind", "agent", "reasonCodes"]
    recent = select(*columns).where(events.c.timestamp > timestamps.now(-_WITHIN_SECONDS))
    latest = recent.order_by(events.c.timestamp.desc()).limit(_LATEST_EVENTS).subquery()
    failed = [has_reason(each, latest).label(each.lower()) for each in reasons]
    judged = select(latest.c.kind, *failed).where(
        latest.c.kind != Kind.EMAIL_OPEN.value, or_(latest.c.agent == Agent.HUMAN.value, *failed)
    )
    clicks = judged.order_by(latest.c.timestamp.desc()).limit(_LATEST_CLICKS).subquery()
    counts = (func.count().filter(clicks.c[each.lower()]) for each in reasons)
    total, *failures = db.execute(select(func.count(clicks.c.kind), *counts)).one()
    return total, dict(zip(reasons, failures, strict=True))
