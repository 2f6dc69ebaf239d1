"""The revenue view: what clicks earned, and the conversions with no counted click."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property, partial

from msgspec.structs import replace

from shared.conversions import money
from shared.kinds import Kind
from shared.reports import revenue
from shared.reports.filters import EventFilter
from shared.reports.periods import Comparison, compare
from shared.reports.reader import ReportReader
from shared.reports.revenue import Earnings, Groups, earnings
from web.dashboard.chart import Chart, Series, buckets_of
from web.dashboard.headlines import Headline, change
from web.dashboard.rankings import row_for
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent
from web.dashboard.views import PANELS
from web.dashboard.words import NO_CLICK, PURGED, UNKNOWN, explanation, in_words

_SUMS = {
    "amount": "Sales",
    "pending_amount": "Sales pending",
    "refunded": "Refunded",
    "payout": "Commission",
    "pending_payout": "Commission pending",
    "earnings_per_click": "Commission per click",
}
EXPLANATION = (
    "A conversion is an order or a sign-up, and counts on the day of its click. Sales are what "
    "approved orders were worth, less refunds. Commission is what a retailer or network pays you "
    "for them. What is pending is not approved yet, and is in neither."
)
_OTHER_OR_NO_CLICK = "Other kinds of link, or no click found"
_WHY_NO_CLICK = "Its click is unknown, too old, or was erased."
_MOST_BUCKETS = 2000


class RevenueView:
    """The parts of the view that share a currency, and the clicks that rates divide by."""

    def __init__(self, reader: ReportReader, selection: Selection) -> None:
        self._reader, self._selection, self._wanted = reader, selection, selection.wanted
        self._converting = _converting(reader, selection)
        chosen = selection.given.get("currency", [])
        # The first is charted, and ranks the tables.
        leading = revenue.currencies(reader.db, self._wanted)
        self._currencies = sorted(leading, key=lambda x: x not in chosen)
        self._currency = next(iter(self._currencies), None)
        lead = leading.get(self._currency or "", "amount")
        self._charted = (lead, f"pending_{lead}")
        self._fields = sorted(_SUMS, key=lambda x: x not in self._charted)

    def headlines(self) -> list[Headline]:
        totals = compare(self._wanted, partial(revenue.total, self._reader.db))
        if not (totals.now.conversions or totals.now.renewals or self._currencies):
            return []
        now, before = map(_with_rates_of, self._rates, totals)
        rate, earlier_rate = now.conversion_rate, before.conversion_rate
        figures = [
            *_money_headlines(self._fields, now, before),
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
        if now.renewals:
            comparison = change(now.renewals, before.renewals)
            title = "Renewals (not conversions)"
            figures.append(Headline("renewals", title, f"{now.renewals:,}", comparison))
        return figures

    def what_rates_divide(self) -> str:
        rates, earlier = self._rates
        if rates.clicks is None:
            return PURGED
        if not rates.clicks:
            return (
                "The rate is unknown: there are no counted clicks here on a kind of link that has "
                "ever led to a conversion."
            )
        kinds = self._converting.fields["kind"]
        why = f" {PURGED}" if earlier.clicks is None else ""
        return (
            f"Conversion rate = conversions from counted clicks ({rates.conversions:,}) ÷ counted "
            f"clicks ({rates.clicks:,}) on the kinds of link that have ever led to a conversion: "
            f"{', '.join(in_words('kind', kind).lower() for kind in kinds)}.{why}"
        )

    def chart(self) -> Chart:
        found = earnings(self._reader.db, self._wanted, self._selection.step, _MOST_BUCKETS)
        buckets, currency = buckets_of(self._selection), self._currency
        if not currency:
            counts = Series("Conversions", "earned", {str(x): found[x].conversions for x in found})
            return Chart("Over time", buckets, [counts], note="No conversion has a sum of money.")

        def series(field: str, colour: str) -> Series:
            values = {str(x): getattr(found[x], field).get(currency, money.ZERO) for x in found}
            return Series(f"{_SUMS[field]}, {currency}", colour, values)

        both = list(map(series, self._charted, ("earned", "pending")))
        shown = [each for each in both if any(each.values.values())]
        note = (
            f"Less refunds, by the time of the click. Only conversions in {currency} are charted."
        )
        return Chart(
            "Over time",
            buckets,
            shown or both[:1],
            _formatter("amount", currency),
            self._currencies,
            note,
        )

    def rankings(
        self, names: Sequence[str], limit: int, offset: int, *, is_brief: bool = False
    ) -> list[Table]:
        """A brief table has no column that only the row for "none" would fill."""
        read = partial(earnings, self._reader.db, self._wanted, currency=self._currency)
        sums = (*self._charted, "amount", "payout")
        found = {name: read(name, limit + 1, offset, ranked_by=sums) for name in names}
        keys = {name: list(groups) for name, groups in found.items()}
        rates = revenue.of_counted_clicks(self._reader, self._converting, keys) if names else {}
        return [self._ranking(name, found[name], rates[name], limit, is_brief) for name in names]

    def _ranking(
        self, name: str, found: Groups, rates: Groups, limit: int, is_brief: bool
    ) -> Table:
        groups = [_with_rates_of(rates[key], x) for key, x in found.items()][:limit]
        sums = _filled_sums(self._fields, [x for x in groups if x.key is not None or not is_brief])
        sums.sort(key=lambda each: each[1] != self._currency)  # What ranks the rows comes first.
        columns, rows = _money_table(groups, sums)
        columns += [Column("Clicks", if_missing=UNKNOWN), Column("Conversions")]
        columns.append(Column("Rate", percent, if_missing=UNKNOWN))
        if has_renewals := any(x.renewals for x in groups):
            columns.append(Column("Renewals"))
        for at, x in enumerate(groups):
            cells = [*rows[at].cells, x.clicks, x.conversions, x.conversion_rate]
            cells += [x.renewals] if has_renewals else []
            rows[at] = row_for(self._selection, name, x.key, cells, rows[at].weight)
            rows[at].note = rows[at].note or _other_sums(x, sums)
            if x.key is None and name == "tracking_code":
                has_others = {*self._converting.fields["kind"]} - {Kind.LINK_CLICK}
                rows[at].label = _OTHER_OR_NO_CLICK if has_others else NO_CLICK
        panel = PANELS[name]
        note = PURGED if any(x.clicks is None for x in groups) else ""
        return Table(
            name, panel.title, panel.heading, columns, rows, len(found) > limit, note, is_wide=True
        )

    @cached_property
    def _rates(self) -> Comparison[Earnings]:
        def overall(wanted: EventFilter) -> Earnings:
            return revenue.of_counted_clicks(self._reader, wanted, {None: [None]})[None][None]

        return compare(self._converting, overall)


def _converting(reader: ReportReader, selection: Selection) -> EventFilter:
    """The selection, on the kinds of link that have ever led to a conversion."""
    return selection.wanted.narrowed("kind", revenue.converting_kinds(reader, selection.access))


def main_headlines(reader: ReportReader, selection: Selection) -> list[Headline]:
    """Other views' money headlines: sales and commission, by currency."""
    now, before = compare(selection.wanted, partial(revenue.total, reader.db))
    return list(_money_headlines(["amount", "payout"], now, before, selection.url(view="revenue")))


