"""A view's figures: a dimension's values ranked, and headlines against the period before."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from shared.reports.questions import Count, Rank
from shared.spreadsheet_cells import Cell
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table, percent, share
from web.dashboard.views import PANELS, view_after
from web.dashboard.words import PURGED, UNKNOWN, explanation, in_words

_NO_COMPARISON = "change unknown"
# An open has none of these, so their tables leave opens out.
_OF_CLICKS = (
    "rid",
    "pid",
    "pl",
    "ad_id",
    "creative_id",
    "dsp",
    "tracking_code",
    "page",
    "link_hash",
)


def shown(count: Count, rank: Rank) -> tuple[int, int]:
    """The clicks and opens to show: the counted ones, or the rest in the uncounted view."""
    if rank is Rank.UNCOUNTED:
        return count.clicks - count.counted_clicks, count.opens - count.counted_opens
    return count.counted_clicks, count.counted_opens


def ranking(
    selection: Selection,
    name: str,
    counts: list[Count],
    whole: Count,
    limit: int,
    *,
    has_gaps: bool,
) -> Table:
    """A table of a dimension's top `limit` values. An extra item in `counts` sets `has_more`."""
    rank, dimension = selection.view.rank, PANELS[name]
    possible = (0,) if name in _OF_CLICKS else (0, 1)
    measures = [at for at in possible if any(shown(count, rank)[at] for count in counts)]
    is_of_own = rank is Rank.UNCOUNTED and name != "why_uncounted"
    columns = [x for at in measures for x in _columns(("Clicks", "Opens")[at], rank, is_of_own)]
    view = view_after(selection.view, name).name
    rows = []
    for count in sorted(counts[:limit], key=lambda each: each.key is None):
        amounts = shown(count, rank)
        if not any(amounts[at] for at in measures):
            continue
        wholes = shown(whole, rank)
        if has_gaps:
            wholes = 0, 0
        elif rank is Rank.UNCOUNTED:
            of = count if is_of_own else whole
            wholes = of.clicks, of.opens
        cells: list[Cell] = [
            x for at in measures for x in (amounts[at], share(amounts[at], wholes[at]) or None)
        ]
        url = selection.narrowed_to(
            name, count.key, view=view if count.key else selection.view.name
        )
        words, note = in_words(name, count.key), explanation(name, count.key)
        weight = 0 if count.key is None else amounts[measures[0]]
        rows.append(Row(words, url, cells, weight, note))
    table = Table(name, dimension.title, dimension.heading, columns, rows, len(counts) > limit)
    if rank is Rank.UNCOUNTED:
        table.is_wide = name == "why_uncounted"
        table.note = "" if table.is_wide else "Each share is of that row’s own clicks or opens."
    if has_gaps:
        table.note = PURGED
    return table


def _columns(heading: str, rank: Rank, is_of_own: bool) -> tuple[Column, Column]:
    meaning = "not counted" if rank is Rank.UNCOUNTED else "in the period"
    short = "Share of its own" if is_of_own else "Share of total"
    return Column(heading), Column(f"Share of {heading.lower()} {meaning}", percent, short)


class Headline(NamedTuple):
    name: str
    title: str
    text: str
    change: str
    url: str | None = None


class Period(NamedTuple):
    whole: Count
    has_gaps: bool
    """The figures that the view shows lack purged events."""
    has_uncounted_gaps: bool


def headlines(selection: Selection, this: Period, last: Period) -> Iterator[Headline]:
    rank, now, before = selection.view.rank, this.whole, last.whole
    who = "not counted" if rank is Rank.UNCOUNTED else "by people"
    for name, amount, earlier in zip(
        ("clicks", "opens"), shown(now, rank), shown(before, rank), strict=True
    ):
        if amount or earlier:
            comparison = (
                _NO_COMPARISON if this.has_gaps or last.has_gaps else change(amount, earlier)
            )
            yield Headline(name, f"{name.capitalize()} {who}", f"{amount:,}", comparison)
    if now.clicks:
        lost, earlier_lost = (shown(x, Rank.UNCOUNTED)[0] / (x.clicks or 1) for x in (now, before))
        comparison = f"was {percent(earlier_lost)}" if before.clicks else change(0, 0)
        comparison = _NO_COMPARISON if last.has_uncounted_gaps else comparison
        text = UNKNOWN if this.has_uncounted_gaps else percent(lost)
        url = selection.url(
            view="uncounted", kind=list(map(str, selection.wanted.fields.get("kind", ())))
        )
        yield Headline("uncounted", "Share of clicks not counted", text, comparison, url)


def change(
    amount: int | Decimal, earlier: int | Decimal, show: Callable[[Any], str] = "{:,}".format
) -> str:
    if not earlier:
        return "none in the period before"
    sign = "▲" if amount > earlier else "▼" if amount < earlier else "="
    return f"{sign} {percent(abs(float(amount - earlier) / float(earlier)))} from {show(earlier)}"
