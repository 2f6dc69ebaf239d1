"""What an event says of its link. It is the same for every visitor, so a route may keep it."""

from collections.abc import Callable

from msgspec import Struct

from clickseal import Destination
from clickseal.query import query_of, raw_values
from clickseal.signing import utf8
from shared.config.settings import Settings
from shared.events.event import Agent, Decision, Event, storable_text
from shared.kinds import Kind


class Subject(Struct, frozen=True, gc=False):
    event: Event
    """To copy, and fill in for each visitor."""
    destination: Destination | None
    page: str
    details: str
    """With the kind and the destination, they tell one link from another."""


class Subjects:
    def __init__(self, settings: Settings, salted_hash: Callable[[bytes], str]) -> None:
        self._hash, self._page_parameters = salted_hash, sorted(settings.report_query_params)

    def of(self, kind: Kind, destination: Destination | None, **details: str) -> Subject:
        """`details` are the event's fields that the link gives."""
        event = Event(
            event_id="",
            timestamp="",
            kind=kind,
            decision=Decision.ALLOW,
            reason_codes=(),
            agent=Agent.HUMAN,
            counted=True,
            country_detected=None,
            ip_hash="",
            ua_hash="",
        )
        for name, value in details.items():
            if value:
                setattr(event, name, storable_text(value))
        page = ""
        if destination:
            event.destination_host = destination.host
            event.link_hash = self._hash(utf8(destination.url))
            page = storable_text(self._page_of(destination))
        return Subject(event, destination, page, "\0".join(details.values()))

    def _page_of(self, destination: Destination) -> str:
        """Its path, and the parameters that tell one page from another."""
        if not self._page_parameters:
            return destination.path
        values = raw_values(query_of(destination.location))
        query = "&".join(f"{x}={values[x]}" for x in self._page_parameters if x in values)
        return f"{destination.path}?{query}" if query else destination.path
