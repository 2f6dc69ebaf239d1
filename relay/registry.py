"""Registering what was relayed. It goes to the disk first, so it needs no server to be up."""

from contextlib import suppress

from redis import Redis, RedisError

from shared import timestamps
from shared.config.settings import Settings
from shared.logs import Outage, print_event_lines
from shared.messages.message import Sent
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import encode_record, loggable
from shared.pipeline.spool import Spool
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally


class Registry:
    def __init__(self, settings: Settings, redis: Redis, tallies: Tallies) -> None:
        self._spool, self._inbox, self._tallies = Spool(settings), Inbox(redis), tallies
        self._outage = Outage("registering (it waits in the spool)")

    def add(self, sent: Sent) -> None:
        sent.timestamp = timestamps.now()  # The mail server has only now taken it.
        line = encode_record(sent)
        try:
            self._spool.append(line + b"\n")
        except OSError:
            self._queue_without_a_disk(line)

    def pass_on(self) -> None:
        """Move registrations from the spool to the inbox."""
        try:
            sum(self._spool.replay_all(self._inbox))  # Runs the generator to its end.
            self._tallies.report()
            self._outage.succeeded()
        except (RedisError, OSError) as error:
            self._outage.failed(error)

    def close(self) -> None:
        self.pass_on()
        self._spool.seal()
        with suppress(OSError):
            self._spool.print_unsent()

    def _queue_without_a_disk(self, line: bytes) -> None:
        try:
            self._inbox.append([line])
        except RedisError:
            self._tallies.add(Tally.LOST)
            print_event_lines(loggable(line) + b"\n")
