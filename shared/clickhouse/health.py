"""What is wrong with the copy in ClickHouse, in words for `status` and the dashboard."""

from contextlib import closing

from msgspec import Struct
from sqlalchemy import Connection

from shared.clickhouse.client import ClickHouse, ClickHouseError, MissingTables, clickhouse_of
from shared.clickhouse.state import START, State, lost_days, read_state
from shared.config.settings import Settings
from shared.days import Day
from shared.problems import Cause, Problems
from shared.totals.coverage import purge_horizon

# Within the 5 s for which the dashboard waits for all the checks.
_TIMEOUT_SECONDS = 2


class Progress(Struct):
    """What the database knows of the copy."""

    state: State | None
    lost_days: list[Day] = []
    last_archived_day: Day | None = None
    """The last UTC day with archived events, unless all of them are purged."""


def read_progress(db: Connection) -> Progress:
    if not (state := read_state(db)):
        return Progress(None)
    is_needed = state.released_until > max(purge_horizon(db).kept_since, START)
    last_day = state.released_until[:10] if is_needed else None
    return Progress(state, lost_days(db), last_day)


def clickhouse_problems(settings: Settings, progress: Progress | None) -> Problems:
    """The copy's problems. `progress` is `None` while the database can't be read."""
    problems: Problems = {}
    if clickhouse := clickhouse_of(settings):
        if progress and (text := _how_far_behind(progress.state)):
            problems[Cause.CLICKHOUSE_BEHIND] = text
        problems |= _probe(clickhouse)
    elif progress and progress.last_archived_day:
        day = progress.last_archived_day
        problems[Cause.CLICKHOUSE_UNSET] = f"events up to {day} are only in ClickHouse"
    if progress and (days := progress.lost_days):
        which = days[0] if len(days) == 1 else f"{len(days):,} days, from {days[0]} to {days[-1]}"
        problems[Cause.CLICKHOUSE_LOST_DAYS] = (
            f"it has lost events that only it held, of {which} (UTC)"
        )
    return problems


def _how_far_behind(state: State | None) -> str | None:
    if not state:
        return "no worker has copied to ClickHouse yet"
    if state.is_current:
        return None
    if (seconds := state.seconds_behind) is not None:
        return f"ClickHouse is {seconds:,.0f} s behind"
    reached = f", and has events until {state.copied_until[:16]} UTC"
    return f"ClickHouse is being filled{reached if state.copied_until > START else ''}"


def _probe(clickhouse: ClickHouse) -> Problems:
    try:
        with closing(clickhouse):
            clickhouse.rows("SELECT 1 FROM events LIMIT 1", timeout=_TIMEOUT_SECONDS)
    except MissingTables:
        return {Cause.CLICKHOUSE_BEHIND: "ClickHouse has no tables yet. A store worker makes them"}
    except ClickHouseError as error:
        return {Cause.CLICKHOUSE_UNREACHABLE: str(error)}
    return {}
