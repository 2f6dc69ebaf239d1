"""`/metrics`. Figures come from Redis and the database, so every process reports the same."""

from collections.abc import Iterator, Mapping

from falcon.asgi import Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from shared.access.scopes import Scope
from shared.deliveries.delivery_store import State
from shared.health import DatabaseHealth, RedisHealth
from shared.problems import Cause
from shared.redis.vitals import Role
from web.answers import send
from web.routing import Route
from web.services import Services


class Metrics(Collector):
    def __init__(self, services: Services) -> None:
        self._services, self._threads = services, services.pools.both_servers

    @Route("GET /metrics", Scope.ADMIN, "Prometheus metrics")
    async def show(self, req: object, resp: Response) -> None:
        send(resp, 200, await self._threads.run(lambda: generate_latest(self)))
        resp.content_type = CONTENT_TYPE_PLAIN_0_0_4

    def collect(self) -> Iterator[Metric]:
        health = self._services.health()
        up = {
            "redis": Cause.REDIS_UNREACHABLE not in health.problems,
            "database": Cause.DATABASE_UNREACHABLE not in health.problems,
        }
        if has_clickhouse := bool(self._services.settings.clickhouse_url):
            up["clickhouse"] = Cause.CLICKHOUSE_UNREACHABLE not in health.problems
        yield _gauge("up", "Whether a service answers.", "service", up)
        found = {cause.value: cause in health.problems for cause in Cause}
        yield _gauge("problem", "Whether this is wrong now.", "cause", found)
        if health.redis:
            yield from _from_redis(health.redis)
        if health.database:
            yield from _from_database(health.database)
            state = health.database.clickhouse.state
            if has_clickhouse and state and (behind := state.seconds_behind) is not None:
                yield GaugeMetricFamily(
                    "clickseal_clickhouse_behind_seconds", "How old its copy is.", behind
                )


def _from_redis(health: RedisHealth) -> Iterator[Metric]:
    backlog = health.backlog
    yield GaugeMetricFamily("clickseal_backlog_events", "Events not yet stored.", backlog.events)
    yield GaugeMetricFamily(
        "clickseal_backlog_oldest_seconds",
        "How long the oldest has waited.",
        backlog.oldest_seconds,
    )
    if health.workers is not None:
        running = {role.value: role in health.workers for role in Role}
        yield _gauge("worker_up", "Whether a worker has this role.", "role", running)
    for tally, amount in health.tallies.items():
        yield CounterMetricFamily(f"clickseal_{tally}", f"How many {tally.meaning.text}.", amount)


def _from_database(health: DatabaseHealth) -> Iterator[Metric]:
    # Gauges, because a sweep's correction or an erasure can lower them.
    yield _gauge("events", "Events stored, purged ones included.", "kind", health.events)
    yield _gauge("events_counted", "Those that count as a person's.", "kind", health.counted)
    yield GaugeMetricFamily(
        "clickseal_set_aside", "Entries that could not be stored.", health.set_aside
    )
    deliveries = GaugeMetricFamily(
        "clickseal_deliveries", "Deliveries.", labels=["target", "state"]
    )
    for target, counts in health.deliveries.items():
        for state in State:
            deliveries.add_metric([target.value, state.value], getattr(counts, state))
    yield deliveries


def _gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"clickseal_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
