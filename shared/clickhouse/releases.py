"""What the rest of the service must allow for once the database has let go of events.

To release an event is to delete it from the database, by DATABASE_DAYS, while ClickHouse keeps it.
"""

from sqlalchemy import Connection, func, select, update

from clickseal import ClicksealError
from shared import timestamps
from shared.clickhouse.state import START, lost_days, read_state
from shared.clickhouse.tables import clickhouse_state
from shared.db import bulk
from shared.events.tables import late_events, releases, wanted_clicks
from shared.messages.released import IS_WANTED
from shared.messages.tables import released_messages
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon, read_coverage

# No event corrects one further away: two uses of a single-use link are at most a day apart.
_REACH_MS = 2 * 86_400_000
_RELEASED_UNTIL = select(clickhouse_state.c.released_until)


class CannotRebuild(ClicksealError):
    """Totals can't be made afresh without losing some."""


def released_until(db: Connection) -> Timestamp:
    return db.scalar(_RELEASED_UNTIL) or START


def late_before(db: Connection) -> Timestamp:
    """Storing an event from before this time needs events that only ClickHouse may hold."""
    until = released_until(db)
    if until == START or until <= purge_horizon(db).kept_since:
        return START
    return within_reach(until, until)[1]


def within_reach(first: Timestamp, last: Timestamp) -> tuple[Timestamp, Timestamp]:
    """The period whose events can correct, or be corrected by, those from `first` to `last`."""
    since, until = timestamps.to_ms(first) - _REACH_MS, timestamps.to_ms(last) + _REACH_MS
    return timestamps.from_ms(max(since, 0)), timestamps.from_ms(until)


def is_rebuilding(db: Connection) -> bool:
    """Whether the totals were restarted, and have yet to pass the events that were let go.

    Until they have, only the worker that brings those events back may move the totals on.
    """
    until = released_until(db)
    return until > START and read_coverage(db).until < until


def check_can_rebuild(db: Connection) -> None:
    if not (state := read_state(db)) or state.released_until <= purge_horizon(db).kept_since:
        return
    if lost := lost_days(db):
        raise CannotRebuild(
            f"ClickHouse has lost events of {lost[0]}, and rebuilding the totals would lose them "
            "there too. Restore ClickHouse from a backup first"
        )
    if not state.is_current:
        raise CannotRebuild(
            f"rebuilding the totals needs the events before {state.released_until[:10]}, which "
            "only ClickHouse holds, and it is not set, not reachable or behind"
        )


def is_ready_to_purge(db: Connection, until: Timestamp) -> bool:
    """Ask for messages' events from before `until` to be brought back. True once they are.

    The purge remembers their links and campaigns, so that an erasure can still take those out.
    """
    if released_until(db) <= purge_horizon(db).kept_since:
        return True
    ready = releases.c.purge_ready
    db.execute(update(releases).values(purge_wanted=until))
    db.execute(update(releases).where(ready > until).values(purge_ready=until))
    return bool(db.scalar(select(ready)) == until)


def purge_progress(db: Connection) -> tuple[Timestamp, Timestamp]:
    """How far messages' events have been brought back for the purge, and how far it needs them."""
    row = db.execute(select(*releases.c["purge_ready", "purge_wanted"])).first()
    return (row.purge_ready, row.purge_wanted) if row else (START, START)


def note_purge_ready(db: Connection, until: Timestamp) -> None:
    db.execute(update(releases).values(purge_ready=until))


def count_moves(db: Connection) -> int:
    """How many times events have been let go or brought back."""
    return db.scalar(select(releases.c.moves)) or 0


def note_move(db: Connection) -> None:
    first = {"id": 1, "moves": 1, "purge_wanted": START, "purge_ready": START}
    insert = bulk.upsert(db, releases).values(first)
    one_more = {"moves": releases.c.moves + 1}
    db.execute(insert.on_conflict_do_update(index_elements=["id"], set_=one_more))


def count_waiting(db: Connection) -> int:
    """Late events, conversions and changed messages that wait for events from ClickHouse."""
    counts = (
        select(func.count()).select_from(late_events),
        select(func.count()).select_from(wanted_clicks),
        select(func.count()).select_from(released_messages).where(IS_WANTED),
    )
    return sum(db.scalar(count) or 0 for count in counts)
