"""The archive's worker: it answers requests for archived events, and then archives more.

It answers them even if DATABASE_DAYS has since been removed: the events are still archived.
"""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from sqlalchemy import Connection, Row, Table, delete, select, update

from shared import timestamps
from shared.archive.archiving import archive_some
from shared.archive.requests import defer_events, request_restore, within_reach
from shared.archive.restoring import Restore, StaleFetch
from shared.archive.state import is_rebuilding
from shared.archive.tables import late_events, links_to_check, releases, wanted_clicks
from shared.clickhouse.client import ClickHouse
from shared.clickhouse.state import lost_days, read_state
from shared.conversions import matching
from shared.db import bulk
from shared.db.database import Database
from shared.deliveries import conversion_deliveries
from shared.events import event_store
from shared.events.event import decode_event, encode_lines
from shared.events.event_store import Position
from shared.logs import print_event_lines
from shared.messages import early_clicks, message_store
from shared.messages.campaign_totals import recounting
from shared.messages.message import KEY, MessageKey, among, keys_of
from shared.messages.tables import IS_WANTED, outbound_messages, released_messages
from shared.pipeline import choosing, erasure, late_campaigns
from shared.pipeline.storing import Policy, add_events
from shared.redis.tallies import Tallies
from shared.timestamps import Timestamp
from shared.totals import roll_up
from shared.totals.coverage import Coverage, purge_horizon, read_coverage

EVERY_SECONDS = 1
_ARCHIVE_EVERY_SECONDS = 600
# Their ids must fit in one parameter of a query.
_AT_ONCE = 100
_HAS_AN_ID = "event_id IN {ids:Array(String)}"
_message = released_messages.c
_WANTED_MESSAGES = select(released_messages).where(IS_WANTED).order_by(_message.first_at)

_Rows = Sequence[Row[*tuple[Any, ...]]]


