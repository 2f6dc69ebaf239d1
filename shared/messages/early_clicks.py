"""A click from a hosting network just as its message is sent is a mail gateway's.

The click and the registration may be stored in either order. Each locks the message's row, so
whichever is second sees the other.
"""

from collections.abc import Mapping, Sequence

from sqlalchemy import Connection

from shared import timestamps
from shared.events import event_store
from shared.events.event import Event, Network
from shared.events.tables import events
from shared.kinds import Kind
from shared.messages import message_store
from shared.messages.message import MessageKey, key_of
from shared.reasons import Reason
from shared.timestamps import Timestamp

EARLY_SECONDS = 10
"""Either side of the time of sending, since that may be recorded a little late."""


def could_be_early(event: Event) -> bool:
    return event.network == Network.HOSTING and event.kind is Kind.EMAIL_CLICK


def flag(db: Connection, arrivals: Sequence[Event]) -> None:
    """Flag the early clicks among new events whose messages are already registered."""
    if not (hosted := [(x, key) for x in arrivals if could_be_early(x) and (key := key_of(x))]):
        return
    sent = message_store.sent_times(db, [key for _, key in hosted])
    for event, key in hosted:
        since, until = _window(at) if (at := sent.get(key)) else ("", "")
        if since <= event.timestamp <= until:
            event.flag(Reason.HOSTED_MACHINE)


def unflagged(db: Connection, sent: Mapping[MessageKey, Timestamp]) -> list[Event]:
    """Early clicks that were stored before their registration. Storing them again flags them."""
    windows = [event_store.TimeWindow(*key, *_window(at)) for key, at in sent.items()]
    is_hosted = events.c.network == Network.HOSTING.value
    return event_store.email_clicks_in(
        db, windows, is_hosted, ~event_store.has_reason(Reason.HOSTED_MACHINE)
    )


def _window(sent_at: Timestamp) -> tuple[Timestamp, Timestamp]:
    ms, margin = timestamps.to_ms(sent_at), EARLY_SECONDS * 1000
    return timestamps.from_ms(max(ms - margin, 0)), timestamps.from_ms(ms + margin)
