"""The spool: files of JSON lines, like the log's, that hold events while Redis is away.

A process locks the file that it writes or replays. The lock dies with the process, so any other
may replay what a killed one left.
"""

import errno
import fcntl
import os
import secrets
import threading
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import BinaryIO

import msgspec
from redis import RedisError

from clickseal.signing import now_ms
from shared import timestamps
from shared.config.settings import Settings
from shared.logs import print_event_lines
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import loggable
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

_CHUNK_LINES = 500
_PATH = b',"path":'


def spool_line(event: bytes, path: str) -> bytes:
    """An event's line, with its destination's path, which is taken out again before any log."""
    return b"%s%s%s}\n" % (event[:-1], _PATH, msgspec.json.encode(path)) if path else event + b"\n"


class Spool:
    def __init__(self, settings: Settings) -> None:
        self._folder, self._max_bytes = settings.spool_dir, settings.spool_max_mb * 1_000_000
        self._sizes, self._bytes = settings.spool_sizes, 0
        self._descriptor: int | None = None
        self._writing = threading.RLock()
        self._replayed_to: dict[Path, int] = {}

    def append(self, lines: bytes) -> None:
        """Write lines, which then survive a crash of the process. Raises `OSError`."""
        with self._writing:
            if self._bytes + len(lines) > self._max_bytes:
                raise OSError(errno.ENOSPC, "the spool has reached SPOOL_MAX_MB")
            if self._descriptor is None:
                self._descriptor = self._create()
            self._bytes += len(lines)
            try:
                while lines:
                    lines = lines[os.write(self._descriptor, lines) :]
            except OSError:
                self.seal()  # Nothing may follow a line that was cut.
                raise

    def queue(self, inbox: Inbox, documents: Sequence[bytes], tallies: Tallies) -> None:
        """Put them in the inbox; or else in a file of their own; or else on standard output."""
        try:
            inbox.append(documents)
        except RedisError:
            lines = b"".join(each + b"\n" for each in documents)
            try:
                with self._writing:
                    self._bytes = sum(self._sizes())  # Others replay these files, and remove them.
                    self.append(lines)
                    self.seal()
            except OSError:
                tallies.add(Tally.LOST, len(documents))
                print_event_lines(b"".join(loggable(each) + b"\n" for each in documents))

    def seal(self) -> None:
        """Close the file being written, so that it can be replayed."""
        with self._writing:
            if self._descriptor is not None:
                os.close(self._descriptor)
                self._descriptor = None

    def replay_all(self, inbox: Inbox) -> Iterator[int]:
        """Move every event to the inbox. Yields each chunk's size, so that a caller can stop."""
        sizes = self._sizes()
        self._bytes = sum(sizes)  # Other processes' files count toward the cap too.
        if sizes:
            inbox.check_writable()
            self.seal()
            while count := self.replay(inbox):
                yield count

    def replay(self, inbox: Inbox) -> int:
        """Move one chunk of a sealed file to the inbox. Returns how many events that was."""
        for path, file in self._sealed_files():
            file.seek(self._replayed_to.get(path, 0))
            if lines := [line for line in islice(file, _CHUNK_LINES) if line.endswith(b"\n")]:
                inbox.announce_late_events(_seconds_since(lines[0]))
                inbox.append(*zip(*map(_event_and_path, lines), strict=True))
                self._replayed_to[path] = file.tell()
                return len(lines)
            path.unlink(missing_ok=True)
        self._replayed_to.clear()
        return 0

    def print_unsent(self) -> None:
        """Print the spool for `clickseal backfill logs`, in case this disk is about to vanish."""
        for _, file in self._sealed_files():
            for line in file:
                print_event_lines(loggable(_event_and_path(line)[0]) + b"\n")

    def _create(self) -> int:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = self._folder / f"{secrets.token_hex(8)}.new"
        descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        try:
            # Locked before it has a name that others look for.
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            draft.rename(draft.with_suffix(".jsonl"))
        except OSError:
            os.close(descriptor)
            draft.unlink(missing_ok=True)
            raise
        return descriptor

    def _sealed_files(self) -> Iterator[tuple[Path, BinaryIO]]:
        for path in sorted(self._folder.glob("*.jsonl")):
            try:
                with path.open("rb") as file:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    yield path, file
            except (BlockingIOError, FileNotFoundError):
                continue


def _event_and_path(line: bytes) -> tuple[bytes, str]:
    start, has_path, rest = line.rstrip().partition(_PATH)
    try:
        return start + b"}" * bool(has_path), msgspec.json.decode(rest[:-1] or b'""', type=str)
    except ValueError:
        return start + b"}", ""


def _seconds_since(line: bytes) -> float:
    try:
        return (now_ms() - timestamps.to_ms(msgspec.json.decode(line)["timestamp"])) / 1000
    except (ValueError, LookupError, TypeError, RecursionError):
        return float("inf")
