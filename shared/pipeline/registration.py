"""Registering messages: from then on they are sent, and have their campaign."""

from collections.abc import Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.db import bulk
from shared.db.database import Lock, lock
from shared.events.event import Event
from shared.messages import early_clicks, message_store
from shared.messages.campaign_totals import CampaignTotals
from shared.messages.message import MessageKey, Sent
from shared.messages.tables import outbound_messages
from shared.pipeline import late_campaigns


class Outcome(Struct):
    erased: list[MessageKey] = []
    """These stay erased."""
    to_store_again: list[Event] = []
    """Clicks that the time of sending may show to be a gateway's."""


def register(db: Connection, batch: Sequence[Sent]) -> Outcome:
    """Of several registrations of a message, the earliest time and the latest campaign win."""
    if not batch:
        return Outcome()
    lock(db, Lock.EVENTS, shared=True)
    keys = {MessageKey(each.tenant_id, each.message_id) for each in batch}
    erased = message_store.erased(db, list(keys))
    old_campaigns = message_store.lock_rows(db, dict.fromkeys(keys - erased))
    old_times = message_store.sent_times(db, list(old_campaigns))
    old = {key: (old_campaigns[key], at) for key, at in old_times.items()}
    new = dict(old)
    for each in batch:
        if (key := MessageKey(each.tenant_id, each.message_id)) in new:
            campaign, sent_at = new[key]
            new[key] = each.campaign or campaign, min(sent_at or each.timestamp, each.timestamp)
    changed, campaign_totals = [key for key in new if new[key] != old[key]], CampaignTotals(db)
    campaign_totals.withdraw([key for key in changed if old[key][1]])
    _save(db, {key: new[key] for key in changed})
    late_campaigns.begin(db, [key for key in changed if new[key][0] != old[key][0]])
    campaign_totals.settle(changed)
    sent = {key: at for key, (_, at) in new.items() if at}
    return Outcome(sorted(erased), early_clicks.unflagged(db, sent))


def _save(db: Connection, changed: dict[MessageKey, tuple[str | None, str | None]]) -> None:
    rows = [key._asdict() | {"campaign": x, "sent_at": at} for key, (x, at) in changed.items()]
    bulk.save(db, outbound_messages, rows, ("campaign", "sent_at"))
