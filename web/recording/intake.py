"""Where hits go: to Redis, sharing a round trip with others in flight, or else to the fallback.

While Redis is slow, only single-use links wait for it. While it is down, nothing does.
"""

import asyncio
from contextlib import suppress

from msgspec import Struct
from redis import RedisError

from shared.config.settings import Settings
from shared.logs import Outage
from shared.redis.client import TIMEOUT_SECONDS
from web.jobs import Jobs
from web.recording.fallback import Fallback
from web.recording.redis_counters import RedisCounters
from web.recording.visit import Hit, Nonce, Verdict, Visit

_NONCE_PATIENCE_SECONDS = 1.0
# If it was this process that stalled, Redis's answer is already here, waiting to be read.
_LAST_LOOK_SECONDS = 0.01
_PROBE_EVERY_SECONDS = 0.1
# A visitor should not wait for a new connection, or find that a firewall dropped an idle one.
_KEEP_ALIVE_SECONDS = 30


class _Waiting(Struct, gc=False):
    hit: Hit
    verdict: asyncio.Future[Verdict]
    until: float


class Intake:
    def __init__(self, settings: Settings, fallback: Fallback) -> None:
        self._deadline = settings.redis_deadline_ms / 1000
        self._patience = max(self._deadline, _NONCE_PATIENCE_SECONDS)
        self._counters = RedisCounters(settings.redis_url, settings.duplicate_window_ms)
        self._fallback = fallback
        self._outage = Outage("queueing in Redis (events go to the spool)")
        self._slowness = Outage("waiting for Redis (events go by the spool)")
        self._sent: list[_Waiting] = []
        self._unsent: list[_Waiting] = []
        self._work_to_do = asyncio.Event()
        self._alarm: asyncio.TimerHandle | None = None
        self._alarm_at = self._round_trip = self._last_trip = 0.0

    @property
    def reaches_redis(self) -> bool:
        return not self._outage.ongoing

    @property
    def is_slow(self) -> bool:
        return self._slowness.ongoing

    def submit(self, hit: Hit) -> asyncio.Future[Verdict]:
        """Resolves to the hit's verdict, once its event is safe from this process's death."""
        verdict: asyncio.Future[Verdict] = self._loop.create_future()
        nonce = hit.nonce if isinstance(hit, Visit) else None
        if self._needs_no_redis(nonce):
            verdict.set_result(self._fallback.answer(hit))
        else:
            until = self._loop.time() + (self._patience if nonce else self._deadline)
            self._unsent.append(_Waiting(hit, verdict, until))
            self._set_alarm(until)
            self._work_to_do.set()
        return verdict

    async def start(self, jobs: Jobs) -> None:
        self._loop = asyncio.get_running_loop()
        await self._exchange()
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
                # Seldom, if they are slow: a single-use link would have to wait behind one.
                pause = max(_PROBE_EVERY_SECONDS, 3 * min(self._round_trip, self._patience))
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._work_to_do.wait(), pause)
            else:
                await self._work_to_do.wait()
            self._work_to_do.clear()
            await self._exchange()

    async def _exchange(self) -> None:
        """One round trip. With nothing to send, it is a probe."""
        try:
            async with asyncio.timeout(self._patience + TIMEOUT_SECONDS):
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
        if took < self._patience:
            self._outage.succeeded()
        if took < self._deadline:
            self._slowness.succeeded()

    def _set_alarm(self, until: float) -> None:
        """One timer serves all who wait, since most are answered long before it rings."""
        if self._alarm is None or until < self._alarm_at:
            if self._alarm:
                self._alarm.cancel()
            self._alarm_at = until
            self._alarm = self._loop.call_later(
                until - self._loop.time() - _LAST_LOOK_SECONDS,
                lambda: self._loop.call_later(_LAST_LOOK_SECONDS, self._ring, until),
            )

    def _ring(self, moment: float) -> None:
        self._alarm = None
        late = [each for each in self._waiting() if each.until <= moment]
        if any(isinstance(each.hit, Visit) and each.hit.nonce for each in late):
            self._give_up(TimeoutError("no answer within a second"))
        elif late:
            self._slowness.failed(TimeoutError("no answer within REDIS_DEADLINE_MS"))
            self._release(moment + self._deadline)
        if waiting := self._waiting():
            self._set_alarm(min(each.until for each in waiting))

    def _waiting(self) -> list[_Waiting]:
        return [each for each in self._sent + self._unsent if not each.verdict.done()]

    def _give_up(self, error: Exception) -> None:
        self._outage.failed(error)
        self._release(float("inf"))

    def _release(self, moment: float) -> None:
        """Answer here all who would stop waiting by that moment."""
        for waiting, was_sent in ((self._sent, True), (self._unsent, False)):
            for each in waiting:
                if each.until <= moment and not each.verdict.done():
                    each.verdict.set_result(self._fallback.answer(each.hit, was_sent=was_sent))
        self._unsent = [each for each in self._unsent if not each.verdict.done()]
