"""How the service is doing, as `clickseal status`, the dashboard and /metrics show it."""

from msgspec import Struct
from redis import Redis, RedisError
from sqlalchemy.exc import SQLAlchemyError

from shared.db import deliveries, set_aside
from shared.db.database import Database
from shared.db.deliveries import DeliveryHealth, Target
from shared.inbox import Backlog, Inbox
from shared.logs import first_line
from shared.vitals import Role, Tally, Vitals


class RedisHealth(Struct):
    backlog: Backlog
    workers: list[Role]
    tallies: dict[Tally, int]


class DatabaseHealth(Struct):
    deliveries: dict[Target, DeliveryHealth]
    set_aside: int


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
            return DatabaseHealth(
                {target: deliveries.health(db, target) for target in Target}, set_aside.count(db)
            )
    except SQLAlchemyError as error:
        return Unreachable(first_line(error))
