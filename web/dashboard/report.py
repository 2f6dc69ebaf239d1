"""Reading what a view, or one of its tables, shows."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from clickseal import InvalidInput
from shared.access.scopes import Forbidden
from shared.reports.conversions import has_labels
from shared.reports.groupings import Count, Grouping, Rank
from shared.reports.reader import ReportReader
from web.dashboard import conversions, listings, mail_links, revenue
from web.dashboard.chart import Chart, chart
from web.dashboard.headlines import Headline, headlines
from web.dashboard.link_titles import add_link_titles
from web.dashboard.rankings import has_gaps, ranking, shown
from web.dashboard.selection import Selection
from web.dashboard.tables import Table
from web.dashboard.views import PANELS
from web.dashboard.words import PURGED

_TOP = 8
_OPENS_AND_OPENED = (
    "“Opens” counts each time that a person opened mail in this period. “Opened” and the rates "
    "count messages sent in this period, once each, and a click counts as opening one."
)


class Listing(NamedTuple):
    """A table that is not a dimension's ranking."""

    read: Callable[[ReportReader, Selection, int, int], Table]
    """Takes a limit and an offset."""
    is_shown: Callable[[Selection], bool] = lambda _: True
    """Whether a view that lists it shows it with these filters."""
    is_for_partners: bool = False
    """Only for a table that describes no single visitor."""


def _shows_events(selection: Selection) -> bool:
    about_one = selection.wanted.fields.keys() & {
        "message_id",
        "tracking_code",
        "ad_id",
        "event_id",
    }
    return bool(about_one) or selection.view.name == "overview"


def _is_about_a_campaign(selection: Selection) -> bool:
    return "campaign" in selection.wanted.fields


def _shows_rates(selection: Selection) -> bool:
    is_wanted = selection.view.name == "email" or _is_about_a_campaign(selection)
    return is_wanted and listings.is_about_messages(selection)


def _shows_recipients(selection: Selection) -> bool:
    is_listed = _is_about_a_campaign(selection) and listings.is_about_messages(selection)
    return selection.has_addresses and is_listed


LISTS = {
    "events": Listing(listings.history, _shows_events),
    "campaigns": Listing(listings.campaign_rates, _shows_rates, is_for_partners=True),
    "messages": Listing(listings.messages, lambda x: "message_id" not in x.wanted.fields),
    "message": Listing(listings.message, lambda x: "message_id" in x.wanted.fields),
    "links": Listing(mail_links.links, _is_about_a_campaign, is_for_partners=True),
    "opened": Listing(partial(listings.who, "opened"), _shows_recipients),
    "clicked": Listing(partial(listings.who, "clicked"), _shows_recipients),
    "doubtful": Listing(revenue.doubtful, is_for_partners=True),
    "unsold": Listing(revenue.unsold, is_for_partners=True),
    "conversions": Listing(conversions.latest),
    "unmatched": Listing(partial(conversions.latest, matched=False)),
}


class Report(NamedTuple):
    headlines: list[Headline]
    chart: Chart | None
    tables: list[Table]
    uncounted: int = 0
    note: str = ""
    explanation: str = ""


def read_report(reader: ReportReader, selection: Selection) -> Report:
    view, wanted = selection.view, selection.wanted
    # A dimension that is filtered to one value would only repeat the headline.
    dimensions = [name for name in view.dimensions if len(wanted.fields.get(name, ())) != 1]
    if view.name == "overview" and not wanted.fields.keys() & {"rid", "pid", "pl"}:
        dimensions = [name for name in dimensions if name not in ("pid", "pl")]
    read = _read_revenue if view.name == "revenue" else _read_traffic
    report = read(reader, selection, dimensions)
    tables = {table.name: table for table in report.tables}
    for name in view.tables.split():
        if name in LISTS and _may_see(selection, name) and LISTS[name].is_shown(selection):
            tables[name] = LISTS[name].read(reader, selection, _TOP, 0)
    if _labels(tables.get("campaign")) <= _labels(tables.get("campaigns")):
        tables.pop("campaign", None)  # The table of campaigns' rates has all its rows.
    if view.name == "email" and _labels(tables.get("links")):
        tables.pop("page", None)  # The table of links has all its rows.
    add_link_titles(reader.db, selection, (row for x in tables.values() for row in x.rows))
    return report._replace(
        tables=[tables[x] for x in view.tables.split() if _labels(tables.get(x))]
    )


