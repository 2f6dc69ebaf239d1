"""Finishing what an earlier release left, or what its processes do while an upgrade overlaps."""

from msgspec.structs import asdict

from shared.db.database import Database
from shared.db.tables import deliveries
from shared.store import conversion_deliveries
from shared.store.adoption import Adoption
from shared.store.leases import ORPHANED
from shared.store.policy import Policy
from workers.backfill.set_aside import backfill_set_aside

EVERY_SECONDS = 15


class CatchingUp:
    def __init__(self, database: Database, policy: Policy) -> None:
        self._database, self._policy = database, policy
        self._adoption, self._cursor = Adoption(), None

    def take_step(self) -> int:
        """Returns 1 if there is more to do."""
        self._cursor = backfill_set_aside(
            self._database, self._cursor, only_records=True, **asdict(self._policy)
        )["cursor"]
        with self._database.writing() as db:
            # The first release's sender takes a conversion's delivery for a deleted event's.
            conversion_deliveries.revive(db, deliveries.c.last_error == ORPHANED)
            return int(self._adoption.take_step(db) or bool(self._cursor))
