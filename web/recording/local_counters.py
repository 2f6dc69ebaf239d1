"""The counters that one process keeps for itself while Redis is away."""

from clickseal.signing import now_ms
from shared.event import Reason
from shared.redis.scripts import COUNTER_SECONDS
from web.bounded import Bounded
from web.recording.visit import Hit, Verdict, Visit

_CAPACITY = 50_000


class LocalCounters:
    def __init__(self, duplicate_window_ms: int) -> None:
        self._window_ms = duplicate_window_ms
        self._counts: Bounded[tuple[int, int]] = Bounded(_CAPACITY)

    def check(self, hit: Hit) -> Verdict:
        is_over = self._count(hit.counter_key, COUNTER_SECONDS * 1000) > hit.limit
        verdict = hit.when_over if is_over else Verdict()
        if not isinstance(hit, Visit):
            return verdict
        if hit.nonce:
            return Verdict((*verdict.reasons, Reason.REPLAY_UNCHECKED))
        if not is_over and self._count(hit.duplicate_key, self._window_ms) > 1:
            return Verdict((Reason.DUPLICATE,))
        return verdict

    def _count(self, key: str, window_ms: int) -> int:
        now = now_ms()
        count, ends = self._counts.get(key) or (0, 0)
        if ends <= now:
            count, ends = 0, now + window_ms
        self._counts.put(key, (count + 1, ends))
        return count + 1
