"""The list of conversions, and the page of one with the reports that it came from."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection

from shared import days
from shared.conversions import money
from shared.conversions.state import Conversion
from shared.reports.conversions import ConversionReport, ConversionWithReports, listed, with_reports
from shared.reports.reader import ReportReader
from web.dashboard.link_titles import add_link_titles
from web.dashboard.rankings import row_for
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, text_columns
from web.dashboard.words import NO_CLICK, name_of, outcome

_SUMS = {"payout": "Payout", "amount": "Amount", "refunded": "Refunded"}
_LABELS = ("tracking_code", "campaign", "rid", "pid", "pl", "ad_id")


class Details(NamedTuple):
    title: str
    facts: dict[str, str]
    click: str
    click_url: str | None
    reports: Table
    labels: dict[str, Row]
    """Its click's link, campaign and the like, by name."""


def latest(
    reader: ReportReader,
    selection: Selection,
    limit: int,
    offset: int,
    *,
    matched: bool | None = None,
) -> Table:
    # A reason's row counts conversions by the time of their click, and it opens this list.
    by_click = "why_uncounted" in selection.filters
    found = listed(
        reader.db,
        selection.wanted,
        limit + 1,
        is_matched=matched,
        by_click_time=by_click,
        offset=offset,
    )
    sums = _sums_in(found[:limit])
    columns = [
        *_money_columns(sums),
        *text_columns("Currency", "Status", "Time", "Source", "Click"),
    ]
    rows = [
        Row(
            _name(x),
            selection.url("/conversion", id=x.conversion_id),
            [
                *(getattr(x, name) for name in sums),
                x.currency,
                x.status.capitalize(),
                selection.local_time(x.occurred_at),
                x.source,
                _click_outcome(x),
            ],
            currency=x.currency or "",
        )
        for x in found[:limit]
    ]
    name, title = (
        ("conversions", "Latest conversions")
        if matched is None
        else ("unmatched", "Conversions with no click")
    )
    return Table(name, title, "Order", columns, rows, len(found) > limit, is_wide=True)


def details(db: Connection, selection: Selection, conversion_id: str) -> Details | None:
    if not (conversion := with_reports(db, conversion_id, selection.access)):
        return None
    facts = {
        "Status": conversion.status.capitalize(),
        "Source": conversion.source,
        "Time": selection.local_time(conversion.occurred_at),
    }
    for name, title in (_SUMS | {"payout_still_pending": "Still pending"}).items():
        if (value := getattr(conversion, name)) is not None and conversion.currency:
            facts[f"{title}, {conversion.currency}"] = money.show(value, conversion.currency)
    url, click = None, conversion.click or {}
    labels = {name_of(x): row_for(selection, x, click[x], []) for x in _LABELS if x in click}
    add_link_titles(db, selection, labels.values())
    if click:
        day = days.day_of(click["timestamp"], selection.zone)
        url = selection.url(
            "", **{"view": "overview", "event_id": click["event_id"], "from": day, "to": day}
        )
    title = f"{conversion.type.capitalize()} {_name(conversion)}"
    reports = _reports(selection, conversion)
    return Details(title, facts, _click_outcome(conversion), url, reports, labels)


def _reports(selection: Selection, conversion: ConversionWithReports) -> Table:
    sums = _sums_in(conversion.reports)
    columns = [
        *text_columns("Status"),
        *_money_columns(sums),
        *text_columns("Currency", "Order line", "From"),
    ]
    rows = [
        Row(
            selection.local_time(x.received_at),
            "",
            [
                x.status and x.status.capitalize(),
                *(getattr(x, name) for name in sums),
                x.currency,
                x.line,
                "A file" if x.imported else "Your store or network",
            ],
            currency=x.currency or conversion.currency or "",
        )
        for x in conversion.reports
    ]
    note = "What each report said, in the order in which they apply."
    return Table("reports", "Its reports", "Received", columns, rows, note=note, is_wide=True)


def _sums_in(found: Sequence[Conversion | ConversionReport]) -> list[str]:
    return [name for name in _SUMS if any(getattr(each, name) is not None for each in found)]


def _money_columns(sums: list[str]) -> list[Column]:
    return [Column(_SUMS[name], is_in_rows_currency=True) for name in sums]


def _name(conversion: Conversion) -> str:
    return conversion.txid or conversion.click_id or ""


def _click_outcome(conversion: Conversion) -> str:
    if click := conversion.click:
        return outcome(click["counted"], click["reasonCodes"], click["agent"])
    return NO_CLICK
