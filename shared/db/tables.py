"""The schema. A change here needs a migration in alembic/versions."""

from datetime import datetime
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    DateTime,
    Dialect,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    text,
)
from sqlalchemy.types import TypeEngine

from shared import timestamps
from shared.timestamps import Timestamp


class Instant(TypeDecorator[Timestamp]):
    """A `Timestamp`: `timestamptz` in PostgreSQL, and the same text in SQLite."""

    impl = Text
    cache_ok = True

    def load_dialect_impl(self, dialect: Dialect) -> TypeEngine[Any]:
        return DateTime(timezone=True) if dialect.name == "postgresql" else Text()

    def process_bind_param(self, value: Timestamp | None, dialect: Dialect) -> Any:
        return datetime.fromisoformat(value) if value and dialect.name == "postgresql" else value

    def process_result_value(self, value: Any, dialect: Dialect) -> Timestamp | None:
        return timestamps.from_datetime(value) if isinstance(value, datetime) else value


# Indexed text compares as bytes: faster than by language, and the same in both databases.
Key = Text().with_variant(Text(collation="C"), "postgresql")

metadata = MetaData()


def _partial_index(name: str, *columns: str, where: str) -> Index:
    return Index(name, *columns, postgresql_where=text(where), sqlite_where=text(where))


events = Table(
    "events",
    metadata,
    Column("event_id", Key, primary_key=True),
    Column("timestamp", Instant, nullable=False),
    Column("kind", Text, nullable=False),
    Column("decision", Text, nullable=False),
    Column("reason_codes", JSON, nullable=False, key="reasonCodes"),
    Column("agent", Text, nullable=False),
    Column("counted", Boolean, nullable=False),
    Column("country_detected", Text),
    Column("ip_hash", Text, nullable=False),
    Column("ua_hash", Text, nullable=False),
    Column("destination_host", Text),
    Column("link_hash", Text),
    Column("client_id", Text),
    Column("campaign", Text),
    Column("rid", Text),
    Column("pid", Text),
    Column("pl", Text),
    Column("ad_id", Text),
    Column("creative_id", Text),
    Column("dsp", Text),
    Column("tracking_code", Text),
    Column("nonce_hash", Key),
    Column("message_id", Key),
    Column("tenant_id", Key),
    Column("method", Text),
    Column("subnet_hash", Text),
    Column("redis_late", Boolean),
    Column("session_id", Text),
    Column("device", Text),
    Column("browser", Text),
    Column("os", Text),
    Column("referrer_host", Text),
    Column("network", Text),
    Index("events_by_time", "timestamp", "event_id"),
    _partial_index(
        "events_by_message", "message_id", "tenant_id", "timestamp", where="message_id IS NOT NULL"
    ),
    _partial_index("events_by_nonce", "nonce_hash", where="nonce_hash IS NOT NULL"),
    _partial_index("events_blocked", "timestamp", where="decision = 'block'"),
)

outbound_messages = Table(
    "outbound_messages",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("campaign", Text),
    Column("opened_at", Instant),
    Column("clicked_at", Instant),
    Column("human_opened_at", Instant),
    Column("human_clicked_at", Instant),
    Column("sent_at", Instant),
    # What `campaign_totals` counts it as. Rows that the first release wrote have the default.
    Column("outcome", Text, server_default="unknown"),
    _partial_index(
        "messages_by_time", "sent_at", "tenant_id", "message_id", where="sent_at IS NOT NULL"
    ),
    _partial_index(
        "messages_by_campaign",
        "campaign",
        "sent_at",
        "tenant_id",
        "message_id",
        where="sent_at IS NOT NULL",
    ),
    _partial_index("messages_to_adopt", "tenant_id", where="outcome = 'unknown'"),
)

