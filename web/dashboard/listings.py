"""The tables that list events, campaigns and messages."""

from msgspec.structs import replace
from sqlalchemy import Connection

from shared import days
from shared.events import event_store
from shared.events.event import Event
from shared.events.tables import events
from shared.reports.campaigns import campaigns
from shared.reports.counts import Rank
from shared.reports.filters import EventFilter
from shared.reports.messages import SentMessage, sent_messages
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent
from web.dashboard.words import in_words, outcome

_COLUMNS = [
    Column(heading, str, is_text=True)
    for heading in ("Time", "Kind", "Site", "Country", "Device", "Outcome")
]
_SUBJECTS = ("pid", "rid", "ad_id", "tracking_code", "message_id", "destination_host", "kind")


def history(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    """Single events, newest first."""
    conditions = selection.wanted.conditions()
    if selection.view.rank is Rank.UNCOUNTED:
        conditions.append(~events.c.counted)
    found = event_store.page(db, conditions, limit=limit + 1, offset=offset, newest_first=True)
    rows = [_row(selection, event) for event in found[:limit]]
    return Table(
        "events",
        "The message’s history" if "message_id" in selection.filters else "Latest events",
        "What",
        _COLUMNS,
        rows,
        len(found) > limit,
        is_wide=True,
    )


def _row(selection: Selection, event: Event) -> Row:
    subject = next(name for name in _SUBJECTS if getattr(event, name))
    value = str(getattr(event, subject))
    return Row(
        in_words(subject, value),
        selection.url("", **{subject: value}),
        [
            f"{days.local(event.timestamp, selection.zone):%Y-%m-%d %H:%M:%S}",
            in_words("kind", event.kind),
            event.destination_host,
            event.country_detected and in_words("country_detected", event.country_detected),
            " · ".join(
                filter(None, [event.device and in_words("device", event.device), event.browser])
            ),
            outcome(event.counted, event.reason_codes, event.agent),
        ],
    )


_CAMPAIGN_COLUMNS = [
    Column("Sent"),
    Column("Opened"),
    Column("Open rate", percent),
    Column("Clicked"),
    Column("Click rate", percent),
    Column("Click to open", percent),
    Column("Only prefetched"),
]
_FORMULAS = (
    "Messages sent in this period, and what people did with them at any time. Open rate = opened ÷ "
    "sent. Click rate = clicked ÷ sent. Click to open = clicked ÷ opened. A click implies an open. "
    "A message that only a machine opened, as Apple Mail does, may or may not have been read."
)


def campaign_rates(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    found = campaigns(db, _of_messages(selection), limit + 1, offset)
    has_tenants = len({each.tenant_id for each in found}) > 1
    rows = [
        Row(
            (x.campaign or "No campaign") + (f" ({x.tenant_id})" if has_tenants else ""),
            selection.url(
                campaign=x.campaign,
                tenant_id=x.tenant_id if has_tenants else selection.given.get("tenant_id"),
            )
            if x.campaign
            else selection.url("/table", by="messages"),
            [
                x.sent,
                x.opened,
                x.open_rate,
                x.clicked,
                x.click_rate,
                x.click_to_open_rate,
                x.prefetched,
            ],
            x.sent,
        )
        for x in found[:limit]
    ]
    return Table(
        "campaigns",
        "Campaigns’ rates",
        "Campaign",
        _CAMPAIGN_COLUMNS,
        rows,
        len(found) > limit,
        _FORMULAS,
        is_wide=True,
    )


def messages(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    found = sent_messages(db, _of_messages(selection), limit + 1, offset=offset)
    rows = [
        Row(
            each.message_id,
            selection.url(view="email", message_id=each.message_id, tenant_id=each.tenant_id),
            [f"{days.local(each.sent_at, selection.zone):%Y-%m-%d %H:%M}", _outcome(each)],
        )
        for each in found[:limit]
    ]
    columns = [Column(heading, str, is_text=True) for heading in ("Sent", "Outcome")]
    return Table("messages", "Messages", "Message", columns, rows, len(found) > limit)


def _of_messages(selection: Selection) -> EventFilter:
    fields = {name: values for name, values in selection.wanted.fields.items() if name != "kind"}
    return replace(selection.wanted, fields=fields)


def _outcome(message: SentMessage) -> str:
    if message.opened:
        return "Clicked" if message.clicked else "Opened"
    return "Only prefetched" if message.prefetched else "Not opened"
