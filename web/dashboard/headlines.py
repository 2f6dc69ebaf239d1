"""The figures at the top of a view, each against the period before."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from shared.reports.counts import Count, Rank
from web.dashboard.rankings import shown
from web.dashboard.selection import Selection
from web.dashboard.tables import percent


class Headline(NamedTuple):
    name: str
    title: str
    text: str
    change: str
    url: str | None = None


def headlines(selection: Selection, now: Count, before: Count) -> Iterator[Headline]:
    rank = selection.view.rank
    who = "not counted" if rank is Rank.UNCOUNTED else "by people"
    for name, amount, earlier in zip(
        ("clicks", "opens"), shown(now, rank), shown(before, rank), strict=True
    ):
        if amount or earlier:
            yield Headline(
                name, f"{name.capitalize()} {who}", f"{amount:,}", change(amount, earlier)
            )
    if now.clicks:
        lost, earlier_lost = (shown(x, Rank.UNCOUNTED)[0] / (x.clicks or 1) for x in (now, before))
        comparison = f"was {percent(earlier_lost)}" if before.clicks else change(0, 0)
        url = selection.url(
            view="uncounted", kind=list(map(str, selection.wanted.fields.get("kind", ())))
        )
        yield Headline("uncounted", "Share of clicks not counted", percent(lost), comparison, url)


def change(amount: int | Decimal, earlier: int | Decimal) -> str:
    if not earlier:
        return "none in the period before"
    sign = "▲" if amount > earlier else "▼" if amount < earlier else "="
    return f"{sign} {percent(abs(float(amount - earlier) / float(earlier)))} from {earlier:,}"
