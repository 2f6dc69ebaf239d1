"""The tables of messages, of campaigns' totals, and of unfinished work on messages."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ColumnElement,
    Index,
    Integer,
    Table,
    Text,
    literal_column,
)

from shared.db.columns import Instant, Key, metadata, partial_index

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
    Column("campaign_arrived", BigInteger),
    Column("address", Text),  # Only with STORE_ADDRESSES.
    # The tracking that was put in the mail, and how much of that was allowed then. Null is both.
    Column("signed_for", Text),
    Column("tracking", Text),
    # How `campaign_totals` counts it. Only rows that version 0.1 wrote have the default.
    Column("outcome", Text, server_default="unknown"),
    partial_index(
        "messages_by_time", "sent_at", "tenant_id", "message_id", where="sent_at IS NOT NULL"
    ),
    partial_index(
        "messages_by_campaign",
        "campaign",
        "sent_at",
        "tenant_id",
        "message_id",
        where="sent_at IS NOT NULL",
    ),
    partial_index("messages_to_adopt", "tenant_id", where="outcome = 'unknown'"),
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
    *(
        Column(name, BigInteger, nullable=False, server_default="0")
        for name in (
            "untracked",
            "opens_only",
            "opens_only_opened",
            "clicks_only",
            "clicks_only_clicked",
        )
    ),
)

# A recipient is a keyed hash, which differs for each tenant.
message_recipients = Table(
    "message_recipients",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("recipient", Key, primary_key=True),
    Index("messages_by_recipient", "recipient"),
)

# Who was erased lately, so that their mail is erased too if its registration was still queued.
erased_recipients = Table(
    "erased_recipients",
    metadata,
    Column("recipient", Key, primary_key=True),
    Column("erased_at", Instant, nullable=False),
)

# Every choice about tracking. A chooser is a recipient, or stands for one message.
choices = Table(
    "choices",
    metadata,
    Column("chooser", Key, primary_key=True),
    Column("chosen_at", Instant, primary_key=True),
    Column("tracking", Text, nullable=False),
)

# Choices made with an address that is not known to be among the message's recipients.
unmatched_choices = Table(
    "unmatched_choices",
    metadata,
    Column("message_hash", Key, primary_key=True),
    Column("recipient", Key, primary_key=True),
    Column("chosen_at", Instant, primary_key=True),
    Column("tracking", Text, nullable=False),
)

# Up to when an erased recipient's choices are forgotten, so that no replay brings them back.
forgotten_choices = Table(
    "forgotten_choices",
    metadata,
    Column("recipient", Key, primary_key=True),
    Column("until", Instant, nullable=False),
)

# Messages whose earlier events are still being given their campaign.
renamings = Table(
    "renamings",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
)

erased_messages = Table("erased_messages", metadata, Column("message_hash", Key, primary_key=True))

# Whom erased messages went to, so that their preferences links still reach them.
erased_message_recipients = Table(
    "erased_message_recipients",
    metadata,
    Column("message_hash", Key, primary_key=True),
    Column("recipient", Key, primary_key=True),
)

# Erased messages whose events are still being deleted.
erasures = Table(
    "erasures",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
)

# Messages with archived events, and whether those are to be restored. See `shared.archive`.
released_messages = Table(
    "released_messages",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("message_id", Key, primary_key=True),
    Column("first_at", Instant, nullable=False),
    Column("last_at", Instant, nullable=False),
    Column("is_wanted", Boolean, nullable=False),
    Column("has_a_refusal", Boolean),  # That is why it is wanted.
    partial_index("messages_to_bring_back", "first_at", where="is_wanted"),
)
# Spelled as in the partial index, or SQLite would not use that.
IS_WANTED: ColumnElement[bool] = literal_column("is_wanted")
