"""How the service is doing, as `clickseal status`, the dashboard and /metrics show it."""

from msgspec import Struct
from redis import Redis, RedisError
from sqlalchemy.exc import SQLAlchemyError

from shared.db.database import Database
from shared.kinds import Kind
from shared.logs import first_line
from shared.redis.inbox import Backlog, Inbox
from shared.redis.vitals import Role, Tally, Vitals
from shared.reports import stats
from shared.reports.filters import EventFilter
from shared.store import deliveries, set_aside
from shared.store.deliveries import DeliveryHealth, Target


class RedisHealth(Struct):
    backlog: Backlog
    workers: list[Role]
    tallies: dict[Tally, int]


class DatabaseHealth(Struct):
    deliveries: dict[Target, DeliveryHealth]
    set_aside: int
    events: dict[str, int]
    """By kind, as `counted` is."""
    counted: dict[str, int]


class Unreachable(Struct):
    cause: str


def redis_health(redis: Redis) -> RedisHealth | Unreachable:
    vitals = Vitals(redis)
    try:
        return RedisHealth(Inbox(redis).backlog(), vitals.running_roles(), vitals.tallies())
    except RedisError as error:
        return Unreachable(first_line(error))


def database_health(database: Database) -> DatabaseHealth | Unreachable:
    try:
        with database.reading() as db:
            kinds = stats.from_totals(db, EventFilter(), "kind")
            none = dict.fromkeys(map(str, Kind), 0)
            return DatabaseHealth(
                {target: deliveries.health(db, target) for target in Target},
                set_aside.count(db),
                events=none | {str(kind.key): kind.total for kind in kinds},
                counted=none | {str(kind.key): kind.counted for kind in kinds},
            )
    except SQLAlchemyError as error:
        return Unreachable(first_line(error))
