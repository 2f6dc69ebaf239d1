"""What processes tell each other through Redis: the web tier's tallies, and workers' heartbeats."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any

from redis import Redis

from shared.redis import keys

_HEARTBEAT_SECONDS = 10


class Role(StrEnum):
    """A worker is two processes, so that a slow receiver cannot hold up ingest."""

    STORE = "store"
    SEND = "send"


class Tally(StrEnum):
    REFUSED = "links_refused"
    THROTTLED = "requests_throttled"
    SPOOLED = "events_spooled"
    LOST = "events_lost"


class Vitals:
    def __init__(self, redis: Redis) -> None:
        self._redis: Any = redis

    def add_tallies(self, amounts: Mapping[Tally, int]) -> None:
        with self._redis.pipeline() as transaction:
            for tally, amount in amounts.items():
                transaction.hincrby(keys.TALLIES, tally.value, amount)
            transaction.execute()

    def tallies(self) -> dict[Tally, int]:
        amounts = self._redis.hmget(keys.TALLIES, [tally.value for tally in Tally])
        return {tally: int(amount or 0) for tally, amount in zip(Tally, amounts, strict=True)}

    def beat(self, role: Role) -> None:
        self._redis.set(keys.heartbeat(role), 1, ex=_HEARTBEAT_SECONDS)

    def running_roles(self) -> list[Role]:
        return [role for role in Role if self._redis.exists(keys.heartbeat(role))]