# Sent messages, by the UTC day and by the quarter of an hour that they were sent in.
campaign_totals = Table(
    "campaign_totals",
    metadata,
    Column("seconds", Integer, primary_key=True, autoincrement=False),
    Column("starts", Instant, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("campaign", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("prefetched", BigInteger, nullable=False),
    Column("opened", BigInteger, nullable=False),
    Column("clicked", BigInteger, nullable=False),
)

# Messages whose earlier events are still being given their campaign.
renamings = Table(
    "renamings",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
)

erased_messages = Table("erased_messages", metadata, Column("message_hash", Key, primary_key=True))

# Erased messages whose events are still being deleted.
erasures = Table(
    "erasures",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
)

# What a message's purged clicks left in their links' totals, so that erasing it can take that out.
purged_clicks = Table(
    "purged_clicks",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("link_hash", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

# Sums of events, for the span that starts on `day`. An empty `tenant_id` or `value` is none.
totals = Table(
    "totals",
    metadata,
    Column("dimension", Key, primary_key=True),
    Column("span", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("value", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

# One row at most. `shared.db.coverage` says what it means.
totals_coverage = Table(
    "totals_coverage",
    metadata,
    Column("zone", Key, primary_key=True),
    Column("since_day", Text, nullable=False),
    Column("restart_day", Text, nullable=False),
    Column("until", Instant, nullable=False),
)

# The first release's totals, by UTC day. They are read only for the days that it purged.
daily_totals = Table(
    "daily_totals",
    metadata,
    Column("dimension", Key, primary_key=True),
    Column("day", Key, primary_key=True),
    Column("kind", Key, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("value", Key, primary_key=True),
    Column("total", BigInteger, nullable=False),
    Column("counted", BigInteger, nullable=False),
)

link_labels = Table(
    "link_labels",
    metadata,
    Column("link_hash", Key, primary_key=True),
    Column("label", Text, nullable=False),
    Column("page", Text),
)

deliveries = Table(
    "deliveries",
    metadata,
    Column("target", Key, primary_key=True),
    Column("once_key", Key, primary_key=True),
    Column("event_id", Key, nullable=False),
    Column("event_time", Instant, nullable=False),
    Column("state", Key, nullable=False),
    Column("due_at", Instant, nullable=False),
    Column("awaits_sweep", Boolean, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("lease", Text),
    Column("last_error", Text),
    _partial_index("deliveries_unsent", "target", "state", "due_at", where="state <> 'sent'"),
)

sent_totals = Table(
    "sent_totals",
    metadata,
    Column("target", Key, primary_key=True),
    Column("sent", BigInteger, nullable=False),
)

set_aside = Table(
    "set_aside",
    metadata,
    Column("entry_id", Key, primary_key=True),
    Column("reason", Text, nullable=False),
    Column("payload", LargeBinary, nullable=False),
)

# The latest day is the first whose events are still kept. With no time, it began at midnight UTC.
purges = Table(
    "purges", metadata, Column("before_day", Key, primary_key=True), Column("before_time", Instant)
)

# A deleted code keeps its row, without a destination, so that caches hear of the change.
tracking_codes = Table(
    "tracking_codes",
    metadata,
    Column("tracking_code", Key, primary_key=True),
    Column("destination", Text),
    Column("revision", BigInteger, nullable=False),
    Index("tracking_codes_by_revision", "revision"),
)

# One row. Its revision rises with every change to itself or to a tracking code.
link_signing = Table(
    "link_signing",
    metadata,
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("revision", BigInteger, nullable=False),
    Column("state", Text, nullable=False),
)

# Whoever clicked is no label, and so is not kept past a purge.
_NO_LABELS = ("ip_hash", "ua_hash", "nonce_hash", "subnet_hash", "method", "redis_late")
CLICK_LABELS = [str(column.key) for column in events.c if column.key not in _NO_LABELS]

# A conversion has its click's columns, so that reports filter both alike. While it has no click
# they are null, but for `timestamp`, which is then its own time.
conversions = Table(
    "conversions",
    metadata,
    Column("conversion_id", Key, primary_key=True),
    Column("source", Text, nullable=False),
    Column("type", Text, nullable=False),
    Column("txid", Text),
    Column("click_id", Key),
    Column("status", Text, nullable=False),
    Column("currency", Text),
    Column("payout_millionths", BigInteger),
    Column("amount_millionths", BigInteger),
    Column("occurred_at", Instant, nullable=False),
    Column("changed_at", Instant, nullable=False),
    Column("clicks_since", Instant, nullable=False),
    # As JSON, the few postbacks that its values come from.
    Column("postbacks", Text, nullable=False),
    *(Column(x.name, x.type, key=x.key) for x in events.c[tuple(CLICK_LABELS)]),
    Index("conversions_by_time", "occurred_at", "conversion_id"),
    Index("conversions_by_click_time", "timestamp"),
    Index("conversions_by_click", "click_id"),
    _partial_index("conversions_by_message", "message_id", where="message_id IS NOT NULL"),
)

api_keys = Table(
    "api_keys",
    metadata,
    Column("id", Key, primary_key=True),
    Column("name", Text, nullable=False),
    Column("scope", Text, nullable=False),
    Column("tenant_id", Text),
    Column("created_at", Instant, nullable=False),
    Column("key_hash", Text, nullable=False),
)

# Who is signed in to the dashboard. One with no key signed in with ADMIN_TOKEN.
sessions = Table(
    "sessions",
    metadata,
    Column("session_hash", Key, primary_key=True),
    Column("key_id", Key),
    Column("expires_at", Instant, nullable=False),
)
