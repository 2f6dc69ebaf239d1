"""Reports on sent messages: the list of them, and one message's counts."""

from typing import Any

from msgspec import Struct
from sqlalchemy import ColumnElement, Table, select, tuple_

from clickseal import InvalidInput
from shared.db.paging import paged
from shared.messages.message import COUNTS_AS, KEY, TIMES, TRACKING, MessageKey, belongs_to
from shared.messages.tables import message_recipients, outbound_messages
from shared.reports.filters import EventFilter, is_among, within
from shared.reports.reader import ReportReader
from shared.timestamps import Timestamp

MESSAGE_FILTERS = frozenset({"campaign", "tenant_id"})

_COUNTS = ("opens", "clicks", "human_opens", "human_clicks")
_message = outbound_messages.c
_SHOWN = [*KEY, *_message[("campaign", *TIMES, "sent_at")]]


class SentMessage(Struct, omit_defaults=True):
    tenant_id: str
    message_id: str
    campaign: str | None
    opened_at: Timestamp | None
    clicked_at: Timestamp | None
    human_opened_at: Timestamp | None
    human_clicked_at: Timestamp | None
    sent_at: Timestamp
    prefetched: bool
    opened: bool
    clicked: bool
    tracking: str
    """What could be seen of it when it was sent."""
    recipient: str | None = None
    """Only with STORE_ADDRESSES."""


def message_report(reader: ReportReader, key: MessageKey) -> dict[str, Any] | None:
    """The message's row, with counts of its stored events."""
    query = select(*_SHOWN, TRACKING.label("tracking"), _message.address.label("recipient"))
    if not (row := reader.db.execute(query.where(belongs_to(outbound_messages, key))).first()):
        return None
    shown = {name: x for name, x in row._asdict().items() if x or name != "recipient"}
    # Each of its times is that of the first such event, so none that is counted here came earlier.
    since = min(filter(None, (shown[name] for name in (*TIMES, "sent_at"))), default="")
    counts = reader.events.message_counts(key, (since, None))
    return shown | dict(zip(_COUNTS, counts, strict=True))


def sent_messages(
    reader: ReportReader,
    wanted: EventFilter,
    limit: int,
    *,
    outcomes: dict[str, bool] | None = None,
    after: tuple[Timestamp, str, str] | None = None,
    offset: int = 0,
    recipient: str | None = None,
    with_event: EventFilter | None = None,
) -> list[SentMessage]:
    """List sent messages, newest first.

    `outcomes` is like `{"opened": True}`, and `recipient` is a hash. `with_event` keeps the
    messages that have an event which it matches.
    """
    order = (_message.sent_at, *KEY)
    flags = {name: _message.outcome.in_(x) for name, x in COUNTS_AS.items() if name != "total"}
    columns: list[ColumnElement[Any]] = [*_SHOWN, *flags.values(), TRACKING, _message.address]
    query = select(*columns).where(
        _message.sent_at.is_not(None),
        *message_conditions(outbound_messages, wanted),
        *within(_message.sent_at, wanted.start, wanted.end),
        *(flags[name] if is_so else ~flags[name] for name, is_so in (outcomes or {}).items()),
    )
    if recipient:
        to = message_recipients.c
        theirs = select(to.tenant_id, to.message_id).where(to.recipient == recipient)
        query = query.where(tuple_(*KEY).in_(theirs))
    if with_event:
        query = query.where(tuple_(*KEY).in_(reader.events.messages(with_event)))
    query = paged(query, order, after=after, limit=limit, offset=offset)
    return [SentMessage(*row) for row in reader.db.execute(query)]


def message_conditions(table: Table, wanted: EventFilter) -> list[ColumnElement[bool]]:
    if others := sorted(wanted.fields.keys() - MESSAGE_FILTERS):
        raise InvalidInput(f"messages have no {others[0]}: filter by campaign or tenant_id")
    return [is_among(table.c[name], name, values) for name, values in wanted.fields.items()]
