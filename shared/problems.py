"""What can be wrong with a running service, by the names that /metrics gives."""

from enum import StrEnum, auto


class Cause(StrEnum):
    REDIS_UNREACHABLE = auto()
    REDIS_READ_ONLY = auto()
    REDIS_FULL = auto()
    REDIS_REFUSES_SCRIPTS = auto()
    REDIS_SLOW = auto()
    REDIS_EVICTS = auto()
    DATABASE_UNREACHABLE = auto()
    DATABASE_READ_ONLY = auto()
    DATABASE_NOT_MIGRATED = auto()
    CLICKHOUSE_UNREACHABLE = auto()
    CLICKHOUSE_BEHIND = auto()
    CLICKHOUSE_LOST_DAYS = auto()
    CLICKHOUSE_UNSET = auto()
    WORKER_MISSING = auto()
    INGEST_STALLED = auto()
    DELIVERIES_FAILING = auto()
    ENTRIES_SET_ASIDE = auto()
    CLOCK_WRONG = auto()
    SPOOL_FULL = auto()
    EVENTS_DROPPED = auto()
    FLOOD = auto()
    CREDENTIALS_GUESSED = auto()
    IDLE_CONNECTIONS = auto()
    POSTBACKS_REFUSED = auto()
    PROXY_UNTRUSTED = auto()
    MOST_CLICKS_FAIL = auto()
    RECIPIENT_SECRET_CHANGED = auto()


ANOTHER_SECRET = (
    "recipients' choices were stored under another secret and can't be found, so those people "
    "are not tracked, nor is anyone new. Set RECIPIENT_SECRET to its earlier value, or to the "
    "earlier LOG_SALT if it had none"
)


Problems = dict[Cause, str]
"""Each with a sentence that says what happened and what to do."""

# With one of these, events are not being stored. A missing worker depends on its role.
OUTAGES = frozenset(
    {
        *(Cause.REDIS_UNREACHABLE, Cause.REDIS_READ_ONLY, Cause.REDIS_FULL),
        *(Cause.DATABASE_UNREACHABLE, Cause.DATABASE_READ_ONLY, Cause.DATABASE_NOT_MIGRATED),
        *(Cause.INGEST_STALLED, Cause.SPOOL_FULL),
    }
)
