"""Looking at what a database holds."""

from functools import partial

from sqlalchemy import select

from shared import timestamps
from shared.clickhouse import copying
from shared.events import event_store
from shared.pipeline import purging
from shared.pipeline.storing import Policy, add_events
from shared.totals import roll_up
from tests.support import tables


def store(database, batch, paths=None, **policy):
    with database.writing() as db:
        return add_events(db, batch, Policy(**policy), paths)


def copy_step(database, clickhouse):
    """One of a worker's steps in copying to ClickHouse. Returns whether there is more to do."""
    return copying.take_step(database, clickhouse, partial(store, database))


def stored_events(database):
    with database.reading() as db:
        return sorted(event_store.matching(db), key=event_store.position)


def rows(database, table):
    with database.reading() as db:
        return [row._asdict() for row in db.execute(select(table).order_by(*table.primary_key))]


def total_up(database, until=None):
    """As a worker does, by and by."""
    while True:
        with database.writing() as db:
            if not roll_up.take_step(db, until or timestamps.now(1)):
                return


def purge(database, keep_days):
    """Returns how many events went."""
    steps = [purging.purge_some(database, keep_days)]
    while steps[-1].has_more:
        steps.append(purging.purge_some(database, keep_days))
    return sum(step.events for step in steps)


def snapshot(database):
    """Everything that follows from the events."""
    total_up(database)
    derived = (tables.events, tables.outbound_messages, tables.totals)
    return {table.name: rows(database, table) for table in derived}
