"""One message in SMTP's wire form. A large one waits in a temporary file, not in memory."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from tempfile import SpooledTemporaryFile

MAX_MESSAGE_BYTES = 25 * 1024 * 1024
TOO_LARGE = "552 5.3.4 The message is over 25 MB"
SMALL_MESSAGE_BYTES = 256 * 1024
BLOCK_BYTES = 64 * 1024
END_OF_MESSAGE = b"\r\n.\r\n"

# Some clients double a dot after a bare LF and some don't, so there a single dot is kept.
_ADDED_DOT = re.compile(rb"\n\.(?:(?<=\r\n\.)|(?=\.))")
_LINE_END = re.compile(rb"(?<!\r)\r++\n")


class MessageFile:
    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(SMALL_MESSAGE_BYTES)  # noqa: SIM115 (see `close`)
        self.size = 0
        self.refusal: str | None = None

    def append(self, received: bytes) -> None:
        """Add a block. It never raises, since a client must finish before it can be refused."""
        self.size += len(received)
        if self.size > MAX_MESSAGE_BYTES:
            self.refusal = TOO_LARGE
        if not self.refusal:
            try:
                self._file.write(received)
            except OSError:
                self.refusal = "452 4.3.1 The relay has no room for a temporary file"

    def read(self) -> bytes:
        """The message without the dots that SMTP adds, and with CRLF ending every line."""
        self._file.seek(0)
        message, before = io.BytesIO(), b"\r\n"
        while lines := self._file.read(BLOCK_BYTES) + self._file.readline():
            message.write(_with_crlf(_ADDED_DOT.sub(b"\n", before + lines)[2:]))
            before = (before + lines[-2:])[-2:]
        return message.getvalue()

    def replace(self, received_header: bytes, message: bytes) -> None:
        """Store what is to be sent. Leading dots are doubled, so no line can end it early."""
        self._file.seek(0)
        self._file.truncate()
        self._file.write(received_header)
        if message.startswith((b" ", b"\t")):  # It would continue that header.
            self._file.write(b"\r\n")
        source = io.BytesIO(message)
        while lines := source.read(BLOCK_BYTES) + source.readline():
            # Again, because decoding a part to track it can uncover a bare CR or LF.
            self._file.write((b"\n" + _with_crlf(lines)).replace(b"\n.", b"\n..")[1:])
        self._file.write(b".\r\n" if message[-1:] in (b"", b"\n") else END_OF_MESSAGE)

    def blocks(self) -> Iterator[bytes]:
        self._file.seek(0)
        while block := self._file.read(BLOCK_BYTES):
            yield block

    def close(self) -> None:
        with suppress(OSError):
            self._file.close()


def _with_crlf(lines: bytes) -> bytes:
    """End every line with CRLF, since servers disagree on what a bare CR or LF means."""
    if lines.count(b"\r\n") == lines.count(b"\n") == lines.count(b"\r"):
        return lines
    return _LINE_END.sub(b"\n", lines).replace(b"\r", b" ").replace(b"\n", b"\r\n")
