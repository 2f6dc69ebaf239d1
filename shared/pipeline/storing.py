"""Storing a batch of events or records, with all that follows from them, in one transaction."""

from collections.abc import Mapping, Sequence
from typing import Self

from msgspec import Struct
from sqlalchemy import Connection

from shared import timestamps
from shared.clickhouse import releases
from shared.clickhouse.changes import note_changes
from shared.config.settings import Settings
from shared.conversions import matching
from shared.conversions.postback import Postback
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries, delivery_store
from shared.deliveries.delivery_store import Target, configured_targets
from shared.events import link_names, waiting
from shared.events.event import Event
from shared.events.inserting import Changes, insert_and_correct
from shared.messages import consent, early_clicks, message_store, recipients
from shared.messages.campaign_totals import CampaignTotals
from shared.messages.consent import Choice, Consent
from shared.messages.message import Erased, MessageKey, Sent, Tracking, key_of, keys_of
from shared.pipeline import choosing, erasure, purging
from shared.pipeline.records import Record, postbacks_in
from shared.pipeline.registration import Outcome, register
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
    waiting: int
    """Of days that the database has let go of. A worker stores them shortly."""

    def tally_dropped(self, tallies: Tallies) -> None:
        tallies.add(Tally.TOO_OLD, self.too_old)
        tallies.add(Tally.ERASED, self.erased)
        tallies.add(Tally.WITHOUT_CONSENT, self.without_consent)


def add_events(
    db: Connection,
    batch: Sequence[Event],
    policy: Policy,
    paths: Mapping[str, str] | None = None,
    *,
    may_wait: bool = True,
    has_consent: bool = False,
) -> Stored:
    """Safe to repeat, in any order: only rows that are really inserted or changed move totals."""
    lock(db, Lock.EVENTS, shared=True)
    kept_since = purging.checked_horizon(db)
    recent = [event for event in batch if event.timestamp >= kept_since]
    ready = _without_those_that_wait(db, recent, paths or {}) if may_wait else recent
    campaign_totals = CampaignTotals(db)
    attached = _attach_to_messages(db, ready, campaign_totals)
    arrivals = attached if has_consent else _with_consent(db, attached, policy.consent_default)
    if Reason.HOSTED_MACHINE not in policy.skip_rules:
        early_clicks.flag(db, arrivals)
    changes = insert_and_correct(db, arrivals, policy.skip_rules)
    message_store.advance_times(db, changes.current)
    message_store.retract_times(db, changes.discounted)
    link_names.name_links(db, changes.current, paths or {})
    matched = matching.follow_clicks(db, changes.current)
    note_changes(db, changes.current)
    # These come last, because every worker waits for their locks.
    conversion_deliveries.schedule(db, matched, policy.conversions_to)
    _schedule_deliveries(db, changes, policy.forward_to)
    totals_store.adjust(db, changes.current, changes.superseded)
    campaign_totals.settle(keys_of(attached))
    return Stored(
        changes,
        too_old=len(batch) - len(recent),
        erased=len(ready) - len(attached),
        without_consent=len(attached) - len(arrivals),
        waiting=len(recent) - len(ready),
    )


def add_records(db: Connection, batch: Sequence[Record], policy: Policy) -> Outcome:
    """Like `add_events`, it is safe to repeat, in any order."""
    sent = [each for each in batch if isinstance(each, Sent)]
    # Steps that need the lock to themselves can't safely take it after one that shares it.
    lock(db, Lock.EVENTS, shared=len(sent) == len(batch))
    outcome = register(db, sent, policy.consent_default)
    choosing.add_choices(db, [x for x in batch if isinstance(x, Choice)], policy.consent_default)
    # Rare enough to take the lock late: if two workers deadlock, one of them tries again.
    late = [Erased(*key, timestamps.now()) for key in recipients.erased_while_queued(db, sent)]
    erasures = [*late, *(x for x in batch if isinstance(x, Erased))]
    outcome.to_log += late
    _erase(db, [MessageKey(x.tenant_id, x.message_id) for x in erasures])
    add_postbacks(db, postbacks_in(batch), policy.conversions_to)
    return outcome


def add_postbacks(
    db: Connection, batch: Sequence[Postback], forward_to: Sequence[Target]
) -> list[matching.Update]:
    """Store reports of sales, match them with their clicks, and queue what changed for sending."""
    updates = matching.add_postbacks(db, batch)
    conversion_deliveries.schedule(db, matching.changed_in(updates), forward_to)
    return updates


def _without_those_that_wait(
    db: Connection, batch: list[Event], paths: Mapping[str, str]
) -> list[Event]:
    """An event that may repeat or correct one that only ClickHouse holds is left to a worker."""
    limit = releases.late_before(db)
    if not (late := [event for event in batch if event.timestamp < limit]):
        return batch
    waiting.add_late_events(db, late, paths)
    return [event for event in batch if event.timestamp >= limit]


def _with_consent(db: Connection, batch: list[Event], default: Tracking) -> list[Event]:
    """Drop the opens and clicks that their readers did not allow at the time."""
    keys = [key_of(event) for event in batch]
    consents = consent.of_messages(db, list(set(filter(None, keys))))
    if not consents and default is Tracking.BOTH:
        return batch
    allowed, refused, no_choice = [], set(), Consent()
    for key, event in zip(keys, batch, strict=True):
        if not key or consents.get(key, no_choice).at(event.timestamp, default).allows(event.kind):
            allowed.append(event)
        else:
            refused.add(key)
    if emptied := refused.difference(map(key_of, allowed)):
        message_store.drop_empty_rows(db, list(emptied))
    return allowed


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


def _attach_to_messages(
    db: Connection, batch: list[Event], campaign_totals: CampaignTotals
) -> list[Event]:
    """Drop the events of erased messages, and give the rest their message's campaign."""
    keys = [key_of(event) for event in batch]
    if not (distinct := set(filter(None, keys))):
        return batch
    erased = message_store.erased(db, list(distinct))
    campaigns = message_store.lock_rows(db, dict.fromkeys(distinct - erased))
    # An event from a log has a campaign already. A message that has none takes it.
    brought: dict[MessageKey, str | None] = {}
    for key, event in zip(keys, batch, strict=True):
        if key and key in campaigns:
            if event.campaign and not campaigns[key]:
                brought[key] = event.campaign
            event.campaign = campaigns[key] or event.campaign
    if brought:
        campaign_totals.withdraw(list(brought))
        message_store.lock_rows(db, brought)
    return [event for key, event in zip(keys, batch, strict=True) if key not in erased]