def read_table(
    reader: ReportReader, selection: Selection, name: str, limit: int, offset: int
) -> Table:
    if not _may_see(selection, name):
        raise Forbidden("A partner's key shows figures, and no list of visitors or their orders.")
    table = _read_rows(reader, selection, name, limit, offset)
    add_link_titles(reader.db, selection, table.rows)
    return table


def _read_rows(
    reader: ReportReader, selection: Selection, name: str, limit: int, offset: int
) -> Table:
    if name in LISTS:
        return LISTS[name].read(reader, selection, limit, offset)
    if name not in (*PANELS, "time"):
        raise InvalidInput(f"by must be one of {', '.join([*PANELS, *LISTS])} or time")
    if selection.view.name == "revenue":
        view = revenue.RevenueView(reader, selection)
        return (
            view.chart().as_table() if name == "time" else view.rankings([name], limit, offset)[0]
        )
    if name == "time":
        (over_time,) = reader.count(selection.wanted, Grouping(selection.step))
        return chart(selection, over_time.rows).as_table()
    grouping = Grouping(name, limit + 1, offset, selection.view.rank)
    whole, counts = reader.count(selection.wanted, Grouping(), grouping)
    return ranking(selection, name, counts, whole.overall, limit)


def _read_traffic(reader: ReportReader, selection: Selection, dimensions: list[str]) -> Report:
    view, wanted = selection.view, selection.wanted
    groupings = [Grouping(name, _TOP + 1, rank=view.rank) for name in dimensions]
    totals, (over_time, *ranked) = reader.compare(wanted, Grouping(selection.step), *groupings)
    whole = totals.now.overall
    tables = [
        ranking(selection, name, counts, whole, _TOP)
        for name, counts in zip(dimensions, ranked, strict=True)
        if _is_worth_showing(selection, name, counts.rows)
    ]
    # A table that has no rows left can't say why itself.
    unexplained = [over_time, *(counts for counts in ranked if not counts.rows)]
    lacks_events = any(has_gaps(counts, view.rank) for counts in unexplained)
    note = PURGED if lacks_events or any(has_gaps(x, Rank.UNCOUNTED) for x in totals) else ""
    uncounted = whole.total - whole.counted
    if not any(shown(whole, view.rank)):
        return Report([], None, tables, uncounted, note)
    has_rates = view.name == "email" and listings.is_about_messages(selection)
    rates = listings.rate_headlines(reader, selection) if has_rates else []
    figures = [*headlines(selection, totals), *rates]
    if view.name not in ("audience", "uncounted") and has_labels(wanted):
        figures += revenue.main_headlines(reader, selection)
    explanation = _OPENS_AND_OPENED if rates else ""
    return Report(figures, chart(selection, over_time.rows), tables, uncounted, note, explanation)


def _read_revenue(reader: ReportReader, selection: Selection, dimensions: list[str]) -> Report:
    view = revenue.RevenueView(reader, selection)
    if not (figures := view.headlines()):
        return Report([], None, [])
    ranked = view.rankings(dimensions, _TOP, 0, is_brief=True)
    tables = [table for table in ranked if not all(row.is_none for row in table.rows)]
    return Report(
        figures,
        view.chart(),
        tables,
        note=view.what_rates_divide(),
        explanation=revenue.EXPLANATION,
    )


def _is_worth_showing(selection: Selection, name: str, counts: list[Count]) -> bool:
    """Whether it has named rows. Only "No ad" says nothing, but only "Unknown country" does."""
    named = sum(each.key is not None for each in counts)
    enough = 2 if name == "tenant_id" else 1  # Most services have one tenant.
    return named >= enough or selection.view.name == "audience"


def _may_see(selection: Selection, table: str) -> bool:
    return not selection.access.is_partner or table not in LISTS or LISTS[table].is_for_partners


def _labels(table: Table | None) -> set[str]:
    return {row.label for row in table.rows} if table else set()
