"""Listing the events that a filter matches."""

from sqlalchemy import Connection

from shared.events.event import Event
from shared.reports.event_source import Page
from shared.reports.filters import EventFilter
from shared.reports.source_choice import ChosenEvents


def list_events(db: Connection, wanted: EventFilter, page: Page) -> list[Event]:
    return ChosenEvents(db).page(wanted, page)


def latest_events(db: Connection, wanted: EventFilter, limit: int, offset: int = 0) -> list[Event]:
    return list_events(db, wanted, Page(limit, offset))
