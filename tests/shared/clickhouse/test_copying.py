"""ClickHouse follows the database, whatever happens to either."""

import sqlite3
from contextlib import closing

import pytest
from msgspec.structs import replace
from sqlalchemy import delete, update

from shared import timestamps
from shared.clickhouse import documents, writing
from shared.clickhouse.client import ClickHouseError, clickhouse_of
from shared.clickhouse.lease import CopyLease, LeaseLost
from shared.clickhouse.state import lost_days, read_state
from shared.db.database import Database
from shared.events import event_store
from shared.kinds import Kind
from shared.messages.consent import Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.pipeline.storing import Policy, add_records
from shared.schema.migrations import migrate_clickhouse
from tests.shared.clickhouse.gateway import Gateway
from tests.support import tables
from tests.support.rows import copy_step, purge, rows, store, stored_events
from tests.support.samples import an_email_event, an_event
from tests.support.twins import days_ago
from tests.support.waiting import eventually

on_sqlite = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture
def gateway(clickhouse_url):
    with closing(Gateway(clickhouse_url)) as gateway:
        yield gateway


def catch_up(database, clickhouse):
    assert not all(copy_step(database, clickhouse) for _ in range(30))


def copied(clickhouse):
    return sorted(clickhouse.events(), key=event_store.position)


def assert_catches_up(database, clickhouse):
    catch_up(database, clickhouse)
    assert state(database).is_current
    assert copied(clickhouse) == stored_events(database)
    assert not rows(database, tables.clickhouse_changes)


def state(database):
    with database.reading() as db:
        return read_state(db)


def aged(days, **fields):
    return an_event(timestamps.now(-days * 86400), **fields)


def email_click(days, message_id, **fields):
    return aged(days, kind=Kind.EMAIL_CLICK, tenant_id="acme", message_id=message_id, **fields)


def record(database, *records):
    with database.writing() as db:
        add_records(db, records, Policy())


def erase(database, message_id):
    record(database, Erased("acme", message_id, timestamps.now()))


def test_nothing_is_noted_if_clickhouse_was_never_set_up(database):
    store(database, [email_click(3, "m"), aged(-1)])
    erase(database, "m")
    assert not rows(database, tables.clickhouse_changes)


def test_every_kind_of_change_reaches_it(database, clickhouse):
    odd = aged(2, pid="a\t\"b\"\\N\n'{x:String}' é😀", rid="", redis_late=True)
    swept = email_click(1, "swept", link_hash="a")
    store(database, [aged(500), aged(40), odd, aged(-2), swept, email_click(5, "erased")])
    store(database, [email_click(4, "renamed")])
    assert_catches_up(database, clickhouse)

    same = {"kind": Kind.EMAIL_CLICK, "tenant_id": "acme", "message_id": "swept"}
    store(database, [an_event(swept.timestamp, link_hash=x, **same) for x in "bcde"])
    store(database, [aged(9), aged(0), aged(-3)])
    record(database, Sent("acme", "renamed", timestamps.now(), campaign="spring"))
    erase(database, "erased")
    assert purge(database, 30) == 2
    assert_catches_up(database, clickhouse)
    assert not clickhouse.events("WHERE message_id = 'swept' AND counted")
    assert len(clickhouse.events("WHERE campaign = 'spring'")) == 1


@pytest.mark.long
def test_history_goes_in_bounded_chunks(database, clickhouse, gateway):
    moment, limit = timestamps.now(-86400), documents.EVENTS_AT_ONCE
    store(database, [*map(aged, range(2, 6)), *(an_event(moment) for _ in range(limit + 3))])
    assert copy_step(database, gateway.clickhouse)
    assert not state(database).is_current
    assert_catches_up(database, gateway.clickhouse)
    # PostgreSQL writes a line for each event, and SQLite an object.
    bodies = [write.body for write in gateway.writes if write.inserts_events]
    assert [x.count(b'"event_id"') or x.count(b"\n") for x in bodies] == [4, limit, 3]


