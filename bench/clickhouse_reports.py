"""Reports from ClickHouse: beside PostgreSQL, and beside their bare queries.

BENCH_EVENTS changes the number of events.
"""

import os
import tempfile
import timeit
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from statistics import median
from typing import Any, NamedTuple
from unittest.mock import patch

from sqlalchemy import Engine, event

from bench import clickhouse_data
from bench.rig import Rig
from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.db.database import limit_time
from shared.timestamps import Timestamp
from tests.support.clickhouse import ClickHouseServer
from tests.support.report_sources import set_state
from tests.support.samples import VARIABLES
from tests.support.service import Service
from web.dashboard.views import VIEWS

_COUNTS = "count(), countIf(counted) FROM events FINAL"
# Each with the query that someone would write for it by hand.
_REPORTS = {
    "unique by retailer": (
        "/api/v1/stats?group_by=rid",
        "SELECT rid, uniqCombined64(visitor) FROM events FINAL WHERE counted "
        "GROUP BY rid WITH ROLLUP",
    ),
    "phones by product": (
        "/api/v1/stats?group_by=pid&device=phone&unique=false",
        f"SELECT pid, {_COUNTS} WHERE device = 'phone' GROUP BY pid ORDER BY 2 DESC LIMIT 1001",
    ),
    "another zone's days": (
        "/api/v1/stats?group_by=day&tz=America/New_York&unique=false",
        f"SELECT toDate(timestamp, 'America/New_York'), {_COUNTS} GROUP BY 1",
    ),
}
_VIEWS = {f"the {name} view": f"/dashboard?view={name}" for name in VIEWS}
_VIEWS["one retailer's shop view"] = "/dashboard?view=shop&rid=r7"


class Filled(NamedTuple):
    service: Service
    clickhouse: ClickHouse
    size: int
    until: Timestamp


def clickhouse(rig: Rig) -> None:
    with in_both(rig, int(os.environ.get("BENCH_EVENTS", 10_000_000))) as filled:
        beside_postgresql(filled)


def clickhouse_large(rig: Rig) -> None:
    with in_clickhouse_alone(rig, int(os.environ.get("BENCH_EVENTS", 100_000_000))) as filled:
        beside_bare_queries(filled)


@contextmanager
def in_both(rig: Rig, size: int) -> Iterator[Filled]:
    with _in_clickhouse(rig, size) as filled:
        database, url = filled.service.database, filled.service.settings.clickhouse_url
        clickhouse_data.fill_postgresql(database, size, filled.until)
        clickhouse_data.make_totals(database, url, filled.until, ("rid", "device", "agent"))
        yield filled


@contextmanager
def in_clickhouse_alone(rig: Rig, size: int) -> Iterator[Filled]:
    with _in_clickhouse(rig, size) as filled:
        database, url = filled.service.database, filled.service.settings.clickhouse_url
        clickhouse_data.name_links(database)
        clickhouse_data.make_totals(database, url, filled.until)
        set_state(database, released_until=filled.until)
        yield filled


@contextmanager
def _in_clickhouse(rig: Rig, size: int) -> Iterator[Filled]:
    with ExitStack() as cleanup:
        folder = cleanup.enter_context(tempfile.TemporaryDirectory())
        server = ClickHouseServer(folder)
        cleanup.callback(server.kill)
        url, until, deployed = server.new_database(), timestamps.now(), rig.deploy().settings
        clickhouse_data.fill_clickhouse(ClickHouse(url), size, until)
        places = {"DATABASE_URL": deployed.database_url, "REDIS_URL": deployed.redis_url}
        service = Service(VARIABLES | places | {"CLICKHOUSE_URL": url, "DATA_DIR": folder})
        cleanup.callback(service.close)
        yield Filled(service, ClickHouse(url), size, until)


def beside_postgresql(filled: Filled) -> None:
    print(f"{filled.size:,} events")
    for name, (path, _) in _REPORTS.items():
        times, answers = [], []
        for changes in ({"complete_at": None}, {}):  # Reports don't read a copy that is behind.
            set_state(filled.service.database, **changes)
            answers.append(_get(filled, path).json["groups"])
            times.append(_milliseconds(partial(_get, filled, path), 1 if changes else 3))
        error = 0.0
        for exact, ours in zip(*answers, strict=True):
            error = max(error, abs(ours.pop("unique", 1) / exact.pop("unique", 1) - 1))
            assert exact == ours, (exact, ours)
        print(
            f"{name}: PostgreSQL {times[0]:,.0f} ms, ClickHouse {times[1]:,.0f} ms, "
            f"ratio {times[0] / times[1]:.1f}, largest error {error:.2%}",
            flush=True,
        )


def beside_bare_queries(filled: Filled) -> None:
    parts = "FROM system.parts WHERE active AND database = currentDatabase() AND table = 'events'"
    ((size, number),) = filled.clickhouse.rows(f"SELECT sum(bytes_on_disk), count() {parts}")
    print(f"{filled.size:,} events in {number} parts, {size / filled.size:.0f} bytes for each")
    for name, (path, by_hand) in _REPORTS.items():
        _get(filled, path)
        _compare(filled, name, path, partial(filled.clickhouse.rows, by_hand))
    for name, path in _VIEWS.items():
        _compare(filled, name, path, _its_queries(filled, path))


def _compare(filled: Filled, name: str, path: str, queries: Callable[[], object]) -> None:
    ours, bare = _milliseconds(partial(_get, filled, path), 3), _milliseconds(queries, 3)
    print(f"{name}: {ours:,.0f} ms, bare {bare:,.0f} ms, ratio {ours / bare:.2f}", flush=True)


def _its_queries(filled: Filled, path: str) -> Callable[[], None]:
    """Repeats the statements that a request sends to PostgreSQL and ClickHouse, and no more."""
    sent: list[tuple[str, Any]] = []
    asked: list[Callable[[], object]] = []

    def note(_db: object, _cursor: object, statement: str, parameters: Any, *_: object) -> None:
        sent.append((statement, parameters))

    def noting(send: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object, **options: object) -> object:
            asked.append(partial(send, *arguments, **options))
            return asked[-1]()

        return call

    event.listen(Engine, "before_cursor_execute", note)
    with patch.multiple(ClickHouse, rows=noting(ClickHouse.rows), events=noting(ClickHouse.events)):
        _get(filled, path)
    event.remove(Engine, "before_cursor_execute", note)

    def repeat() -> None:
        with filled.service.database.reading() as db:
            limit_time(db, 25)
            for statement, parameters in sent:
                db.exec_driver_sql(statement, parameters)
        for each in asked:
            each()

    return repeat


def _get(filled: Filled, path: str) -> Any:
    answer = filled.service.admin("GET", path)
    assert answer.status_code == 200, (path, answer.text)
    return answer


def _milliseconds(work: Callable[[], object], tries: int) -> float:
    return 1000 * median(timeit.repeat(work, number=1, repeat=tries))