class ArchiveWorker:
    def __init__(
        self,
        database: Database,
        clickhouse: ClickHouse,
        policy: Policy,
        tallies: Tallies,
        keep_days: int | None,
    ) -> None:
        self._database, self._clickhouse, self._policy = database, clickhouse, policy
        self._tallies, self._keep_days = tallies, keep_days
        self._cursor: Position | None = None
        self._archive_at = 0.0

    def take_step(self) -> int:
        """Do one job, unless ClickHouse is down or behind. Returns 1 if there may be more."""
        with self._database.reading() as db:
            if not (state := read_state(db)) or not state.is_current:
                return 0
            restore = Restore(db, self._database, self._clickhouse)
            job = self._next_job(db) if state.has_released else None
        if not job:
            return int(self._archive_some())
        with suppress(StaleFetch):
            job(restore)
            return 1
        return 0

    def _next_job(self, db: Connection) -> Callable[[Restore], None] | None:
        """The first waiting job. In this order, a conversion finds a click that is up to date."""
        if lost_days(db):  # Other work would miss their events, so it waits for a backup.
            return _purge_job(db)
        if rows := db.execute(_WANTED_MESSAGES.limit(_AT_ONCE)).all():
            return partial(self._update_messages, rows)
        if rows := _first(db, late_events):
            return partial(self._store_late_events, rows)
        if rows := _first(db, wanted_clicks):
            return partial(self._match_conversions, [row.event_id for row in rows])
        if job := _purge_job(db):
            return job
        if is_rebuilding(db):
            return partial(self._rebuild_totals, read_coverage(db))
        if rows := _first(db, links_to_check):
            return partial(_check_link_names, [row.link_hash for row in rows])
        return None

    def _archive_some(self) -> bool:
        if not self._keep_days or time.monotonic() < self._archive_at:
            return False
        step = archive_some(self._database, self._clickhouse, self._keep_days, self._cursor)
        self._cursor = step.cursor
        if not step.cursor:
            self._archive_at = time.monotonic() + _ARCHIVE_EVERY_SECONDS
        return bool(step.cursor)

    def _update_messages(self, rows: _Rows, restore: Restore) -> None:
        reached = restore.fetch_chunk(
            rows[0].first_at,
            timestamps.just_after(max(row.last_at for row in rows)),
            "message_id IN {ids:Array(String)}",
            ids=[row.message_id for row in rows],
        )
        with restore.storing() as db:
            these = among(db, released_messages, [MessageKey(*row[:2]) for row in rows])
            finished = delete(released_messages).where(these, _message.last_at < reached)
            whole = db.execute(finished.returning(released_messages)).all()
            unfinished = update(released_messages).where(these, _message.first_at < reached)
            db.execute(unfinished.values(first_at=reached))
            self._repeat_changes(db, {MessageKey(*x[:2]): x.has_a_refusal for x in whole})

    def _repeat_changes(self, db: Connection, has_a_refusal: dict[MessageKey, bool]) -> None:
        """Apply erasures, choices, campaigns and times of sending to fully restored messages."""
        erased = message_store.erased(db, list(has_a_refusal))
        erasure.erase(db, sorted(erased))
        if not (keys := [key for key in has_a_refusal if key not in erased]):
            return
        choosing.apply(db, [x for x in keys if has_a_refusal[x]], self._policy.consent_default)
        has_a_campaign = outbound_messages.c.campaign_arrived.is_not(None)
        named = select(*KEY).where(among(db, outbound_messages, keys), has_a_campaign)
        late_campaigns.begin(db, [MessageKey(*row) for row in db.execute(named).all()])
        with recounting(db, keys):
            message_store.recompute_times(db, keys, purge_horizon(db).kept_since)
        defer_events(db, early_clicks.unflagged(db, message_store.sent_times(db, keys)), {})

    def _store_late_events(self, rows: _Rows, restore: Restore) -> None:
        late = [decode_event(row.document.encode()) for row in rows]
        pairs = zip(late, rows, strict=True)
        paths = {event.link_hash: row.path for event, row in pairs if event.link_hash and row.path}
        first, last = late[0].timestamp, late[-1].timestamp
        ids = [event.event_id for event in late]
        restore.fetch(first, timestamps.just_after(last), _HAS_AN_ID, ids=ids)
        if nonces := [event.nonce_hash for event in late if event.nonce_hash]:
            around = within_reach(first, last)
            restore.fetch(*around, "nonce_hash IN {nonces:Array(String)}", nonces=nonces)
        with restore.storing() as db:
            # A correction can move a message's times to any of its other events.
            if request_restore(db, keys_of(late)):
                return
            _dequeue(db, late_events, [row.key for row in rows])
            stored = add_events(db, late, self._policy, paths, may_defer=False)
        stored.tally_dropped(self._tallies)
        print_event_lines(encode_lines([*stored.changes.corrected, *stored.changes.new]))

    def _match_conversions(self, ids: list[str], restore: Restore) -> None:
        restore.fetch(restore.since, restore.until, _HAS_AN_ID, ids=ids)
        with restore.storing() as db:
            clicks = event_store.by_ids(db, ids)
            if not message_store.awaiting_restore(db, keys_of(clicks)):
                _dequeue(db, wanted_clicks, ids)
                matched = matching.follow_clicks(db, matching.without_erased(db, clicks))
                conversion_deliveries.schedule(db, matched, self._policy.conversions_to)

    def _rebuild_totals(self, coverage: Coverage, restore: Restore) -> None:
        reached = restore.fetch_chunk(coverage.until, restore.until)
        with restore.storing() as db:
            if read_coverage(db) != coverage:  # The totals were restarted again.
                raise StaleFetch
            while roll_up.take_step(db, reached):
                pass
        # Archive them again at once, or the database would come to hold them all.
        self._archive_at = 0
        self._archive_some()


def _purge_job(db: Connection) -> Callable[[Restore], None] | None:
    query = select(releases).where(releases.c.purge_ready < releases.c.purge_wanted)
    row = db.execute(query).first()
    return partial(_prepare_the_purge, row.purge_ready, row.purge_wanted) if row else None


def _prepare_the_purge(ready: Timestamp, wanted: Timestamp, restore: Restore) -> None:
    reached = restore.fetch_chunk(ready, wanted, "message_id IS NOT NULL")
    with restore.storing() as db:
        db.execute(update(releases).values(purge_ready=reached))
        if reached == wanted:
            db.execute(delete(released_messages).where(_message.last_at < reached, ~IS_WANTED))


def _check_link_names(link_hashes: list[str], restore: Restore) -> None:
    with restore.storing() as db:
        _dequeue(db, links_to_check, link_hashes)
        erasure.forget_link_names(db, link_hashes)


def _first(db: Connection, queue: Table) -> _Rows:
    return db.execute(select(queue).order_by(*queue.primary_key).limit(_AT_ONCE)).all()


def _dequeue(db: Connection, queue: Table, keys: Sequence[str]) -> None:
    (column,) = queue.primary_key
    db.execute(delete(queue).where(bulk.among(db, column, keys)))
