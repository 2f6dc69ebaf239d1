"""Storing readers' choices, and applying them to what was stored before they arrived."""

from collections.abc import Sequence

from sqlalchemy import Connection, delete, func, or_, select, update

from shared import archive, timestamps
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.tables import events
from shared.messages import consent, message_store, recipients
from shared.messages.campaign_totals import recounting
from shared.messages.consent import AddressedChoice, Choice, Consent
from shared.messages.message import KEY, MessageKey, Tracking, among, belongs_to
from shared.messages.tables import (
    choices,
    message_recipients,
    outbound_messages,
    released_messages,
    unmatched_choices,
)
from shared.pipeline import erasure
from shared.totals.coverage import purge_horizon


def choose_now(
    db: Connection,
    tenant_id: str,
    wanted: dict[str, Tracking],
    default: Tracking,
    *,
    only_changes: bool = False,
) -> list[Choice]:
    """Set recipients' choices, by their hashes. Returns those that were written, for the log.

    A refusal is written even if it is no change, since an earlier agreement may still be queued.
    """
    lock(db, Lock.EVENTS)
    earlier, now, batch = consent.histories(db, list(wanted)), timestamps.now(), []
    forgotten = consent.forgotten_until(db, list(wanted))
    for recipient, tracking in wanted.items():
        at, before = earlier.get(recipient, [(forgotten.get(recipient), None)])[-1]
        if tracking is not before or not (only_changes or tracking is Tracking.BOTH):
            # After the last choice, even if that was dated by a clock that is ahead.
            time = max(now, timestamps.just_after(at)) if at else now
            batch.append(Choice(tenant_id, time, tracking, recipient))
    add_choices(db, batch, default)
    return batch


def forget_unless_refused(db: Connection, tenant_id: str, recipient: str) -> list[Choice]:
    """Forget an erased recipient's consent, but keep a refusal. Returns what to log."""
    history = consent.histories(db, [recipient]).get(recipient)
    if not history or history[-1][1] is not Tracking.BOTH:
        return []
    forgetting = Choice(tenant_id, history[-1][0], None, recipient)
    add_choices(db, [forgetting], Tracking.BOTH)
    return [forgetting]


def add_choices(db: Connection, batch: Sequence[Choice], default: Tracking) -> None:
    """Store and apply choices, in any order. Each is updated to what the log should say of it."""
    if not batch:
        return
    lock(db, Lock.EVENTS)
    from_links = [(x, MessageKey(x.tenant_id, x.message_id)) for x in batch if x.message_id]
    readers = recipients.readers_of(db, [key for _, key in from_links])
    for choice, key in from_links:
        choice.recipient = choice.recipient or _match(db, choice, key, readers.get(key, []))
        if choice.tracking and not choice.recipient and len(readers.get(key, [])) > 1:
            # Nobody knows which reader this is, so it must not lift another's refusal.
            earlier = consent.histories(db, [choice.chooser]).get(choice.chooser, [])
            choice.tracking &= Consent((), earlier).at(choice.timestamp, Tracking.BOTH)
            consent.save(db, [choice])
    erased_at = recipients.erasure_times(db, [x.recipient for x in batch if x.recipient])
    for choice in batch:
        if choice.tracking is Tracking.BOTH and choice.timestamp < erased_at.get(
            choice.chooser, ""
        ):
            choice.tracking = None  # The erasure would have forgotten it, had it been stored.
    consent.save(db, [x for x in batch if x.recipient or not _agrees_by_address(x)])
    apply(db, [*_messages_since(db, batch), *(key for _, key in from_links)], default)


def _match(db: Connection, choice: Choice, key: MessageKey, readers: list[str]) -> str | None:
    """The recipient who chose, if known. An address that matches none is kept, for later ones."""
    if isinstance(choice, AddressedChoice):
        if choice.address_hash in readers:
            return choice.address_hash
        values = (key.hash, choice.address_hash, choice.timestamp, choice.tracking)
        db.execute(bulk.upsert(db, unmatched_choices).values(values).on_conflict_do_nothing())
    return readers[0] if len(readers) == 1 and not _agrees_by_address(choice) else None


def _agrees_by_address(choice: Choice) -> bool:
    """Such a choice counts only for that address: it must not lift another reader's refusal."""
    return isinstance(choice, AddressedChoice) and choice.tracking is Tracking.BOTH


