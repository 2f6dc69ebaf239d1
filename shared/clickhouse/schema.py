"""ClickHouse's tables. docs/clickhouse.md gives the reasons for their shape."""

from shared.clickhouse import documents
from shared.clickhouse.client import ClickHouse, MissingTables

# A dictionary suits up to some thousands of values. Products and links can be far more.
_LABEL = "LowCardinality(Nullable(String))"
_TEXT = "Nullable(String) CODEC(ZSTD)"

COLUMNS = {
    "event_id": "String CODEC(ZSTD)",
    "timestamp": "DateTime64(3, 'UTC') CODEC(Delta, ZSTD)",
    "kind": "LowCardinality(String)",
    "decision": "LowCardinality(String)",
    "reasonCodes": "Array(LowCardinality(String))",
    "agent": "LowCardinality(String)",
    "counted": "Bool",
    "country_detected": _LABEL,
    "ip_hash": "String CODEC(ZSTD)",
    "ua_hash": "String CODEC(ZSTD)",
    "destination_host": _LABEL,
    "link_hash": _TEXT,
    "client_id": _TEXT,
    "campaign": _LABEL,
    "rid": _LABEL,
    "pid": _TEXT,
    "pl": _LABEL,
    "ad_id": _LABEL,
    "creative_id": _LABEL,
    "dsp": _LABEL,
    "tracking_code": _TEXT,
    "nonce_hash": _TEXT,
    "message_id": _TEXT,
    "tenant_id": _LABEL,
    "method": _LABEL,
    "subnet_hash": _TEXT,
    "redis_late": "Nullable(Bool)",
    "session_id": _TEXT,
    "device": _LABEL,
    "browser": _LABEL,
    "os": _LABEL,
    "referrer_host": _LABEL,
    "network": _LABEL,
    "version": "UInt64 CODEC(ZSTD)",
    "visitor": (
        "UInt64 MATERIALIZED cityHash64("
        "ifNull(message_id, ip_hash), ifNull(CAST(tenant_id, 'Nullable(String)'), ua_hash))"
    ),
}
_INDEXES = (
    "INDEX by_id event_id TYPE bloom_filter(0.001) GRANULARITY 1",
    "INDEX by_message message_id TYPE bloom_filter(0.001) GRANULARITY 1",
)
# Rows replace each other only if all of ORDER BY is equal, so no correction may change these.
# With a nullable key, FINAL would compare every row, and not only those of overlapping parts.
IN_THE_KEY = {name: f"ifNull({name}, '')" for name in ("tenant_id", "rid")}
_KEY = f"toStartOfHour(timestamp), kind, {', '.join(IN_THE_KEY.values())}, timestamp"
LAST_TIME = "2105-01-01T00:00:00.000Z"
"""The key's hour has 32 bits, and overflows in the year after."""
_LAYOUT = f"PARTITION BY toYYYYMM(timestamp) PRIMARY KEY ({_KEY}) ORDER BY ({_KEY}, event_id)"


def create_tables(clickhouse: ClickHouse, *, timeout: float = 30) -> None:
    """Make whatever is missing. The database is made only if need be: that takes more rights."""
    if clickhouse.cluster or not _has_database(clickhouse, timeout):
        clickhouse.create_database(timeout=timeout)
    for statement in table_definitions(clickhouse) + _tables_of_the_copy(clickhouse):
        clickhouse.command(statement, timeout=timeout)


def table_definitions(clickhouse: ClickHouse) -> list[str]:
    columns = [f"{name} {kind}" for name, kind in COLUMNS.items()]
    create = f"CREATE TABLE IF NOT EXISTS {clickhouse.stored_events}"
    create += f" ({', '.join([*columns, *_INDEXES])})"
    if not clickhouse.cluster:
        return [f"{create} ENGINE = ReplacingMergeTree(version) {_LAYOUT}"]
    # Sharding by id puts all versions of an event on one shard, where FINAL can compare them.
    shards = f"'{clickhouse.cluster}', '{clickhouse.database}', events_local, cityHash64(event_id)"
    return [
        f"{create} ENGINE = ReplicatedReplacingMergeTree(version) {_LAYOUT}",
        f"CREATE TABLE IF NOT EXISTS events{clickhouse.on_cluster} ({', '.join(columns)}) "
        f"ENGINE = Distributed({shards})",
    ]


def _tables_of_the_copy(clickhouse: ClickHouse) -> list[str]:
    """`writing.py` says what they are for."""
    engine = "ReplacingMergeTree(version)"
    if clickhouse.cluster:  # One path for all shards, so that every server has every mark.
        path = f"/clickhouse/tables/all/{clickhouse.database}/copy_marks"
        engine = f"ReplicatedReplacingMergeTree('{path}', '{{shard}}-{{replica}}', version)"
    here, on_cluster = f"`{clickhouse.database}`", clickhouse.on_cluster
    columns = ", ".join(f"{name} {kind}" for name, kind in documents.COLUMNS.items())
    return [
        f"""CREATE TABLE IF NOT EXISTS copy_marks{on_cluster} (copy_id String, version UInt64)
            ENGINE = {engine} ORDER BY copy_id""",
        f"CREATE TABLE IF NOT EXISTS copy_intake{on_cluster} ({columns}) ENGINE = Null",
        f"""CREATE MATERIALIZED VIEW IF NOT EXISTS copy_filter{on_cluster} TO {here}.events AS
            SELECT * REPLACE (JSONExtract(reasonCodes, 'Array(String)') AS reasonCodes)
            FROM {here}.copy_intake
            WHERE version >= (SELECT max(version) FROM {here}.copy_marks)""",
    ]


def _has_database(clickhouse: ClickHouse, timeout: float) -> bool:
    try:
        clickhouse.rows("SHOW TABLES", timeout=timeout)
    except MissingTables:
        return False
    return True
