"""Events go to standard output, a JSON line each. Everything else goes to standard error."""

import logging
import os
import select
import sys
import threading
import time

log = logging.getLogger("clickseal")

_writing = threading.Lock()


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
    """Logs once when something starts failing, and once when it recovers."""

    def __init__(self, what: str) -> None:
        self._what = what
        self.ongoing, self.cause = False, ""

    def failed(self, error: BaseException) -> None:
        self.cause = first_line(error)
        if not self.ongoing:
            log.warning("%s failed, and will be tried again: %s", self._what, self.cause)
        self.ongoing = True

    def succeeded(self) -> None:
        if self.ongoing:
            log.info("%s works again", self._what)
        self.ongoing = False
