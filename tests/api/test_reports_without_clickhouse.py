"""What reports say while ClickHouse is down, hung, behind, emptied or no longer set."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import pytest
from sqlalchemy import delete, insert

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.clickhouse.tables import clickhouse_days
from shared.events.tables import events
from shared.reports.events.clickhouse_reader import ClickHouseReader
from shared.totals import roll_up
from tests.support.report_sources import copy_events, set_state
from tests.support.rows import store, total_up
from tests.support.samples import an_event
from tests.support.waiting import eventually
from web.background import DatabaseThreads

RELEASED = "2026-03-10T00:00:00.000Z"
OLD_AND_NEW = "/api/v1/stats?rid=r&group_by=device"
NEW = f"{OLD_AND_NEW}&from=2026-03-10"


def with_an_archived_day(service, clickhouse=None):
    made = [an_event(f"2026-03-{day}T10:00", rid="r") for day in ("01", "20")]
    store(service.database, made)
    total_up(service.database)
    if clickhouse:
        copy_events(made, clickhouse)
    set_state(service.database, released_until=RELEASED)
    with service.database.writing() as db:
        db.execute(delete(events).where(events.c.timestamp < RELEASED))
    return service


def check_only_later_events_are_reported(service, reason):
    def get(path):
        return service.admin("GET", path)

    old_page = "/dashboard?from=2026-03-01&to=2026-03-31&rid=r&view=audience"
    for path in (OLD_AND_NEW, "/api/v1/stats", "/api/v1/events", old_page):
        assert (get(path).status_code, reason in get(path).text) == (503, True), path
    assert get(NEW).json["total"] == get(NEW).json["unique"] == 1
    assert get("/api/v1/stats?unique=false&group_by=rid").json["total"] == 2
    assert len(get("/api/v1/events?from=2026-03-10").json["events"]) == 1


def test_with_the_setting_removed(service):
    check_only_later_events_are_reported(with_an_archived_day(service), "CLICKHOUSE_URL is not set")


def test_metrics_give_no_count_that_needs_it(service):
    with_an_archived_day(service)
    with service.database.writing() as db:
        roll_up.restart(db, "Europe/Lisbon")
    assert "events:outbound_click" not in service.metrics()


def test_when_it_was_emptied_or_has_lost_days(start_service, clickhouse_url, clickhouse):
    service = with_an_archived_day(start_service(CLICKHOUSE_URL=clickhouse_url), clickhouse)
    assert service.admin("GET", OLD_AND_NEW).json["total"] == 2
    with service.database.writing() as db:
        db.execute(insert(clickhouse_days).values(day="2026-03-20", held=3, missing=0))
    check_only_later_events_are_reported(service, "lacks some")
    clickhouse.command("TRUNCATE TABLE events")
    check_only_later_events_are_reported(service, "is empty")
    copy_events([an_event("2026-03-20T10:00", rid="r")], clickhouse)
    with service.database.writing() as db:
        db.execute(insert(clickhouse_days).values(day="2026-03-01", held=0, missing=1))
    check_only_later_events_are_reported(service, "lost events of 2026-03-01")


def test_when_it_is_behind_the_database_gives_the_rest(start_service, clickhouse_url, clickhouse):
    service = with_an_archived_day(start_service(CLICKHOUSE_URL=clickhouse_url), clickhouse)
    then = timestamps.now(-6)
    set_state(service.database, released_until=RELEASED, complete_at=then, copied_until=then)
    store(service.database, [an_event(rid="r")])
    assert service.admin("GET", f"{OLD_AND_NEW}&unique=false").json["groups"][0]["total"] == 3
    assert len(service.admin("GET", "/api/v1/events?rid=r").json["events"]) == 3
    assert "it is behind" in service.admin("GET", OLD_AND_NEW).json["error"]


def test_only_one_report_waits_for_a_hung_server(start_service, own_clickhouse, monkeypatch):
    monkeypatch.setattr("shared.reports.events.clickhouse_reader._CHECK_SECONDS", 1)
    with closing(ClickHouse(url := own_clickhouse.new_database())) as clickhouse:
        service = with_an_archived_day(start_service(CLICKHOUSE_URL=url), clickhouse)
    waited, plain_rows = [], ClickHouse.rows

    def rows(self, sql, *arguments, **options):
        if sql != "SELECT 1 FROM events LIMIT 1":  # That is the health check, for the banner.
            waited.append(threading.current_thread().name.startswith(ThreadPoolExecutor.__name__))
        return plain_rows(self, sql, *arguments, **options)

    monkeypatch.setattr(ClickHouse, "rows", rows)
    own_clickhouse.hang()
    check_only_later_events_are_reported(service, "is not answering")
    assert waited.count(True) == 1
    own_clickhouse.resume()
    eventually(lambda: service.admin("GET", OLD_AND_NEW).json.get("total") == 2)


def test_a_client_that_leaves_ends_the_query(service, clickhouse):
    copy_events([an_event()], clickhouse)
    threads = DatabaseThreads(service.database, 1, 600, ClickHouseReader(clickhouse))
    slow = "SELECT sum(sleepEachRow(0.01)) FROM (SELECT 1 FROM numbers(1e6)) "
    slow += "SETTINGS max_block_size = 1"

    def is_running():
        query = "SELECT 1 FROM system.processes WHERE startsWith(query, 'SELECT sum(sleep')"
        return bool(clickhouse.rows(query))

    request = SimpleNamespace(
        disconnected=lambda: asyncio.create_task(asyncio.to_thread(eventually, is_running))
    )

    async def ask():
        with pytest.raises(TimeoutError, match="the client left"):
            await threads.report(request, lambda reader: reader.clickhouse.rows(slow, {}))
        await asyncio.to_thread(eventually, lambda: not is_running())

    asyncio.run(ask())
