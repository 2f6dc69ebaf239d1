"""The figures at the top of a view, each against the period before."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from shared.reports.groupings import Rank
from shared.reports.periods import Comparison
from shared.reports.reader import Counts
from web.dashboard.rankings import has_gaps, shown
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


def headlines(selection: Selection, counts: Comparison[Counts]) -> Iterator[Headline]:
    rank, now, before = selection.view.rank, counts.now.overall, counts.before.overall
    is_comparable = not any(has_gaps(each, rank) for each in counts)
    who = "not counted" if rank is Rank.UNCOUNTED else "by people"
    for name, amount, earlier in zip(
        ("clicks", "opens"), shown(now, rank), shown(before, rank), strict=True
    ):
        if amount or earlier:
            comparison = change(amount, earlier) if is_comparable else _NO_COMPARISON
            yield Headline(name, f"{name.capitalize()} {who}", f"{amount:,}", comparison)
    if now.clicks:
        lost, earlier_lost = (shown(x, Rank.UNCOUNTED)[0] / (x.clicks or 1) for x in (now, before))
        comparison = f"was {percent(earlier_lost)}" if before.clicks else NONE_BEFORE
        comparison = _NO_COMPARISON if has_gaps(counts.before, Rank.UNCOUNTED) else comparison
        text = UNKNOWN if has_gaps(counts.now, Rank.UNCOUNTED) else percent(lost)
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
