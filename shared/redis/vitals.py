"""What processes tell each other through Redis: tallies, problems, and workers' heartbeats."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple, Self

from redis import Redis

from shared.problems import Cause, Problems
from shared.redis import keys
from shared.redis.scripts import RECORD_VERSION

_HEARTBEAT_SECONDS = 10
# What happened once stays a problem long enough for a monitor to see it.
RECENT_SECONDS = 3600


class Role(StrEnum):
    """Which of a worker's two processes this is. A slow receiver then can't hold up ingest."""

    STORE = "store"
    SEND = "send"


class Meaning(NamedTuple):
    text: str
    cause: Cause | None = None
    """The problem to report when this tally rises, if any."""


class Tally(StrEnum):
    meaning: Meaning

    def __new__(cls, value: str, meaning: Meaning) -> Self:
        member = str.__new__(cls, value)
        member._value_, member.meaning = value, meaning
        return member

    # fmt: off
    REFUSED = "links_refused", Meaning("requests had a forged, malformed or unknown link")
    THROTTLED = "requests_throttled", Meaning("requests were answered with 429")
    UNRECORDED = "requests_unrecorded", Meaning(
        "requests were not stored, because their address was past five times its limit", Cause.FLOOD
    )
    SPOOLED = "events_spooled", Meaning("events went to a spool while Redis was away or slow")
    LOST = "events_lost", Meaning(
        "events were lost to standard output, because the spool or its disk was full",
        Cause.SPOOL_FULL,
    )
    TOO_OLD = "events_too_old", Meaning(
        "events were dropped, because their day had been purged", Cause.EVENTS_DROPPED
    )
    ERASED = "events_of_erased_messages", Meaning("events were dropped with their erased message")
    WITHOUT_CONSENT = "events_without_consent", Meaning(
        "opens and clicks were not stored, because their readers did not allow it"
    )
    UNREGISTERED = "events_unregistered", Meaning(
        "opens and clicks were dropped under opt-in, because their mail was not registered in time"
    )
    PURGED_UNSENT = "deliveries_purged", Meaning(
        "deliveries were purged before they could be sent", Cause.EVENTS_DROPPED
    )
    WRONG_CREDENTIALS = "credentials_wrong", Meaning("requests had a wrong token or password")
    LOCKED_OUT = "requests_locked_out", Meaning(
        "requests were refused, because their address had sent 20 wrong credentials",
        Cause.CREDENTIALS_GUESSED,
    )
    SHED = "connections_shed", Meaning(
        "idle connections were closed to make room for visitors", Cause.IDLE_CONNECTIONS
    )
    UNTRACKED = "mail_untracked", Meaning(
        "messages were relayed without tracking, because they were signed, too large or unreadable"
    )
    BAD_POSTBACKS = "postbacks_refused", Meaning(
        "postbacks with a good key were refused for a bad value", Cause.POSTBACKS_REFUSED
    )
    # fmt: on


class Vitals:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis

    def add_tallies(self, amounts: Mapping[Tally, int]) -> None:
        with self._redis.pipeline() as transaction:
            for tally, amount in amounts.items():
                transaction.hincrby(keys.TALLIES, tally.value, amount)
                if cause := tally.meaning.cause:
                    text = f"in the last hour, {tally.meaning.text}"
                    transaction.set(keys.problem(cause), text, ex=RECENT_SECONDS)
            transaction.execute()

    def tallies(self) -> dict[Tally, int]:
        amounts = self._redis.hmget(keys.TALLIES, [tally.value for tally in Tally])
        return {tally: int(amount or 0) for tally, amount in zip(Tally, amounts, strict=True)}

    def report(self, cause: Cause, text: str, seconds: int = _HEARTBEAT_SECONDS) -> None:
        """Report a problem. One that lasts must be reported again within `seconds`."""
        self._redis.set(keys.problem(cause), text, ex=seconds)

    def problems(self) -> Problems:
        texts = self._redis.mget(list(map(keys.problem, Cause)))
        return {cause: text.decode() for cause, text in zip(Cause, texts, strict=True) if text}

    def beat(self, role: Role) -> bool:
        """Send a heartbeat. Returns whether the one before came from another version's worker."""
        # Versions 0.1 to 0.3 write 1.
        last = self._redis.set(
            keys.heartbeat(role), RECORD_VERSION, ex=_HEARTBEAT_SECONDS, get=True
        )
        return last not in (None, RECORD_VERSION.encode())

    def running_roles(self) -> list[Role]:
        return [role for role in Role if self._redis.exists(keys.heartbeat(role))]

    def clock_ms(self) -> int:
        seconds, micros = self._redis.time()
        return int(seconds * 1000 + micros // 1000)
