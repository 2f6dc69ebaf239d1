"""What can be wrong with a running service: by the names that /metrics gives, and in words."""

from enum import StrEnum, auto
from typing import NamedTuple, Self

_ON_DISK = "Links still work. Clicks are kept on disk, and will be in the reports once it is fixed."
_IN_REDIS = (
    "Links still work. Clicks are kept in Redis, and will be in the reports once it is fixed."
)
_KEPT = "Links still work, and clicks are kept."
_LOST = "Links still work, but clicks are lost while the disk has no room for them."
_BOTH_DOWN = (
    "Some short and single-use links may not open, but the rest work. Clicks are kept on disk."
)


class Explanation(NamedTuple):
    """A problem in plain words, for people."""

    wrong: str
    effect: str
    """Whether links work, and whether clicks are kept."""
    remedy: str


class Cause(StrEnum):
    explanation: Explanation

    def __new__(cls, value: str, explanation: Explanation) -> Self:
        member = str.__new__(cls, value)
        member._value_, member.explanation = value, explanation
        return member

    # fmt: off
    REDIS_UNREACHABLE = auto(), Explanation(
        "Redis, the queue for new clicks, can’t be reached.", _ON_DISK,
        "Start Redis, or check REDIS_URL. On a local install, start `clickseal serve`.")
    REDIS_READ_ONLY = auto(), Explanation(
        "Redis, the queue for new clicks, is read-only.", _ON_DISK,
        "Set REDIS_URL to the primary server, not to a replica.")
    REDIS_FULL = auto(), Explanation(
        "Redis, the queue for new clicks, is full.", _ON_DISK,
        "Give Redis more memory. If many clicks are waiting, check that `clickseal worker` runs.")
    REDIS_REFUSES_SCRIPTS = auto(), Explanation(
        "Redis refuses scripts, so a single-use link may open more than once.", _KEPT,
        "Allow Redis's user the commands EVAL and EVALSHA.")
    REDIS_SLOW = auto(), Explanation(
        "Redis answers slowly, so limits on repeated clicks are less exact.", _KEPT,
        "Move Redis closer to Clickseal, or raise REDIS_DEADLINE_MS.")
    REDIS_EVICTS = auto(), Explanation(
        "Redis is set to delete data when it is full.",
        "Links still work, but waiting clicks could be lost if it fills.",
        "Set its maxmemory-policy to noeviction.")
    DATABASE_UNREACHABLE = auto(), Explanation(
        "The database can’t be reached.", _IN_REDIS, "Start it, or check DATABASE_URL.")
    DATABASE_READ_ONLY = auto(), Explanation(
        "The database is read-only.", _IN_REDIS, "Set DATABASE_URL to the primary server.")
    DATABASE_NOT_MIGRATED = auto(), Explanation(
        "The database is not set up for this version of Clickseal.", _IN_REDIS,
        "Check DATABASE_URL, and run `clickseal migrate`.")
    CLICKHOUSE_UNREACHABLE = auto(), Explanation(
        "ClickHouse can’t be reached, so reports may be slow, or fail for older days.", _KEPT,
        "Start it, or check CLICKHOUSE_URL.")
    CLICKHOUSE_BEHIND = auto(), Explanation(
        "ClickHouse is behind, so reports may be slow, or fail for older days.", _KEPT,
        "If it doesn't catch up, see the store worker's settings and log.")
    CLICKHOUSE_LOST_DAYS = auto(), Explanation(
        "ClickHouse has lost older clicks, of which only the totals remain.",
        "Links still work, and new clicks are kept.", "Restore ClickHouse's backup.")
    CLICKHOUSE_UNSET = auto(), Explanation(
        "ClickHouse is switched off, so older clicks can't be reported on or erased.", _KEPT,
        "Set CLICKHOUSE_URL again.")
    WORKER_MISSING = auto(), Explanation(
        "A worker, which saves clicks or sends them on, is not running.",
        "Links still work. Clicks are kept, and wait for it.", "Start `clickseal worker`.")
    INGEST_STALLED = auto(), Explanation(
        "New clicks are late in reaching the reports.", _KEPT,
        "Fix any other problem first. If it lasts, see the logs of the worker and the web server.")
    DELIVERIES_FAILING = auto(), Explanation(
        "Sending to Google Analytics or your webhook is failing.", _KEPT,
        "Check its settings. `clickseal backfill` can then send what it missed.")
    ENTRIES_SET_ASIDE = auto(), Explanation(
        "Some clicks or other records could not be saved.",
        "Links still work. Those clicks are kept aside, and are not in the reports.",
        "Try `clickseal backfill set-aside`, or delete them from the table set_aside.")
    CLOCK_WRONG = auto(), Explanation(
        "A server's clock is wrong.",
        "Links work, but may expire early or late. Clicks are kept, perhaps with the wrong time.",
        "Set the servers' clocks.")
    SPOOL_FULL = auto(), Explanation(
        "The disk space for waiting clicks is full, or was in the last hour.", _LOST,
        "Fix Redis, and free some disk or raise SPOOL_MAX_MB. Then run `clickseal backfill logs`.")
    EVENTS_DROPPED = auto(), Explanation(
        "Some clicks were too old to be saved or sent on.",
        "Links still work, and new clicks are kept.",
        "If you need clicks that old, raise RETENTION_DAYS.")
    FLOOD = auto(), Explanation(
        "One address has opened far too many links.",
        "Links still work. Its extra clicks are not kept, but everyone else's are.",
        "If it is your own proxy, add it to TRUSTED_PROXIES. Otherwise block it if it goes on.")
    CREDENTIALS_GUESSED = auto(), Explanation(
        "Someone kept trying a wrong password or key, and was locked out for a minute.", _KEPT,
        "Check whether a program of yours still uses an old key.")
    IDLE_CONNECTIONS = auto(), Explanation(
        "Too many connections were left open, so unused ones were closed.", _KEPT,
        "If it goes on, limit each address's connections at your proxy.")
    POSTBACKS_REFUSED = auto(), Explanation(
        "Some reports of sales had a bad value, and are missing from Revenue.", _KEPT,
        "See the error in the shop's or network's log, correct it, and send those sales again.")
    PROXY_UNTRUSTED = auto(), Explanation(
        "Your proxy is being taken for every visitor.",
        "Links may refuse people as too busy, and clicks may be miscounted or not kept.",
        "Add the word private to TRUSTED_PROXIES.")
    MOST_CLICKS_FAIL = auto(), Explanation(
        "Most recent clicks look automated, so they are not counted.", _KEPT,
        "If they are people's, check your CDN or proxy, as the details say.")
    RECIPIENT_SECRET_CHANGED = auto(), Explanation(
        "A secret has changed, so recipients' choices about tracking can't be found.",
        "Links still work, but those people's opens and clicks are not kept, nor new readers'.",
        "Set RECIPIENT_SECRET to its earlier value, or to the earlier LOG_SALT if it had none.")
    # fmt: on


