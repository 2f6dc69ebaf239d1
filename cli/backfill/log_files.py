"""Reading lines from log files as operators have them, without holding a file in memory."""

import gzip
import io
import zlib
from collections.abc import Iterator
from itertools import count
from typing import IO

from cli.backfill.documents import MAX_RECORD, reader_for
from clickseal import InvalidInput, charsets
from shared.logs import log

_GZIP = b"\x1f\x8b"
_OTHER_ARCHIVES = {
    b"PK\x03\x04": "zip",
    b"BZh": "bzip2",
    b"\xfd7zXZ": "xz",
    b"\x28\xb5\x2f\xfd": "zstd",
}


class DamagedFile(Exception):
    def __init__(self, line: int) -> None:
        self.line = line


class _Peekable(io.RawIOBase):
    """A stream whose first bytes can be looked at, even if it is a pipe."""

    def __init__(self, stream: IO[bytes] | gzip.GzipFile) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self.head = b""
        while len(self.head) < 2048 and (more := self._read(2048)):
            self.head += more
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        data = self._unread or self._read(len(buffer))
        data, self._unread = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        return len(data)


def numbered_records(file: IO[bytes], name: str) -> Iterator[tuple[int, bytes]]:
    """Each line, row of an export or item of an array, in UTF-8, with its line's number."""
    number, has_warned = 0, False
    try:
        text, head = _open_text(file, name)
        for number, record in (reader_for(head) or _lines)(text):
            try:
                yield number, record.encode()
            except UnicodeEncodeError:  # An editor saved the file in the system's code page.
                if not has_warned:
                    log.warning("%s, line %d, is not UTF-8: check its accents", name, number)
                has_warned, guessed = True, charsets.read_text(charsets.encode(record, "utf-8"))
                yield number, guessed.encode(errors="replace")
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise DamagedFile(number + 1) from None


def _lines(text: IO[str]) -> Iterator[tuple[int, str]]:
    """Numbered lines, each truncated to `MAX_RECORD` characters."""
    for number in count(1):
        if not (line := text.readline(MAX_RECORD)):
            return
        rest = line
        while len(rest) == MAX_RECORD and not rest.endswith("\n"):
            rest = text.readline(MAX_RECORD)
        yield number, line


def _open_text(file: IO[bytes], name: str) -> tuple[io.TextIOWrapper, str]:
    """The file as a text stream, unzipped if need be, and its first characters."""
    stream = _Peekable(file)
    if stream.head.startswith(_GZIP):
        stream = _Peekable(gzip.GzipFile(fileobj=io.BufferedReader(stream)))
    for mark, archive in _OTHER_ARCHIVES.items():
        if stream.head.startswith(mark):
            raise InvalidInput(f"{name} is a {archive} file. Unpack it, or use gzip.")
    encoding = charsets.unicode_encoding(stream.head) or "utf-8"
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    head = stream.head.decode(encoding, "ignore").removeprefix(charsets.BOM)
    return io.TextIOWrapper(io.BufferedReader(stream), encoding, errors, newline=""), head
