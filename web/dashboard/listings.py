"""The tables that list events, campaigns and messages."""

from msgspec.structs import replace

from clickseal import InvalidInput
from shared import days
from shared.events.event import Event, click_id_of
from shared.kinds import Kind
from shared.messages.message import Tracking
from shared.reports.campaigns import all_campaigns, campaigns
from shared.reports.events.source import Paging
from shared.reports.filters import EventFilter
from shared.reports.groupings import Rank
from shared.reports.messages import MESSAGE_FILTERS, SentMessage, sent_messages
from shared.reports.periods import compare
from shared.reports.reader import ReportReader
from shared.totals.page_names import pages_of
from web.dashboard.headlines import NONE_BEFORE, Headline
from web.dashboard.rankings import row_for
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent, text_columns
from web.dashboard.words import TRACKING, UNKNOWN, in_words, outcome

_HEADINGS = ("Time", "Kind", "Destination", "Country", "Device", "Outcome", "Click ID")
_SUBJECTS = ("tracking_code", "pid", "rid", "ad_id", "message_id", "destination_host", "kind")


def history(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    """Single events, newest first."""
    wanted = selection.wanted
    if selection.view.rank is Rank.UNCOUNTED:
        wanted = wanted.narrowed("counted", (False,))
    found = reader.events.page(wanted, Paging(limit + 1, offset))
    is_of_message = "message_id" in selection.filters
    pages = pages_of(reader.db, {x.link_hash for x in found}) if is_of_message else {}
    rows = [_event_row(selection, x, pages.get(x.link_hash)) for x in found[:limit]]
    return Table(
        "events",
        "The message’s history" if is_of_message else "Latest events",
        "What",
        text_columns(*_HEADINGS),
        rows,
        len(found) > limit,
        is_wide=True,
    )


def _event_row(selection: Selection, event: Event, page: str | None) -> Row:
    subject = next(name for name in _SUBJECTS if getattr(event, name))
    return row_for(
        selection,
        subject,
        getattr(event, subject),
        [
            f"{days.local(event.timestamp, selection.zone):%Y-%m-%d %H:%M:%S}",
            in_words("kind", event.kind),
            page or event.destination_host,
            event.country_detected and in_words("country_detected", event.country_detected),
            " · ".join(
                filter(None, [event.device and in_words("device", event.device), event.browser])
            ),
            outcome(event.counted, event.reason_codes, event.agent),
            None if event.kind is Kind.EMAIL_OPEN else click_id_of(event.event_id),
        ],
    )


_ONLY_MACHINES = "Only a machine opened"
_CAMPAIGN_COLUMNS = [
    Column("Sent"),
    Column("Opened"),
    Column("Open rate", percent),
    Column("Clicked"),
    Column("Click rate", percent),
    Column("Click to open", percent),
    Column(_ONLY_MACHINES),
]
_FORMULAS = (
    "Messages sent in this period, and what people did with them at any time. Open rate = opened ÷ "
    "sent, of the messages whose opens could be seen. Click rate = clicked ÷ sent, of those whose "
    "clicks could be seen. Click to open = clicked ÷ opened, of those with both. A click implies "
    "an open. A message that only a machine opened, as Apple Mail does, may or may not have been "
    "read."
)
_UNTRACKED = (
    " Untracked mail had no pixel and no tracked link, often by its recipient’s choice, and is not "
    "in Sent."
)


def campaign_rates(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    found = campaigns(reader.db, _of_messages(selection), limit + 1, offset)
    has_tenants = len({each.tenant_id for each in found}) > 1
    has_untracked = any(each.untracked for each in found[:limit])
    rows = [
        Row(
            in_words("campaign", x.campaign) + (f" ({x.tenant_id})" if has_tenants else ""),
            selection.narrowed_to(
                "campaign",
                x.campaign,
                view="email",
                tenant_id=x.tenant_id if has_tenants else selection.given.get("tenant_id"),
            ),
            [
                x.sent,
                x.opened,
                x.open_rate,
                x.clicked,
                x.click_rate,
                x.click_to_open_rate,
                x.prefetched,
                *([x.untracked] if has_untracked else []),
            ],
            x.sent,
            is_none=x.campaign is None,
        )
        for x in found[:limit]
    ]
    return Table(
        "campaigns",
        "Campaigns’ rates",
        "Campaign",
        [*_CAMPAIGN_COLUMNS, Column("Untracked")] if has_untracked else _CAMPAIGN_COLUMNS,
        rows,
        len(found) > limit,
        _FORMULAS + _UNTRACKED if has_untracked else _FORMULAS,
        is_wide=True,
    )


def rate_headlines(reader: ReportReader, selection: Selection) -> list[Headline]:
    now, earlier = compare(_of_messages(selection), lambda x: all_campaigns(reader.db, x))
    if not now.sent:
        return []
    return [
        Headline(
            name,
            title,
            UNKNOWN if (rate := getattr(now, name)) is None else percent(rate),
            NONE_BEFORE if (was := getattr(earlier, name)) is None else f"was {percent(was)}",
        )
        for name, title in (("open_rate", "Open rate"), ("click_rate", "Click rate"))
    ]


def is_about_messages(selection: Selection) -> bool:
    """Whether every filter is one that a sent message has, and not only its opens and clicks."""
    return (
        "kind" not in selection.filters and _of_messages(selection).fields.keys() <= MESSAGE_FILTERS
    )


def messages(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    if is_about_messages(selection):
        wanted, event, note = _of_messages(selection), None, ""
    else:
        wanted, event = EventFilter(), selection.wanted.narrowed("counted", (True,))
        did = (
            "clicked to this destination"
            if any(event.fields.get("page", ()))
            else "opened or clicked like this"
        )
        note = f"The messages in which a person {did} in this period, whenever they were sent."
    found = sent_messages(reader, wanted, limit + 1, offset=offset, with_event=event)
    rows = [
        Row(
            each.message_id,
            _history_url(selection, each),
            [each.campaign, selection.local_time(each.sent_at), _outcome(each)],
        )
        for each in found[:limit]
    ]
    columns = text_columns("Campaign", "Sent", "Outcome")
    return Table("messages", "Messages", "Message", columns, rows, len(found) > limit, note)


def message(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    """The message that the page is about, and whom it went to."""
    fields = selection.wanted.fields
    wanted = EventFilter(fields={name: fields[name] for name in fields.keys() & {"tenant_id"}})
    found = sent_messages(reader, wanted, limit, offset=offset, ids=fields.get("message_id", ()))
    table = messages_of_one(selection, found, has_more=False)
    if selection.has_addresses:
        table.columns[:0] = text_columns("Recipient")
        for row, each in zip(table.rows, found, strict=True):
            row.cells.insert(0, _who(each))
    return replace(table, name="message", title="This message", is_wide=True)


def messages_of_one(selection: Selection, found: list[SentMessage], *, has_more: bool) -> Table:
    """One recipient's messages, from any period."""
    rows = [
        Row(
            x.message_id,
            _history_url(selection, x),
            [_outcome(x), selection.local_time(x.sent_at), x.campaign, TRACKING[x.tracking]],
        )
        for x in found
    ]
    columns = text_columns("Outcome", "Sent", "Campaign", "Tracked")
    note = f"These are the newest {len(rows)}. There are more." if has_more else ""
    return Table("messages", "Messages", "Message", columns, rows, note=note)


def who(did: str, reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    """The recipients who "opened", or who "clicked"."""
    if not selection.has_addresses:
        raise InvalidInput(f"Listing who {did} needs STORE_ADDRESSES.")
    wanted = _of_messages(selection)
    found = sent_messages(reader, wanted, limit + 1, outcomes={did: True}, offset=offset)
    rows = [
        Row(
            _who(each),
            _history_url(selection, each),
            [_first_time(selection, did, each)],
        )
        for each in found[:limit]
    ]
    columns = text_columns(f"First {did}")
    return Table(did, f"Who {did}", "Recipient", columns, rows, len(found) > limit)


def _who(message: SentMessage) -> str:
    if message.recipient_count:
        return f"One of {message.recipient_count:,} recipients"
    return message.recipient or UNKNOWN


def _first_time(selection: Selection, did: str, message: SentMessage) -> str | None:
    """When a person first did that. A click implies an open."""
    times = [message.human_clicked_at, message.human_opened_at if did == "opened" else None]
    first = min(filter(None, times), default=None)
    return first and selection.local_time(first)


def _history_url(selection: Selection, message: SentMessage) -> str:
    since = min(filter(None, [message.sent_at, message.opened_at, message.clicked_at]))
    return selection.link_to_message(message.tenant_id, message.message_id, since)


def _of_messages(selection: Selection) -> EventFilter:
    fields = {name: values for name, values in selection.wanted.fields.items() if name != "kind"}
    return replace(selection.wanted, fields=fields)


def _outcome(message: SentMessage) -> str:
    if message.opened is None:
        did = "clicked" if message.clicked is None else "opened"
        return f"{UNKNOWN}: {_who(message).lower()} {did}"
    if message.opened:
        return "Clicked" if message.clicked else "Opened"
    if not Tracking(message.tracking).opens:
        return "Not clicked" if Tracking(message.tracking).clicks else "Untracked"
    return "Not opened" if message.prefetched is False else _ONLY_MACHINES
