"""Reading lines from log files as operators have them, without holding a file in memory."""

import gzip
import io
import zlib
from collections.abc import Iterator
from itertools import count
from typing import IO

from clickseal import InvalidInput, charsets

_MAX_LINE = 1024 * 1024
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


class _Replayed(io.RawIOBase):
    """A stream whose first bytes can be looked at, even if it is a pipe."""

    def __init__(self, stream: IO[bytes] | gzip.GzipFile) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self.head = b""
        while len(self.head) < 512 and (more := self._read(512)):
            self.head += more
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        data = self._unread or self._read(len(buffer))
        data, self._unread = data[: len(buffer)], data[len(buffer) :]
        buffer[: len(data)] = data
        return len(data)


def numbered_lines(file: IO[bytes], name: str) -> Iterator[tuple[int, bytes]]:
    """Each line in UTF-8. An enormous one is cut."""
    number = 1
    try:
        text = _open_text(file, name)
        for number in count(1):
            if not (line := text.readline(_MAX_LINE)):
                return
            rest = line
            while len(rest) == _MAX_LINE and not rest.endswith("\n"):
                rest = text.readline(_MAX_LINE)
            yield number, _in_utf8(line)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise DamagedFile(number) from None


def _open_text(file: IO[bytes], name: str) -> io.TextIOWrapper:
    stream = _Replayed(file)
    if stream.head.startswith(_GZIP):
        stream = _Replayed(gzip.GzipFile(fileobj=io.BufferedReader(stream)))
    for mark, archive in _OTHER_ARCHIVES.items():
        if stream.head.startswith(mark):
            raise InvalidInput(f"{name} is a {archive} file. Unpack it, or use gzip.")
    encoding = charsets.unicode_encoding(stream.head) or "utf-8"
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    return io.TextIOWrapper(io.BufferedReader(stream), encoding, errors)


def _in_utf8(line: str) -> bytes:
    try:
        return line.encode()
    except UnicodeEncodeError:  # An editor saved the file in the system's code page.
        return charsets.encode(line, "utf-8").decode("cp1252", "replace").encode()
