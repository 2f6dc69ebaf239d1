"""The table of conversions."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Index,
    Table,
    Text,
)

from shared.db.columns import Instant, Key, metadata, partial_index
from shared.events.tables import events

# These columns identify the visitor, so a conversion doesn't copy them: it outlives the purge.
_VISITOR_COLUMNS = ("ip_hash", "ua_hash", "nonce_hash", "subnet_hash", "method", "redis_late")
CLICK_LABELS = [str(column.key) for column in events.c if column.key not in _VISITOR_COLUMNS]

CHANGED_BY_AN_EARLIER_RELEASE = "reports IS NOT NULL AND postbacks <> '[]'"

# A conversion copies its click's columns, so that one filter works on both tables. With no click
# they are null, except `timestamp`, which is then the conversion's own time.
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
    Column("refunded_millionths", BigInteger),
    Column("payout_still_pending_millionths", BigInteger),
    Column("amount_still_pending_millionths", BigInteger),
    Column("only_refunds", Boolean),
    Column("occurred_at", Instant, nullable=False),
    Column("changed_at", Instant, nullable=False),
    Column("clicks_since", Instant, nullable=False),
    # As JSON, the reports that its values come from. Earlier releases fill `postbacks` instead.
    Column("reports", Text),
    Column("postbacks", Text, nullable=False),
    *(Column(x.name, x.type, key=x.key) for x in events.c[tuple(CLICK_LABELS)]),
    Index("conversions_by_time", "occurred_at", "conversion_id"),
    Index("conversions_by_click_time", "timestamp"),
    Index("conversions_by_txid", "txid"),
    Index("conversions_by_click", "click_id"),
    partial_index("conversions_by_message", "message_id", where="message_id IS NOT NULL"),
    partial_index("conversions_to_redo", "conversion_id", where=CHANGED_BY_AN_EARLIER_RELEASE),
)

# A payment intent's parent is its invoice, and an invoice's is its subscription. A subscription's
# own row has its checkout's report, and an invoice's has its report until that is a renewal.
stripe_links = Table(
    "stripe_links",
    metadata,
    Column("id", Key, primary_key=True),
    Column("parent", Key, nullable=False),
    Column("source", Text, nullable=False),
    Column("report", Text),
    Index("stripe_links_by_parent", "parent"),
)
