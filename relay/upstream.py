"""One client's connection to the real mail server. Each of the client's commands is passed on."""

import base64
import smtplib
import socket
import ssl
import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from urllib.parse import unquote, urlsplit

from relay import envelope
from shared.logs import log
from shared.networks import is_loopback

_ANSWER_SECONDS = 30
_MESSAGE_ANSWER_SECONDS = 600  # RFC 5321, 4.5.3.2.6: giving up sooner sends mail twice.
_TLS_RECORD_BYTES = 16 * 1024
_UNAVAILABLE = "451 4.4.1 The mail server behind this relay failed. Try again later"

Answer = str
"""An SMTP reply: a code and its text."""
_Reply = tuple[int, bytes]
_Step = Callable[[smtplib.SMTP], _Reply]


class _Misconfigured(OSError):
    """The server doesn't suit SMTP_URL. The message quotes nothing from the server."""


class Upstream:
    """The connection. Calls block and hold a lock, since one may outlast its client."""

    def __init__(self, url: str) -> None:
        self._url, self._lock = urlsplit(url), threading.Lock()
        self._server: smtplib.SMTP | None = None
        self._in_transaction = self._names_utf8 = False
        self._accepted: list[_Step] = []
        """The sender and recipients so far, to repeat if the server hangs up before the message."""

    @property
    def max_bytes(self) -> int | None:
        size = self._server.esmtp_features.get("size", "") if self._server else ""
        return int(size) if size.isdecimal() else None

    @property
    def lacks_8bitmime(self) -> bool:
        return bool(self._server and not self._server.has_extn("8bitmime"))

    def mail(self, sender: str, parameters: Sequence[str]) -> Answer:
        def step(server: smtplib.SMTP) -> _Reply:
            if self._in_transaction:
                server.rset()
            self._in_transaction = True
            return self._give_address(server, "MAIL FROM", sender, parameters)

        self._accepted = []
        self._names_utf8 = envelope.value_of("SMTPUTF8", parameters) is not None
        return self._add_to_envelope(step)

    def recipient(self, address: str, parameters: Sequence[str]) -> Answer:
        if not self._accepted:
            return _UNAVAILABLE
        return self._add_to_envelope(
            lambda server: self._give_address(server, "RCPT TO", address, parameters)
        )

    def data(self, blocks: Iterable[bytes]) -> Answer:
        """Send a message, never twice. The blocks are in wire form, end mark included."""
        is_converted = self.lacks_8bitmime
        with self._lock:
            if not self._accepted:
                return _UNAVAILABLE
            try:
                code, text = self._ask(lambda server: server.docmd("DATA"))
                if self.lacks_8bitmime and not is_converted:
                    raise _Misconfigured("on a new connection, it no longer offers 8BITMIME")
                if code == 354 and self._server:
                    code, text = _send_message(self._server, blocks)
                    self._in_transaction = code != 250
                elif code < 400:
                    raise smtplib.SMTPResponseException(code, b"")
                return _final(code, text)
            except OSError as error:
                return self._fail(error)
            finally:
                self._accepted = []

    def close(self) -> None:
        with self._lock:
            if self._server:
                with suppress(OSError):
                    self._server.quit()
            self._drop()

    def _give_address(
        self, server: smtplib.SMTP, verb: str, address: str, parameters: Sequence[str]
    ) -> _Reply:
        if self._names_utf8 and not address.isascii() and not server.has_extn("smtputf8"):
            return 553, b"5.6.7 The mail server behind this relay does not offer SMTPUTF8"
        line = envelope.command(verb, address, parameters, server.esmtp_features)
        server.send(f"{line}\r\n".encode())
        return server.getreply()

    def _add_to_envelope(self, step: _Step) -> Answer:
        with self._lock:
            try:
                answer = _final(*self._ask(step))
            except OSError as error:
                return self._fail(error)
            if answer[0] == "2":
                self._accepted.append(step)
            return answer

    def _ask(self, step: _Step) -> _Reply:
        """Run a command, on a new connection if the server has closed the idle one."""
        if self._server:
            try:
                code, text = step(self._server)
                # A server's parting words look like a refusal. NOOP shows if it is still there.
                if code < 400 or (code != 421 and self._server.noop()[0] != 421):
                    return code, text
            except OSError as error:
                if isinstance(error.__context__, TimeoutError):
                    raise
            self._drop()
        server = self._connect()
        for earlier in self._accepted:
            if (code := earlier(server)[0]) // 100 != 2:
                raise smtplib.SMTPResponseException(code, b"")
        return step(server)

    def _fail(self, error: OSError) -> Answer:
        log.warning("SMTP_URL's server failed, and the client was told: %s", _why(error))
        self._drop()
        self._accepted = []
        return _UNAVAILABLE

    def _connect(self) -> smtplib.SMTP:
        url, host = self._url, self._url.hostname or ""
        if url.scheme == "smtps":
            server: smtplib.SMTP = smtplib.SMTP_SSL(
                host, url.port or 465, own_name(), timeout=_ANSWER_SECONDS, context=_tls()
            )
        else:
            port = url.port or (587 if url.username else 25)
            server = smtplib.SMTP(host, port, own_name(), _ANSWER_SECONDS)
        self._server, self._in_transaction = server, False
        _socket_of(server).setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        server.ehlo_or_helo_if_needed()
        if url.scheme == "smtp" and server.has_extn("starttls"):
            is_private = is_loopback(host) and not url.username
            server.starttls(context=_unchecked_tls() if is_private else _tls())
            server.ehlo()
        if url.username:
            if not isinstance(server.sock, ssl.SSLSocket):
                raise _Misconfigured("it offers no STARTTLS, so the password was not sent")
            _log_in(server, unquote(url.username), unquote(url.password or ""))
        return server

    def _drop(self) -> None:
        if self._server:
            self._server.close()
        self._server = None


