"""Upgrades earlier releases' data, a step at a time. See `shared.earlier_releases`."""

from msgspec.structs import asdict

from shared import earlier_releases
from shared.db.database import Database
from shared.pipeline.storing import Policy
from shared.timestamps import Timestamp
from workers.backfill.events import backfill_set_aside

EVERY_SECONDS = 15


class CatchingUp:
    def __init__(self, database: Database, policy: Policy) -> None:
        self._database, self._policy, self._cursor = database, policy, None
        self._campaign_dates: dict[tuple[str, str], Timestamp] = {}
        self._masked_until: str | None = ""

    def take_step(self) -> int:
        """Returns 1 if there is more to do."""
        self._cursor = backfill_set_aside(
            self._database, self._cursor, only_records=True, **asdict(self._policy)
        )["cursor"]
        with self._database.writing() as db:
            earlier_releases.retry_conversion_deliveries(db)
            earlier_releases.redo_conversions(db, self._policy.conversions_to)
            has_more = earlier_releases.count_messages_as_sent(db, self._campaign_dates)
        if self._masked_until is not None:  # One pass each time that a worker starts.
            with self._database.writing() as db:
                until = earlier_releases.mask_link_names(db, self._masked_until)
            self._masked_until = until
        return int(has_more or bool(self._cursor or self._masked_until))
