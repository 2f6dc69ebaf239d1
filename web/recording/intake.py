"""Where visits go: to Redis, sharing a round trip with others in flight, or else to the spool."""

import asyncio
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from redis import Redis, RedisError

from shared.config.settings import Settings
from shared.event import encode_event
from shared.logs import Outage, log, print_event_lines
from shared.redis.client import TIMEOUT_SECONDS
from shared.redis.inbox import Inbox
from shared.redis.vitals import Tally, Vitals
from web.background import Jobs, Lane
from web.recording.local_counters import LocalCounters
from web.recording.redis_counters import RedisCounters
from web.recording.spool import Spool
from web.recording.visit import Hit, Verdict, Visit

_DEADLINE_SECONDS = 0.09
# If it was this process that stalled, Redis's answer is already here, waiting to be read.
_LAST_LOOK_SECONDS = 0.01
_PROBE_EVERY_SECONDS = 0.1
# A visitor should not wait for a new connection, or find that a firewall dropped an idle one.
_KEEP_ALIVE_SECONDS = 30
_FAILURES = (RedisError, OSError)


class Intake:
    def __init__(self, settings: Settings, redis: Redis) -> None:
        self.duplicate_window_ms = round(settings.duplicate_window_seconds * 1000)
        self.tallies: Counter[Tally] = Counter()
        self._counters = RedisCounters(settings.redis_url, self.duplicate_window_ms)
        self._local_counters = LocalCounters(self.duplicate_window_ms)
        self._spool = Spool(settings.spool_dir)
        self._inbox, self._vitals = Inbox(redis), Vitals(redis)
        self._lane = Lane(1, None)
        self._redis_outage = Outage("queueing in Redis (events go to the spool)")
        self._disk_outage = Outage("the spool (events go to standard output, counted as lost)")
        self._waiting: list[tuple[Hit, asyncio.Future[Verdict]]] = []
        self._work_to_do = asyncio.Event()

    @property
    def reaches_redis(self) -> bool:
        return not self._redis_outage.ongoing

    def submit(self, hit: Hit) -> asyncio.Future[Verdict]:
        """Resolves to the hit's verdict, once its event is safe from this process's death."""
        verdict: asyncio.Future[Verdict] = asyncio.get_running_loop().create_future()
        if self._redis_outage.ongoing:
            verdict.set_result(self._without_redis(hit))
        else:
            self._waiting.append((hit, verdict))
            self._work_to_do.set()
        return verdict

    async def start(self, jobs: Jobs) -> None:
        await self._probe()
        jobs.start(self._write_for_ever())
        jobs.every(_KEEP_ALIVE_SECONDS, "keeping the connection open", self._wake_writer)
        jobs.every(1, "replaying the spool", self._replay)
        jobs.every(1, "reporting tallies", self._report_tallies)

    async def stop(self) -> None:
        with suppress(*_FAILURES):
            async with asyncio.timeout(5):
                await self._report_tallies()
                await self._replay()
        self._spool.seal()
        await self._counters.disconnect()

    async def _wake_writer(self) -> None:
        self._work_to_do.set()

    async def _write_for_ever(self) -> None:
        while True:
            while self._redis_outage.ongoing:
                await asyncio.sleep(_PROBE_EVERY_SECONDS)
                await self._probe()
            await self._work_to_do.wait()
            self._work_to_do.clear()
            batch, self._waiting = self._waiting, []
            try:
                verdicts = await self._check_in_time([hit for hit, _ in batch])
            except Exception as error:
                # The visitor's answer matters more than our bookkeeping. Redis may still run the
                # call; the event's id keeps it from being stored twice.
                self._redis_outage.failed(error)
                batch, self._waiting = batch + self._waiting, []
                verdicts = [self._without_redis(hit) for hit, _ in batch]
            for (_, future), verdict in zip(batch, verdicts, strict=False):
                if not future.done():
                    future.set_result(verdict)

    async def _check_in_time(self, hits: Sequence[Hit]) -> list[Verdict]:
        loop = asyncio.get_running_loop()
        async with asyncio.timeout(None) as deadline:
            timer = loop.call_later(
                _DEADLINE_SECONDS, lambda: deadline.reschedule(loop.time() + _LAST_LOOK_SECONDS)
            )
            try:
                return await self._counters.check(hits)
            finally:
                timer.cancel()

    async def _probe(self) -> None:
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                await self._counters.check([])
            self._redis_outage.succeeded()
        except _FAILURES as error:
            self._redis_outage.failed(error)

    def _without_redis(self, hit: Hit) -> Verdict:
        verdict = self._local_counters.check(hit)
        if isinstance(hit, Visit) and not verdict.is_throttled:
            hit.take(verdict)
            line = encode_event(hit.event) + b"\n"
            try:
                self._spool.append(line)
                self._disk_outage.succeeded()
                self.tallies[Tally.SPOOLED] += 1
            except OSError as error:
                self._disk_outage.failed(error)
                self.tallies[Tally.LOST] += 1
                print_event_lines(line)
        return verdict

    async def _replay(self) -> None:
        replayed = 0
        while self.reaches_redis:
            self._spool.seal()
            if not (count := await self._lane.run(partial(self._spool.replay, self._inbox))):
                break
            replayed += count
        if replayed:
            log.info("replayed %d events from the spool", replayed)

    async def _report_tallies(self) -> None:
        if self.reaches_redis and (amounts := +self.tallies):
            await self._lane.run(partial(self._vitals.add_tallies, amounts))
            self.tallies.subtract(amounts)
