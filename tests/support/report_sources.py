"""Making reports read ClickHouse, with no worker to copy the events."""

from contextlib import contextmanager

from msgspec.structs import asdict
from sqlalchemy import delete, insert

from shared.clickhouse.state import State
from shared.clickhouse.tables import clickhouse_state
from shared.reports.events.clickhouse_reader import ClickHouseReader
from shared.reports.reader import ReportReader
from tests.support.clickhouse import insert_events
from tests.support.rows import stored_events

FUTURE = "2100-01-01T00:00:00.000Z"


def copy_events(events, clickhouse):
    clickhouse.command("TRUNCATE TABLE events")
    insert_events(clickhouse, events, 1)


def set_state(database, **changes):
    """By default, that of a copy which is up to date."""
    state = State("test", claimed_until=FUTURE, copied_until=FUTURE, complete_at=FUTURE)
    with database.writing() as db:
        db.execute(delete(clickhouse_state))
        db.execute(insert(clickhouse_state).values(asdict(state) | changes))


@contextmanager
def reading(database, clickhouse=None):
    with database.reading() as db:
        yield ReportReader(db, ClickHouseReader(clickhouse) if clickhouse else None)


def report_from_clickhouse(service, clickhouse):
    """For each report, all events count as archived, so that the database can't answer instead."""
    plain_request, copied = service.request, []

    def request(method, link, **options):
        is_report = method == "GET" and link.startswith(("/api/v1/", "/dashboard"))
        if not is_report or not (events := stored_events(service.database)):
            return plain_request(method, link, **options)
        if events != copied:
            copy_events(events, clickhouse)
            copied[:] = events
        set_state(service.database, released_until=FUTURE)
        try:
            return plain_request(method, link, **options)
        finally:
            with service.database.writing() as db:
                db.execute(delete(clickhouse_state))

    service.request = request
