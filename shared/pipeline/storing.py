"""Storing a batch of events or records, with all that follows from them, in one transaction."""

from collections.abc import Mapping, Sequence
from typing import Self

from msgspec import Struct
from sqlalchemy import Connection

from shared import archive, timestamps
from shared.clickhouse.changes import note_changes
from shared.clickhouse.state import read_state
from shared.config.settings import Settings
from shared.conversions import matching, subscriptions
from shared.conversions.postback import Postback
from shared.conversions.subscriptions import StripeEvent
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries, delivery_store
from shared.deliveries.delivery_store import Target, configured_targets
from shared.events import link_names
from shared.events.event import Event
from shared.events.inserting import Changes, insert_and_correct
from shared.links import override_store
from shared.messages import message_store, recipients
from shared.messages.consent import Choice
from shared.messages.message import Erased, MessageKey, Sent, Tracking
from shared.pipeline import choosing, erasure, mail, purging, waiting
from shared.pipeline.records import Record, postbacks_in
from shared.pipeline.registration import Registered, lock_for, register
from shared.reasons import Reason
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from shared.totals import totals_store


class Policy(Struct, frozen=True, forbid_unknown_fields=True):
    """The settings that storing depends on. A backfill's task carries them as JSON."""

    forward_to: Sequence[Target] = ()
    conversions_to: Sequence[Target] = ()
    skip_rules: Sequence[Reason] = ()
    consent_default: Tracking = Tracking.BOTH

    @classmethod
    def of(cls, settings: Settings) -> Self:
        targets = configured_targets(settings)
        wanted = {
            Target.GA4: settings.ga4_conversions,
            Target.WEBHOOK: settings.webhook_conversions,
        }
        of_conversions = [target for target in targets if wanted[target]]
        consent_default = Tracking(settings.email_consent_default)
        return cls(targets, of_conversions, sorted(settings.skip_rules), consent_default)


class Stored(Struct):
    changes: Changes
    too_old: int
    erased: int
    without_consent: int
    deferred: int
    """Of archived days. The archive's worker stores them shortly."""
    waiting: int
    """For their messages to be registered."""
    unregistered: int
    """Dropped, because too many were waiting."""

    def tally_dropped(self, tallies: Tallies) -> None:
        tallies.add(Tally.TOO_OLD, self.too_old)
        tallies.add(Tally.ERASED, self.erased)
        tallies.add(Tally.WITHOUT_CONSENT, self.without_consent)
        tallies.add(Tally.UNREGISTERED, self.unregistered)


def add_events(
    db: Connection,
    batch: Sequence[Event],
    policy: Policy,
    paths: Mapping[str, str] | None = None,
    *,
    may_defer: bool = True,
    has_consent: bool = False,
) -> Stored:
    """Store events. Safe to repeat, in any order: only new or changed rows move totals."""
    lock(db, Lock.EVENTS, shared=True)
    kept_since, copy = purging.checked_horizon(db), read_state(db)
    recent = ready = [event for event in batch if event.timestamp >= kept_since]
    if may_defer and copy and copy.has_released:
        ready = archive.defer_archived_events(db, recent, paths or {})
    consent_default = None if has_consent else policy.consent_default
    is_forwarded = bool(policy.forward_to)
    with mail.admit(db, ready, consent_default, policy.skip_rules) as admitted:
        no_room = waiting.add(db, admitted.to_wait, paths or {}, is_forwarded=is_forwarded)
        changes = insert_and_correct(db, admitted.events, policy.skip_rules)
        message_store.update_times(db, changes)
        link_names.name_links(db, changes.current, paths or {})
        matched = matching.follow_clicks(db, changes.current)
        if copy:
            note_changes(db, changes.current)
        # These come last, because every worker waits for their locks.
        conversion_deliveries.schedule(db, matched, policy.conversions_to)
        _schedule_deliveries(db, changes, policy.forward_to)
        totals_store.adjust(db, changes.current, changes.superseded)
        override_store.add_clicks(db, (event.override_id for event in changes.new))
    too_old, deferred = len(batch) - len(recent), len(recent) - len(ready)
    waits = len(admitted.to_wait) - no_room
    return Stored(
        changes, too_old, admitted.erased, admitted.without_consent, deferred, waits, no_room
    )


def add_records(db: Connection, batch: Sequence[Record], policy: Policy) -> Registered:
    """Store registrations, choices, erasures and sales. Safe to repeat, in any order."""
    sent = [each for each in batch if isinstance(each, Sent)]
    # Steps that need the lock to themselves can't safely take it after one that shares it.
    if len(sent) < len(batch):
        lock(db, Lock.EVENTS)
    else:
        lock_for(db, sent, may_erase=True)
    registered = register(db, sent, policy.consent_default)
    choosing.add_choices(db, [x for x in batch if isinstance(x, Choice)], policy.consent_default)
    late = [Erased(*key, timestamps.now()) for key in recipients.erased_while_queued(db, sent)]
    erasures = [*late, *(x for x in batch if isinstance(x, Erased))]
    registered.to_log += late
    _erase(db, erased := [MessageKey(x.tenant_id, x.message_id) for x in erasures])
    waiting.wake(db, [*erased, *(each.key for each in sent)])
    add_postbacks(db, postbacks_in(batch), policy.conversions_to)
    if of_stripe := [each for each in batch if isinstance(each, StripeEvent)]:
        linked = [each.payment_intent for each in of_stripe if each.payment_intent]
        add_postbacks(db, subscriptions.add_events(db, of_stripe), policy.conversions_to, linked)
    return registered


def add_postbacks(
    db: Connection,
    batch: Sequence[Postback],
    forward_to: Sequence[Target],
    linked: Sequence[str] = (),
) -> list[matching.Update]:
    """Store reports of sales, match them with their clicks, and queue what changed for sending."""
    batch, emptied = subscriptions.under_invoices(db, batch, linked)
    updates = matching.add_postbacks(db, batch)
    subscriptions.credit_to_earlier_clicks(db, [update.after for update in updates])
    archive.request_clicks(db, matching.unmatched_clicks(update.after for update in updates))
    back = {x.after.conversion_id for x in updates if x.before and x.before.is_undone}
    conversion_deliveries.schedule(db, emptied + matching.changed_in(updates), forward_to, back)
    return updates


def _erase(db: Connection, keys: Sequence[MessageKey]) -> None:
    if keys:
        erasure.erase(db, sorted(set(keys) - message_store.erased(db, keys)))


def _schedule_deliveries(db: Connection, changes: Changes, forward_to: Sequence[Target]) -> None:
    if not forward_to and not changes.discounted:
        return
    lock(db, Lock.DELIVERIES, shared=True)
    for target in Target:
        withdrawn = delivery_store.withdraw(db, target, changes.discounted)
        if target in forward_to:
            # GA4 gets only a message's first open and a link's first click. If that one was
            # withdrawn, the next takes its place.
            successors = message_store.next_counted(db, withdrawn) if target is Target.GA4 else []
            delivery_store.schedule(db, target, changes.current + successors)
