"""The counters and nonces that one process keeps for itself while Redis is away."""

from clickseal.signing import now_ms
from shared.reasons import Reason
from shared.redis.scripts import ALLOWED_REPEATS, COUNTER_SECONDS, FLOOD_FACTOR, REPEATS_SECONDS
from web.bounded import Bounded
from web.recording.visit import FreeHit, Hit, Nonce, Verdict, Visit

_CAPACITY = 50_000


class LocalCounters:
    def __init__(self, duplicate_window_ms: int) -> None:
        self.unchecked: Bounded[Nonce] = Bounded(_CAPACITY)
        """The nonces spent here, until Redis has been told of them."""
        self._window_ms = duplicate_window_ms
        self._counts: Bounded[tuple[int, int]] = Bounded(_CAPACITY)
        self._stamps: Bounded[str] = Bounded(_CAPACITY)

    def check(self, hit: Hit) -> Verdict:
        """As the script in Redis does."""
        count = self._count(hit.counter_key, COUNTER_SECONDS * 1000, isinstance(hit, FreeHit))
        verdict = hit.when_over if count > hit.limit else Verdict()
        if not isinstance(hit, Visit) or verdict.is_throttled:
            return verdict
        reasons, first = verdict.reasons, ""
        if hit.nonce:
            reasons += (self._spend(hit.nonce),)
        elif not reasons and self._count(hit.duplicate_key, self._window_ms) > 1:
            reasons, first = (Reason.DUPLICATE,), self._stamps.get(hit.duplicate_key) or ""
        elif not reasons and hit.stamp:
            self._stamps.put(hit.duplicate_key, hit.stamp)
        if reasons in ((), (Reason.REPLAY_UNCHECKED,)) and self._is_repeated(hit.repeats_key):
            reasons += (Reason.REPEATED_CLICKS,)
        return Verdict(reasons, is_unrecorded=count > hit.limit * FLOOD_FACTOR, first_stamp=first)

    def refuses(self, nonce: Nonce) -> bool:
        spent = self.unchecked.get(nonce.key)
        return spent is not None and nonce.is_refused(spent.spender)

    def _spend(self, nonce: Nonce) -> Reason:
        if self.refuses(nonce):
            return Reason.REPLAY_ATTEMPT
        if nonce.spender:
            self.unchecked.put(nonce.key, nonce)
        return Reason.REPLAY_UNCHECKED

    def _is_repeated(self, key: str) -> bool:
        return bool(key) and self._count(key, REPEATS_SECONDS * 1000) > ALLOWED_REPEATS

    def _count(self, key: str, window_ms: int, is_free: bool = False) -> int:
        now = now_ms()
        count, ends = self._counts.get(key) or (0, 0)
        if ends <= now:
            count, ends = 0, now + window_ms
        if not is_free:
            self._counts.put(key, (count + 1, ends))
        return count + 1
