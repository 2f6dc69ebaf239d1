"""One client's SMTP session. The relay holds no queue: each answer is the upstream's."""

import asyncio
import ssl
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

from aiosmtpd.smtp import AuthResult

from relay.envelope import Refusal
from relay.keys import Keys, looks_like_a_key
from relay.message_file import SMALL_MESSAGE_BYTES, MessageFile
from relay.protocol import Protocol
from relay.registry import Registry
from relay.seven_bit import as_seven_bit
from relay.tracking import Submission, Tracker
from relay.upstream import Answer, Upstream
from shared.logs import log
from shared.messages.message import Sent
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

MAX_SESSIONS = 100
_SMALL_MESSAGES_AT_ONCE = 4


@dataclass
class Relay:
    """What the sessions share."""

    smtp_url: str
    tls: ssl.SSLContext | None
    needs_key: bool
    keys: Keys
    tracker: Tracker
    registry: Registry
    tallies: Tallies
    threads: ThreadPoolExecutor = field(
        default_factory=lambda: ThreadPoolExecutor(2 * MAX_SESSIONS)
    )
    sessions: set["Connection"] = field(default_factory=set)
    is_out_of_time: bool = False
    """It is stopping, and may be killed before the answer to a further message could come."""
    # The memory budget: one large message and a few small ones are tracked at a time. A message
    # takes its turn only once it is whole, and ends it before it is sent, so a slow client or
    # server holds up nobody else. Large ones share a thread, since malloc keeps memory per thread.
    large_messages: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1))
    small_messages: threading.Semaphore = field(
        default_factory=lambda: threading.Semaphore(_SMALL_MESSAGES_AT_ONCE)
    )


class Connection(Protocol):
    def __init__(self, relay: Relay) -> None:
        self._relay, self._upstream = relay, Upstream(relay.smtp_url)
        self._tenant_id: str | None = None
        super().__init__(
            hostname="clickseal",
            ident="ESMTP",
            tls_context=relay.tls,
            require_starttls=relay.needs_key,
            auth_required=relay.needs_key,
            auth_require_tls=relay.needs_key,
            command_call_limit={"AUTH": 5, "*": 10**9},
            authenticator=lambda *given: AuthResult(success=True, auth_data=given[-1]),
        )

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        self._relay.sessions.add(self)
        if len(self._relay.sessions) > MAX_SESSIONS:
            self.hang_up("421 4.7.0 Too many connections. Try again later")

    def connection_lost(self, error: Exception | None) -> None:
        super().connection_lost(error)
        self._relay.sessions.discard(self)
        self._relay.threads.submit(self._upstream.close)

    # aiosmtpd's hook for a password can't wait for the database, so it passes all on to here.
    async def auth_PLAIN(self, server: Any, arguments: list[str]) -> AuthResult:
        return await self._checked(await super().auth_PLAIN(server, arguments))

    async def auth_LOGIN(self, server: Any, arguments: list[str]) -> AuthResult:
        return await self._checked(await super().auth_LOGIN(server, arguments))

    async def take_sender(self, address: str, parameters: list[str]) -> Answer:
        self._tenant_id = None
        if self.session and (credentials := self.session.auth_data):
            if not (access := await self._relay.keys.access_of(credentials.password)):
                return "530 5.7.0 The key has been revoked"
            self._tenant_id = access.tenant_id
        return await self._run(lambda: self._upstream.mail(address, parameters))

    async def take_recipient(self, address: str, parameters: list[str]) -> Answer:
        return await self._run(lambda: self._upstream.recipient(address, parameters))

    async def take_message(self, message: MessageFile, recipients: list[str]) -> Answer:
        return await self._run(lambda: self._hand_on(message, recipients))

    async def _checked(self, read: AuthResult) -> AuthResult:
        credentials: Any = read.auth_data
        if not read.success:
            return read
        if not self._relay.needs_key and not looks_like_a_key(credentials.password):
            return AuthResult(success=True)  # An application's login for its old mail server.
        if await self._relay.keys.access_of(credentials.password):
            return read
        if self._relay.keys.snapshot.outage.ongoing:
            return AuthResult(success=False, handled=False, message="454 4.7.0 Try again later")
        self._relay.tallies.add(Tally.WRONG_CREDENTIALS)
        return AuthResult(success=False, handled=False)

    def _hand_on(self, message: MessageFile, recipients: list[str]) -> Answer:
        """Track, send and register in one step, which finishes even if the client leaves."""
        with closing(message):
            if message.refusal:
                return message.refusal
            if message.size > SMALL_MESSAGE_BYTES:
                sent = self._relay.large_messages.submit(self._track, message, recipients).result()
            else:
                with self._relay.small_messages:
                    sent = self._track(message, recipients)
            answer = self._upstream.data(self._while_there_is_time(message))
        if answer[0] == "2" and sent:
            try:
                self._relay.registry.add(sent)
            except Exception as error:  # The mail has gone: any other answer would send it twice.
                log.warning("a message went out unregistered: %s", type(error).__name__)
                self._relay.tallies.add(Tally.LOST)
        return answer

    def _while_there_is_time(self, message: MessageFile) -> Iterator[bytes]:
        """Yield blocks until time runs out. A server discards a message that lacks its end."""
        for block in message.blocks():
            if self._relay.is_out_of_time:
                raise InterruptedError("the relay is stopping")
            yield block

    def _track(self, message: MessageFile, recipients: list[str]) -> Sent | None:
        if not self.transport:  # It gave up waiting for its turn, and will send the message again.
            raise Refusal("451 4.4.2 The client has left")
        if self._relay.is_out_of_time:
            raise Refusal("451 4.3.2 The relay is stopping. Try again later")
        header, limit = self.received_header(), self._upstream.max_bytes
        room = max(limit - len(header), 1) if limit else None
        outgoing = self._relay.tracker.prepare(
            Submission(message.read(), recipients, self._tenant_id, room)
        )
        data = as_seven_bit(outgoing.data) if self._upstream.lacks_8bitmime else outgoing.data
        message.replace(header, data)
        return outgoing.to_register

    async def _run(self, work: Callable[[], Answer]) -> Answer:
        return await asyncio.get_running_loop().run_in_executor(self._relay.threads, work)
