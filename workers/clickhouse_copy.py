"""Keeps the copy in ClickHouse up to date, if there is one. See `shared.clickhouse.copying`."""

from functools import partial

from shared.clickhouse import copying, writing
from shared.clickhouse.client import clickhouse_of
from shared.config.settings import Settings
from shared.db.database import Database
from workers.schedule import Schedule

# ClickHouse asks for about one insert a second.
_EVERY_SECONDS = 1
_CLEAR_EVERY_SECONDS = 3600


def start(schedule: Schedule, settings: Settings, database: Database) -> None:
    if clickhouse := clickhouse_of(settings):
        step = partial(copying.take_step, database, clickhouse)
        schedule.every(_EVERY_SECONDS, "copying to ClickHouse", step)
        clear = partial(writing.clear_deleted_rows, clickhouse)
        schedule.every(_CLEAR_EVERY_SECONDS, "clearing ClickHouse's deleted rows", clear)