@on_sqlite
@pytest.mark.long
def test_an_erased_row_leaves_its_files(database, clickhouse):
    store(database, [email_click(1, "erased"), email_click(1, "kept")])
    catch_up(database, clickhouse)
    erase(database, "erased")
    catch_up(database, clickhouse)
    writing.clear_deleted_rows(clickhouse)
    hidden_too = "SELECT message_id FROM events SETTINGS apply_deleted_mask = 0"
    eventually(lambda: clickhouse.rows(hidden_too) == [("kept",)])


@on_sqlite
@pytest.mark.long
def test_erasing_many_events_with_long_ids_does_not_stop_it(database, clickhouse):
    erased = [replace(email_click(1, "erased"), event_id=f"{x:0255}") for x in range(600)]
    store(database, [*erased, email_click(1, "kept")])
    catch_up(database, clickhouse)
    erase(database, "erased")
    assert_catches_up(database, clickhouse)
    assert [event.message_id for event in copied(clickhouse)] == ["kept"]


@on_sqlite
def test_an_insert_that_lands_late_restores_no_erased_event(database, clickhouse, gateway):
    store(database, [email_click(1, "erased"), aged(1)])
    gateway.holds_back = lambda write: write.inserts_events
    with pytest.raises(ClickHouseError):
        copy_step(database, gateway.clickhouse)
    erase(database, "erased")
    catch_up(database, clickhouse)
    late = gateway.writes[-1]
    assert late.has("erased") and gateway.forward(late)[0] == 200
    assert copied(clickhouse) == stored_events(database)


@on_sqlite
@pytest.mark.long
def test_a_step_may_be_cut_short_after_any_request(database, clickhouse, gateway):
    store(database, [email_click(2, f"m{x}") for x in range(4)])
    catch_up(database, clickhouse)
    for last in range(4):
        erase(database, f"m{last}")
        store(database, [aged(3), aged(0)])
        gateway.writes.clear()
        gateway.loses_answer = lambda _, last=last: len(gateway.writes) > last
        with pytest.raises(ClickHouseError):
            copy_step(database, gateway.clickhouse)
        assert len(gateway.writes) == last + 1
        assert_catches_up(database, clickhouse)


@pytest.mark.long
def test_one_worker_copies_until_its_lease_runs_out(database, clickhouse):
    catch_up(database, clickhouse)
    store(database, [aged(0)])
    with CopyLease(database) as stalled:
        assert not copy_step(database, clickhouse)
        assert not copied(clickhouse)
        with database.writing() as db:
            db.execute(update(tables.clickhouse_state).values(leased_until=timestamps.now(-1)))
        assert_catches_up(database, clickhouse)
        with pytest.raises(LeaseLost), stalled.writing():
            pass


@on_sqlite
@pytest.mark.parametrize(
    "loss",
    [
        "TRUNCATE TABLE events",
        "DROP DATABASE {database} SYNC",
        "DELETE FROM events WHERE pid = 'lost'",
    ],
)
@pytest.mark.long
def test_what_it_loses_is_copied_again_or_named(database, clickhouse, loss):
    gone = aged(20, pid="lost")
    store(database, [gone, aged(3), aged(2, pid="lost"), aged(1)])
    catch_up(database, clickhouse)
    archive(database, gone)
    clickhouse.command(loss.format(database=clickhouse.database))
    assert copy_step(database, clickhouse)
    assert not state(database).is_current
    assert_catches_up(database, clickhouse)

    store(database, [an_event(gone.timestamp)])  # A late event doesn't make up for it.
    assert_catches_up(database, clickhouse)
    with database.reading() as db:
        assert lost_days(db) == [gone.timestamp[:10]]


def archive(database, event):
    with database.writing() as db:
        until = timestamps.just_after(event.timestamp)
        db.execute(update(tables.clickhouse_state).values(released_until=until))
        db.execute(delete(tables.events).where(tables.events.c.event_id == event.event_id))


@on_sqlite
def test_a_day_that_was_partly_archived_is_whole_again_after_a_restore(database, clickhouse):
    early, erased, kept = (an_email_event(days_ago(20, x), message_id=f"m{x}") for x in range(3))
    store(database, [early, erased, kept])
    catch_up(database, clickhouse)
    archive(database, early)
    record(database, Erased("default", "m1", timestamps.now()))
    clickhouse.command("TRUNCATE TABLE copy_marks")
    catch_up(database, clickhouse)
    assert copied(clickhouse) == [early, kept]
    with database.reading() as db:
        assert not lost_days(db)


