"""Up to when every event has been stored. Email clicks wait for it, so that sweeps can show."""

from collections.abc import Iterator
from contextlib import contextmanager

from redis import RedisError

from shared import timestamps
from shared.pipeline.inbox import SETTLE_SECONDS, Inbox
from shared.timestamps import Timestamp


class Watermark:
    def __init__(self, inbox: Inbox) -> None:
        self._inbox = inbox
        self._outage_settles_at: Timestamp = ""

    def stored_until(self) -> Timestamp | None:
        """`None` while earlier events may still be on their way from a spool."""
        seconds = None
        with self._noting_outage():
            self._inbox.check_writable()
            seconds = self._inbox.seconds_unstored()
        if seconds is None or (until := timestamps.now(-seconds)) < self._outage_settles_at:
            return None
        return until

    def watch_for_outage(self) -> None:
        with self._noting_outage():
            self._inbox.check_writable()

    @contextmanager
    def _noting_outage(self) -> Iterator[None]:
        try:
            yield
        except RedisError:
            self._outage_settles_at = timestamps.now(SETTLE_SECONDS)
