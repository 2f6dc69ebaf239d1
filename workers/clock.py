"""Checks a worker's clock against Redis and the database, since purges and expiry rely on it."""

from contextlib import suppress
from statistics import median_low

from redis import RedisError
from sqlalchemy.exc import SQLAlchemyError

from clickseal.signing import CLOCK_SKEW_MS, now_ms
from shared import timestamps
from shared.db.database import Database, clock_ms
from shared.logs import log
from shared.problems import Cause
from shared.redis.vitals import Vitals

CHECK_EVERY_SECONDS = 60


class Clock:
    def __init__(self, vitals: Vitals, database: Database) -> None:
        self._vitals, self._database = vitals, database
        self._was_wrong = False

    def check(self) -> None:
        """Use the median of three clocks, or the earlier of two. Raises if no server answers."""
        if not (others := self._other_clocks()):
            raise TimeoutError("neither Redis nor the database gave the time")
        error_ms = median_low([0, *others])
        is_wrong = abs(error_ms) > CLOCK_SKEW_MS
        timestamps.correct_clock(error_ms if is_wrong else 0)
        if is_wrong:
            text = (
                f"a worker's clock is {-error_ms // 1000:+,} s from its servers', so it goes by "
                "theirs. Set the machines' clocks"
            )
            if not self._was_wrong:
                log.warning(text)
            with suppress(RedisError):
                self._vitals.report(Cause.CLOCK_WRONG, text, 2 * CHECK_EVERY_SECONDS)
        self._was_wrong = is_wrong

    def _other_clocks(self) -> list[int]:
        """How many milliseconds Redis's clock and the database's are ahead of ours."""
        ahead = []
        with suppress(RedisError):
            ahead.append(self._vitals.clock_ms() - now_ms())
        with suppress(SQLAlchemyError), self._database.reading() as db:
            if ms := clock_ms(db):
                ahead.append(ms - now_ms())
        return ahead
