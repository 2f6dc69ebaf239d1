"""Queueing events in Redis, many to a round trip, or else in the spool on disk.

While Redis is slow, only single-use links wait for it. While it is down, nothing does.
"""

import asyncio
from contextlib import suppress
from functools import partial
from typing import Any

from msgspec import Struct
from redis import Redis, RedisError

from shared.config.settings import Settings
from shared.events.event import encode_event
from shared.logs import Outage, log, print_event_lines
from shared.pipeline.inbox import Inbox
from shared.pipeline.spool import Spool, spool_line
from shared.redis.client import TIMEOUT_SECONDS
from shared.redis.scripts import SPENT_BY_PERSON
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.background import Jobs, Threads
from web.recording.counters import LocalCounters, RedisCounters
from web.recording.visit import Hit, Nonce, Verdict, Visit

_NONCE_DEADLINE_SECONDS = 1.0
# If it was this process that stalled, Redis's answer is already here, waiting to be read.
_LAST_LOOK_SECONDS = 0.01
_PROBE_EVERY_SECONDS = 0.1
# A visitor should not wait for a new connection, or find that a firewall dropped an idle one.
_KEEP_ALIVE_SECONDS = 30


class _Waiting(Struct, gc=False):
    hit: Hit
    verdict: asyncio.Future[Verdict]
    until: float


class EventQueue:
    def __init__(
        self, settings: Settings, redis: Redis, tallies: Tallies, threads: Threads
    ) -> None:
        self._deadline = settings.redis_deadline_ms / 1000
        self._nonce_deadline = max(self._deadline, _NONCE_DEADLINE_SECONDS)
        self._counters = RedisCounters(settings.redis_url, settings.duplicate_window_ms)
        self._fallback = _Fallback(settings, redis, tallies, threads)
        self._outage = Outage("queueing in Redis (events go to the spool)")
        self._slowness = Outage("waiting for Redis (events go by the spool)")
        self._sent: list[_Waiting] = []
        self._unsent: list[_Waiting] = []
        self._work_to_do = asyncio.Event()
        self._timer: asyncio.TimerHandle | None = None
        self._timer_at = self._round_trip = self._last_trip = 0.0

    @property
    def reaches_redis(self) -> bool:
        return not self._outage.ongoing

    @property
    def is_slow(self) -> bool:
        return self._slowness.ongoing

    def submit(self, hit: Hit) -> asyncio.Future[Verdict]:
        """Queue a hit. The future gives its verdict once the event is in Redis or the spool."""
        verdict: asyncio.Future[Verdict] = self._loop.create_future()
        nonce = hit.nonce if isinstance(hit, Visit) else None
        if self._needs_no_redis(nonce):
            verdict.set_result(self._fallback.answer(hit))
        else:
            until = self._loop.time() + (self._nonce_deadline if nonce else self._deadline)
            self._unsent.append(_Waiting(hit, verdict, until))
            self._set_timer(until)
            self._work_to_do.set()
        return verdict

    async def start(self, jobs: Jobs) -> None:
        self._loop = asyncio.get_running_loop()
        await self._send_batch()
        jobs.start(self._write_for_ever())
        jobs.every(_KEEP_ALIVE_SECONDS, "keeping the connection open", self._wake_writer)
        jobs.every(0.5, "replaying the spool", self._fallback.replay_spool)
        jobs.every(0.1, "sharing spent nonces", self._share_nonces)

    async def stop(self) -> None:
        with suppress(RedisError, OSError):
            async with asyncio.timeout(3):
                await self._share_nonces()
                await self._fallback.replay_spool()
        self._fallback.spool.seal()
        await self._counters.disconnect()

    def _needs_no_redis(self, nonce: Nonce | None) -> bool:
        if self._outage.ongoing:
            return True
        return self._fallback.counters.refuses(nonce) if nonce else self._slowness.ongoing

    async def _wake_writer(self) -> None:
        self._work_to_do.set()

    async def _share_nonces(self) -> None:
        if self.reaches_redis:
            await self._fallback.share_nonces()

    async def _write_for_ever(self) -> None:
        while True:
            if self._outage.ongoing or self._slowness.ongoing:
                # Probe a slow Redis less often: a single-use link has to wait behind a probe.
                pause = max(_PROBE_EVERY_SECONDS, 3 * min(self._round_trip, self._nonce_deadline))
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._work_to_do.wait(), pause)
            else:
                await self._work_to_do.wait()
            self._work_to_do.clear()
            await self._send_batch()

    async def _send_batch(self) -> None:
        """Send the waiting hits in one round trip. An empty batch tests that Redis is up."""
        try:
            async with asyncio.timeout(self._nonce_deadline + TIMEOUT_SECONDS):
                await self._counters.connect()
                self._sent, self._unsent = self._unsent, []
                started = self._loop.time()
                verdicts = await self._counters.check([each.hit for each in self._sent])
        except Exception as error:
            # The visitor's answer matters more than our bookkeeping.
            self._give_up(error)
            self._sent = []
            await self._counters.disconnect()  # After a failover it may lead to a replica.
            return
        for each, verdict in zip(self._sent, verdicts, strict=True):
            if not each.verdict.done():
                each.verdict.set_result(verdict)
        self._sent = []
        took = self._loop.time() - started
        # One stall says little, so the quicker of the last two times is kept.
        self._round_trip, self._last_trip = min(took, self._last_trip), took
        if took < self._nonce_deadline:
            self._outage.succeeded()
        if took < self._deadline:
            self._slowness.succeeded()

    def _set_timer(self, until: float) -> None:
        """Set the one shared timer to the earliest deadline. Most hits are answered before it."""
        if self._timer is None or until < self._timer_at:
            if self._timer:
                self._timer.cancel()
            self._timer_at = until
            self._timer = self._loop.call_later(
                until - self._loop.time() - _LAST_LOOK_SECONDS,
                lambda: self._loop.call_later(_LAST_LOOK_SECONDS, self._answer_overdue, until),
            )

    def _answer_overdue(self, moment: float) -> None:
        self._timer = None
        late = [each for each in self._waiting() if each.until <= moment]
        if any(isinstance(each.hit, Visit) and each.hit.nonce for each in late):
            self._give_up(TimeoutError("no answer within a second"))
        elif late:
            self._slowness.failed(TimeoutError("no answer within REDIS_DEADLINE_MS"))
            self._answer_locally(moment + self._deadline)
        if waiting := self._waiting():
            self._set_timer(min(each.until for each in waiting))

    def _waiting(self) -> list[_Waiting]:
        return [each for each in self._sent + self._unsent if not each.verdict.done()]

    def _give_up(self, error: Exception) -> None:
        self._outage.failed(error)
        self._answer_locally(float("inf"))

    def _answer_locally(self, moment: float) -> None:
        """Answer without Redis every hit whose deadline is no later than `moment`."""
        for waiting, was_sent in ((self._sent, True), (self._unsent, False)):
            for each in waiting:
                if each.until <= moment and not each.verdict.done():
                    each.verdict.set_result(self._fallback.answer(each.hit, was_sent=was_sent))
        self._unsent = [each for each in self._unsent if not each.verdict.done()]


