"""Events go to standard output, a JSON line each. Everything else goes to standard error."""

import logging
import os
import select
import sys
import threading
import time
import traceback

from clickseal import ClicksealError

log = logging.getLogger("clickseal")

_writing = threading.Lock()

# By name, so that a command that needs no server doesn't have to import these libraries.
_OUTAGE_ERRORS = {
    "redis.exceptions.RedisError",
    "kombu.exceptions.OperationalError",
    *(
        f"sqlalchemy.exc.{name}Error"
        for name in ("Operational", "Interface", "Internal", "Timeout", "Disconnection")
    ),
    # The database has not been migrated, or its user lacks a right.
    *(
        f"psycopg.errors.{name}"
        for name in ("UndefinedTable", "UndefinedColumn", "InsufficientPrivilege")
    ),
}


class _Formatter(logging.Formatter):
    """Times are in UTC, and written as events' are."""

    converter = staticmethod(time.gmtime)
    default_time_format, default_msec_format = "%Y-%m-%dT%H:%M:%S", "%s.%03dZ"


def configure_logging() -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.basicConfig(handlers=[handler], force=True)
    log.setLevel(logging.INFO)
    # Its warnings quote request URLs, and GA4's secret is in the URL.
    logging.getLogger("urllib3").setLevel(logging.CRITICAL)


def first_line(error: BaseException) -> str:
    """What a Redis or database error says, without the statement that caused it."""
    lines = str(getattr(error, "orig", None) or error).splitlines()
    return lines[0].rstrip(". ") if lines else type(error).__name__


def print_event_lines(lines: bytes) -> None:
    # Processes share a pipe, which keeps only writes up to PIPE_BUF in one piece.
    at = 0
    try:
        with _writing:
            while at < len(lines):
                end = lines.rfind(b"\n", at, at + select.PIPE_BUF)
                end = end if end >= 0 else lines.find(b"\n", at)
                try:
                    at += os.write(1, lines[at : end + 1 or None])
                except BlockingIOError:
                    select.select([], [1], [])
    except OSError as error:
        log.error("cannot write events to standard output: %s", error.strerror)


class Outage:
    """Logs once when something starts failing, and once when it recovers.

    An unexpected error also gets its traceback, the first time that it comes from that line.
    """

    def __init__(self, what: str) -> None:
        self._what = what
        self.ongoing, self.cause = False, ""
        self._traced: set[tuple[str, str, int]] = set()

    def failed(self, error: BaseException) -> None:
        is_outage = _is_outage(error)
        self.cause = first_line(error) if is_outage else f"an unexpected {type(error).__name__}"
        if not is_outage and (origin := _origin(error)) not in self._traced:
            self._traced.add(origin)
            message = "%s failed, and will be tried again: %s\n%s"
            log.error(message, self._what, self.cause, _traceback_without_data(error))
        elif not self.ongoing:
            log.warning("%s failed, and will be tried again: %s", self._what, self.cause)
        self.ongoing = True

    def succeeded(self) -> None:
        if self.ongoing:
            log.info("%s works again", self._what)
        self.ongoing = False


def _is_outage(error: BaseException) -> bool:
    """Whether a server, the network or the disk is at fault, and not our code."""
    kinds = (*type(error).__mro__, type(getattr(error, "orig", None)))
    is_a_servers = not _OUTAGE_ERRORS.isdisjoint(map(_full_name, kinds))
    return is_a_servers or isinstance(error, OSError | ClicksealError)


def _full_name(kind: type) -> str:
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")


def _origin(error: BaseException) -> tuple[str, str, int]:
    """The error's type, and the file and line that raised it."""
    places = [
        (frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    file, line = places[-1] if places else ("", 0)
    return _full_name(type(error)), file, line


def _traceback_without_data(error: BaseException) -> str:
    """Code and types only. An error's message may quote a secret, or a visitor's data."""
    chain = [error]
    while (cause := chain[-1].__cause__ or chain[-1].__context__) and cause not in chain:
        chain.append(cause)
    return "Traceback (most recent call last):\n" + "\nCaused by:\n".join(
        "".join(traceback.format_tb(each.__traceback__)) + _full_name(type(each)) for each in chain
    )
