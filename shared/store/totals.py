"""Daily totals, kept in step with the events. They make reports quick, and outlive a purge."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from operator import attrgetter

from sqlalchemy import Connection, delete, func, insert, literal, select, true

from shared import timestamps
from shared.db import bulk
from shared.db.dimensions import CHOSEN, TOTALLED, grouped_by
from shared.db.tables import daily_totals, events, link_labels
from shared.event import Decision, Event, storable_text

_Cell = tuple[str, str, str, str, str]


def adjust(db: Connection, added: Sequence[Event], removed: Sequence[Event] = ()) -> None:
    total: Counter[_Cell] = Counter()
    counted: Counter[_Cell] = Counter()
    for sign, batch in ((1, added), (-1, removed)):
        for cell, is_counted, number in _tally(batch):
            total[cell] += sign * number
            counted[cell] += sign * number * is_counted
    bulk.add_up(db, daily_totals, [(*cell, total[cell], counted[cell]) for cell in total])


def first_day_from(db: Connection, day: str) -> str | None:
    """The first day, from this one on, that has an event or a total."""
    moment = db.scalar(
        select(func.min(events.c.timestamp)).where(events.c.timestamp >= timestamps.start_of(day))
    )
    days = [
        db.scalar(
            select(func.min(daily_totals.c.day)).where(
                daily_totals.c.dimension == each, daily_totals.c.day >= day
            )
        )
        for each in TOTALLED
    ]
    return min(filter(None, [*days, moment and timestamps.day_of(moment)]), default=None)


def rebuild_day(db: Connection, day: str) -> None:
    db.execute(
        delete(daily_totals).where(
            daily_totals.c.dimension.in_(list(TOTALLED)), daily_totals.c.day == day
        )
    )
    for dimension in TOTALLED:
        source, value = grouped_by(db, dimension)
        cells = (
            select(
                events.c.kind,
                func.coalesce(events.c.tenant_id, "").label("tenant_id"),
                func.coalesce(value, "").label("value"),
                events.c.counted,
            )
            .select_from(source)
            .where(events.c.timestamp >= timestamps.start_of(day))
            .where(events.c.timestamp < timestamps.start_of(day, 1))
            .where(events.c.decision != Decision.BLOCK.value if dimension in CHOSEN else true())
            .subquery()
        )
        cell = (cells.c.kind, cells.c.tenant_id, cells.c.value)
        sums = (func.count(), func.count().filter(cells.c.counted))
        rows = select(literal(dimension), literal(day), *cell, *sums).group_by(*cell)
        db.execute(insert(daily_totals).from_select(list(daily_totals.c), rows))


def label_links(db: Connection, new: Sequence[Event], paths: Mapping[str, str]) -> None:
    """Keep each link's host and path, so that reports can name it. Logs hold only the host."""
    hosts = {
        event.link_hash: event.destination_host
        for event in new
        if event.link_hash and event.destination_host and event.decision is not Decision.BLOCK
    }
    rows = [
        {
            "link_hash": link_hash,
            "label": storable_text(hosts[link_hash] + paths.get(link_hash, "")),
        }
        for link_hash in sorted(hosts)
    ]
    if rows:
        upsert = bulk.insert_rows(db, link_labels, rows)
        label = upsert.excluded.label
        is_fuller = func.length(label) > func.length(link_labels.c.label)
        db.execute(
            upsert.on_conflict_do_update(
                index_elements=["link_hash"], set_={"label": label}, where=is_fuller
            )
        )


def forget_unused_labels(db: Connection, link_hashes: Sequence[str]) -> None:
    """A path can be personal, as an unsubscribe link's is."""
    if link_hashes:
        in_use = select(daily_totals.c.value).where(
            daily_totals.c.dimension == "link_hash",
            bulk.among(db, daily_totals.c.value, link_hashes),
        )
        listed = bulk.among(db, link_labels.c.link_hash, link_hashes)
        db.execute(delete(link_labels).where(listed, link_labels.c.link_hash.not_in(in_use)))


def _tally(batch: Sequence[Event]) -> Iterator[tuple[_Cell, bool, int]]:
    """How many events, counted or not, fall in each cell."""
    scopes = [(timestamps.day_of(e.timestamp), e.kind, e.tenant_id or "", e.counted) for e in batch]
    passed = [event.decision is not Decision.BLOCK for event in batch]
    for dimension in TOTALLED:
        is_list = dimension == "reasonCodes"
        values = map(attrgetter("reason_codes" if is_list else dimension), batch)
        pairs = zip(scopes, values, strict=True)
        tallied = Counter(compress(pairs, passed) if dimension in CHOSEN else pairs)
        for (scope, value), number in tallied.items():
            for each in value if is_list else [value or ""]:
                yield (dimension, *scope[:3], each), scope[3], number
