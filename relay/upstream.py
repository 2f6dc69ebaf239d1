"""One client's connection to the real mail server. Each of the client's commands is passed on."""

import re
import smtplib
import socket
import ssl
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from urllib.parse import unquote, urlsplit

from shared.logs import log

_ANSWER_SECONDS = 30
_UNAVAILABLE = "451 4.4.1 The mail server behind this relay failed. Try again later"

Answer = str
"""An SMTP reply: a code and its text."""


class _Misconfigured(OSError):
    """Its message holds nothing from the server."""


class Upstream:
    """Its calls block, and hold a lock: one may still be running when the client leaves."""

    def __init__(self, url: str) -> None:
        self._url, self._lock = urlsplit(url), threading.Lock()
        self._server: smtplib.SMTP | None = None
        self._in_transaction = False

    def mail(self, sender: str, options: Sequence[str]) -> Answer:
        if self._server:  # It may have closed an idle connection.
            answer = self._ask(lambda server: self._mail(server, sender, options), is_quiet=True)
            if self._server:
                return answer
        return self._ask(lambda server: self._mail(server, sender, options), may_connect=True)

    def recipient(self, address: str) -> Answer:
        return self._ask(lambda server: _command(server, f"RCPT TO:{_path(address)}"))

    def data(self, message: bytes, options: Sequence[str]) -> Answer:
        def send(server: smtplib.SMTP) -> tuple[int, bytes]:
            if "BODY=8BITMIME" in options and not (
                server.has_extn("8bitmime") or message.isascii()
            ):
                return 554, b"5.6.3 The mail server behind this relay takes no 8-bit mail"
            try:
                answer = server.data(message)
            except smtplib.SMTPDataError as refusal:
                return refusal.smtp_code if refusal.smtp_code >= 400 else -1, b"DATA was refused"
            self._in_transaction = False
            return answer

        return self._ask(send)

    def close(self) -> None:
        with self._lock:
            if self._server:
                with suppress(OSError):
                    self._server.quit()
            self._drop()

    def _mail(self, server: smtplib.SMTP, sender: str, options: Sequence[str]) -> tuple[int, bytes]:
        if self._in_transaction:
            server.rset()
        if "SMTPUTF8" in options and not server.has_extn("smtputf8"):
            return 553, b"5.6.7 The mail server behind this relay does not offer SMTPUTF8"
        self._in_transaction = True
        # Not SIZE, which tracking changes.
        offered = {"SMTPUTF8": True, "BODY=8BITMIME": server.has_extn("8bitmime")}
        passed_on = [option for option in options if offered.get(option)]
        return _command(server, " ".join([f"MAIL FROM:{_path(sender)}", *passed_on]))

    def _ask(
        self,
        command: Callable[[smtplib.SMTP], tuple[int, bytes]],
        *,
        may_connect: bool = False,
        is_quiet: bool = False,
    ) -> Answer:
        with self._lock:
            try:
                if may_connect:
                    self._connect()
                if not self._server:
                    return _UNAVAILABLE
                code, text = command(self._server)
                if code == 421 or code // 100 not in (2, 4, 5):
                    raise smtplib.SMTPResponseException(code, b"")
                return _reply(code, text)
            except UnicodeError:
                return "553 5.1.3 The address is not valid UTF-8"
            except OSError as error:
                if not is_quiet:
                    log.warning(
                        "SMTP_URL's server failed, and the client was told: %s", _why(error)
                    )
                self._drop()
                return _UNAVAILABLE

    def _connect(self) -> None:
        url, host = self._url, self._url.hostname or ""
        if url.scheme == "smtps":
            server: smtplib.SMTP = smtplib.SMTP_SSL(
                host, url.port or 465, _own_name(), timeout=_ANSWER_SECONDS, context=_tls()
            )
        else:
            port = url.port or (587 if url.username else 25)
            server = smtplib.SMTP(host, port, _own_name(), _ANSWER_SECONDS)
        self._server, self._in_transaction = server, False
        server.ehlo_or_helo_if_needed()
        if url.scheme == "smtp" and server.has_extn("starttls"):
            server.starttls(context=_tls())
            server.ehlo()
        if url.username:
            if not isinstance(server.sock, ssl.SSLSocket):
                raise _Misconfigured("it offers no STARTTLS, so the password was not sent")
            server.login(unquote(url.username), unquote(url.password or ""))

    def _drop(self) -> None:
        if self._server:
            self._server.close()
        self._server = None


def _command(server: smtplib.SMTP, line: str) -> tuple[int, bytes]:
    if re.search(r"[\x00-\x1f]", line):
        return 553, b"5.1.3 The address holds a control character"
    server.send(f"{line}\r\n".encode())
    return server.getreply()


def _path(address: str) -> str:
    return address if address == "<>" else f"<{address}>"


def _reply(code: int, text: bytes) -> Answer:
    *first, last = text.decode("ascii", "replace").replace("\ufffd", "?").splitlines() or [""]
    return "".join(f"{code}-{line}\r\n" for line in first) + f"{code} {last}"


def _why(error: OSError) -> str:
    """Describe the error without the server's reply, which may quote an address."""
    if isinstance(error, smtplib.SMTPResponseException):
        return f"{type(error).__name__} {error.smtp_code}"
    return f"{type(error).__name__}: {error}"


_own_name = cache(socket.getfqdn)
_tls = cache(ssl.create_default_context)
