"""Listing the events that a filter matches."""

from sqlalchemy import Connection

from shared.events import event_store
from shared.events.event import Event
from shared.reports.filters import EventFilter


def latest_events(db: Connection, wanted: EventFilter, limit: int, offset: int = 0) -> list[Event]:
    return event_store.page(db, wanted.conditions(), limit=limit, offset=offset, newest_first=True)
