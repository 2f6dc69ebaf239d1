"""Reports on sent messages: the list of them, and one message's counts."""

from typing import Any

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import ColumnElement, Table, func, select, tuple_

from clickseal import InvalidInput
from shared.db.paging import paged
from shared.messages.message import (
    COUNTS_AS,
    KEY,
    TIMES,
    TRACKING,
    MessageKey,
    belongs_to,
    same_message,
)
from shared.messages.tables import message_recipients, outbound_messages
from shared.reports.filters import EventFilter, Values, is_among, within
from shared.reports.reader import ReportReader
from shared.timestamps import Timestamp

MESSAGE_FILTERS = frozenset({"campaign", "tenant_id"})

_COUNTS = ("opens", "clicks", "human_opens", "human_clicks")
_message = outbound_messages.c
_SHOWN = [*KEY, *_message[("campaign", *TIMES, "sent_at")]]
_RECIPIENT_COUNT = (
    select(func.count())
    .where(same_message(message_recipients, outbound_messages))
    .correlate(outbound_messages)
    .scalar_subquery()
)
_SENT_TO = (
    _message.address.label("recipient"),
    func.nullif(func.nullif(_RECIPIENT_COUNT, 0), 1).label("recipient_count"),
)


class SentMessage(Struct, omit_defaults=True):
    tenant_id: str
    message_id: str
    campaign: str | None
    opened_at: Timestamp | None
    clicked_at: Timestamp | None
    human_opened_at: Timestamp | None
    human_clicked_at: Timestamp | None
    sent_at: Timestamp
    prefetched: bool | None
    opened: bool | None
    clicked: bool | None
    """Each is null in a recipient's own list if it may have been another recipient's doing."""
    tracking: str
    """What could be seen of it when it was sent."""
    recipient: str | None = None
    """Only with STORE_ADDRESSES."""
    recipient_count: int | None = None
    """Only for mail to several people."""

    def __post_init__(self) -> None:
        self.recipient = _if_complete(self.recipient, self.recipient_count)

    def for_one_recipient(self) -> "SentMessage":
        """The message without the opens and clicks that may have been another recipient's."""
        if not self.recipient_count:
            return self
        outcomes = [name for name in ("prefetched", "opened", "clicked") if getattr(self, name)]
        return replace(self, **dict.fromkeys([*TIMES, *outcomes]))


def _if_complete(addresses: str | None, count: int | None) -> str | None:
    """The addresses, if they are everyone's. A reused id keeps only its first mail's."""
    return addresses if addresses and len(addresses.split(", ")) >= (count or 1) else None


def message_report(reader: ReportReader, key: MessageKey) -> dict[str, Any] | None:
    """The message's row, with counts of its stored events."""
    query = select(*_SHOWN, TRACKING.label("tracking"), *_SENT_TO)
    if not (row := reader.db.execute(query.where(belongs_to(outbound_messages, key))).first()):
        return None
    found = row._asdict() | {"recipient": _if_complete(row.recipient, row.recipient_count)}
    shown = {name: x for name, x in found.items() if x or not name.startswith("recipient")}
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
    ids: Values | None = None,
    recipient: str | None = None,
    with_event: EventFilter | None = None,
) -> list[SentMessage]:
    """List sent messages, newest first.

    `outcomes` is like `{"opened": True}`, and `recipient` is a hash. `with_event` keeps the
    messages that have an event which it matches.
    """
    order = (_message.sent_at, *KEY)
    flags = {name: _message.outcome.in_(x) for name, x in COUNTS_AS.items() if name != "total"}
    columns: list[ColumnElement[Any]] = [*_SHOWN, *flags.values(), TRACKING, *_SENT_TO]
    query = select(*columns).where(
        _message.sent_at.is_not(None),
        *message_conditions(outbound_messages, wanted),
        *within(_message.sent_at, wanted.start, wanted.end),
        *(flags[name] if is_so else ~flags[name] for name, is_so in (outcomes or {}).items()),
    )
    if ids is not None:
        query = query.where(is_among(_message.message_id, "message_id", ids))
    if recipient:
        to = message_recipients.c
        theirs = select(to.tenant_id, to.message_id).where(to.recipient == recipient)
        query = query.where(tuple_(*KEY).in_(theirs))
    if with_event:
        query = query.where(tuple_(*KEY).in_(reader.events.messages(with_event)))
    query = paged(query, order, after=after, limit=limit, offset=offset)
    found = [SentMessage(*row) for row in reader.db.execute(query)]
    return [each.for_one_recipient() for each in found] if recipient else found


def message_conditions(table: Table, wanted: EventFilter) -> list[ColumnElement[bool]]:
    if others := sorted(wanted.fields.keys() - MESSAGE_FILTERS):
        raise InvalidInput(f"messages have no {others[0]}: filter by campaign or tenant_id")
    return [is_among(table.c[name], name, values) for name, values in wanted.fields.items()]
