"""Inserting the events that are new, and correcting stored ones that they show to be wrong."""

from collections.abc import Sequence

from msgspec import Struct
from sqlalchemy import Connection

from shared.events import corrections, event_store
from shared.events.event import Event
from shared.reasons import Reason


class Changes(Struct):
    new: list[Event]
    corrected: list[Event]
    """Events stored earlier, as they now are."""
    superseded: list[Event]
    """The same events, as they were."""
    unchanged: list[Event]
    """Events stored earlier that were in the batch, or are its neighbours."""

    @property
    def current(self) -> list[Event]:
        return self.new + self.corrected

    @property
    def discounted(self) -> list[Event]:
        """Those that were stored as counted, and no longer are."""
        pairs = zip(self.corrected, self.superseded, strict=True)
        return [now for now, before in pairs if before.counted and not now.counted]


def insert_and_correct(
    db: Connection, arrivals: Sequence[Event], skip_rules: Sequence[Reason]
) -> Changes:
    neighbours = corrections.stored_neighbours(db, arrivals)
    inserted, repeated_ids = _insert(db, arrivals)
    earlier = _by_id(neighbours)
    earlier |= _by_id(event_store.by_ids(db, list(repeated_ids - earlier.keys())))

    corrected = corrections.corrected(
        earlier | _by_id(inserted), arrivals, finds_sweeps=Reason.LINK_SWEEP not in skip_rules
    )
    event_store.save_corrections(db, list(corrected.values()))
    return Changes(
        new=[corrected.get(event.event_id, event) for event in inserted],
        corrected=[event for event_id, event in corrected.items() if event_id in earlier],
        superseded=[earlier[event_id] for event_id in corrected if event_id in earlier],
        unchanged=[event for event_id, event in earlier.items() if event_id not in corrected],
    )


def _insert(db: Connection, arrivals: Sequence[Event]) -> tuple[list[Event], set[str]]:
    """The events that were inserted, and the ids of those that were stored already."""
    first_sightings: dict[str, Event] = {}
    for event in arrivals:
        first_sightings.setdefault(event.event_id, event)
    inserted = event_store.insert_unseen(db, list(first_sightings.values()))
    return inserted, first_sightings.keys() - {event.event_id for event in inserted}


def _by_id(batch: Sequence[Event]) -> dict[str, Event]:
    return {event.event_id: event for event in batch}
