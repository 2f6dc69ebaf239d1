"""Keeps the copy in ClickHouse up to date, if there is one. See `shared.clickhouse.copying`."""

from functools import partial

from msgspec.structs import replace

from shared.clickhouse import copying, writing
from shared.clickhouse.client import clickhouse_of
from shared.config.settings import Settings
from shared.db.database import Database
from shared.events.event import Event
from shared.pipeline.storing import Policy, add_events
from shared.redis.tallies import Tallies
from workers.schedule import Schedule

# ClickHouse asks for about one insert a second.
_EVERY_SECONDS = 1
_CLEAR_EVERY_SECONDS = 3600


def start(schedule: Schedule, settings: Settings, database: Database, tallies: Tallies) -> None:
    if clickhouse := clickhouse_of(settings):
        store = partial(store_again, database, Policy.of(settings), tallies)
        step = partial(copying.take_step, database, clickhouse, store)
        schedule.every(_EVERY_SECONDS, "copying to ClickHouse", step)
        clear = partial(writing.clear_deleted_rows, clickhouse)
        schedule.every(_CLEAR_EVERY_SECONDS, "clearing ClickHouse's deleted rows", clear)


def store_again(database: Database, policy: Policy, tallies: Tallies, batch: list[Event]) -> None:
    """Store events that a restored database lacks. They were allowed, logged and sent before."""
    policy = replace(policy, forward_to=(), conversions_to=())
    with database.writing() as db:
        stored = add_events(db, batch, policy, has_consent=True)
    stored.tally_dropped(tallies)
