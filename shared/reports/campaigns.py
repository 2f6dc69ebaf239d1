"""How campaigns did: of the messages sent, how many people opened and clicked."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from sqlalchemy import Connection, Subquery, Table, func, select, union_all

from shared import timestamps
from shared.db.columns import Key
from shared.messages.message import SLOT_SECONDS, SUMS, TRACKING
from shared.messages.tables import campaign_totals, outbound_messages
from shared.reports.counting_sql import Query
from shared.reports.filters import EventFilter, within
from shared.reports.messages import message_conditions

_END_MS = timestamps.to_ms(timestamps.END)


class Campaign(Struct):
    campaign: str | None
    tenant_id: str
    sent: int
    opened: int
    clicked: int
    prefetched: int
    open_rate: float | None
    click_rate: float | None
    click_to_open_rate: float | None
    untracked: int
    """Sent with no pixel and no tracked link. They are in no other figure."""


def campaigns(db: Connection, wanted: EventFilter, limit: int, offset: int = 0) -> list[Campaign]:
    """Campaigns with the most messages first. The date range is of the time of sending."""
    parts = _all_parts(wanted)
    name, sums = (parts.c.campaign, parts.c.tenant_id), [func.sum(x) for x in parts.c[2:]]
    query = select(*name, *sums).group_by(*name).order_by(sums[0].desc(), *name)
    rows = db.execute(query.limit(limit).offset(offset))
    return [
        _campaign(campaign or None, tenant_id, dict(zip(SUMS, map(int, sums), strict=True)))
        for campaign, tenant_id, *sums in rows
    ]


def all_campaigns(db: Connection, wanted: EventFilter) -> Campaign:
    """The figures of all the campaigns' messages together."""
    parts = _all_parts(wanted)
    row = db.execute(select(*(func.sum(parts.c[name]) for name in SUMS))).one()
    sums = {name: int(each or 0) for name, each in zip(SUMS, row, strict=True)}
    return _campaign(None, "", sums)


def _all_parts(wanted: EventFilter) -> Subquery:
    start = timestamps.to_ms(wanted.start) if wanted.start else 0
    end = max(start, timestamps.to_ms(wanted.end) if wanted.end else _END_MS)
    return union_all(*_parts(wanted, start, end, SLOT_SECONDS)).subquery()


def _parts(wanted: EventFilter, start: int, end: int, slots: Sequence[int]) -> Iterator[Query]:
    """Queries that cover a range: the longest totals that fit, then messages for the rest."""
    if not slots:
        table = outbound_messages
        name = (func.coalesce(table.c.campaign, "").cast(Key).label("campaign"), table.c.tenant_id)
        sums = (
            func.count()
            .filter(table.c.outcome.in_(outcomes), TRACKING.in_([x.value for x in trackings]))
            .label(name)
            for name, (outcomes, trackings) in SUMS.items()
        )
        yield _within(select(*name, *sums), table, wanted, start, end).group_by(
            table.c.campaign, table.c.tenant_id
        )
        return
    size = slots[0] * 1000
    low, high = -(-start // size) * size, end // size * size
    if low >= high:
        yield from _parts(wanted, start, end, slots[1:])
        return
    table = campaign_totals
    whole = select(*table.c[("campaign", "tenant_id", *SUMS)]).where(table.c.seconds == slots[0])
    yield _within(whole, table, wanted, low, high)
    for since, until in ((start, low), (high, end)):
        if since < until:
            yield from _parts(wanted, since, until, slots[1:])


def _within(query: Query, table: Table, wanted: EventFilter, start: int, end: int) -> Query:
    time = table.c.starts if table is campaign_totals else table.c.sent_at
    times = within(time, timestamps.from_ms(start), timestamps.from_ms(end))
    return query.where(*message_conditions(table, wanted), *times)


def _campaign(name: str | None, tenant_id: str, sums: dict[str, int]) -> Campaign:
    """A campaign's figures. Each rate is of the messages whose tracking could show it."""
    sent, only_clicked = sums["total"] - sums["untracked"], sums["clicks_only_clicked"]
    return Campaign(
        name,
        tenant_id,
        sent,
        opened=sums["opened"] + only_clicked,
        clicked=sums["clicked"] + only_clicked,
        prefetched=sums["prefetched"],
        open_rate=_rate(sums["opened"], sent - sums["clicks_only"]),
        click_rate=_rate(sums["clicked"] + only_clicked, sent - sums["opens_only"]),
        click_to_open_rate=_rate(sums["clicked"], sums["opened"] - sums["opens_only_opened"]),
        untracked=sums["untracked"],
    )


def _rate(part: int, whole: int) -> float | None:
    return part / whole if whole else None
