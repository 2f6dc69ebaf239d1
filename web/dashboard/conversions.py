"""The list of conversions, and the page of one with the reports that it came from."""

from decimal import Decimal
from typing import NamedTuple

from sqlalchemy import Connection

from shared import days
from shared.conversions import money
from shared.conversions.state import Conversion
from shared.reports.conversions import ConversionWithReports, listed, search, with_reports
from shared.reports.reader import ReportReader
from web.dashboard.link_titles import add_link_titles
from web.dashboard.rankings import row_for
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, text_columns
from web.dashboard.words import NO_CLICK, name_of, outcome

_FIGURES = ("Ordered", "Refunded", "Kept", "Commission")
_REPORTED = {"amount": "Amount", "refunded": "Refunded", "payout": "Commission"}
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
    """The conversions that make the selection's figures."""
    found = listed(
        reader.db, selection.wanted, limit + 1, is_matched=matched, as_totalled=True, offset=offset
    )
    table = _table(selection, found, limit, "Latest conversions")
    table.note = "Those that make this period’s figures, which go by the day of the click."
    if matched is False:
        table.name, table.title = "unmatched", "Conversions with no click"
    return table


def find(db: Connection, selection: Selection, text: str, limit: int) -> Table:
    """The conversions of any date that match an order's number or a click's id."""
    text = text.strip().removeprefix("#")
    found = search(db, text, selection.access, limit + 1) if text else []
    return _table(selection, found, limit, "Orders from all dates")


def _table(selection: Selection, found: list[Conversion], limit: int, title: str) -> Table:
    shown = found[:limit]
    figures = list(map(_figures, shown))
    sums = [name for name in _FIGURES if any(name in each for each in figures)]
    if "Refunded" not in sums:
        sums = [name for name in sums if name != "Kept"]
    columns = [
        *(Column(name, is_in_rows_currency=True) for name in sums),
        *text_columns("Currency", "Type", "Status", "Time", "Reported by", "Click"),
    ]
    rows = [
        Row(
            _name(x),
            selection.url("/conversion", id=x.conversion_id),
            [
                *map(its_figures.get, sums),
                x.currency,
                _type(x),
                _status(x),
                selection.local_time(x.occurred_at),
                x.source,
                _click_outcome(x),
            ],
            currency=x.currency or "",
        )
        for x, its_figures in zip(shown, figures, strict=True)
    ]
    return Table("conversions", title, "Order", columns, rows, len(found) > limit, is_wide=True)


def details(db: Connection, selection: Selection, conversion_id: str) -> Details | None:
    if not (conversion := with_reports(db, conversion_id, selection.access)):
        return None
    facts = {
        "Status": _status(conversion),
        "Reported by": conversion.source,
        "Time": selection.local_time(conversion.occurred_at),
    }
    pending = {
        "Sales pending": conversion.amount_still_pending,
        "Commission pending": conversion.payout_still_pending,
    }
    for title, value in (_figures(conversion) | pending).items():
        if value is not None and conversion.currency and (title != "Kept" or conversion.refunded):
            facts[f"{title}, {conversion.currency}"] = money.show(value, conversion.currency)
    url, click = None, conversion.click or {}
    labels = {name_of(x): row_for(selection, x, click[x], []) for x in _LABELS if x in click}
    add_link_titles(db, selection, labels.values())
    if click:
        day = days.day_of(click["timestamp"], selection.zone)
        view = "overview" if click["counted"] else "uncounted"
        its_own = {"view": view, "event_id": click["event_id"], "from": day, "to": day}
        url = selection.url("", **dict.fromkeys(selection.filters) | its_own)
    title = f"{_type(conversion)} {_name(conversion)}"
    reports = _reports(selection, conversion)
    return Details(title, facts, _click_outcome(conversion), url, reports, labels)


def _reports(selection: Selection, conversion: ConversionWithReports) -> Table:
    reports = conversion.reports
    sums = [name for name in _REPORTED if any(getattr(x, name) is not None for x in reports)]
    columns = [
        *text_columns("Status"),
        *(Column(_REPORTED[name], is_in_rows_currency=True) for name in sums),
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
        for x in reports
    ]
    note = "What was reported about it, in the order in which it applies."
    return Table("reports", "History", "Received", columns, rows, note=note, is_wide=True)


def _figures(conversion: Conversion) -> dict[str, Decimal]:
    """Those of `_FIGURES` that it has. A rejected conversion keeps and earns nothing."""
    ordered, kept, payout = conversion.amount, conversion.amount, conversion.payout
    if conversion.status == "rejected":
        kept, payout = kept and money.ZERO, payout and money.ZERO
    elif ordered is not None:
        ordered += conversion.refunded or 0
    values = zip(_FIGURES, (ordered, conversion.refunded, kept, payout), strict=True)
    return {name: value for name, value in values if value is not None}


def _type(conversion: Conversion) -> str:
    return "Return or correction" if conversion.only_refunds else conversion.type.capitalize()


def _status(conversion: Conversion) -> str:
    if conversion.amount_still_pending or conversion.payout_still_pending:
        return "Partly pending"
    is_refunded = conversion.status == "rejected" and conversion.refunded
    return "Refunded" if is_refunded else conversion.status.capitalize()


def _name(conversion: Conversion) -> str:
    return conversion.txid or conversion.click_id or "No order number"


def _click_outcome(conversion: Conversion) -> str:
    if click := conversion.click:
        return outcome(click["counted"], click["reasonCodes"], click["agent"])
    return NO_CLICK
