"""How far the archive reaches, and what that means for rebuilding the totals."""

from sqlalchemy import Connection, select

from clickseal import ClicksealError
from shared.archive.tables import releases
from shared.clickhouse.state import START, lost_days, read_state
from shared.db import bulk
from shared.timestamps import Timestamp
from shared.totals.coverage import purge_horizon, read_coverage


class CannotRebuild(ClicksealError):
    """Rebuilding the totals would lose some of them."""


def archived_until(db: Connection) -> Timestamp:
    """Events before this time may be archived."""
    return state.released_until if (state := read_state(db)) else START


def is_rebuilding(db: Connection) -> bool:
    """Whether the totals were restarted, and have yet to pass the archived events.

    Until they have, only the archive's worker may move the totals on.
    """
    until = archived_until(db)
    return until > START and read_coverage(db).until < until


def check_can_rebuild(db: Connection) -> None:
    """Raises `CannotRebuild` unless every archived event can be restored."""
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


def count_moves(db: Connection) -> int:
    """How many times events have been archived or restored."""
    return db.scalar(select(releases.c.moves)) or 0


def note_move(db: Connection) -> None:
    first = {"id": 1, "moves": 1, "purge_wanted": START, "purge_ready": START}
    insert = bulk.upsert(db, releases).values(first)
    one_more = {"moves": releases.c.moves + 1}
    db.execute(insert.on_conflict_do_update(index_elements=["id"], set_=one_more))
