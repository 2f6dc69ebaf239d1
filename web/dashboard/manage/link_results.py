"""How links did: each link of a page of the list, and one link by destination."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from shared.conversions import money
from shared.links import link_store
from shared.links.link import Link
from shared.links.splits import is_clear_lead, split_rules
from shared.links.targeting import link_hash_of
from shared.logs import first_line, log
from shared.reports.events.source import EventsUnavailable
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from shared.reports.revenue import Earnings, of_counted_clicks, revenue
from shared.reports.stats import labels_of
from shared.timestamps import Timestamp
from web.background import UNAVAILABLE, DatabaseThreads
from web.dashboard.manage.rule_words import audience, is_split
from web.dashboard.selection import Selection
from web.request import Request

_MOST_DESTINATIONS = 100
_SUMS = {
    "payout": "in commission",
    "pending_payout": "commission pending",
    "amount": "in sales",
    "pending_amount": "sales pending",
}
_TOO_SLOW = "The figures took too long to count. Choose fewer days."


class Side(NamedTuple):
    """One destination of a link."""

    audiences: list[str]
    """Who is sent there. It is empty if the link no longer leads there."""
    destinations: list[str]
    """One, or the pages of all earlier destinations, which share a side."""
    figures: Earnings
    counted: Earnings
    """Without the conversions of clicks that were not counted. Rates come from these."""


class Results(NamedTuple):
    total: Earnings
    uncounted: int
    sides: dict[str, Side]
    """By destination. It is empty for a split whose start is unknown."""
    split_since: Timestamp | None
    verdict: str
    """What a split shows so far: `unknown`, `unlike`, `too close`, or the better destination."""


class Totals(NamedTuple):
    period: dict[str, Earnings]
    all_time: dict[str | None, int]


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


def of_links(reader: ReportReader, selection: Selection, links: Sequence[Link]) -> Totals:
    if not (codes := [link.tracking_code for link in links]):
        return Totals({}, {})
    wanted = _clicks_on(selection, codes)
    (ever,) = reader.count(replace(wanted, start=None, end=None), Grouping("tracking_code"))
    all_time = {each.key: each.counted_clicks for each in ever.rows}
    return Totals(_groups(reader, wanted, "tracking_code", codes), all_time)


def by_destination(
    reader: ReportReader, selection: Selection, link: Link, log_salt: str
) -> Results:
    wanted, since = (
        _clicks_on(selection, [link.tracking_code]),
        link_store.split_since(reader.db, link),
    )
    whole = reader.count(wanted, Grouping())[0].overall
    total, uncounted = _total(reader, wanted, link), whole.total - whole.counted
    if split_rules(link) and not since:
        return Results(total, uncounted, {}, None, "unknown")
    sides = _sides(reader, wanted.not_before(since or ""), link, log_salt)
    return Results(total, uncounted, sides, since, _verdict(link, sides) if since else "")


def _sides(reader: ReportReader, wanted: EventFilter, link: Link, log_salt: str) -> dict[str, Side]:
    audiences = _audiences(link)
    current = {link_hash_of(url, log_salt): url for url in audiences}
    groups = _groups(reader, wanted, "link_hash", list(current))
    # Rates are shown only to compare sides.
    keys = {"link_hash": list(current)}
    counted = of_counted_clicks(reader, wanted, keys)["link_hash"] if len(groups) > 1 else {}
    sides = {
        url: Side(audiences[url], [url], groups[key], counted.get(key, groups[key]))
        for key, url in current.items()
    }
    # Only a destination's page is stored, so those that differ in their tags would look alike.
    if earlier := tuple(key for key in groups if key not in current):
        together = _total(reader, wanted.narrowed("link_hash", earlier), link)
        pages = sorted({*labels_of(reader.db, earlier).values()})
        sides["earlier"] = Side([], pages, together, Earnings())
    return sides


def _verdict(link: Link, sides: dict[str, Side]) -> str:
    rules = split_rules(link)
    urls = {link.destination, *(rule.destination for rule in rules)}
    if not all(map(is_split, rules)) or any(sides[url].audiences[1:] for url in urls):
        return "unlike"
    clicked = {url: sides[url].counted for url in urls if sides[url].counted.clicks}
    order = sorted(clicked, key=lambda url: clicked[url].conversion_rate or 0, reverse=True)
    counts = [(clicked[url].conversions, clicked[url].clicks or 0) for url in order]
    is_clear = counts[1:] and all(is_clear_lead(*counts[0], *other) for other in counts[1:])
    return order[0] if is_clear else "too close"


def _total(reader: ReportReader, wanted: EventFilter, link: Link) -> Earnings:
    return _groups(reader, wanted, "tracking_code", [link.tracking_code])[link.tracking_code]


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
