"""The steps that only opens and clicks of mail need before they are stored."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sqlalchemy import Connection

from shared.events.event import Event
from shared.messages import consent, early_clicks, message_store
from shared.messages.campaign_totals import recounting
from shared.messages.consent import Consent
from shared.messages.message import MessageKey, Tracking, key_of, keys_of
from shared.pipeline import waiting
from shared.reasons import Reason


class Admitted(NamedTuple):
    """The events to store, and how many were dropped for each reason."""

    events: list[Event]
    erased: int = 0
    without_consent: int = 0
    to_wait: Sequence[Event] = ()


@contextmanager
def admit(
    db: Connection, batch: list[Event], default: Tracking | None, skip_rules: Sequence[Reason]
) -> Iterator[Admitted]:
    """Lock the batch's messages, apply them to its events, and recount their campaigns afterwards.

    `default` is what readers allow until they choose, or `None` if consent was already checked.
    """
    if not (keys := keys_of(batch)):
        yield Admitted(batch)
        return
    erased = message_store.erased(db, keys)
    kept = [event for event in batch if key_of(event) not in erased]
    campaigns = message_store.lock_rows(db, dict.fromkeys(set(keys) - erased))
    from_logs = _share_campaigns(kept, campaigns)
    with recounting(db, list(campaigns), moving=list(from_logs)):
        if from_logs:
            message_store.lock_rows(db, from_logs)
        allowed, to_wait = _by_consent(db, kept, default) if default else (kept, [])
        if Reason.HOSTED_MACHINE not in skip_rules:
            early_clicks.flag(db, allowed)
        refused = len(kept) - len(allowed) - len(to_wait)
        yield Admitted(allowed, len(batch) - len(kept), refused, to_wait)


def _share_campaigns(
    batch: list[Event], campaigns: dict[MessageKey, str | None]
) -> dict[MessageKey, str | None]:
    """Give events their messages' campaigns. Returns those that only an event from a log knows."""
    from_logs: dict[MessageKey, str | None] = {}
    for event in batch:
        if key := key_of(event):
            if event.campaign and not campaigns[key]:
                from_logs[key] = event.campaign
            event.campaign = campaigns[key] or event.campaign
    return from_logs


def _by_consent(
    db: Connection, batch: list[Event], default: Tracking
) -> tuple[list[Event], list[Event]]:
    """The events that their readers allowed at the time, and those whose readers are not known."""
    consents = consent.of_messages(db, keys_of(batch))
    if not consents and default is Tracking.BOTH:
        return batch, []

    def is_allowed(event: Event, default: Tracking) -> bool:
        if not (key := key_of(event)):
            return True
        return consents.get(key, Consent()).at(event.timestamp, default).allows(event.kind)

    allowed = [event for event in batch if is_allowed(event, default)]
    others = [event for event in batch if not is_allowed(event, default)]
    if emptied := set(keys_of(others)).difference(keys_of(allowed)):
        message_store.drop_empty_rows(db, list(emptied))
    not_refused = [event for event in others if is_allowed(event, Tracking.BOTH)]
    unregistered = waiting.unregistered(db, keys_of(not_refused))
    return allowed, [event for event in not_refused if key_of(event) in unregistered]
