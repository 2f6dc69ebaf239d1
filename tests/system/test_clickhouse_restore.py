"""Moving the database, and restoring either side, after days were let go to ClickHouse."""

import sqlite3
from contextlib import closing

import pytest

from shared import timestamps
from shared.clickhouse import copying
from shared.clickhouse.state import lost_days, read_state
from shared.db.database import Database
from shared.pipeline.letting_go import let_go_some
from tests.support.deployment import run_clickseal
from tests.support.rows import store, stored_events, total_up
from tests.support.samples import an_event
from workers.backfill.events import backfill_logs


def aged(*ages):
    return [an_event(timestamps.now(-age * 86400), pid=str(age)) for age in ages]


def catch_up(database, clickhouse):
    """Returns ClickHouse's events."""
    total_up(database)
    assert not all(copying.take_step(database, clickhouse) for _ in range(30))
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
    database, clickhouse, history, tmp_path
):
    source = sqlite3.connect(database.engine.url.database)
    with closing(source), closing(sqlite3.connect(tmp_path / "backup.db")) as backup:
        source.backup(backup)
    store(database, later := aged(2, 1))
    catch_up(database, clickhouse)
    assert let_go_some(database, clickhouse, 7).events == 1

    # The manual's query.
    with clickhouse._client(10) as client:
        saved = client.raw_query(
            f"SELECT * EXCEPT version FROM events FINAL WHERE timestamp >= "
            f"'{history[-1].timestamp[:10]}' "
            "SETTINGS date_time_output_format = 'iso' FORMAT JSONEachRow"
        )
    with closing(Database(f"sqlite:///{tmp_path}/backup.db")) as restored:
        assert catch_up(restored, clickhouse) == history
        backfill_logs(restored, saved.decode())
        assert catch_up(restored, clickhouse) == history + later
        assert stored_events(restored) == history[2:] + later


def test_a_clickhouse_that_lost_days_is_whole_again_after_its_backup_is_restored(
    database, clickhouse, history
):
    tables = ("events", "copy_marks")
    for table in tables:
        clickhouse.command(f"CREATE TABLE saved_{table} CLONE AS {table}")
    store(database, later := aged(1))
    catch_up(database, clickhouse)
    for table in tables:
        clickhouse.command(f"DROP TABLE {table}")
    assert not all(copying.take_step(database, clickhouse) for _ in range(30))
    with database.reading() as db:
        assert lost_days(db) == [event.timestamp[:10] for event in history[:2]]

    for table in tables:
        clickhouse.command(f"EXCHANGE TABLES {table} AND saved_{table}")
    assert catch_up(database, clickhouse) == history + later