ANOTHER_SECRET = (
    "recipients' choices were stored under another secret and can't be found, so those people "
    "are not tracked, nor is anyone new. Set RECIPIENT_SECRET to its earlier value, or to the "
    "earlier LOG_SALT if it had none"
)


Problems = dict[Cause, str]
"""Each with its technical details, which may be empty."""

REDIS_OUTAGES = frozenset({Cause.REDIS_UNREACHABLE, Cause.REDIS_READ_ONLY, Cause.REDIS_FULL})
_DATABASE_DOWN = {Cause.DATABASE_UNREACHABLE, Cause.DATABASE_NOT_MIGRATED}
# With one of these, events are not being stored. A missing worker depends on its role.
OUTAGES = REDIS_OUTAGES.union(
    _DATABASE_DOWN, {Cause.DATABASE_READ_ONLY, Cause.INGEST_STALLED, Cause.SPOOL_FULL}
)


def explain(cause: Cause, problems: Problems) -> Explanation:
    """The cause's explanation. Without Redis, its effect depends on what else is wrong."""
    effect = cause.explanation.effect
    if problems.keys() & REDIS_OUTAGES:
        if Cause.SPOOL_FULL in problems:
            effect = _LOST
        elif cause in OUTAGES:
            effect = _BOTH_DOWN if problems.keys() & _DATABASE_DOWN else _ON_DISK
    return cause.explanation._replace(effect=effect)
