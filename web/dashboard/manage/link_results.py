"""How links did: each link of a page of the list, and one link by destination."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from shared.conversions import money
from shared.links.link import Link
from shared.links.targeting import link_hash_of
from shared.logs import first_line, log
from shared.reports.events.source import EventsUnavailable
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from shared.reports.revenue import Earnings, of_counted_clicks, revenue
from shared.reports.stats import labels_of
from web.background import UNAVAILABLE, DatabaseThreads
from web.dashboard.manage.rule_words import audience
from web.dashboard.selection import Selection
from web.request import Request

_MOST_DESTINATIONS = 100
_SUMS = {"payout": "earned", "pending_payout": "pending", "amount": "in sales"}
_TOO_SLOW = "The figures took too long to count. Choose fewer days."


class Side(NamedTuple):
    """One destination of a link."""

    audiences: list[str]
    """Who is sent there. It is empty if the link no longer leads there."""
    destination: str
    figures: Earnings
    rate: float | None


class Results(NamedTuple):
    total: Earnings
    uncounted: int
    sides: dict[str, Side]
    """By destination, or by the hash of an earlier one."""


async def figures(
    reports: DatabaseThreads, req: Request, read: Callable[[ReportReader], object]
) -> dict[str, object]:
    """A page's `results`, or why there are none. Links can be changed without them."""
    try:
        return {"results": await reports.report(req, read), "why_no_results": ""}
    except (EventsUnavailable, *UNAVAILABLE) as error:
        log.warning("links are shown without their figures: %s", first_line(error))
        why = str(error) if isinstance(error, EventsUnavailable) else _TOO_SLOW
        return {"results": None, "why_no_results": why}


def of_links(
    reader: ReportReader, selection: Selection, links: Sequence[Link]
) -> dict[str, Earnings]:
    codes = [link.tracking_code for link in links]
    return _groups(reader, _clicks_on(selection, codes), "tracking_code", codes) if codes else {}


def by_destination(
    reader: ReportReader, selection: Selection, link: Link, log_salt: str
) -> Results:
    wanted, audiences = _clicks_on(selection, [link.tracking_code]), _audiences(link)
    current = {link_hash_of(url, log_salt): url for url in audiences}
    groups = _groups(reader, wanted, "link_hash", list(current))
    # Rates are shown only to compare sides.
    keys = {"link_hash": list(groups)}
    rates = of_counted_clicks(reader, wanted, keys)["link_hash"] if len(groups) > 1 else {}
    labels = labels_of(reader.db, list(groups))
    sides = {}
    for link_hash, figures in groups.items():
        url, rate = current.get(link_hash, ""), rates[link_hash].conversion_rate if rates else None
        sides[url or link_hash] = Side(
            audiences.get(url, []), url or labels.get(link_hash, ""), figures, rate
        )
    whole = reader.count(wanted, Grouping())[0].overall
    uncounted = whole.total - whole.counted
    return Results(of_links(reader, selection, [link])[link.tracking_code], uncounted, sides)


def earned(figures: Earnings) -> list[str]:
    """Each sum in each currency, such as "12.00 USD in sales"."""
    return [
        f"{money.show(amount, currency)} {currency} {words}"
        for field, words in _SUMS.items()
        for currency, amount in getattr(figures, field).items()
        if amount
    ]


def _clicks_on(selection: Selection, codes: list[str]) -> EventFilter:
    return replace(selection.wanted, fields={"tracking_code": tuple(codes)}).seen_by(
        selection.access
    )


def _groups(
    reader: ReportReader, wanted: EventFilter, group_by: str, keys: list[str]
) -> dict[str, Earnings]:
    """Figures by key: those of `keys`, even with no clicks, and then any others."""
    gaps = reader.gaps.in_counts(wanted, group_by, uncounted=False)
    clicks = None if gaps.may_be_incomplete() else 0
    found = revenue(reader, wanted, group_by, max(len(keys), _MOST_DESTINATIONS))
    return {key: Earnings(key, clicks) for key in keys} | {str(x.key): x for x in found if x.key}


def _audiences(link: Link) -> dict[str, list[str]]:
    audiences = defaultdict(list)
    for index, rule in enumerate(link.rules):
        audiences[rule.destination].append(audience(link, index))
    audiences[link.destination].append("Everyone else" if link.rules else "Everyone")
    if link.expires_at and link.expired_destination:
        audiences[link.expired_destination].append("After it expires")
    return audiences