_NONCES_AT_ONCE = 1000
_WORTH_A_LOG_LINE = 1000


class _Fallback:
    """Answers hits without Redis, and later sends it the events and nonces that it missed."""

    def __init__(
        self, settings: Settings, redis: Redis, tallies: Tallies, threads: Threads
    ) -> None:
        self.counters = LocalCounters(settings.duplicate_window_ms)
        self.spool = Spool(settings)
        self._redis: Any = redis
        self._inbox, self._tallies, self._threads = Inbox(redis), tallies, threads
        self._disk_outage = Outage("the spool (events go to standard output, counted as lost)")

    def answer(self, hit: Hit, *, was_sent: bool = False) -> Verdict:
        """Judge and spool a hit locally. `was_sent` means that Redis may still queue it too."""
        verdict = self.counters.check(hit)
        if hit.record and not verdict.is_throttled:
            return Verdict(is_unrecorded=not self._keep(hit.record, ""))
        if not isinstance(hit, Visit):
            return verdict
        if was_sent:
            # Always spool this event, even if over a limit, so that it replaces Redis's copy.
            hit.event.redis_late = True
            verdict = Verdict(verdict.reasons, first_stamp=verdict.first_stamp)
        if not verdict.is_throttled and not verdict.is_unrecorded:
            hit.apply(verdict)
            self._keep(encode_event(hit.event), hit.subject.page)
        return verdict

    async def replay_spool(self) -> None:
        chunks, replayed = self.spool.replay_all(self._inbox), 0
        while count := await self._threads.run(lambda: next(chunks, 0)):
            replayed += count
        if replayed >= _WORTH_A_LOG_LINE:
            log.info("replayed %d events from the spool", replayed)

    async def share_nonces(self) -> None:
        unchecked = self.counters.unchecked
        while nonces := unchecked.oldest(_NONCES_AT_ONCE):
            await self._threads.run(partial(self._spend_in_redis, nonces))
            for nonce in nonces:
                if unchecked.get(nonce.key) is nonce:
                    unchecked.discard(nonce.key)

    def _spend_in_redis(self, nonces: list[Nonce]) -> None:
        with self._redis.pipeline(transaction=False) as pipeline:
            for each in nonces:
                is_bots = each.spender != SPENT_BY_PERSON
                pipeline.set(each.key, each.spender, px=each.lives_ms, nx=is_bots)
            pipeline.execute()

    def _keep(self, event: bytes, path: str) -> bool:
        try:
            self.spool.append(spool_line(event, path))
            self._disk_outage.succeeded()
            self._tallies.add(Tally.SPOOLED)
        except OSError as error:
            self._disk_outage.failed(error)
            self._tallies.add(Tally.LOST)
            print_event_lines(event + b"\n")
            return False
        return True
