"""Upgrades legacy data, a step at a time, and then finishes. See `shared.legacy_data`."""

import time

from msgspec.structs import asdict

from shared import legacy_data
from shared.db.database import Database
from shared.pipeline.storing import Policy
from shared.timestamps import Timestamp
from workers.backfill.events import backfill_set_aside

EVERY_SECONDS = 15
# An old worker may store a last batch after its last heartbeat.
_OLD_WORKER_STOPS_SECONDS = 60
# Old web processes have no heartbeat, so only this long without legacy data shows that they left.
_QUIET_SECONDS = 3600


class LegacyUpgrade:
    """Runs from a worker's start until an hour passes with no sign of an old process."""

    def __init__(self, database: Database, policy: Policy) -> None:
        self._database, self._policy, self._cursor = database, policy, None
        self._campaign_dates: dict[tuple[str, str], Timestamp] = {}
        self._finish_at = time.monotonic() + _QUIET_SECONDS
        self._old_worker_until = 0.0
        self._is_finished = False

    def note_old_worker(self) -> None:
        """Keep running, or start again, because a worker of another version is storing too."""
        self._old_worker_until = time.monotonic() + _OLD_WORKER_STOPS_SECONDS
        self._finish_at = time.monotonic() + _QUIET_SECONDS
        self._is_finished = False

    def take_step(self) -> bool:
        """Upgrade one chunk of each kind of data. Returns whether there is more."""
        if self._is_finished:
            return False
        self._cursor = backfill_set_aside(
            self._database, self._cursor, only_records=True, **asdict(self._policy)
        )["cursor"]
        with self._database.writing() as db:
            legacy_data.retry_conversion_deliveries(db)
            legacy_data.redo_conversions(db, self._policy.conversions_to)
            has_more = legacy_data.count_messages_as_sent(db, self._campaign_dates)
        with self._database.writing() as db:
            if time.monotonic() < self._old_worker_until:
                legacy_data.request_masking(db)
            else:
                has_more |= legacy_data.continue_masking(db)
        if has_more := has_more or bool(self._cursor):
            self._finish_at = time.monotonic() + _QUIET_SECONDS
        self._is_finished = time.monotonic() > self._finish_at
        return has_more