def _log_in(server: smtplib.SMTP, user: str, password: str) -> None:
    """Log in with UTF-8, which RFC 4616 allows and smtplib can't send."""
    if (user + password).isascii():
        server.login(user, password)
        return
    credentials = base64.b64encode(f"\0{user}\0{password}".encode()).decode()
    if (code := server.docmd("AUTH PLAIN", credentials)[0]) != 235:
        raise smtplib.SMTPAuthenticationError(code, b"")


@cache
def _unchecked_tls() -> ssl.SSLContext:
    """TLS with no certificate check, for a server on this machine that gets no password."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    return context


def _send_message(server: smtplib.SMTP, blocks: Iterable[bytes]) -> _Reply:
    """Stream a message. smtplib's `data` would copy it, and has one time limit for it all."""
    connection = _socket_of(server)
    try:
        for block in blocks:
            rest = memoryview(block)
            while rest:
                rest = rest[connection.send(rest[:_TLS_RECORD_BYTES]) :]
    except ConnectionError:
        code, text = server.getreply()  # It may have said why it hung up.
        if code < 400:
            raise
        return code, text
    connection.settimeout(_MESSAGE_ANSWER_SECONDS)
    reply = server.getreply()
    connection.settimeout(_ANSWER_SECONDS)
    return reply


def _socket_of(server: smtplib.SMTP) -> socket.socket:
    if not server.sock:
        raise smtplib.SMTPServerDisconnected
    return server.sock


def _final(code: int, text: bytes) -> Answer:
    """The answer for the client. A 421 raises, as it would say that the relay is closing."""
    if code == 421 or code // 100 not in (2, 4, 5):
        raise smtplib.SMTPResponseException(code, b"")
    return _reply(code, text)


def _reply(code: int, text: bytes) -> Answer:
    *first, last = text.decode("ascii", "replace").replace("\ufffd", "?").splitlines() or [""]
    return "".join(f"{code}-{line}\r\n" for line in first) + f"{code} {last}"


def _why(error: OSError) -> str:
    """Describe the error without the server's reply, which may quote an address."""
    if isinstance(error, smtplib.SMTPResponseException):
        return f"{type(error).__name__} {error.smtp_code}"
    return f"{type(error).__name__}: {error}"


own_name = cache(socket.getfqdn)
_tls = cache(ssl.create_default_context)
