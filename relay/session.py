"""One client's SMTP session. The relay holds no queue: each answer is the upstream's."""

import asyncio
import ssl
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from aiosmtpd.smtp import SMTP, AuthResult, Envelope, Session

from relay.keys import Keys
from relay.registry import Registry
from relay.tracking import Tracker
from relay.upstream import Answer, Upstream
from shared.logs import log
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

MAX_MESSAGE_BYTES = 25 * 1024 * 1024
MAX_SESSIONS = 100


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


class Connection(SMTP):
    # SMTP allows 1,000 bytes, but applications send longer lines, and most servers take them.
    line_length_limit = 1024 * 1024

    def __init__(self, relay: Relay) -> None:
        self._relay, self._handler = relay, _Handler(relay)
        super().__init__(
            self._handler,
            data_size_limit=MAX_MESSAGE_BYTES,
            enable_SMTPUTF8=True,
            hostname="clickseal",
            ident="ESMTP",
            tls_context=relay.tls,
            require_starttls=relay.needs_key,
            auth_required=relay.needs_key,
            auth_require_tls=relay.needs_key,
            command_call_limit={"AUTH": 5, "*": 10**9},
            authenticator=lambda *given: AuthResult(success=True, auth_data=given[-1]),
        )

    @property
    def is_midway(self) -> bool:
        return bool(self.envelope and self.envelope.mail_from)

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        self._relay.sessions.add(self)
        if len(self._relay.sessions) > MAX_SESSIONS:
            transport.write(b"421 4.7.0 Too many connections. Try again later\r\n")
            transport.close()

    def connection_lost(self, error: Exception | None) -> None:
        super().connection_lost(error)
        self._relay.sessions.discard(self)
        self._relay.threads.submit(self._handler.upstream.close)

    # aiosmtpd's hook for a password can't wait for the database, so it passes all on to here.
    async def auth_PLAIN(self, server: Any, arguments: list[str]) -> AuthResult:
        return await self._checked(await super().auth_PLAIN(server, arguments))

    async def auth_LOGIN(self, server: Any, arguments: list[str]) -> AuthResult:
        return await self._checked(await super().auth_LOGIN(server, arguments))

    async def _checked(self, read: AuthResult) -> AuthResult:
        credentials: Any = read.auth_data
        if not read.success or await self._relay.keys.access_of(credentials.password):
            return read
        if not self._relay.keys.are_current:
            return AuthResult(success=False, handled=False, message="454 4.7.0 Try again later")
        self._relay.tallies.add(Tally.WRONG_CREDENTIALS)
        return AuthResult(success=False, handled=False)


class _Handler:
    def __init__(self, relay: Relay) -> None:
        self._relay, self.upstream = relay, Upstream(relay.smtp_url)
        self._tenant_id: str | None = None

    async def handle_MAIL(
        self, _: SMTP, session: Session, envelope: Envelope, sender: str, options: list[str]
    ) -> Answer:
        self._tenant_id, credentials = None, session.auth_data
        if session.authenticated and credentials:
            if not (access := await self._relay.keys.access_of(credentials.password)):
                return "530 5.7.0 The key has been revoked"
            self._tenant_id = access.tenant_id
        if (answer := await self._run(lambda: self.upstream.mail(sender, options)))[0] == "2":
            envelope.mail_from, envelope.mail_options = sender, options
        return answer

    async def handle_RCPT(
        self, _: SMTP, session: Session, envelope: Envelope, address: str, options: list[str]
    ) -> Answer:
        if (answer := await self._run(lambda: self.upstream.recipient(address)))[0] == "2":
            envelope.rcpt_tos.append(address)
        return answer

    async def handle_DATA(self, _: SMTP, session: Session, envelope: Envelope) -> Answer:
        return await self._run(lambda: self._hand_on(envelope))

    async def handle_exception(self, error: Exception) -> Answer:
        log.warning("an SMTP session failed: %s", type(error).__name__)
        return "451 4.3.0 The relay failed. Try again later"

    def _hand_on(self, envelope: Envelope) -> Answer:
        """In one step, so that mail which went out is registered even if its client has left."""
        outgoing = self._relay.tracker.prepare(envelope.original_content or b"", self._tenant_id)
        answer = self.upstream.data(outgoing.data, envelope.mail_options)
        if answer[0] == "2" and outgoing.tracked_as:
            self._relay.registry.add(outgoing.tracked_as)
        return answer

    async def _run(self, work: Callable[[], Answer]) -> Answer:
        return await asyncio.get_running_loop().run_in_executor(self._relay.threads, work)
