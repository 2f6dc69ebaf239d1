"""What an unsaved override would have done to recent clicks, as far as reports can tell."""

from typing import NamedTuple

from clickseal import Destination, InvalidInput
from clickseal.destination import check_destination
from shared import timestamps
from shared.events.link_names import without_addresses
from shared.kinds import Kind
from shared.links import override_store
from shared.links.override import LABELS, Override
from shared.links.override_matching import Match, Matcher
from shared.reports.events.source import Paging
from shared.reports.filters import EventFilter
from shared.reports.groupings import Count, Grouping, Rank
from shared.reports.reader import ReportReader
from shared.totals.page_names import page_name, pages_of

DAYS = 30
_MOST_READ, _MOST_SHOWN, _LATEST_CLICKS = 10_000, 10, 1000
_KINDS = tuple(map(str, (Kind.OUTBOUND_CLICK, Kind.AD_CLICK, Kind.EMAIL_CLICK)))


class Preview(NamedTuple):
    caught: list[Count]
    """The destinations that meet its conditions, most clicked first."""
    outcomes: list[Match | None]
    """For the first few of them, the override that would apply to the latest click."""
    overruled_stops: list[Override]
    """Those that stop one of these few today, and would lose to it."""
    is_cut_short: bool


def preview(reader: ReportReader, new: Override) -> Preview:
    labels = {name: value for name in LABELS if (value := getattr(new, name))}
    wanted = EventFilter(timestamps.now(-DAYS * 86_400), fields={"kind": _KINDS})
    for name, value in labels.items():
        wanted = wanted.narrowed(name, (value,))
    if new.url:
        wanted = wanted.narrowed("destination_host", (check_destination(new.url).host,))
    (counts,) = reader.count(wanted, Grouping("page", _MOST_READ, rank=Rank.COUNTED))

    alone = Matcher([new])
    addresses = {
        count.key: address
        for count in counts.rows
        for address in _possible_addresses(count.key, new)
        if alone.match(address, **labels)
    }
    shown = tuple(addresses)[:_MOST_SHOWN]
    # Another override may depend on a label that this one lacks, so real clicks supply them.
    clicks = reader.events.page(wanted.narrowed("page", shown), Paging(_LATEST_CLICKS))
    pages = pages_of(reader.db, {click.link_hash for click in clicks})
    latest = {pages.get(x.link_hash): {n: getattr(x, n) for n in LABELS} for x in clicks[::-1]}
    active = override_store.active(reader.db)
    today, outcomes = (
        [matcher.match(addresses[page], **latest.get(page, labels)) for page in shown]
        for matcher in (Matcher(active), Matcher([*active, new]))
    )
    overruled = {
        before.override.id: before.override
        for before, after in zip(today, outcomes, strict=True)
        if before and after and before.override.stopped and not after.override.stopped
    }
    return Preview(
        [count for count in counts.rows if count.key in addresses],
        outcomes,
        list(overruled.values()),
        len(counts.rows) == _MOST_READ,
    )


def url_for(page: str) -> str:
    """The `url` that catches a report's destination. A masked email address becomes a `*`."""
    start, mask, _ = page.partition("…")
    return f"https://{start}{'*' if mask else ''}"


def _possible_addresses(page: str | None, new: Override) -> list[Destination]:
    """What a report's name for a destination may stand for, the likeliest last."""
    if not page:
        return []
    urls = [f"https://{page}/", f"https://{page}"]
    if new.url:
        url = check_destination(new.url.removesuffix("*"))
        name = page_name(url.host + without_addresses(url.path))
        if name == page:  # Reports lack its query, and any email address in it.
            urls.append(url.url)
    try:
        return [check_destination(url) for url in urls]
    except InvalidInput:  # An imported name need not be an address.
        return []
