"""A loopback mail server that keeps what it is given, and undoing the tracking of a message."""

import asyncio
import re
import socket
import socketserver
import threading
from contextlib import suppress
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, AuthResult

from tests.support.waiting import free_port

USER, PASSWORD = "shop", "p@ss word"
RECEIVED = re.compile(rb"\AReceived: .*\n(?:\t.*\n)*")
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


class ScriptedServer(socketserver.ThreadingTCPServer):
    """It takes everything, and keeps the last envelope and each message as they were sent.

    The Received header that starts a message is kept apart, in `traces`.
    """

    daemon_threads, request_queue_size = True, 128

    def __init__(self, keep=bytes):
        super().__init__(("127.0.0.1", 0), _ScriptedSession)
        self.url, self.keep = f"smtp://127.0.0.1:{self.server_address[1]}", keep
        self.extensions, self.envelope, self.messages = ["8BITMIME"], [], []
        self.traces = []
        self.may_answer = threading.Event()
        self.may_answer.set()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def hang_up(self, farewell):
        self.latest.sendall(farewell)
        self.latest.shutdown(socket.SHUT_RDWR)

    def stop(self):
        self.shutdown()
        self.server_close()


class _ScriptedSession(socketserver.StreamRequestHandler):
    def handle(self):
        self.server.latest = self.connection
        with suppress(ConnectionError):
            self.wfile.write(b"220 Ready\r\n")
            for line in self.rfile:
                self.wfile.write(self._answer(line.decode().rstrip()).encode() + b"\r\n")

    def _answer(self, line):
        server, verb = self.server, line[:4].upper()
        if verb == "EHLO":
            return "".join(f"250-{x}\r\n" for x in ["server", *server.extensions]) + "250 HELP"
        if verb in ("MAIL", "RCPT"):
            server.envelope = [*(server.envelope if verb == "RCPT" else []), line]
        if verb == "DATA":
            self.wfile.write(b"354 Go on\r\n")
            data = bytearray(b"\r\n")
            while not data.endswith(b"\r\n.\r\n"):
                if not (block := self.rfile.read1(65536)):
                    raise ConnectionError
                data += block
            message = memoryview(data)[2:-3]
            server.traces.append(trace := b"".join(RECEIVED.findall(bytes(message[:1000]))))
            server.messages.append(server.keep(message[len(trace) :]))
            server.may_answer.wait()
        return "250 OK"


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