@on_sqlite
@pytest.mark.long
def test_refilling_with_events_from_the_archive_is_not_taken_for_a_backup(
    database, clickhouse, caplog
):
    back, gone = aged(21), aged(20)
    store(database, [back, gone, aged(1)])
    catch_up(database, clickhouse)
    archive(database, gone)
    clickhouse.command("DELETE FROM events WHERE event_id = {id:String}", {"id": back.event_id})
    catch_up(database, clickhouse)
    assert copied(clickhouse)[:2] == [back, gone]
    assert "has lost events" in caplog.text and "restored" not in caplog.text


@on_sqlite
@pytest.mark.long
def test_a_change_of_secret_removes_no_event_in_a_recovery(database, clickhouse):
    record(database, Sent("default", "m1", days_ago(21), arrived=1, recipients=["a" * 32]))
    store(database, batch := [an_email_event(days_ago(20)), an_event(days_ago(20, 1))])
    catch_up(database, clickhouse)
    archive(database, batch[0])
    record(database, Choice("default", timestamps.now(), Tracking.BOTH, "b" * 32))
    clickhouse.command("TRUNCATE TABLE copy_marks")
    catch_up(database, clickhouse)
    assert copied(clickhouse) == batch


@on_sqlite
@pytest.mark.long
def test_retries_of_an_erasure_hide_no_loss(database, clickhouse, gateway):
    gone, erased = an_event(days_ago(20)), an_email_event(days_ago(20, 1))
    store(database, [gone, erased])
    catch_up(database, clickhouse)
    archive(database, gone)
    record(database, Erased("default", "m1", timestamps.now()))
    gateway.holds_back = lambda _: True
    for _ in range(3):
        with pytest.raises(ClickHouseError):
            copy_step(database, gateway.clickhouse)
    clickhouse.command("TRUNCATE TABLE events")
    catch_up(database, clickhouse)
    with database.reading() as db:
        assert lost_days(db) == [gone.timestamp[:10]]


def test_migrate_makes_every_table_that_a_worker_needs(clickhouse_server, start_service):
    settings = start_service(CLICKHOUSE_URL=clickhouse_server.new_url()).settings
    migrate_clickhouse(settings)
    made = {name for (name,) in clickhouse_of(settings).rows("SHOW TABLES")}
    assert made == {"events", "copy_marks", "copy_intake", "copy_filter"}


@on_sqlite
@pytest.mark.long
def test_it_follows_a_database_that_is_restored(database, clickhouse):
    old = aged(20)
    store(database, [old, email_click(2, "m")])
    catch_up(database, clickhouse)
    archive(database, old)
    live, backup = sqlite3.connect(database.engine.url.database), sqlite3.connect(":memory:")
    with closing(live), closing(backup):
        live.backup(backup)
        store(database, [aged(0), aged(5)])
        erase(database, "m")
        catch_up(database, clickhouse)
        backup.backup(live)
    catch_up(database, clickhouse)
    assert copied(clickhouse) == [old, *stored_events(database)]
    with database.reading() as db:
        assert not lost_days(db)


@on_sqlite
@pytest.mark.long
def test_another_databases_copy_is_left_alone(database, new_database, clickhouse):
    store(database, [aged(1)])
    catch_up(database, clickhouse)
    with closing(Database(new_database())) as other:
        with pytest.raises(ClickHouseError, match="another database"):
            copy_step(other, clickhouse)
        assert copied(clickhouse) == stored_events(database)
        clickhouse.command("TRUNCATE TABLE events")
        store(other, [aged(2)])
        assert_catches_up(other, clickhouse)


def test_workers_copy_by_themselves(deploy, clickhouse_url, clickhouse):
    deployment = deploy(CLICKHOUSE_URL=clickhouse_url)
    store(deployment.database, [aged(1)])
    deployment.start_worker("--role", "store")
    eventually(lambda: copied(clickhouse) == stored_events(deployment.database))
