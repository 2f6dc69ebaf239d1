"""Registering messages: from then on they are sent, and have their campaign."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import Connection, select

from shared import archive, timestamps
from shared.db import bulk
from shared.db.database import Lock, is_postgresql, lock
from shared.events.event import Event
from shared.messages import early_clicks, message_store, recipients
from shared.messages.campaign_totals import recounting
from shared.messages.consent import Choice
from shared.messages.message import Erased, MessageKey, Sent, Tracking, among
from shared.messages.tables import outbound_messages
from shared.pipeline import choosing, late_campaigns
from shared.timestamps import Timestamp


class Registered(Struct):
    """What is left for the caller to do after registering messages."""

    erased: list[MessageKey] = []
    """Messages that were erased before, and stay so."""
    to_store_again: list[Event] = []
    """Clicks that the time of sending may show to be a gateway's."""
    to_log: list[Choice | Erased] = []
    """What follows from knowing the recipients: choices from the messages' links, and erasures."""


class _Row(Struct):
    """What registering sets in `outbound_messages`."""

    tenant_id: str
    message_id: str
    sent_at: Timestamp | None
    campaign: str | None
    campaign_arrived: int | None
    address: str | None
    signed_for: str | None


def register(
    db: Connection, batch: Sequence[Sent], default: Tracking = Tracking.BOTH
) -> Registered:
    """Register messages. If one comes twice, the earliest time and the latest campaign win."""
    if not batch:
        return Registered()
    lock_for(db, batch)
    keys = {each.key for each in batch}
    erased = message_store.erased(db, list(keys))
    old = _locked_rows(db, list({x.key for x in batch if not x.only_recipients} - erased))
    new = {key: replace(row) for key, row in old.items()}
    for each in batch:
        if not each.only_recipients and (row := new.get(each.key)):
            _apply(each, row)
    changed = [key for key in new if new[key] != old[key]]
    with recounting(db, changed, moving=[key for key in changed if old[key].sent_at]):
        bulk.save(db, outbound_messages, [new[key] for key in changed], _Row.__struct_fields__[2:])
        late_campaigns.begin(db, [key for key in changed if _has_new_campaign(old[key], new[key])])
        archive.request_restore(db, changed)
    addressed = [each for each in batch if each.recipients]
    recipients.save(db, [each for each in addressed if each.key not in erased])
    for each in (each for each in addressed if each.key in erased):
        recipients.keep_after_erasure(db, each.key, each.recipients)
    passed_on = choosing.pass_to_recipients(db, [each.key for each in addressed])
    choosing.add_choices(db, passed_on, default)
    choosing.apply(db, list(new), default)
    sent = {key: row.sent_at for key, row in new.items() if row.sent_at}
    return Registered(sorted(erased), early_clicks.unflagged(db, sent), [*passed_on])


def lock_for(db: Connection, batch: Sequence[Sent], *, may_erase: bool = False) -> None:
    """Lock events for registering: shared, unless a choice or an erasure follows from the batch.

    Two transactions that each strengthened a shared lock would deadlock. So it is taken in a
    savepoint, whose rollback releases it.
    """
    if not is_postgresql(db):
        return
    with db.begin_nested() as savepoint:
        lock(db, Lock.EVENTS, shared=True)
        erases = may_erase and recipients.erased_while_queued(db, batch)
        addressed = [each.key for each in batch if each.recipients]
        if not erases and not choosing.with_waiting_choices(db, addressed):
            return
        savepoint.rollback()
    lock(db, Lock.EVENTS)


def _locked_rows(db: Connection, keys: list[MessageKey]) -> dict[MessageKey, _Row]:
    message_store.lock_rows(db, dict.fromkeys(keys))
    query = select(*outbound_messages.c[_Row.__struct_fields__])
    rows = db.execute(query.where(among(db, outbound_messages, keys)))
    return {MessageKey(*row[:2]): _Row(*row) for row in rows}


def _apply(sent: Sent, row: _Row) -> None:
    latest = row.campaign_arrived or 0
    # One that comes straight from the API arrives now, after all that is stored.
    sent.arrived = sent.arrived or max(timestamps.now_in_microseconds(), latest + 1)
    row.sent_at = min(row.sent_at or sent.timestamp, sent.timestamp)
    row.address = row.address or sent.address
    if sent.signed_for:
        row.signed_for = (sent.signed_for | Tracking(row.signed_for or sent.signed_for)).value
    if sent.campaign and sent.arrived >= latest:
        row.campaign, row.campaign_arrived = sent.campaign, sent.arrived


def _has_new_campaign(old: _Row, new: _Row) -> bool:
    """Whether its events need the campaign. One that came from a log has not reached them."""
    return new.campaign != old.campaign or bool(new.campaign and not old.campaign_arrived)
