"""The revenue view: what clicks earned, and the conversions with no counted click."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from sqlalchemy import Connection

from shared import days
from shared.conversions.state import Conversion
from shared.reports.conversions import listed
from shared.reports.counts import Count
from shared.reports.revenue import Earnings, earnings, unmatched
from shared.spreadsheet_cells import Cell
from web.dashboard.chart import Chart, chart
from web.dashboard.rankings import Headline, change
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent
from web.dashboard.views import PANELS
from web.dashboard.words import explanation, in_words, outcome

_SUMS = {
    "payout": "Payout",
    "pending_payout": "Pending",
    "amount": "Sales",
    "earnings_per_click": "Per click",
}
_NO_CLICK = "Its click is unknown, too old, or was erased."


def money_headlines(db: Connection, selection: Selection, *names: str) -> Iterator[Headline]:
    """A headline for each named sum in each currency. With no names, every revenue headline."""
    (now,) = earnings(db, selection.wanted, None, 1)
    if not now.conversions:
        return
    (before,) = earnings(db, selection.before(), None, 1)
    url = selection.url(view="revenue") if names else None
    for name in names or _SUMS:
        for currency, total in getattr(now, name).items():
            earlier = _rounded(getattr(before, name).get(currency, Decimal(0)))
            title = f"{_SUMS[name]}, {currency}"
            yield Headline(
                f"{name}-{currency}", title, _show(total), change(_rounded(total), earlier), url
            )
    if not names:
        text, earlier_rate = percent(now.conversion_rate or 0), percent(before.conversion_rate or 0)
        yield Headline(
            "conversions",
            "Conversions",
            f"{now.conversions:,}",
            change(now.conversions, before.conversions),
        )
        yield Headline(
            "rate",
            "Conversion rate",
            text,
            f"was {earlier_rate}" if before.clicks else change(0, 0),
        )


def conversions_chart(db: Connection, selection: Selection) -> Chart:
    found = earnings(db, selection.wanted, selection.step, 2000)
    counts = [Count(str(each.key), each.conversions, each.conversions) for each in found]
    return chart(selection, counts)._replace(measure="Conversions")


def earnings_by(db: Connection, selection: Selection, name: str, limit: int, offset: int) -> Table:
    groups = earnings(db, selection.wanted, name, limit + 1, offset, only_named=True)
    labelled = [
        (in_words(name, x.key), selection.url("", **{name: str(x.key)}), "", x)
        for x in groups[:limit]
    ]
    table = _table(name, PANELS[name].title, PANELS[name].heading, labelled, with_clicks=True)
    table.has_more = len(groups) > limit
    return table


def doubtful(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    """Conversions with no counted click, by reason. They can reveal affiliate fraud."""
    name = "why_uncounted"
    labelled = [
        (
            in_words(name, x.key),
            selection.url("/table", by="conversions", why_uncounted=str(x.key)),
            explanation(name, x.key),
            x,
        )
        for x in earnings(db, selection.wanted, name, 100, only_named=True)
    ]
    if (without := unmatched(db, selection.wanted)).conversions:
        labelled.insert(
            0, ("No click found", selection.url("/table", by="unmatched"), _NO_CLICK, without)
        )
    shown = labelled[offset : offset + limit]
    table = _table("doubtful", "Conversions with no counted click", "Why", shown, with_clicks=False)
    table.has_more = len(labelled) > offset + limit
    table.note = "These are in the totals above. Many from machines can be a sign of fraud."
    return table


def latest(
    db: Connection, selection: Selection, limit: int, offset: int, *, is_matched: bool | None = None
) -> Table:
    found = listed(db, selection.wanted, limit + 1, is_matched=is_matched, offset=offset)
    columns = [
        Column(x, str, is_text=True) for x in ("Time", "Source", "Status", "Click", "Currency")
    ]
    columns += [Column("Payout", _show), Column("Amount", _show)]
    rows = [_row(selection, each) for each in found[:limit]]
    name, title = (
        ("conversions", "Latest conversions")
        if is_matched is None
        else ("unmatched", "Conversions with no click")
    )
    return Table(name, title, "Order", columns, rows, len(found) > limit, is_wide=True)


def _row(selection: Selection, conversion: Conversion) -> Row:
    verdict, url = "Not found", selection.url("/table", by="unmatched")
    if click := conversion.click:
        verdict = outcome(click["counted"], click["reasonCodes"], click["agent"])
        day = days.day_of(click["timestamp"], selection.zone)
        url = selection.url(
            "", **{"view": "overview", "event_id": click["event_id"], "from": day, "to": day}
        )
    time = f"{days.local(conversion.occurred_at, selection.zone):%Y-%m-%d %H:%M}"
    cells: list[Cell] = [time, conversion.source, conversion.status.capitalize(), verdict]
    cells += [conversion.currency, conversion.payout, conversion.amount]
    return Row(conversion.txid or conversion.click_id or "", url, cells)


def _table(
    name: str,
    title: str,
    heading: str,
    labelled: Sequence[tuple[str, str, str, Earnings]],
    *,
    with_clicks: bool,
) -> Table:
    """A table of earnings, with a column for each sum in each currency."""
    sums = [
        (field, currency)
        for field in _SUMS
        for currency in sorted({currency for *_, x in labelled for currency in getattr(x, field)})
    ]
    counts = slice(0, 3) if with_clicks else slice(1, 2)
    columns = [Column("Clicks"), Column("Conversions"), Column("Rate", percent)][counts]
    # Money first: on a phone, the later columns have to be scrolled to.
    columns[:0] = [Column(f"{_SUMS[field]}, {currency}", _show) for field, currency in sums]
    rows = []
    for label, url, note, x in labelled:
        cells: list[Cell] = [x.clicks, x.conversions, x.conversion_rate]
        amounts = [getattr(x, field).get(currency) for field, currency in sums]
        weight = float(amounts[0] or 0) if amounts else x.conversions
        rows.append(Row(label, url, [*amounts, *cells[counts]], max(weight, 0), note))
    return Table(name, title, heading, columns, rows, is_wide=True)


def _rounded(amount: Decimal) -> Decimal:
    return round(amount, 2 if abs(amount) >= 1 else 3)


def _show(amount: Decimal) -> str:
    return f"{_rounded(amount):,}"
