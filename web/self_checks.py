"""What only a web process can know to be wrong. It tells its log, and `status` through Redis."""

from redis import Redis

from clickseal.signing import CLOCK_SKEW_MS, now_ms
from shared.logs import log
from shared.problems import Cause
from shared.redis.tallies import Tallies
from shared.redis.vitals import RECENT_SECONDS, Vitals
from web.jobs import Jobs
from web.lanes import Lane
from web.recording.intake import Intake
from web.visitor.address import ClientAddresses

_CLOCK_EVERY_SECONDS = 60
_SLOW = (
    "it answers a web process later than REDIS_DEADLINE_MS, so limits are kept in each process. "
    "Move it closer, or raise that setting"
)
_UNTRUSTED = (
    "a proxy on a private address forwards requests but is not trusted, so it is taken for every "
    "visitor. Add the word private to TRUSTED_PROXIES"
)


class SelfChecks:
    def __init__(
        self, redis: Redis, tallies: Tallies, intake: Intake, addresses: ClientAddresses
    ) -> None:
        self._vitals, self._tallies, self._lane = Vitals(redis), tallies, Lane(1, None)
        self._intake, self._addresses = intake, addresses
        self._logged: set[Cause] = set()

    def start(self, jobs: Jobs) -> None:
        jobs.every(1, "reporting to Redis", lambda: self._lane.run(self._report))
        jobs.every(_CLOCK_EVERY_SECONDS, "checking the clock", lambda: self._lane.run(self._clock))

    async def stop(self) -> None:
        await self._lane.run(lambda: self._tallies.report(is_last=True))

    def _report(self) -> None:
        self._tallies.report()
        if self._intake.is_slow and self._intake.reaches_redis:
            self._vitals.report(Cause.REDIS_SLOW, _SLOW)
        if self._addresses.saw_untrusted_proxy:
            self._warn(Cause.PROXY_UNTRUSTED, _UNTRUSTED, RECENT_SECONDS)
            self._addresses.saw_untrusted_proxy = False

    def _clock(self) -> None:
        if abs(ahead_ms := now_ms() - self._vitals.clock_ms()) > CLOCK_SKEW_MS:
            text = (
                f"a web process's clock is {ahead_ms // 1000:+,} s from Redis's, and it dates "
                "events by it. Set the machines' clocks"
            )
            self._warn(Cause.CLOCK_WRONG, text, 2 * _CLOCK_EVERY_SECONDS)

    def _warn(self, cause: Cause, text: str, seconds: int) -> None:
        if cause not in self._logged:
            log.warning(text)
            self._logged.add(cause)
        self._vitals.report(cause, text, seconds)
