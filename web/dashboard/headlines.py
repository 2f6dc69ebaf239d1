"""The figures at the top of a view, each against the period before."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from shared.reports.questions import Count, Rank
from web.dashboard.rankings import shown
from web.dashboard.selection import Selection
from web.dashboard.tables import percent
from web.dashboard.words import UNKNOWN

NONE_BEFORE = "none in the period before"
_NO_COMPARISON = "change unknown"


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
        comparison = f"was {percent(earlier_lost)}" if before.clicks else NONE_BEFORE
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
        return NONE_BEFORE
    sign = "▲" if amount > earlier else "▼" if amount < earlier else "="
    return f"{sign} {percent(abs(float(amount - earlier) / float(earlier)))} from {show(earlier)}"
