"""How far the copy in ClickHouse has come.

    ClickHouse  |===================================|- - - - - -|
    database                    |=====================================>  now
                purged_until    released_until      copied_until  claimed_until

`claimed_until` is the copy's cursor. A worker moves it on, copies the events before it, and then
moves `copied_until`. Whatever changes an event behind the cursor leaves a note: see `changes.py`.
"""

from msgspec import Struct
from sqlalchemy import Connection, select

from shared import timestamps
from shared.clickhouse.tables import clickhouse_days, clickhouse_state
from shared.days import Day
from shared.timestamps import Timestamp

START = timestamps.from_ms(0)
"""No event is earlier."""
MAX_SECONDS_BEHIND = 5


class State(Struct, frozen=True):
    copy_id: str
    """Random. ClickHouse has it too, so that another database can't overwrite this one's copy."""
    claimed_until: Timestamp = START
    copied_until: Timestamp = START
    released_until: Timestamp = START
    """Events before it may be archived: in ClickHouse alone. See `shared.archive`."""
    purged_until: Timestamp = START
    """How far RETENTION_DAYS has reached ClickHouse."""
    complete_at: Timestamp | None = None
    """ClickHouse has all that the database had at this time. `None` while it is being filled."""
    version: int = 0
    """Of the rows that the latest step wrote, or may have. Each step's is higher."""
    copied_version: int = 0
    """Of the latest step that finished."""

    @property
    def seconds_behind(self) -> float | None:
        """The copy's lag, or `None` while it is being filled."""
        if not self.complete_at:
            return None
        return max(timestamps.to_ms(timestamps.now()) - timestamps.to_ms(self.complete_at), 0) / 1e3

    @property
    def is_current(self) -> bool:
        """Whether reports may read it."""
        return (behind := self.seconds_behind) is not None and behind <= MAX_SECONDS_BEHIND

    @property
    def counted_until(self) -> Timestamp:
        """ClickHouse should hold every event before it."""
        return max(self.copied_until, self.released_until)

    @property
    def has_released(self) -> bool:
        return self.released_until > START


_STATE = select(*clickhouse_state.c[State.__struct_fields__])


def read_state(db: Connection) -> State | None:
    """The copy's state, or `None` if no worker has ever reached ClickHouse."""
    row = db.execute(_STATE).first()
    return State(*row) if row else None


def lost_days(db: Connection) -> list[Day]:
    """The UTC days of which ClickHouse has lost events that only it held, in order."""
    day = clickhouse_days.c.day
    return list(db.scalars(select(day).where(clickhouse_days.c.missing > 0).order_by(day)))
