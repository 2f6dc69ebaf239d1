"""Running reports' queries on ClickHouse: checking that it is up, and cancelling them."""

import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from sqlalchemy import Connection

from shared.clickhouse import day_counts
from shared.clickhouse.client import ClickHouse, ClickHouseError, Parameters, clickhouse_of
from shared.config.settings import Settings
from shared.events.event import Event
from shared.logs import Outage, log
from shared.reports.events.source import EventsUnavailable

T = TypeVar("T")

_NEEDED = "This needs events that only ClickHouse holds, and it"
_CHECK_SECONDS = 2
_RECHECK_SECONDS = 1


class ClickHouseReader:
    """A process's client with a circuit breaker: no report waits for a server known to be down."""

    def __init__(self, clickhouse: ClickHouse) -> None:
        self.clickhouse = clickhouse
        self._failed_at: float | None = None
        self._rechecking = threading.Lock()
        self._outage = Outage("reading ClickHouse")

    def stored_rows(self) -> int | None:
        """How many events ClickHouse has, or `None` if it is down."""
        if (failed_at := self._failed_at) is None:
            return self._check()
        if time.monotonic() - failed_at > _RECHECK_SECONDS and self._rechecking.acquire(False):
            threading.Thread(target=self._recheck, daemon=True).start()
        return None

    def _check(self) -> int | None:
        try:
            ((rows,),) = self.clickhouse.rows("SELECT count() FROM events", timeout=_CHECK_SECONDS)
        except ClickHouseError as error:
            self._failed_at = time.monotonic()
            self._outage.failed(error)
            return None
        self._failed_at = None
        self._outage.succeeded()
        return int(rows)

    def _recheck(self) -> None:
        try:
            self._check()
        finally:
            self._rechecking.release()


class Queries:
    """One report's queries. Each raises `EventsUnavailable` if ClickHouse gives no answer."""

    def __init__(self, reader: ClickHouseReader, seconds: float, db: Connection) -> None:
        self._db = db
        self._reader, self._clickhouse, self._seconds = reader, reader.clickhouse, seconds
        self._tag = f"/* report {secrets.token_hex(8)} */"
        self._is_checked = self._is_running = self._is_ended = False

    def rows(self, sql: str, parameters: Parameters) -> list[tuple[Any, ...]]:
        return self._run(self._clickhouse.rows, sql, parameters)

    def events(self, clauses: str, parameters: Parameters) -> list[Event]:
        return self._run(self._clickhouse.events, clauses, parameters)

    def interrupt(self) -> None:
        """Cancel the running query and any later one. Any thread may call this."""
        self._is_ended = True
        if self._is_running:
            kill = "KILL QUERY WHERE query_kind = 'Select' AND position(query, {tag:String}) > 0"
            with suppress(ClickHouseError):
                self._clickhouse.command(kill, {"tag": self._tag}, timeout=_CHECK_SECONDS)

    def _run(self, ask: Callable[..., T], sql: str, parameters: Parameters) -> T:
        self._check()
        settings = {
            "max_execution_time": self._seconds,  # It ends even if this process has died.
            "do_not_merge_across_partitions_select_final": 1,  # An event never changes month.
        }
        self._is_running = True
        try:
            if self._is_ended:
                raise TimeoutError
            return ask(f"{sql} {self._tag}", parameters, settings=settings, timeout=self._seconds)
        except ClickHouseError as error:
            if self._is_ended:
                raise TimeoutError from None
            self._is_checked = False
            log.warning("a report's query failed: %s", error)
            raise EventsUnavailable(
                "ClickHouse could not answer this. Try again shortly."
            ) from None
        finally:
            self._is_running = False

    def _check(self) -> None:
        """Run a quick query first, so that a server that hangs doesn't take the report's time."""
        if self._is_checked:
            return
        if (rows := self._reader.stored_rows()) is None:
            raise EventsUnavailable(f"{_NEEDED} is not answering. Try again shortly.")
        # A worker may not have noticed yet that it was emptied, or restored from an old backup.
        if not rows or rows < day_counts.expected_rows(self._db):
            raise EventsUnavailable(f"{_NEEDED} is empty, or lacks some of its events.")
        self._is_checked = True


def reader_of(settings: Settings) -> ClickHouseReader | None:
    clickhouse = clickhouse_of(settings)
    return ClickHouseReader(clickhouse) if clickhouse else None
