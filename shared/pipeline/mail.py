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
from shared.reasons import Reason


class Admitted(NamedTuple):
    """The events to store, and how many were dropped for each reason."""

    events: list[Event]
    erased: int = 0
    without_consent: int = 0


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
        allowed = _with_consent(db, kept, default) if default else kept
        if Reason.HOSTED_MACHINE not in skip_rules:
            early_clicks.flag(db, allowed)
        yield Admitted(allowed, len(batch) - len(kept), len(kept) - len(allowed))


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
