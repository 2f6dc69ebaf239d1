"""Answering without Redis, and handing it afterwards what it missed."""

from functools import partial
from typing import Any

from redis import Redis

from shared.config.settings import Settings
from shared.events.event import encode_event
from shared.logs import Outage, log, print_event_lines
from shared.pipeline.inbox import Inbox
from shared.pipeline.spool import Spool, spool_line
from shared.redis.scripts import SPENT_BY_PERSON
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally
from web.lanes import Lane
from web.recording.local_counters import LocalCounters
from web.recording.visit import Deposit, Hit, Nonce, Verdict, Visit

_NONCES_AT_ONCE = 1000
_WORTH_A_LOG_LINE = 1000


class Fallback:
    def __init__(self, settings: Settings, redis: Redis, tallies: Tallies) -> None:
        self.counters = LocalCounters(settings.duplicate_window_ms)
        self.spool = Spool(settings)
        self._redis: Any = redis
        self._inbox, self._tallies, self._lane = Inbox(redis), tallies, Lane(1, None)
        self._disk_outage = Outage("the spool (events go to standard output, counted as lost)")

    def answer(self, hit: Hit, *, was_sent: bool = False) -> Verdict:
        """`was_sent` if Redis has the hit too, and may yet queue its event."""
        verdict = self.counters.check(hit)
        if isinstance(hit, Deposit) and not verdict.is_throttled:
            return Verdict(is_unrecorded=not self._keep(hit.record, ""))
        if not isinstance(hit, Visit):
            return verdict
        if was_sent:
            # Only a stored event can replace Redis's copy, so this one is stored whatever it is.
            hit.event.redis_late = True
            verdict = Verdict(verdict.reasons, first_stamp=verdict.first_stamp)
        if not verdict.is_throttled and not verdict.is_unrecorded:
            hit.take(verdict)
            self._keep(encode_event(hit.event), hit.subject.page)
        return verdict

    async def replay_spool(self) -> None:
        """This needs no script, and can wait for a slow Redis."""
        if not self.spool.measure():
            return
        replayed = 0
        await self._lane.run(self._inbox.check_writable)
        self.spool.seal()
        while count := await self._lane.run(partial(self.spool.replay, self._inbox)):
            replayed += count
        if replayed >= _WORTH_A_LOG_LINE:
            log.info("replayed %d events from the spool", replayed)

    async def share_nonces(self) -> None:
        unchecked = self.counters.unchecked
        while nonces := unchecked.oldest(_NONCES_AT_ONCE):
            await self._lane.run(partial(self._spend_in_redis, nonces))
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
