"""One process's counts of what it refused or dropped, on their way to the log and to Redis."""

import threading
import time
from collections import Counter

from shared.logs import log
from shared.redis.vitals import Tally, Vitals

_LOG_EVERY_SECONDS = 60
# Other tallies drop nothing, or have a line of their own.
_LOGGED = [
    each
    for each in Tally
    if each not in (Tally.REFUSED, Tally.THROTTLED, Tally.SPOOLED, Tally.WITHOUT_CONSENT)
]


class Tallies:
    def __init__(self, vitals: Vitals) -> None:
        self._vitals = vitals
        self._counts: Counter[Tally] = Counter()
        self._reported: Counter[Tally] = Counter()
        self._logged: Counter[Tally] = Counter()
        self._quiet_until: dict[Tally, float] = {}
        self._reporting = threading.Lock()

    def add(self, tally: Tally, amount: int = 1) -> None:
        self._counts[tally] += amount

    def unreported(self) -> Counter[Tally]:
        return Counter(dict(self._counts)) - self._reported

    def report(self, *, is_last: bool = False) -> None:
        """Log new counts, at most once a minute each, and add them to Redis's. Safe to retry."""
        with self._reporting:
            now = time.monotonic()
            for tally in _LOGGED:
                amount = self._counts[tally] - self._logged[tally]
                if amount and (is_last or now >= self._quiet_until.get(tally, now)):
                    log.warning("%s %s", f"{amount:,}", tally.meaning.text)
                    self._logged[tally] += amount
                    self._quiet_until[tally] = now + _LOG_EVERY_SECONDS
            if amounts := self.unreported():
                self._vitals.add_tallies(amounts)
                self._reported += amounts
