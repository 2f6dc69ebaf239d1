"""Moving the database, and restoring either side, after days were let go to ClickHouse."""

import sqlite3
from contextlib import closing

import pytest

from shared import timestamps
from shared.clickhouse import client
from shared.clickhouse.state import lost_days, read_state
from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.kinds import Kind
from shared.messages.message import Erased
from shared.pipeline.letting_go import let_go_some
from shared.pipeline.storing import Policy
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import copy_step, rows, store, stored_events, total_up
from tests.support.samples import an_event
from tests.support.twins import Twins
from workers.clickhouse_copy import store_again

BACKED_UP = ("events", "copy_marks")


def back_up(clickhouse):
    for table in BACKED_UP:
        clickhouse.command(f"CREATE TABLE saved_{table} CLONE AS {table}")


def restore(clickhouse):
    for table in BACKED_UP:
        clickhouse.command(f"EXCHANGE TABLES {table} AND saved_{table}")


def aged(*ages):
    return [an_event(timestamps.now(-age * 86400), pid=str(age)) for age in ages]


def catch_up(database, clickhouse):
    """Returns ClickHouse's events."""
    total_up(database)
    assert not all(copy_step(database, clickhouse) for _ in range(30))
    with database.reading() as db:
        assert read_state(db).is_current
        assert not lost_days(db)
    return clickhouse.events("ORDER BY timestamp")


@pytest.fixture
def database(new_database):
    database = Database(new_database())
    yield database
    database.close()


@pytest.fixture
def history(database, clickhouse):
    """Four events, of which the first two are only in ClickHouse."""
    store(database, history := aged(40, 30, 10, 3))
    catch_up(database, clickhouse)
    assert let_go_some(database, clickhouse, 20).events == 2
    return history


def test_a_copied_database_carries_on_with_the_same_clickhouse(
    database, clickhouse, history, new_database, tmp_path
):
    url, versions = new_database("postgresql"), "SELECT version FROM events WHERE pid = '3'"
    before = clickhouse.rows(versions)
    run = run_clickseal(tmp_path, "copy", url, variables={"DATABASE_URL": database.name})
    assert b"are only in ClickHouse: keep the same CLICKHOUSE_URL" in run.stdout
    with closing(Database(url)) as target:
        store(target, later := aged(1))
        assert catch_up(target, clickhouse) == history + later
    assert clickhouse.rows(versions) == before


def test_a_restored_database_gets_the_newer_events_back_from_clickhouse(
    database, clickhouse, history, tmp_path, monkeypatch
):
    monkeypatch.setattr(client, "CHUNK", 1)
    source = sqlite3.connect(database.engine.url.database)
    with closing(source), closing(sqlite3.connect(tmp_path / "backup.db")) as backup:
        source.backup(backup)
    store(database, later := aged(15, 2, 1.5, 1))
    catch_up(database, clickhouse)
    assert let_go_some(database, clickhouse, 7).events == 2

    everything = sorted(history + later, key=lambda event: event.timestamp)
    with closing(Database(f"sqlite:///{tmp_path}/backup.db")) as restored:
        assert catch_up(restored, clickhouse) == everything
        assert stored_events(restored) == everything[2:]


def test_a_worker_sends_on_none_of_the_events_that_it_gets_back(database, start_service):
    tallies = Tallies(Vitals(start_service().redis))
    store_again(database, Policy([Target.GA4, Target.WEBHOOK]), tallies, batch := aged(1))
    assert stored_events(database) == batch
    assert rows(database, tables.deliveries) == []


def test_a_restored_clickhouse_does_not_bring_back_an_erased_message(
    start_service, new_database, clickhouse_url
):
    twins, then = Twins(start_service, new_database, clickhouse_url), timestamps.now(-20 * 86400)
    opens = [an_event(then, kind=Kind.EMAIL_OPEN, tenant_id="t", message_id=x) for x in "ab"]
    twins.store(*opens)
    twins.settle()
    assert stored_events(twins.database) == []
    back_up(twins.clickhouse)
    twins.store(Erased(tenant_id="t", message_id="a", timestamp=timestamps.now()))
    twins.settle()
    assert twins.clickhouse.events() == opens[1:]

    restore(twins.clickhouse)
    assert catch_up(twins.database, twins.clickhouse) == opens[1:]


def test_a_clickhouse_that_lost_days_is_whole_again_after_its_backup_is_restored(
    database, clickhouse, history
):
    back_up(clickhouse)
    store(database, later := aged(1))
    catch_up(database, clickhouse)
    for table in BACKED_UP:
        clickhouse.command(f"DROP TABLE {table}")
    assert not all(copy_step(database, clickhouse) for _ in range(30))
    with database.reading() as db:
        assert lost_days(db) == [event.timestamp[:10] for event in history[:2]]

    restore(clickhouse)
    assert catch_up(database, clickhouse) == history + later
