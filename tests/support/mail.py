"""A loopback mail server that keeps what it is given, and undoing the tracking of a message."""

import asyncio
import re
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, AuthResult

from tests.support.waiting import free_port

USER, PASSWORD = "shop", "p@ss word"
_PIXEL = re.compile(r'<img src="[^"]*/api/v1/track/open/[^>]*>')
_LINK = re.compile(r"http[^\s\"'<>]*/api/v1/track/click/[^\s\"'<>]*?sig=[0-9a-f]{32}")


class _Lenient(SMTP):
    line_length_limit = 1024 * 1024

    def connection_made(self, transport):
        self.event_handler.connections.add(self)
        super().connection_made(transport)

    def connection_lost(self, error):
        super().connection_lost(error)
        self.event_handler.connections.discard(self)


class MailServer(Controller):
    """It refuses recipients called `nobody`, and answers a message with `answer`."""

    def __init__(self, **options):
        self.received, self.answer, self.connections = [], "250 Queued", set()
        self.is_hanging = self.has_message = False
        super().__init__(self, "127.0.0.1", free_port(), authenticator=self._check, **options)
        self.url = f"smtp://127.0.0.1:{self.port}"
        self.start()

    def factory(self):
        return _Lenient(self, **self.SMTP_kwargs)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody"):
            return f"550-5.1.1 <{address}>\r\n550 5.1.1 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.has_message = True
        while self.is_hanging:  # noqa: ASYNC110 (another thread sets it)
            await asyncio.sleep(0.05)
        if self.answer.startswith("250"):
            self.received.append(envelope)
        return self.answer

    def _check(self, server, session, envelope, mechanism, given):
        return AuthResult(success=given == (USER.encode(), PASSWORD.encode()), handled=False)


def parts(data, signer=None):
    """Each part's type and content. With a signer, as they were before tracking."""
    found = []
    for part in message_from_bytes(data, policy=policy.default).walk():
        content = None if part.is_multipart() else part.get_content()
        if isinstance(content, str):
            content = content.replace("\r\n", "\n")
            if part.get_content_subtype() == "html":
                content = content.replace("&amp;", "&")
            if signer:
                content = _LINK.sub(
                    lambda link: signer.verify_click(link[0]).destination.url,
                    _PIXEL.sub("", content),
                )
        found.append((part.get_content_type(), part.get_filename(), content))
    return found
