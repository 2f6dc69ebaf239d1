"""Talking to ClickHouse. The driver is imported, and connects, on first use."""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote, urlsplit

import msgspec

from clickseal import ClicksealError
from shared import timestamps
from shared.config.settings import Settings
from shared.db.bulk import CHUNK
from shared.events.event import FIELDS, Event
from shared.events.event_store import Position
from shared.timestamps import Timestamp

if TYPE_CHECKING:
    from clickhouse_connect.driver.client import Client

Parameters = Mapping[str, Any]
"""Values for placeholders like `{ids:Array(String)}`. A server takes up to 128 KiB for each."""

_PARAMETER_BYTES = 128 * 1024
_TIMEOUT_SECONDS = 30
_CONNECT_SECONDS = 2
_UNKNOWN_TABLE, _UNKNOWN_DATABASE = 60, 81
_INSERTING = {
    "date_time_input_format": "basic",
    "max_partitions_per_insert_block": 0,
    # An insert that has returned must be stored, even if the same rows were once deleted.
    "async_insert": 0,
    "insert_deduplicate": 0,
}
_INSERTING_IN_A_CLUSTER = {"distributed_foreground_insert": 1, "insert_quorum": "auto"}
_decode_events = msgspec.json.Decoder(Event).decode_lines


def time_parameter(name: str) -> str:
    """A placeholder for a `Timestamp`."""
    return f"parseDateTime64BestEffort({{{name}:String}}, 3, 'UTC')"


IN_PERIOD = f"timestamp >= {time_parameter('since')} AND timestamp < {time_parameter('until')}"
IS_LISTED = f"{IN_PERIOD} AND event_id IN {{ids:Array(String)}}"
"""`listing` gives its parameters."""


