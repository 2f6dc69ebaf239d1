"""Looking at what a database holds."""

from sqlalchemy import select

from shared.db import events, tables
from shared.store.events import add_events


def store(database, batch, **options):
    with database.writing() as db:
        return add_events(db, batch, **options)


def stored_events(database):
    with database.reading() as db:
        return sorted(events.matching(db), key=events.position)


def rows(database, table):
    with database.reading() as db:
        return [row._asdict() for row in db.execute(select(table).order_by(*table.primary_key))]


def snapshot(database):
    """Everything that follows from the events."""
    derived = (tables.events, tables.outbound_messages, tables.daily_totals)
    return {table.name: rows(database, table) for table in derived}