def unsold(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    end, wanted = offset + limit, _converting(reader, selection)
    found = revenue.without_sales(reader, wanted, "pid", end + 1)
    url = partial(selection.url, view="overview", kind=list(map(str, wanted.fields["kind"])))
    rows = [
        Row(str(x.key), url(pid=x.key), [x.counted_clicks], x.counted_clicks)
        for x in found.rows[offset:end]
    ]
    title, has_more = "Products with clicks and no sale", len(found.rows) > end
    note = PURGED if found.gaps_in_counted.may_be_incomplete() else ""
    return Table("unsold", title, "Product", [Column("Clicks")], rows, has_more, note, is_wide=True)


def doubtful(reader: ReportReader, selection: Selection, limit: int, offset: int) -> Table:
    """Conversions with no counted click, by reason. They can reveal affiliate fraud."""
    name = "why_uncounted"
    found = [x for x in earnings(reader.db, selection.wanted, name, 100).values() if x.key]
    if (without := revenue.unmatched(reader.db, selection.wanted)) != Earnings():
        found.insert(0, without)
    groups = found[offset : offset + limit]
    columns, rows = _money_table(groups, _filled_sums(_SUMS, groups))
    for row, x in zip(rows, groups, strict=True):
        row.cells.append(x.conversions)
        if x is without:
            row.label, row.note = NO_CLICK, _WHY_NO_CLICK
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


def _money_table(
    groups: list[Earnings], sums: list[tuple[str, str]]
) -> tuple[list[Column], list[Row]]:
    """A column for each field and currency, and a row with no label yet for each group."""
    columns = [Column(f"{_SUMS[field]}, {code}", _formatter(field, code)) for field, code in sums]
    rows = []
    for group in groups:
        amounts = [_sums(group, field).get(currency) for field, currency in sums]
        weight = float(amounts[0] or 0) if amounts else group.conversions
        rows.append(Row("", "", [*amounts], max(weight, 0)))
    return columns, rows


def _other_sums(group: Earnings, shown: list[tuple[str, str]]) -> str:
    """In words, a group's sums that have no column."""
    return " · ".join(
        f"{_SUMS[field]}, {code}: {_formatter(field, code)(_sums(group, field)[code])}"
        for field, code in _filled_sums(_SUMS, [group])
        if (field, code) not in shown
    )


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