def with_waiting_choices(db: Connection, keys: Sequence[MessageKey]) -> list[MessageKey]:
    """The messages with a choice from their link that no recipient has been found for."""
    if not keys:
        return []
    by_hash, column = {key.hash: key for key in keys}, unmatched_choices.c.message_hash
    addressed = db.scalars(select(column).where(bulk.among(db, column, list(by_hash)))).all()
    by_chooser = {consent.chooser_of(key): key for key in keys}
    others = consent.histories(db, list(by_chooser))
    return list({*(by_hash[x] for x in addressed), *(by_chooser[x] for x in others)})


def pass_to_recipients(db: Connection, keys: Sequence[MessageKey]) -> list[Choice]:
    """Take out the choices that came before their recipients were registered, and name those."""
    if not (waiting := with_waiting_choices(db, keys)):
        return []
    passed, row = [], unmatched_choices.c
    for key, readers in recipients.readers_of(db, waiting).items():
        theirs = (row.message_hash == key.hash, bulk.among(db, row.recipient, readers))
        taking = delete(unmatched_choices).where(*theirs)
        found = db.execute(taking.returning(row.chosen_at, row.tracking, row.recipient)).all()
        matched = [(at, Tracking(tracking), reader) for at, tracking, reader in found]
        name = consent.chooser_of(key)
        if len(readers) == 1:
            history = consent.histories(db, [name]).get(name, [])
            matched += [(at, tracking, readers[0]) for at, tracking in history]
        is_passed = choices.c.chosen_at.in_([at for at, _, _ in matched])
        db.execute(delete(choices).where(choices.c.chooser == name, is_passed))
        passed += [Choice(key.tenant_id, *each) for each in sorted(set(matched))]
    return passed


def apply(db: Connection, keys: Sequence[MessageKey], default: Tracking) -> None:
    """Delete the messages' refused events, and note what could be seen in each when it was sent."""
    if not (keys := sorted(set(keys))):
        return
    consents = consent.of_messages(db, keys)
    if emptied := _remove_refused_events(db, consents):
        message_store.recompute_times(db, emptied, purge_horizon(db).kept_since)
    row = outbound_messages.c
    query = select(*KEY, row.sent_at, row.signed_for, row.tracking).where(row.sent_at.is_not(None))
    changed: dict[Tracking, list[MessageKey]] = {}
    for *key, sent_at, signed_for, old in db.execute(
        query.where(among(db, outbound_messages, keys))
    ):
        allowed = consents.get(MessageKey(*key), Consent()).at(sent_at, default)
        if (new := allowed & Tracking(signed_for or "both")) != (old or "both"):
            changed.setdefault(new, []).append(MessageKey(*key))
    moving = [key for some in changed.values() for key in some]
    with recounting(db, emptied + moving, moving=moving):
        for tracking, some in changed.items():
            these = among(db, outbound_messages, some)
            db.execute(update(outbound_messages).where(these).values(tracking=tracking.value))


def _messages_since(db: Connection, batch: Sequence[Choice]) -> list[MessageKey]:
    """The choosers' messages that were sent, opened or clicked after the choices were made."""
    rows = [{"chooser": x.recipient, "chosen_at": x.timestamp} for x in batch if x.recipient]
    chosen, to = bulk.unpacked(db, rows, *choices.primary_key), message_recipients.c
    theirs = bulk.looked_up(db, chosen, message_recipients, to.recipient == chosen.c.chooser)
    key = theirs.selected_columns
    is_later = (
        select(func.max(time))
        .where(time.table.c.tenant_id == key.tenant_id, time.table.c.message_id == key.message_id)
        .scalar_subquery()
        >= chosen.c.chosen_at
        for time in (outbound_messages.c.sent_at, events.c.timestamp, released_messages.c.last_at)
    )
    return [MessageKey(*row[:2]) for row in db.execute(theirs.where(or_(*is_later)))]


def _remove_refused_events(db: Connection, consents: dict[MessageKey, Consent]) -> list[MessageKey]:
    """Returns their messages. Only a choice removes events, and never a change of the default."""
    if not (refusing := [key for key, each in consents.items() if each.has_a_refusal]):
        return []
    archive.request_restore(db, refusing, for_a_refusal=True)
    has_events = select(events.c.tenant_id, events.c.message_id).distinct()
    emptied = []
    for key in [MessageKey(*x) for x in db.execute(has_events.where(among(db, events, refusing)))]:
        after = None
        while page := event_store.page(db, [belongs_to(events, key)], after=after, limit=CHUNK):
            after, allowed_at = event_store.position(page[-1]), consents[key].at
            refused = [x for x in page if not allowed_at(x.timestamp, Tracking.BOTH).allows(x.kind)]
            if refused:
                erasure.remove_events(db, [event.event_id for event in refused])
                emptied.append(key)
    return emptied