def listing(positions: Iterable[Position]) -> Iterator[dict[str, object]]:
    """Parameters of `IS_LISTED`, for as many requests as it takes to name all these events."""
    if not (ordered := sorted(positions)):
        return
    # Each is quoted, and any of its characters may get a backslash.
    longest = max(2 * len(event_id.encode()) + len("'', ") for _, event_id in ordered)
    step = min(_PARAMETER_BYTES // longest, CHUNK)
    for index in range(0, len(ordered), step):
        times, ids = zip(*ordered[index : index + step], strict=True)
        yield {"since": times[0], "until": timestamps.just_after(times[-1]), "ids": list(ids)}


class ClickHouseError(ClicksealError):
    """ClickHouse did not answer, or refused. The message quotes no password and no value."""

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        """ClickHouse's number for the error, or `None` if it did not answer."""


class MissingTables(ClickHouseError):
    """ClickHouse answers, but our database or table is not there."""


class ClickHouse:
    """A client that threads may share. `timeout` is how many seconds of silence end a request."""

    def __init__(self, url: str, cluster: str = "") -> None:
        self._url = urlsplit(url)
        self._clients: dict[tuple[float, bool], Client] = {}
        self.cluster = cluster
        self.database = self._url.path.strip("/")

    @property
    def name(self) -> str:
        """Its address, without a user name or a password."""
        return f"{self._url.scheme}://{self._url.netloc.rpartition('@')[2]}/{self.database}"

    @property
    def on_cluster(self) -> str:
        return f" ON CLUSTER `{self.cluster}`" if self.cluster else ""

    @property
    def stored_events(self) -> str:
        """What follows `DELETE FROM` or `ALTER TABLE`. Reads and inserts just name `events`."""
        return f"events_local{self.on_cluster}" if self.cluster else "events"

    @property
    def insert_settings(self) -> dict[str, object]:
        return _INSERTING | (_INSERTING_IN_A_CLUSTER if self.cluster else {})

    def rows(
        self,
        sql: str,
        parameters: Parameters | None = None,
        *,
        settings: Parameters | None = None,
        timeout: float = _TIMEOUT_SECONDS,
    ) -> list[tuple[Any, ...]]:
        with self._client(timeout) as client:
            result = client.query(sql, dict(parameters or {}), dict(settings or {}))
            return [tuple(row) for row in result.result_rows]

    def command(
        self,
        sql: str,
        parameters: Parameters | None = None,
        *,
        data: bytes | None = None,
        settings: Parameters | None = None,
        timeout: float = _TIMEOUT_SECONDS,
    ) -> None:
        with self._client(timeout) as client:
            if parameters:  # `command` would put them in the URL, of which a proxy takes little.
                client.raw_query(sql, dict(parameters), dict(settings or {}))
            else:
                client.command(sql, data=data, settings=dict(settings or {}))

    def events(
        self,
        clauses: str = "",
        parameters: Parameters | None = None,
        *,
        settings: Parameters | None = None,
        timeout: float = _TIMEOUT_SECONDS,
    ) -> list[Event]:
        """The newest version of each event that `WHERE … ORDER BY … LIMIT …` selects."""
        sql = f"SELECT {', '.join(FIELDS)} FROM events FINAL {clauses}"
        options = {"date_time_output_format": "iso", **(settings or {})}
        with self._client(timeout) as client:
            lines = client.raw_query(sql, dict(parameters or {}), options, "JSONEachRow")
        return _decode_events(lines)

    def end_of_chunk(
        self, since: Timestamp, where: str, parameters: Parameters
    ) -> Timestamp | None:
        """The time after about a chunk of the selected events, or `None` if there are fewer."""
        sql = f"SELECT toUnixTimestamp64Milli(timestamp) FROM events {where} ORDER BY timestamp"
        far = self.rows(f"{sql} LIMIT 1 OFFSET {CHUNK}", parameters)
        return max(timestamps.from_ms(far[0][0]), timestamps.just_after(since)) if far else None

    def create_database(self, *, timeout: float = _TIMEOUT_SECONDS) -> None:
        with self._client(timeout, in_database=False) as client:
            client.command(f"CREATE DATABASE IF NOT EXISTS `{self.database}`{self.on_cluster}")

    def close(self) -> None:
        while self._clients:
            self._clients.popitem()[1].close()

    @contextmanager
    def _client(self, timeout: float, *, in_database: bool = True) -> Iterator["Client"]:
        from clickhouse_connect.driver import exceptions
        from urllib3.exceptions import HTTPError

        key = (timeout, in_database)
        try:
            yield self._clients.get(key) or self._clients.setdefault(key, self._connect(*key))
        except (exceptions.Error, exceptions.StreamFailureError, HTTPError, OSError) as error:
            raise self._explain(error) from None

    def _connect(self, timeout: float, in_database: bool) -> "Client":
        import clickhouse_connect

        # Callers report a failure once. The driver would log each attempt.
        for name in ("clickhouse_connect", "urllib3.connectionpool"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
        url = self._url
        return clickhouse_connect.get_client(
            interface=url.scheme,
            host=url.hostname,
            port=url.port or (8443 if url.scheme == "https" else 8123),
            username=unquote(url.username or "default"),
            password=unquote(url.password or ""),
            database=self.database if in_database else "system",
            connect_timeout=_CONNECT_SECONDS,
            send_receive_timeout=max(round(timeout), 1),
            query_retries=0,
            autogenerate_session_id=False,  # A session runs one query at a time.
        )

    def _explain(self, error: Exception) -> ClickHouseError:
        """Our error, with only the name of ClickHouse's, whose message may quote an event."""
        if not (number := re.search(r"\b[Cc]ode:? (\d+)", str(error))):
            return ClickHouseError(f"ClickHouse does not answer at {self.name}")
        code, names = int(number[1]), re.findall(r"\(([A-Z][A-Z_]{3,})\)", str(error))
        kind = MissingTables if code in (_UNKNOWN_TABLE, _UNKNOWN_DATABASE) else ClickHouseError
        reason = names[-1] if names else f"error {code}"
        return kind(f"ClickHouse at {self.name} answered {reason}", code)


def clickhouse_of(settings: Settings) -> ClickHouse | None:
    url = settings.clickhouse_url
    return ClickHouse(url, settings.clickhouse_cluster) if url else None
