"""Whether a target has anything to send. An idle worker asks once a second, for all targets."""

import threading
import time

from shared.db.database import Database
from shared.deliveries import leases
from shared.deliveries.delivery_store import Target
from workers.delivery.watermark import Watermark

_EVERY_SECONDS = 1


class Lookout:
    def __init__(self, database: Database, watermark: Watermark) -> None:
        self._database, self._watermark = database, watermark
        self._busy: list[Target] = []
        self._next_look, self._looking = 0.0, threading.Lock()

    def sees_work(self, target: Target) -> bool:
        with self._looking:
            if time.monotonic() >= self._next_look:
                self._watermark.watch_for_outage()
                with self._database.reading() as db:
                    self._busy = leases.targets_due_soon(db)
                self._next_look = time.monotonic() + _EVERY_SECONDS
            return target in self._busy
