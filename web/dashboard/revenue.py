"""The revenue view: what clicks earned, and the conversions with no counted click."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property

from msgspec.structs import replace
from sqlalchemy import Connection

from shared.conversions import money
from shared.reports import gaps, revenue
from shared.reports.filters import EventFilter
from shared.reports.revenue import Earnings, earnings
from web.dashboard.chart import Chart, Series, buckets_of
from web.dashboard.headlines import Headline, change
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent
from web.dashboard.views import PANELS
from web.dashboard.words import PURGED, UNKNOWN, explanation, in_words

_SUMS = {
    "payout": "Payout",
    "pending_payout": "Pending",
    "amount": "Sales",
    "refunded": "Refunded",
    "earnings_per_click": "Per click",
}
_NO_CLICK = "Its click is unknown, too old, or was erased."
_MOST_BUCKETS = 2000


class RevenueView:
    """The parts of the view that share a currency, and the clicks that rates divide by."""

    def __init__(self, db: Connection, selection: Selection) -> None:
        self._db, self._selection, self._wanted = db, selection, selection.wanted
        self._kinds = revenue.converting_kinds(db, selection.access)
        chosen = selection.given.get("currency", [])
        # The first is charted, and ranks the tables.
        self._currencies = sorted(
            revenue.currencies(db, self._wanted), key=lambda x: x not in chosen
        )
        self._currency = next(iter(self._currencies), None)

    def headlines(self) -> list[Headline]:
        if not (self._total.conversions or self._currencies):
            return []
        (earlier,) = earnings(self._db, self._selection.before(), None, 1)
        rates, earlier_rates = self._overall_rates, self._rates(self._selection.before())[None]
        now, before = _with_rates_of(rates, self._total), _with_rates_of(earlier_rates, earlier)
        rate, earlier_rate = now.conversion_rate, before.conversion_rate
        return [
            *_money_headlines(_SUMS, now, before),
            Headline(
                "conversion-count",
                "Conversions",
                f"{now.conversions:,}",
                change(now.conversions, before.conversions),
            ),
            Headline(
                "rate",
                "Conversion rate",
                UNKNOWN if rate is None else percent(rate),
                "unknown before" if earlier_rate is None else f"was {percent(earlier_rate)}",
            ),
        ]

    def what_rates_divide(self) -> str:
        rates = self._overall_rates
        if rates.clicks is None:
            return PURGED
        if not rates.clicks:
            return (
                "The rate is unknown: there are no counted clicks here on a kind of link that has "
                "ever led to a conversion."
            )
        kinds = self._wanted.narrowed("kind", self._kinds).fields["kind"]
        before = self._selection.before().narrowed("kind", self._kinds)
        why = f" {PURGED}" if gaps.in_counts(self._db, before).touch() else ""
        return (
            f"Conversion rate = conversions from counted clicks ({rates.conversions:,}) ÷ counted "
            f"clicks ({rates.clicks:,}) on the kinds of link that have ever led to a conversion: "
            f"{', '.join(in_words('kind', kind).lower() for kind in kinds)}.{why}"
        )

    def chart(self) -> Chart:
        found = earnings(self._db, self._wanted, self._selection.step, _MOST_BUCKETS)
        buckets, currency = buckets_of(self._selection), self._currency
        if not currency:
            counts = Series("Conversions", "earned", {str(x.key): x.conversions for x in found})
            return Chart("Over time", buckets, [counts], note="No conversion has a sum of money.")

        def series(field: str, colour: str) -> Series:
            values = {str(x.key): getattr(x, field).get(currency, money.ZERO) for x in found}
            return Series(f"{_SUMS[field]}, {currency}", colour, values)

        payouts = [series("payout", "earned"), series("pending_payout", "pending")]
        shown = [each for each in payouts if any(each.values.values())]
        note = (
            f"Less refunds, by the time of the click. Only conversions in {currency} are charted."
        )
        return Chart(
            "Over time",
            buckets,
            shown or [series("amount", "earned")],
            _formatter("amount", currency),
            self._currencies,
            note,
        )

    def ranking(self, name: str, limit: int, offset: int) -> Table:
        found = earnings(self._db, self._wanted, name, limit + 1, offset, currency=self._currency)
        by_key = {None if x.key is None else str(x.key): x for x in found[:limit]}
        rates = self._rates(self._wanted, name, list(by_key))
        groups = [_with_rates_of(rates[key], x) for key, x in by_key.items()]
        columns, rows = _money_table(groups, self._currency)
        columns += [Column("Clicks", if_missing=UNKNOWN), Column("Conversions")]
        columns.append(Column("Rate", percent, if_missing=UNKNOWN))
        for row, x in zip(rows, groups, strict=True):
            row.label, row.url = in_words(name, x.key), self._selection.narrowed_to(name, x.key)
            row.cells += [x.clicks, x.conversions, x.conversion_rate]
        panel = PANELS[name]
        note = PURGED if any(x.clicks is None for x in groups) else ""
        return Table(
            name, panel.title, panel.heading, columns, rows, len(found) > limit, note, is_wide=True
        )

    @cached_property
    def _total(self) -> Earnings:
        return earnings(self._db, self._wanted, None, 1)[0]

    @cached_property
    def _overall_rates(self) -> Earnings:
        return self._rates(self._wanted)[None]

    def _rates(
        self, wanted: EventFilter, group_by: str | None = None, keys: Sequence[str | None] = (None,)
    ) -> dict[str | None, Earnings]:
        converting = wanted.narrowed("kind", self._kinds)
        return revenue.of_counted_clicks(self._db, converting, group_by, keys)


def main_headlines(db: Connection, selection: Selection) -> list[Headline]:
    """For other views: the payout in each currency, or the sales if nothing has a payout."""
    (now,) = earnings(db, selection.wanted, None, 1)
    if not now.conversions:
        return []
    (before,) = earnings(db, selection.before(), None, 1)
    field = "payout" if any(now.payout.values()) else "amount"
    return list(_money_headlines([field], now, before, selection.url(view="revenue")))


def unsold(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    kinds = revenue.converting_kinds(db, selection.access)
    wanted = selection.wanted.narrowed("kind", kinds)
    found = revenue.without_sales(db, wanted, "pid", limit + 1, offset)
    rows = [
        Row(str(x.key), selection.url(view="shop", pid=str(x.key)), [x.clicks], x.clicks or 0)
        for x in found[:limit]
    ]
    title, has_more = "Products with clicks and no sale", len(found) > limit
    note = PURGED if gaps.in_counts(db, wanted, "pid").touch() else ""
    return Table("unsold", title, "Product", [Column("Clicks")], rows, has_more, note, is_wide=True)


def doubtful(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    """Conversions with no counted click, by reason. They can reveal affiliate fraud."""
    name = "why_uncounted"
    found = earnings(db, selection.wanted, name, 100, only_named=True)
    if (without := revenue.unmatched(db, selection.wanted)).conversions:
        found.insert(0, without)
    groups = found[offset : offset + limit]
    columns, rows = _money_table([replace(x, earnings_per_click={}) for x in groups], None)
    for row, x in zip(rows, groups, strict=True):
        row.cells.append(x.conversions)
        if x is without:
            row.label, row.note = "No click found", _NO_CLICK
            row.url = selection.url("/table", by="unmatched")
        else:
            row.label, row.note = in_words(name, x.key), explanation(name, x.key)
            row.url = selection.url("/table", by="conversions", why_uncounted=str(x.key))
        if selection.access.is_partner:  # It may not open lists of conversions.
            row.url = ""
    return Table(
        "doubtful",
        "Conversions with no counted click",
        "Why",
        [*columns, Column("Conversions")],
        rows,
        len(found) > offset + limit,
        "These are in the totals above, but not in the rates. Many from machines can be a sign of "
        "fraud.",
        is_wide=True,
    )


def _with_rates_of(rates: Earnings, group: Earnings) -> Earnings:
    return replace(
        group,
        clicks=rates.clicks,
        conversion_rate=rates.conversion_rate,
        earnings_per_click=rates.earnings_per_click,
    )


def _money_headlines(
    fields: Iterable[str], now: Earnings, before: Earnings, url: str | None = None
) -> Iterator[Headline]:
    for field, currency in _filled_sums(fields, [now]):
        total, earlier = (_sums(x, field).get(currency, money.ZERO) for x in (now, before))
        show, title = _formatter(field, currency), f"{_SUMS[field]}, {currency}"
        is_known = getattr(before, field) is not None
        comparison = change(total, earlier, show) if is_known else "unknown before"
        yield Headline(f"{field}-{currency}", title, show(total), comparison, url)


def _money_table(groups: list[Earnings], ranked_in: str | None) -> tuple[list[Column], list[Row]]:
    """A column for each sum in each currency, and a row with no label yet for each group."""
    # What ranks the rows comes first.
    sums = sorted(_filled_sums(_SUMS, groups), key=lambda each: each[1] != ranked_in)
    columns = [Column(f"{_SUMS[field]}, {code}", _formatter(field, code)) for field, code in sums]
    rows = []
    for group in groups:
        amounts = [_sums(group, field).get(currency) for field, currency in sums]
        weight = float(amounts[0] or 0) if amounts else group.conversions
        rows.append(Row("", "", [*amounts], max(weight, 0)))
    return columns, rows


def _filled_sums(fields: Iterable[str], groups: list[Earnings]) -> list[tuple[str, str]]:
    """Each field and currency in which some group has a sum other than zero."""
    return [
        (field, currency)
        for field in fields
        for currency in sorted({c for x in groups for c, total in _sums(x, field).items() if total})
    ]


def _sums(group: Earnings, field: str) -> revenue.Sums:
    return getattr(group, field) or {}


def _formatter(field: str, currency: str) -> Callable[[int | Decimal], str]:
    if field == "earnings_per_click":  # Often less than the currency's smallest coin.
        return lambda amount: f"{amount:,.{3 if -1 < amount < 1 else 2}f}"
    return lambda amount: money.show(Decimal(amount), currency)
