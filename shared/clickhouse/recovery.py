"""Rewinding the copy, when ClickHouse no longer has what was copied."""

from collections.abc import Callable, Iterator

from sqlalchemy import Connection

from shared import days
from shared.clickhouse import day_counts, writing
from shared.clickhouse.client import IN_PERIOD, ClickHouse, ClickHouseError
from shared.clickhouse.lease import CopyLease
from shared.clickhouse.schema import LAST_TIME
from shared.clickhouse.state import START
from shared.clickhouse.writing import LONG_TIMEOUT_SECONDS, Survey
from shared.events.event import Event
from shared.logs import log
from shared.messages import consent, message_store
from shared.messages.consent import Consent
from shared.messages.message import Tracking, key_of, keys_of
from shared.timestamps import Timestamp

Store = Callable[[list[Event]], object]
"""Puts events into the database."""


def check_owner(clickhouse: ClickHouse, survey: Survey, copy_id: str | None) -> None:
    """Raise if ClickHouse holds another database's events: they may be the only ones left."""
    if survey.rows and survey.version and survey.copy_id != copy_id:
        raise ClickHouseError(
            f"ClickHouse at {clickhouse.name} holds the events of another database. Name a new "
            "database in CLICKHOUSE_URL, or empty its table `events`"
        )


def restart(lease: CopyLease, clickhouse: ClickHouse, store: Store) -> None:
    """Delete from ClickHouse all that the database still has, and copy that again."""
    survey = writing.survey(clickhouse)
    lease.renew(complete_at=None)
    check_owner(clickhouse, survey, lease.state.copy_id)
    log.warning("ClickHouse or the database was replaced or restored; events are copied again")
    rewind(lease, START)
    version = max(survey.version, lease.state.version) + 1
    if survey.rows:
        _store_newer_events(lease, clickhouse, store)
        writing.delete_since(clickhouse, lease.state.released_until, version)
        _erase_again(lease, clickhouse, survey.version, version)
    recount(lease, clickhouse)
    # Last, so that all this is done again if the worker is killed.
    lease.renew(version=version, copied_version=version, purged_until=START)
    writing.mark(clickhouse, lease.state.copy_id, version)


def _store_newer_events(lease: CopyLease, clickhouse: ClickHouse, store: Store) -> None:
    """Store the events that a restored database lacks: those copied after its backup."""
    is_newer = f"version > {lease.state.copied_version:d}"
    for batch in _in_chunks(lease, clickhouse, lease.state.released_until, LAST_TIME, is_newer):
        store(batch)


def _erase_again(lease: CopyLease, clickhouse: ClickHouse, backed_up: int, version: int) -> None:
    """Delete from a restored ClickHouse what was erased or refused since version `backed_up`."""
    with lease.writing(seconds=LONG_TIMEOUT_SECONDS) as db:
        # A count alone misses a day that had as many events added as removed.
        held, changed = day_counts.held(db), day_counts.with_removals_since(db, backed_up)
    counts = day_counts.count_all(clickhouse, lease.state.released_until)
    for day in (day for day, count in counts.items() if count != held.get(day) or day in changed):
        period = days.start_of(day, "UTC"), days.end_of(day, "UTC")
        erased: list[tuple[Timestamp, str]] = []
        for batch in _in_chunks(lease, clickhouse, *period, "isNotNull(message_id)"):
            with lease.writing() as db:
                erased += [(x.timestamp, x.event_id) for x in _already_removed(db, batch)]
        writing.delete_events(clickhouse, erased, version)


def _already_removed(db: Connection, batch: list[Event]) -> Iterator[Event]:
    """The erased and refused ones, unless they await a restore to come out of the totals."""
    keys = keys_of(batch)
    erased, consents = message_store.erased(db, keys), consent.of_messages(db, keys)
    wanted = message_store.awaiting_restore(db, keys)
    for event in batch:
        if (key := key_of(event)) and key not in wanted:
            allowed = consents.get(key, Consent()).as_chosen().at(event.timestamp, Tracking.BOTH)
            if key in erased or not allowed.allows(event.kind):
                yield event


def _in_chunks(
    lease: CopyLease, clickhouse: ClickHouse, since: Timestamp, until: Timestamp, condition: str
) -> Iterator[list[Event]]:
    where = f"WHERE {IN_PERIOD} AND {condition}"
    while since < until:
        lease.renew(LONG_TIMEOUT_SECONDS)
        end = clickhouse.end_of_chunk(since, where, {"since": since, "until": until}) or until
        if batch := clickhouse.events(where, {"since": since, "until": end}):
            yield batch
        since = end


def refill(lease: CopyLease, clickhouse: ClickHouse) -> None:
    """Rewind to the first day that has lost events."""
    with lease.writing(seconds=LONG_TIMEOUT_SECONDS) as db:
        lease.save(db, complete_at=None)
        expected = day_counts.expected(db)
    counts = day_counts.count_all(clickhouse, lease.state.counted_until)
    if short := [day for day, held in expected.items() if counts.get(day, 0) < held]:
        log.warning("ClickHouse has lost events; they are copied again from %s on", short[0])
        rewind(lease, days.start_of(short[0], "UTC"))
        recount(lease, clickhouse)


def rewind(lease: CopyLease, time: Timestamp) -> None:
    """Move `copied_until` back.

    It takes the lock, or an event that ClickHouse is about to delete might be archived.
    """
    with lease.writing(seconds=LONG_TIMEOUT_SECONDS, pause_ingest=True) as db:
        lease.save(db, copied_until=min(lease.state.copied_until, time), complete_at=None)


def recount(lease: CopyLease, clickhouse: ClickHouse) -> None:
    lease.renew(LONG_TIMEOUT_SECONDS)
    counts = day_counts.count_all(clickhouse, lease.state.counted_until)
    with lease.writing() as db:
        day_counts.record_loss(db, counts, lease.state.released_until)
