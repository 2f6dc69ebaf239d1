"""aiosmtpd's server, with fixes. Every use of its internals is here.

Its own MAIL and RCPT refuse parameters and respell addresses. Its DATA keeps an object for each
line, and takes a message with bare LFs for one long line. Its idle timer runs on during a command.
"""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Awaitable
from email.utils import formatdate
from typing import Any

from aiosmtpd.smtp import SMTP, syntax

from relay import envelope
from relay.envelope import Refusal
from relay.message_file import (
    BLOCK_BYTES,
    END_OF_MESSAGE,
    MAX_MESSAGE_BYTES,
    TOO_LARGE,
    MessageFile,
)
from relay.upstream import Answer, own_name
from shared.logs import log

_MAX_COMMAND_BYTES = 12288  # What RFC 4954 asks for AUTH. DSN's parameters need over 512 too.
_MAX_RECIPIENTS = 1000
_IDLE_SECONDS = 300
_HOST_NAME = re.compile(r"(?:[A-Za-z0-9-]{1,63}\.){0,8}[A-Za-z][A-Za-z0-9-]{0,62}")


class _Hooks:
    async def handle_EHLO(
        self, server: SMTP, session: Any, mail: Any, hostname: str, lines: list[str]
    ) -> list[str]:
        session.host_name = hostname
        return [*lines[:-1], "250-PIPELINING", "250-DSN", lines[-1]]

    async def handle_exception(self, error: Exception) -> Answer:
        if isinstance(error, Refusal):
            return str(error)
        log.warning("an SMTP session failed: %s", type(error).__name__)
        return "451 4.3.0 The relay failed. Try again later"


class Protocol(SMTP, ABC):
    line_length_limit = BLOCK_BYTES  # Only sizes the read buffer: a message's lines have no limit.
    command_size_limit = _MAX_COMMAND_BYTES

    def __init__(self, **options: Any) -> None:
        self.command_size_limits = defaultdict(lambda: _MAX_COMMAND_BYTES)
        self.is_handing_on = False
        super().__init__(
            _Hooks(),
            data_size_limit=MAX_MESSAGE_BYTES,
            enable_SMTPUTF8=True,
            timeout=_IDLE_SECONDS,
            **options,
        )

    @abstractmethod
    async def take_sender(self, address: str, parameters: list[str]) -> Answer: ...

    @abstractmethod
    async def take_recipient(self, address: str, parameters: list[str]) -> Answer: ...

    @abstractmethod
    async def take_message(self, message: MessageFile, recipients: list[str]) -> Answer:
        """Handle a complete message, and close it."""

    @property
    def is_midway(self) -> bool:
        return bool(self.envelope and self.envelope.mail_from)

    def received_header(self) -> bytes:
        """RFC 5321's trace. Readers see it, so it names no network address and no recipient."""
        session: Any = self.session
        client = session.host_name if _HOST_NAME.fullmatch(session.host_name or "") else "unknown"
        protocol = "ESMTP" + "S" * bool(session.ssl) + "A" * bool(session.auth_data)
        by = f"by {own_name()} (Clickseal) with {protocol if session.extended_smtp else 'SMTP'}"
        return f"Received: from {client}\r\n\t{by};\r\n\t{formatdate(localtime=True)}\r\n".encode()

    def hang_up(self, answer: Answer) -> None:
        transport: Any = self.transport
        if transport and not transport.is_closing():
            transport.write(f"{answer}\r\n".encode())
            transport.close()

    @syntax("AUTH <mechanism>")
    async def smtp_AUTH(self, arg: str | None) -> None:
        mechanism, space, rest = (arg or "").partition(" ")
        await super().smtp_AUTH(mechanism.upper() + space + rest)

    @syntax("MAIL FROM:<address> [parameters]")
    async def smtp_MAIL(self, arg: str | None) -> None:
        if await self.check_helo_needed() or await self.check_auth_needed("MAIL"):
            return
        if not self.envelope or self.is_midway:
            raise Refusal("503 5.5.1 The sender has been given already")
        address, parameters = envelope.parse("FROM", arg)
        size = envelope.value_of("SIZE", parameters) or "0"
        if not size.isdecimal() or len(size) > 20:
            raise Refusal("501 5.5.4 SIZE must be a number")
        if int(size) > MAX_MESSAGE_BYTES:
            raise Refusal(TOO_LARGE)
        if (answer := await self._wait_for(self.take_sender(address, parameters)))[0] == "2":
            self.envelope.mail_from = address or "<>"
        await self.push(answer)

    @syntax("RCPT TO:<address> [parameters]")
    async def smtp_RCPT(self, arg: str | None) -> None:
        if not self.envelope or not self.is_midway:
            raise Refusal("503 5.5.1 Send MAIL first")
        if len(self.envelope.rcpt_tos) >= _MAX_RECIPIENTS:
            raise Refusal("452 4.5.3 Too many recipients")
        address, parameters = envelope.parse("TO", arg)
        if (answer := await self._wait_for(self.take_recipient(address, parameters)))[0] == "2":
            self.envelope.rcpt_tos.append(address)
        await self.push(answer)

    @syntax("DATA")
    async def smtp_DATA(self, arg: str | None) -> None:
        if not self.envelope or not self.envelope.rcpt_tos:
            raise Refusal("503 5.5.1 Send RCPT first")
        if arg:
            raise Refusal("501 5.5.4 DATA takes no argument")
        await self.push("354 End the message with <CR><LF>.<CR><LF>")
        message = MessageFile()
        try:
            await self._receive(message)
        except BaseException:
            message.close()
            raise
        self.is_handing_on = True
        try:
            answer = await self._wait_for(self.take_message(message, self.envelope.rcpt_tos))
        finally:
            self.is_handing_on = False
            self._set_post_data_state()  # type: ignore[no-untyped-call]
        await self.push(answer)

    async def _receive(self, message: MessageFile) -> None:
        """Read up to CRLF.CRLF, and leave the commands that were sent after it."""
        reader: Any = self._reader
        # The line end of DATA itself can begin the end mark, but is no part of the message.
        pending, start = b"\r\n", 2
        while (end := pending.find(END_OF_MESSAGE)) < 0:
            if (settled := len(pending) - len(END_OF_MESSAGE)) > start:
                message.append(pending[start:settled])
                pending, start = pending[settled:], 0
            if not (block := await reader.read(BLOCK_BYTES)):
                raise ConnectionResetError
            pending += block
            self._reset_timeout()
        message.append(pending[start : end + 2])
        reader._buffer[:0] = pending[end + len(END_OF_MESSAGE) :]

    async def _wait_for(self, answer: Awaitable[Answer]) -> Answer:
        """A client that waits for us is not idle."""
        if self._timeout_handle:
            self._timeout_handle.cancel()
        try:
            return await answer
        finally:
            if self.transport:
                self._reset_timeout()
