"""Reading what a view, or one of its tables, shows."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection

from clickseal import InvalidInput
from shared.access.scopes import Forbidden
from shared.reports import gaps
from shared.reports.conversions import has_labels
from shared.reports.counts import count
from shared.reports.filters import EventFilter
from shared.reports.questions import Count, Question, Rank
from web.dashboard import conversions, revenue
from web.dashboard.chart import Chart, chart
from web.dashboard.headlines import Headline, Period, headlines
from web.dashboard.listings import (
    campaign_rates,
    history,
    is_about_messages,
    messages,
    rate_headlines,
    who_clicked,
    who_opened,
)
from web.dashboard.rankings import ranking, shown
from web.dashboard.selection import Selection
from web.dashboard.tables import Table
from web.dashboard.views import PANELS
from web.dashboard.words import PURGED, in_words

_TOP = 8
_OPENS_AND_OPENED = (
    "“Opens” counts each time that a person opened mail in this period. “Opened” and the rates "
    "count messages sent in this period, once each, and a click counts as opening one."
)

Lister = Callable[[Connection, Selection, int, int], Table]
"""Reads a table that is no ranking, given a limit and an offset."""
_LISTS: dict[str, Lister] = {
    "events": history,
    "campaigns": campaign_rates,
    "messages": messages,
    "opened": who_opened,
    "clicked": who_clicked,
    "doubtful": revenue.doubtful,
    "unsold": revenue.unsold,
    "conversions": conversions.latest,
    "unmatched": partial(conversions.latest, is_matched=False),
}
# The other lists describe single visitors, so a partner's key doesn't open them.
_LISTS_OF_FIGURES = ("campaigns", "doubtful", "unsold")


class Report(NamedTuple):
    headlines: list[Headline]
    chart: Chart | None
    tables: list[Table]
    uncounted: int
    note: str = ""
    explanation: str = ""


def read_report(db: Connection, selection: Selection) -> Report:
    view, wanted = selection.view, selection.wanted
    # A dimension that is filtered to one value would only repeat the headline.
    names = [name for name in view.dimensions if len(wanted.fields.get(name, ())) != 1]
    read = _read_revenue if view.name == "revenue" else _read_traffic
    report = read(db, selection, names)
    tables = [x for x in report.tables if x.rows and _may_see(selection, x.name)]
    return report._replace(tables=tables)


def _read_traffic(db: Connection, selection: Selection, names: list[str]) -> Report:
    view, wanted = selection.view, selection.wanted
    questions = [Question(name, _TOP + 1, rank=view.rank) for name in names]
    overall, over_time, *ranked = count(
        db, wanted, Question(), Question(selection.step), *questions
    )
    (earlier,) = count(db, selection.before(), Question())
    whole, has_any = _single(overall), any(shown(_single(overall), view.rank))
    tables = [
        ranking(selection, name, counts, whole, _TOP, has_gaps=_has_gaps(db, selection, name))
        for name, counts in zip(names, ranked, strict=True)
        if _is_worth_showing(selection, name, counts)
    ]
    has_rates = view.name == "email" and is_about_messages(selection)
    if has_rates:
        tables = _with_sent_mail(db, selection, tables)
    elif view.name == "email" and "message_id" not in wanted.fields:
        tables.append(messages(db, selection, _TOP, 0))
    if whole.total and (
        view.name == "overview" or wanted.fields.keys() & {"message_id", "tracking_code"}
    ):
        tables.append(history(db, selection, _TOP, 0))
    this = _period(db, wanted, view.rank, whole)
    last = _period(db, selection.before(), view.rank, _single(earlier))
    figures = list(headlines(selection, this, last)) if has_any else []
    rates = rate_headlines(db, selection) if figures and has_rates else []
    figures += rates
    if figures and view.name not in ("audience", "uncounted") and has_labels(wanted):
        figures += revenue.main_headlines(db, selection)
    # A table that has no rows left can't say why itself.
    lacks_more = _has_gaps(db, selection, selection.step) or any(
        _has_gaps(db, selection, name) for name, x in zip(names, ranked, strict=True) if not x
    )
    return Report(
        figures,
        chart(selection, over_time) if has_any else None,
        tables,
        whole.total - whole.counted,
        PURGED if this.has_uncounted_gaps or last.has_uncounted_gaps or lacks_more else "",
        _OPENS_AND_OPENED if rates else "",
    )


def _is_worth_showing(selection: Selection, name: str, counts: list[Count]) -> bool:
    """A table of only "No ad" says nothing, but one of only "Unknown country" does."""
    named = sum(each.key is not None for each in counts)
    enough = 2 if name == "tenant_id" else 1  # Most services have one tenant.
    return named >= enough or selection.view.name == "audience"


def read_table(db: Connection, selection: Selection, name: str, limit: int, offset: int) -> Table:
    if not _may_see(selection, name):
        raise Forbidden("A partner's key shows figures, and no list of visitors or their orders.")
    if name in _LISTS:
        return _LISTS[name](db, selection, limit, offset)
    is_revenue = selection.view.name == "revenue"
    if name == "time" and is_revenue:
        return revenue.RevenueView(db, selection).chart().as_table()
    if name == "time":
        return chart(selection, count(db, selection.wanted, Question(selection.step))[0]).as_table()
    if name not in PANELS:
        raise InvalidInput(f"by must be one of {', '.join([*PANELS, *_LISTS])} or time")
    if is_revenue:
        return revenue.RevenueView(db, selection).ranking(name, limit, offset)
    question = Question(name, limit + 1, offset, selection.view.rank)
    overall, counts = count(db, selection.wanted, Question(), question)
    has_gaps = _has_gaps(db, selection, name)
    return ranking(selection, name, counts, _single(overall), limit, has_gaps=has_gaps)


def _may_see(selection: Selection, table: str) -> bool:
    return not selection.access.is_partner or table not in _LISTS or table in _LISTS_OF_FIGURES


def _read_revenue(db: Connection, selection: Selection, names: list[str]) -> Report:
    view = revenue.RevenueView(db, selection)
    figures = view.headlines()
    tables = [view.ranking(name, _TOP, 0) for name in names if figures]
    tables = [x for x in tables if any(row.label != in_words(x.name, None) for row in x.rows)]
    tables += [
        _LISTS[name](db, selection, _TOP, 0) for name in ("unsold", "doubtful", "conversions")
    ]
    over_time = view.chart() if figures else None
    note = view.what_rates_divide() if figures else ""
    return Report(figures, over_time, tables, 0, note)


def _with_sent_mail(db: Connection, selection: Selection, rankings: list[Table]) -> list[Table]:
    """Add the rates and messages tables. Drop the campaign ranking if the rates cover its rows."""
    rates = campaign_rates(db, selection, _TOP, 0)
    rated = {row.label for row in rates.rows}
    kept = [
        x for x in rankings if x.name != "campaign" or not {row.label for row in x.rows} <= rated
    ]
    if selection.has_addresses and "campaign" in selection.wanted.fields:
        kept = [who_opened(db, selection, _TOP, 0), who_clicked(db, selection, _TOP, 0), *kept]
    return [rates, *kept, messages(db, selection, _TOP, 0)]


def _has_gaps(db: Connection, selection: Selection, group_by: str) -> bool:
    uncounted = selection.view.rank is Rank.UNCOUNTED
    return gaps.in_counts(db, selection.wanted, group_by, uncounted=uncounted).touch()


def _period(db: Connection, wanted: EventFilter, rank: Rank, whole: Count) -> Period:
    in_any = gaps.in_counts(db, wanted, uncounted=True).touch()
    in_shown = in_any and (rank is Rank.UNCOUNTED or gaps.in_counts(db, wanted).touch())
    return Period(whole, in_shown, in_any)


def _single(counts: list[Count]) -> Count:
    return counts[0] if counts else Count()
