"""Up to when every event has been stored. Email clicks wait for it, so that sweeps can show."""

from redis import RedisError

from shared import timestamps
from shared.redis.inbox import SETTLE_SECONDS, Inbox
from shared.timestamps import Timestamp


class Watermark:
    def __init__(self, inbox: Inbox) -> None:
        self._inbox = inbox
        self._outage_settles_at: Timestamp = ""

    def stored_until(self) -> Timestamp | None:
        """`None` while earlier events may still be on their way from a spool."""
        try:
            self._inbox.check_writable()
            until = timestamps.now(-self._inbox.backlog().oldest_seconds)
            settles_at = max(self._outage_settles_at, self._inbox.late_events_settle_at())
        except RedisError:
            self._outage_settles_at = timestamps.now(SETTLE_SECONDS)
            return None
        return until if until >= settles_at else None
