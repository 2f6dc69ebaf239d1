"""What the copy writes to ClickHouse. A request that timed out does no harm if it lands later.

Each step first adds its version to `copy_marks`. Its rows go to `copy_intake`, which stores
nothing: the view `copy_filter` passes them on to `events` unless there is a newer mark. So a late
insert can't restore an erased event. A late delete spares the rows of newer steps.
"""

from collections.abc import Iterable
from typing import NamedTuple

from shared.clickhouse import schema
from shared.clickhouse.client import (
    IS_LISTED,
    ClickHouse,
    MissingTables,
    listing,
    time_parameter,
)
from shared.clickhouse.documents import Document
from shared.events.event_store import Position
from shared.timestamps import Timestamp

TIMEOUT_SECONDS = 10
LONG_TIMEOUT_SECONDS = 120
"""For deleting or counting whole months."""

# It names every table, so that it fails if one is missing.
_SURVEY = """
    SELECT argMax(copy_id, version), max(version), (SELECT count() FROM events) FROM copy_marks
    WHERE NOT EXISTS (SELECT 1 FROM copy_intake) AND NOT EXISTS (SELECT 1 FROM copy_filter WHERE 0)
"""


class Survey(NamedTuple):
    copy_id: str
    version: int
    """Of the newest mark, or 0."""
    rows: int
    """Of `events`, with replaced ones that have not been merged away yet."""


def survey(clickhouse: ClickHouse) -> Survey:
    """Whose copy ClickHouse holds, and how much of it. Recreates the tables if they are gone."""
    try:
        return Survey(*clickhouse.rows(_SURVEY, timeout=TIMEOUT_SECONDS)[0])
    except MissingTables:
        schema.create_tables(clickhouse, timeout=TIMEOUT_SECONDS)
        return Survey(*clickhouse.rows(_SURVEY, timeout=TIMEOUT_SECONDS)[0])


def mark(clickhouse: ClickHouse, copy_id: str, version: int) -> None:
    sql = "INSERT INTO copy_marks SELECT {copy_id:String}, {version:UInt64}"
    _insert(clickhouse, sql, {"copy_id": copy_id, "version": version})


def insert(clickhouse: ClickHouse, document: Document) -> None:
    if document.events:
        _insert(clickhouse, f"INSERT INTO copy_intake FORMAT {document.format}", {}, document.text)


def delete_events(clickhouse: ClickHouse, removed: Iterable[Position], version: int) -> None:
    for parameters in listing(removed):
        _delete(clickhouse, IS_LISTED, parameters, version)


def delete_before(clickhouse: ClickHouse, time: Timestamp, version: int) -> None:
    which = f"timestamp < {time_parameter('time')}"
    _delete(clickhouse, which, {"time": time}, version, LONG_TIMEOUT_SECONDS)


def delete_since(clickhouse: ClickHouse, time: Timestamp, version: int) -> None:
    which = f"timestamp >= {time_parameter('time')}"
    _delete(clickhouse, which, {"time": time}, version, LONG_TIMEOUT_SECONDS)


def clear_deleted_rows(clickhouse: ClickHouse) -> None:
    """Have ClickHouse rewrite deleted rows' files, in the background. A delete only hides them."""
    sql = f"ALTER TABLE {clickhouse.stored_events} APPLY DELETED MASK"
    clickhouse.command(sql, timeout=TIMEOUT_SECONDS)


def _insert(
    clickhouse: ClickHouse, sql: str, parameters: dict[str, object], data: bytes | None = None
) -> None:
    # ClickHouse refuses a query while another with its id runs. So a mark can't overtake an
    # insert that has already passed its check.
    settings = clickhouse.insert_settings | {"query_id": f"clickseal-copy-{clickhouse.database}"}
    clickhouse.command(sql, parameters, data=data, settings=settings, timeout=TIMEOUT_SECONDS)


def _delete(
    clickhouse: ClickHouse,
    which: str,
    parameters: dict[str, object],
    version: int,
    timeout: float = TIMEOUT_SECONDS,
) -> None:
    sql = f"DELETE FROM {clickhouse.stored_events} WHERE {which} AND version < {{version:UInt64}}"
    clickhouse.command(sql, parameters | {"version": version}, timeout=timeout)
