"""The dashboard's figures. They come from daily totals, so their cost doesn't grow with events."""

from collections.abc import Mapping
from datetime import date, timedelta

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import Connection

from clickseal import InvalidInput
from shared import timestamps
from shared.db import events
from shared.db.dimensions import TOTALLED
from shared.event import Event
from shared.kinds import Kind
from shared.reports import stats
from shared.reports.filters import EventFilter
from shared.reports.stats import Group
from web.dashboard.chart import Bar, bars

_DEFAULT_DAYS = 30
_TOP = 10
_RECENT = 20


class Selection(Struct):
    first: date
    last: date
    wanted: EventFilter


class Overview(Struct):
    bars: list[Bar]
    rankings: dict[str, list[Group]]
    reasons: list[Group]
    recent: list[Event]


def read_selection(parameters: Mapping[str, str]) -> Selection:
    """The filter form. A field left empty has its default."""
    last = _day("to", parameters.get("to") or timestamps.day_of(timestamps.now()))
    earliest = max(last - timedelta(_DEFAULT_DAYS - 1), date(1970, 1, 1))
    first = _day("from", parameters.get("from") or earliest.isoformat())
    fields = {name: parameters[name] for name in ("kind", "tenant_id") if parameters.get(name)}
    days = {"from": first.isoformat(), "to": last.isoformat()}
    return Selection(first, last, EventFilter.parse(days | fields))


def read_overview(db: Connection, selection: Selection) -> Overview:
    wanted = selection.wanted

    def top(group_by: str) -> list[Group]:
        groups = stats.from_totals(db, wanted, group_by, top=_TOP)
        return stats.labelled(db, groups) if group_by == "link_hash" else groups

    opens = []
    if wanted.fields.get("kind", Kind.EMAIL_OPEN) == Kind.EMAIL_OPEN:
        only_opens = replace(wanted, fields=wanted.fields | {"kind": Kind.EMAIL_OPEN.value})
        opens = stats.from_totals(db, only_opens, "day")
    return Overview(
        bars(selection.first, selection.last, stats.from_totals(db, wanted, "day"), opens),
        {name: top(name) for name, panel in TOTALLED.items() if panel},
        sorted(stats.from_totals(db, wanted, "reasonCodes"), key=lambda reason: -reason.total),
        events.page(db, wanted.conditions(), limit=_RECENT, newest_first=True),
    )


def _day(name: str, text: str) -> date:
    try:
        return date.fromisoformat(timestamps.day_of(timestamps.parse(text)))
    except ValueError:
        raise InvalidInput(f"{name} must be a date, like 2026-03-01") from None
