"""Storing a batch of events, with everything that follows from them, in one transaction."""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.db.database import Lock, lock
from shared.db.messages import key_of
from shared.event import Event
from shared.store import conversions, deliveries, labels, messages, totals
from shared.store.admission import admit
from shared.store.campaign_totals import CampaignTotals
from shared.store.deliveries import Target
from shared.store.policy import Policy
from shared.store.reconciliation import Changes, reconcile


class Stored(Struct):
    changes: Changes
    too_old: int
    erased: int


def add_events(
    db: Connection,
    batch: Sequence[Event],
    policy: Policy,
    paths: Mapping[str, str] | None = None,
) -> Stored:
    """Safe to repeat, in any order: only rows that are really inserted or changed move totals."""
    lock(db, Lock.EVENTS, shared=True)
    arrivals = admit(db, batch)
    changes = reconcile(db, arrivals.events, policy.skip_rules)
    _update_messages(db, changes)
    labels.label_links(db, changes.current, paths or {})
    conversions.follow_clicks(db, changes.current, policy.conversions_to)
    # These three last, because every worker wants their locks.
    _schedule_deliveries(db, changes, policy.forward_to)
    totals.adjust(db, changes.current, changes.superseded)
    CampaignTotals(db).settle(list(set(filter(None, map(key_of, changes.current)))))
    return Stored(changes, arrivals.too_old, arrivals.erased)


def _update_messages(db: Connection, changes: Changes) -> None:
    messages.advance_times(db, changes.current)
    messages.retract_times(db, changes.discounted)


def _schedule_deliveries(db: Connection, changes: Changes, forward_to: Sequence[Target]) -> None:
    if not forward_to and not changes.discounted:
        return
    lock(db, Lock.DELIVERIES, shared=True)
    for target in Target:
        withdrawn = deliveries.withdraw(db, target, changes.discounted)
        if target in forward_to:
            # GA4 is owed one open of a message, and one click of each link: now the next.
            successors = messages.next_counted(db, withdrawn) if target is Target.GA4 else []
            deliveries.schedule(db, target, changes.current + successors)
