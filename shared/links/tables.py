"""The tables of tracking codes, overrides, the signing state, and the scan of legacy names."""

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, Table, Text

from shared.db.columns import Instant, Key, metadata, partial_index

# A deleted code keeps its row, without a destination, so that caches hear of the change.
tracking_codes = Table(
    "tracking_codes",
    metadata,
    Column("tracking_code", Key, primary_key=True),
    Column("destination", Text),
    Column("revision", BigInteger, nullable=False),
    # A short link's code in lower case.
    Column("short_code", Key),
    # The other fields of `Link`, as JSON. The destination is not among them, because a process of
    # version 0.1 or 0.2 changes only its own column.
    Column("options", Text),
    # The title and labels in lower case, for searching: SQLite lowers only ASCII.
    Column("keywords", Text),
    # A timestamp, or empty text if a version before 0.4 made the link.
    Column("created_at", Key, nullable=False, server_default=""),
    # When the split with this hash began. Older versions change a split and leave both as they are.
    Column("split_hash", Text),
    Column("split_since", Instant),
    Index("tracking_codes_by_date", "created_at", "revision"),
    Index("tracking_codes_by_revision", "revision"),
    partial_index("short_links_by_code", "short_code", where="short_code IS NOT NULL"),
    partial_index("short_links_by_revision", "revision", where="short_code IS NOT NULL"),
)

# An index of the `addresses` in `options`, which have the last word: version 0.3 changes only them.
link_addresses = Table(
    "link_addresses",
    metadata,
    Column("address", Key, primary_key=True),
    Column("tracking_code", Key, nullable=False),
    Index("link_addresses_by_code", "tracking_code"),
)

# A removed override keeps its row, so that caches hear of the change and it can be put back.
overrides = Table(
    "overrides",
    metadata,
    Column("override_id", Key, primary_key=True),
    # The `Override` as JSON, and its texts in lower case for searching.
    Column("fields", Text, nullable=False),
    Column("keywords", Text, nullable=False),
    Column("is_active", Boolean, nullable=False),
    # The revisions at which it was added, and last changed.
    Column("position", BigInteger, nullable=False),
    Column("revision", BigInteger, nullable=False),
    Index("overrides_by_position", "is_active", "position"),
    Index("overrides_by_revision", "revision"),
)

# Apart from `overrides`, so that storing events never waits for someone who changes those.
override_clicks = Table(
    "override_clicks",
    metadata,
    Column("override_id", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
)

# One row. Its revision rises with every change to itself, a tracking code or an override.
link_signing = Table(
    "link_signing",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("revision", BigInteger, nullable=False),
    Column("state", Text, nullable=False),
)

# A row for each table whose legacy data is still being scanned, with how far the scan has come.
legacy_scans = Table(
    "legacy_scans",
    metadata,
    Column("table_name", Key, primary_key=True),
    Column("last_key", Key, nullable=False),
)
