"""Moving the database, and restoring either side, after days were let go to ClickHouse."""

import sqlite3
from contextlib import closing

import pytest

from shared import timestamps
from shared.archive.archiving import archive_some
from shared.clickhouse.state import lost_days, read_state
from shared.db.bulk import CHUNK
from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.messages.consent import Choice
from shared.messages.message import Erased, Tracking
from shared.pipeline import erasure
from shared.pipeline.storing import Policy, add_records
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import copy_step, rows, store, stored_events, total_up
from tests.support.samples import an_email_event, an_event
from tests.support.twins import Twins, a_sale_of, days_ago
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
    assert archive_some(database, clickhouse, 20).events == 2
    return history


@pytest.mark.long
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


@pytest.mark.long
def test_a_restored_database_gets_the_newer_events_back_from_clickhouse(
    database, clickhouse, history, tmp_path
):
    source = sqlite3.connect(database.engine.url.database)
    with closing(source), closing(sqlite3.connect(tmp_path / "backup.db")) as backup:
        source.backup(backup)
    store(database, later := aged(15, *(1 + x / CHUNK for x in range(CHUNK + 2))))
    catch_up(database, clickhouse)
    assert archive_some(database, clickhouse, 7).events == 2

    everything = sorted(history + later, key=lambda event: event.timestamp)
    with closing(Database(f"sqlite:///{tmp_path}/backup.db")) as restored:
        assert catch_up(restored, clickhouse) == everything
        assert stored_events(restored) == everything[2:]


def test_a_worker_sends_on_none_of_the_events_that_it_gets_back(database, start_service):
    tallies = Tallies(Vitals(start_service().redis))
    policy = Policy([Target.GA4, Target.WEBHOOK], consent_default=Tracking.NONE)
    with database.writing() as db:  # The reader may have changed their mind after the backup.
        add_records(db, [Choice("default", days_ago(9), Tracking.NONE, message_id="m1")], policy)
    batch = [*aged(1), an_email_event(timestamps.now())]
    store_again(database, policy, tallies, batch)
    assert stored_events(database) == batch
    assert rows(database, tables.deliveries) == []


@pytest.fixture
def backed_up(start_service, new_database, clickhouse_url):
    """Twins whose events are all in ClickHouse alone, and in its backup."""
    twins = Twins(start_service, new_database, clickhouse_url)
    twins.click = an_event(days_ago(20), rid="r1")
    opens = [an_email_event(days_ago(20), message_id=x) for x in "abc"]
    twins.store(twins.click, *opens)
    twins.settle()
    assert stored_events(twins.database) == []
    back_up(twins.clickhouse)
    return twins


def erase_and_refuse(twins):
    refusal = Choice("default", days_ago(22), Tracking.NONE, message_id="b")
    twins.store(Erased("default", "a", timestamps.now()), refusal)
    twins.settle()


def lose_everything(twins):
    for table in BACKED_UP:
        twins.clickhouse.command(f"DROP TABLE {table}")
    twins.settle()


@pytest.mark.parametrize("into_tables_in_use", [False, True])
@pytest.mark.long
def test_a_restored_clickhouse_keeps_nothing_erased_or_refused(backed_up, into_tables_in_use):
    erase_and_refuse(backed_up)
    if into_tables_in_use:
        lose_everything(backed_up)
        for table in BACKED_UP:
            backed_up.clickhouse.command(f"INSERT INTO {table} SELECT * FROM saved_{table}")
    else:
        restore(backed_up.clickhouse)
    found = catch_up(backed_up.database, backed_up.clickhouse)
    assert {event.message_id for event in found} == {None, "c"}
    backed_up.check(reports=False)


@pytest.mark.long
def test_a_restore_is_noticed_when_as_many_events_were_added_as_erased(backed_up):
    backed_up.store(Erased("default", "a", timestamps.now()), an_event(backed_up.click.timestamp))
    backed_up.settle()
    assert stored_events(backed_up.database) == []
    restore(backed_up.clickhouse)
    backed_up.settle()
    assert {event.message_id for event in backed_up.clickhouse.events("")} == {None, "b", "c"}
    with backed_up.database.reading() as db:
        assert lost_days(db) == [backed_up.click.timestamp[:10]]


@pytest.mark.long
def test_work_on_lost_days_is_done_once_they_are_restored(backed_up):
    lose_everything(backed_up)
    backed_up.store(a_sale_of(backed_up.click))
    erase_and_refuse(backed_up)
    with backed_up.database.reading() as db:
        assert erasure.unfinished(db) == 1

    restore(backed_up.clickhouse)
    catch_up(backed_up.database, backed_up.clickhouse)
    backed_up.check(reports=False)
    assert [row["rid"] for row in rows(backed_up.database, tables.conversions)] == ["r1"]


@pytest.mark.long
def test_totals_are_not_rebuilt_from_lost_days(backed_up):
    backed_up.change_zone("Asia/Tokyo")
    lose_everything(backed_up)
    restore(backed_up.clickhouse)
    backed_up.check(reports=False)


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
