"""The links and campaigns of a message's purged events, so that erasing it still takes them out."""

from collections import Counter
from collections.abc import Iterable, Sequence

from sqlalchemy import ColumnElement, Connection, Table, select

from shared import days
from shared.db import bulk
from shared.events.event import Decision, Event
from shared.kinds import Kind
from shared.totals.coverage import Coverage, read_coverage
from shared.totals.tables import purged_campaigns, purged_clicks, totals


def remember(db: Connection, coverage: Coverage, purged: Sequence[Event]) -> None:
    def day_of(event: Event) -> str:
        is_in_this_zone = coverage.restart_day < coverage.kept_day
        day = days.day_of(event.timestamp, coverage.zone)
        return max(day, coverage.restart_day) if is_in_this_zone else day

    clicks = (
        ((e.tenant_id, e.message_id, e.link_hash, day_of(e)), 1, e.counted)
        for e in purged
        if e.tenant_id and e.message_id and e.link_hash and e.decision is not Decision.BLOCK
    )
    _add(db, purged_clicks, clicks)
    in_campaigns = (
        ((e.tenant_id, e.message_id, e.campaign or "", e.kind.value, day_of(e)), 1, e.counted)
        for e in purged
        if e.tenant_id and e.message_id
    )
    _add(db, purged_campaigns, in_campaigns)


def take_out(
    db: Connection, table: Table, dimension: str, of_message: ColumnElement[bool]
) -> list[str]:
    """Subtract a chunk of a table's rows from the totals. Returns each one's link or campaign."""
    rows = db.execute(select(table).where(of_message).limit(bulk.CHUNK)).all()
    coverage, cells = read_coverage(db), []
    for row in rows:
        kind = getattr(row, "kind", Kind.EMAIL_CLICK.value)  # Only clicks have links.
        for span in coverage.spans_holding(row.day):
            key = (dimension, *span, kind, row.tenant_id, getattr(row, dimension))
            cells.append((key, -row.total, -row.counted))
    _add(db, totals, cells)
    _add(db, table, ((tuple(x[:-2]), -x.total, -x.counted) for x in rows))
    return [getattr(row, dimension) for row in rows]


def _add(db: Connection, table: Table, cells: Iterable[tuple[tuple[str, ...], int, int]]) -> None:
    total: Counter[tuple[str, ...]] = Counter()
    counted: Counter[tuple[str, ...]] = Counter()
    for key, more_in_total, more_counted in cells:
        total[key] += more_in_total
        counted[key] += more_counted
    bulk.add_up(db, table, [(*key, total[key], counted[key]) for key in total])
