"""DATABASE_DAYS: first the work that waits for events from ClickHouse, and then letting go.

The first part runs even if the setting has since been removed: the events are still only there.
"""

import time
from contextlib import suppress

from sqlalchemy import Connection

from shared import timestamps
from shared.clickhouse import releases
from shared.clickhouse.client import ClickHouse
from shared.clickhouse.state import lost_days, read_state
from shared.conversions import matching
from shared.days import Day
from shared.db.database import Database
from shared.deliveries import conversion_deliveries
from shared.events import event_store, waiting
from shared.events.event import encode_lines
from shared.events.event_store import Position
from shared.events.tables import late_events, links_to_check, wanted_clicks
from shared.logs import print_event_lines
from shared.messages import released
from shared.messages.message import keys_of
from shared.pipeline import erasure, letting_go
from shared.pipeline.bringing_back import Overtaken, Retrieval, repeat_changes
from shared.pipeline.storing import Policy, add_events
from shared.redis.tallies import Tallies
from shared.totals import roll_up
from shared.totals.coverage import read_coverage

EVERY_SECONDS = 1
_LET_GO_EVERY_SECONDS = 600
# Their ids must fit in one parameter of a query.
_AT_ONCE = 100


class DatabaseDays:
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
        self._after: Position | None = None
        self._let_go_at = 0.0
        self._lost_days: list[Day] = []

    def take_step(self) -> int:
        """Returns 1 if there may be more. While ClickHouse is down or behind, everything waits."""
        with self._database.reading() as db:
            if not (state := read_state(db)) or not state.is_current:
                return 0
        with suppress(Overtaken):
            return int((state.has_released and self._bring_back_some()) or self._let_go_some())
        return 0

    def _bring_back_some(self) -> bool:
        with self._database.reading() as db:
            self._lost_days = lost_days(db)
        if self._lost_days:  # Other work would miss their events, so it waits for a restore.
            return self._prepare_the_purge()
        # In this order, a conversion takes its labels from a click that is up to date.
        return (
            self._update_messages()
            or self._store_late_events()
            or self._match_conversions()
            or self._prepare_the_purge()
            or self._rebuild_totals()
            or self._check_link_names()
        )

    def _let_go_some(self) -> bool:
        if not self._keep_days or time.monotonic() < self._let_go_at:
            return False
        self._after = letting_go.let_go_some(
            self._database, self._clickhouse, self._keep_days, self._after
        ).after
        if not self._after:
            self._let_go_at = time.monotonic() + _LET_GO_EVERY_SECONDS
        return bool(self._after)

    def _update_messages(self) -> bool:
        with self._database.reading() as db:
            if not (wanted := released.first_wanted(db, _AT_ONCE)):
                return False
            retrieval = self._retrieval(db)
        reached = retrieval.fetch_chunk(
            min(first for first, _ in wanted.values()),
            timestamps.just_after(max(last for _, last in wanted.values())),
            "message_id IN {ids:Array(String)}",
            ids=[key.message_id for key in wanted],
        )
        with retrieval.storing() as db:
            whole = released.note_back_until(db, list(wanted), reached)
            repeat_changes(db, whole, self._policy.consent_default)
        return True

    def _store_late_events(self) -> bool:
        with self._database.reading() as db:
            late = waiting.first_late_events(db, _AT_ONCE)
            if not late.events:
                return False
            retrieval = self._retrieval(db)
        first, last = late.events[0].timestamp, late.events[-1].timestamp
        ids = [event.event_id for event in late.events]
        retrieval.fetch(
            first, timestamps.just_after(last), "event_id IN {ids:Array(String)}", ids=ids
        )
        if nonces := [event.nonce_hash for event in late.events if event.nonce_hash]:
            around = releases.within_reach(first, last)
            retrieval.fetch(*around, "nonce_hash IN {nonces:Array(String)}", nonces=nonces)
        with retrieval.storing() as db:
            # A correction can move a message's times to any of its other events.
            if released.want_back(db, keys_of(late.events)):
                return True
            waiting.remove_keys(db, late_events, late.keys)
            stored = add_events(db, late.events, self._policy, late.paths, may_wait=False)
        stored.tally_dropped(self._tallies)
        print_event_lines(encode_lines([*stored.changes.corrected, *stored.changes.new]))
        return True

    def _match_conversions(self) -> bool:
        with self._database.reading() as db:
            if not (ids := waiting.first_keys(db, wanted_clicks, _AT_ONCE)):
                return False
            retrieval = self._retrieval(db)
        retrieval.fetch(
            retrieval.since, retrieval.until, "event_id IN {ids:Array(String)}", ids=ids
        )
        with retrieval.storing() as db:
            clicks = event_store.by_ids(db, ids)
            if not released.wanted_among(db, keys_of(clicks)):
                waiting.remove_keys(db, wanted_clicks, ids)
                matched = matching.follow_clicks(db, matching.without_erased(db, clicks))
                conversion_deliveries.schedule(db, matched, self._policy.conversions_to)
        return True

    def _prepare_the_purge(self) -> bool:
        with self._database.reading() as db:
            ready, wanted = releases.purge_progress(db)
            if ready >= wanted:
                return False
            retrieval = self._retrieval(db)
        reached = retrieval.fetch_chunk(ready, wanted, "message_id IS NOT NULL")
        with retrieval.storing() as db:
            releases.note_purge_ready(db, reached)
            if reached == wanted:
                released.forget_before(db, reached)
        return True

    def _rebuild_totals(self) -> bool:
        with self._database.reading() as db:
            if not releases.is_rebuilding(db):
                return False
            coverage, retrieval = read_coverage(db), self._retrieval(db)
        reached = retrieval.fetch_chunk(coverage.until, retrieval.until)
        with retrieval.storing() as db:
            if read_coverage(db) != coverage:  # The totals were restarted again.
                raise Overtaken
            while roll_up.take_step(db, reached):
                pass
        # Let go of them as it goes, or the database would come to hold them all.
        self._let_go_at = 0
        self._let_go_some()
        return True

    def _check_link_names(self) -> bool:
        with self._database.reading() as db:
            if not (link_hashes := waiting.first_keys(db, links_to_check, _AT_ONCE)):
                return False
            retrieval = self._retrieval(db)
        with retrieval.storing() as db:
            waiting.remove_keys(db, links_to_check, link_hashes)
            erasure.forget_link_names(db, link_hashes)
        return True

    def _retrieval(self, db: Connection) -> Retrieval:
        if lost_days(db) != self._lost_days:
            raise Overtaken
        return Retrieval(db, self._database, self._clickhouse)
