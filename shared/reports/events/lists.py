"""Listing the events that a filter matches."""

from sqlalchemy import Connection

from shared.events.event import Event
from shared.reports.events.choice import ChosenEvents
from shared.reports.events.source import Page
from shared.reports.filters import EventFilter


def list_events(db: Connection, wanted: EventFilter, page: Page) -> list[Event]:
    return ChosenEvents(db).page(wanted, page)


def latest_events(db: Connection, wanted: EventFilter, limit: int, offset: int = 0) -> list[Event]:
    return list_events(db, wanted, Page(limit, offset))
