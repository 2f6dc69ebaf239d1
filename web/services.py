"""What the routes share. Falcon starts and stops it with the server."""

from contextlib import suppress

from clickseal.signing import CLOCK_SKEW_MS, now_ms
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.health import Health
from shared.logs import log
from shared.pipeline.inbox import Inbox
from shared.pipeline.spool import Spool
from shared.problems import Cause
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import RECENT_SECONDS, Vitals
from shared.reports.events.clickhouse_reader import reader_of
from web.api.batches import Batches
from web.api.record_log import RecordLog
from web.api.rewriter import Rewriter
from web.background import UNAVAILABLE, Jobs
from web.links.code_cache import CodeCache
from web.links.override_cache import OverrideCache
from web.pools import Pools
from web.recording.queue import EventQueue
from web.recording.recorder import Recorder
from web.sales.postback_keys import PostbackKeys
from web.visitor.description import Visitors


class Services:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.signers = settings, Signers(settings)
        self.database = Database(settings.database_url, settings.database_connections)
        self.reader = reader_of(settings)
        self.pools = pools = Pools(self.database, self.reader)
        self.redis = connect_redis(settings.redis_url)
        self.tallies, self.visitors = Tallies(Vitals(self.redis)), Visitors(settings)
        self.queue = EventQueue(settings, self.redis, self.tallies, pools.outgoing)
        self.recorder = Recorder(settings, self.visitors, self.queue, self.tallies)
        overrides = OverrideCache(self.recorder, self.redis, pools)
        self.codes = CodeCache(settings, self.redis, pools, overrides)
        self.rewriter = Rewriter(settings, self.signers)
        self.record_log = RecordLog(Spool(settings), Inbox(self.redis), pools.changes, self.tallies)
        self.batches = Batches(settings, pools.changes, self.record_log)
        self.postback_keys = PostbackKeys(settings, self.database, self.redis, pools)
        self.jobs = Jobs()
        self._checks = SelfChecks(self)

    def health(self) -> Health:
        """The service's health, plus problems not yet reported to Redis. This call blocks."""
        health = Health(self.settings, self.redis, self.database)
        for tally in self.tallies.unreported():
            if cause := tally.meaning.cause:
                health.problems.setdefault(cause, tally.meaning.text)
        return health

    async def process_startup(self, scope: object, event: object) -> None:
        await self.queue.start(self.jobs)
        self.postback_keys.start(self.jobs)
        self._checks.start(self.jobs)
        await self.codes.start(self.jobs)

    async def process_shutdown(self, scope: object, event: object) -> None:
        await self.jobs.stop()
        await self.queue.stop()
        with suppress(*UNAVAILABLE):
            await self._checks.stop()
        self.rewriter.close()
        self.batches.close()
        self.redis.close()
        self.database.close()
        if self.reader:
            self.reader.clickhouse.close()


_CLOCK_EVERY_SECONDS = 60
_SLOW = "it answers a web process later than REDIS_DEADLINE_MS"
_UNTRUSTED = (
    "a proxy on a private address forwards requests but is not trusted, so it is taken for every "
    "visitor. Add the word private to TRUSTED_PROXIES"
)


class SelfChecks:
    """Reports problems that only a web process can see, to its log and to `status`."""

    def __init__(self, services: Services) -> None:
        self._vitals, self._tallies = Vitals(services.redis), services.tallies
        self._queue, self._addresses = services.queue, services.visitors.addresses
        self._threads = services.pools.outgoing
        self._logged: set[Cause] = set()

    def start(self, jobs: Jobs) -> None:
        jobs.every(1, "reporting to Redis", lambda: self._threads.run(self._report))
        jobs.every(
            _CLOCK_EVERY_SECONDS, "checking the clock", lambda: self._threads.run(self._clock)
        )

    async def stop(self) -> None:
        await self._threads.run(lambda: self._tallies.report(is_last=True))

    def _report(self) -> None:
        self._tallies.report()
        if self._queue.is_slow and self._queue.reaches_redis:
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
