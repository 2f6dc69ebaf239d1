"""The links of mail, ranked by the people who clicked them."""

from typing import NamedTuple

from sqlalchemy import cast, distinct, func, null, select

from shared.db.columns import Key
from shared.kinds import Kind
from shared.reports.counting_sql import Query
from shared.reports.filters import EventFilter
from shared.reports.group_keys import with_pages
from shared.reports.reader import ReportReader
from shared.totals.page_names import PAGE


class ClickedLink(NamedTuple):
    page: str | None
    pl: str | None
    link_hash: str | None
    people: int
    """Messages, since one reader may click from several devices."""
    clicks: int
    links: int
    """How many different destinations the row merges."""


def clicked_links(
    reader: ReportReader, wanted: EventFilter, limit: int, offset: int, *, by_link: bool
) -> list[ClickedLink]:
    """Counted clicks by page and placement, and with `by_link`, by whole destination too."""
    wanted = wanted.narrowed("kind", (Kind.EMAIL_CLICK.value,)).narrowed("counted", (True,))
    found = reader.events.clicks_by_message(wanted.not_before(reader.coverage.kept_since))
    tenant_id, message_id, link_hash, pl, count = (rows := found.subquery()).c
    keys = [cast(x, Key) for x in (PAGE, pl, link_hash if by_link else null())]
    people, clicks = func.count(distinct(tenant_id + "\n" + message_id)), func.sum(count)
    query: Query = (
        select(*keys, people, clicks, func.count(distinct(link_hash)))
        .select_from(with_pages(rows, link_hash))
        .group_by(*keys)
        .order_by(people.desc(), clicks.desc(), *(key.nulls_last() for key in keys))
    )
    ranked = (ClickedLink(*row) for row in reader.db.execute(query.limit(limit).offset(offset)))
    return [each._replace(clicks=int(each.clicks)) for each in ranked]
