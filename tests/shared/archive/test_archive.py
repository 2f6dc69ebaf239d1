"""DATABASE_DAYS changes no answer, and archives only what ClickHouse holds."""

import pytest
from msgspec.structs import replace
from sqlalchemy import update

from shared import archive, timestamps
from shared.archive.archiving import archive_some
from shared.archive.restoring import Restore, StaleFetch
from shared.clickhouse.tables import clickhouse_state
from shared.deliveries.delivery_store import Target
from shared.events.event import encode_lines
from shared.messages.consent import Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.pipeline import erasure, purging
from tests.support import tables
from tests.support.clickhouse import insert_events
from tests.support.rows import rows, store, stored_events, total_up
from tests.support.samples import an_email_event, an_event
from tests.support.twins import History, Twins, a_sale_of, copy_all, days_ago
from workers.backfill.events import backfill_logs
from workers.backfill.stats import backfill_stats


@pytest.fixture
def twins(start_service, new_database, clickhouse_url):
    return Twins(start_service, new_database, clickhouse_url)


def after_archiving(twins, *batch):
    twins.store(*batch)
    twins.settle()
    assert stored_events(twins.database) == []


@pytest.mark.long
def test_a_history_of_every_change_gives_the_same_answers(
    start_service, new_database, own_clickhouse
):
    twins = Twins(start_service, new_database, own_clickhouse.new_database())
    History(twins, own_clickhouse, seed=0).run(rounds=1)


def test_an_event_stays_unless_clickhouse_has_it_exactly_and_nothing_needs_it(twins):
    database, clickhouse = twins.database, twins.clickhouse
    lost, altered, unsent, plain = (an_event(days_ago(20, second)) for second in range(4))
    recent = an_event(days_ago(6))
    store(database, [lost, altered, plain, recent])
    store(database, [unsent], forward_to=[Target.WEBHOOK])
    copy_all(database, clickhouse)
    assert archive_some(database, clickhouse, 7).events == 0, "they are not totalled yet"
    total_up(database)
    clickhouse.command("DELETE FROM events WHERE event_id = {id:String}", {"id": lost.event_id})
    insert_events(clickhouse, [replace(altered, pid="another")], version=2**62)

    assert archive_some(database, clickhouse, 7).events == 1
    assert stored_events(database) == [lost, altered, unsent, recent]


def test_replayed_lines_are_not_counted_twice(twins):
    old, missed = an_event(days_ago(20)), an_event(days_ago(20, -5))
    after_archiving(twins, old)
    step = backfill_logs(twins.database, encode_lines([old, missed]).decode())
    assert step["counts"]["to be compared with ClickHouse"] == 2
    assert step["counts"]["already stored"] == 0
    store(twins.whole.database, [missed])
    twins.check(reports=False)


def test_a_conversion_finds_a_click_that_was_archived(twins):
    after_archiving(twins, click := an_event(days_ago(20), rid="r1"))
    twins.store(a_sale_of(click))
    twins.check(reports=False)
    assert [row["rid"] for row in rows(twins.database, tables.conversions)] == ["r1"]


def test_an_erasure_is_unfinished_until_clickhouse_has_followed(twins):
    after_archiving(twins, an_email_event(days_ago(20), "L1", destination_host="s.example"))
    twins.store(Erased("default", "m1", timestamps.now()))
    with twins.database.reading() as db:
        assert erasure.unfinished(db) == 1
    twins.check(reports=False)
    assert twins.clickhouse.rows("SELECT count() FROM events") == [(0,)]
    assert rows(twins.database, tables.link_labels) == rows(twins.database, tables.totals) == []


def test_a_recipients_late_refusal_reaches_events_that_were_archived(twins):
    sent = Sent("default", "m1", days_ago(25), arrived=1, recipients=["0" * 64])
    after_archiving(twins, sent, an_email_event(days_ago(20)))
    twins.store(Choice("default", days_ago(22), Tracking.NONE, "0" * 64))
    twins.check(reports=False)
    assert twins.clickhouse.events() == []


def test_what_was_fetched_is_dropped_if_another_worker_erased_it_meanwhile(twins):
    after_archiving(twins, an_email_event(days_ago(20)))
    with twins.database.reading() as db:
        slow = Restore(db, twins.database, twins.clickhouse)
    slow.fetch(slow.since, slow.until, "true")
    twins.store(Erased("default", "m1", timestamps.now()))
    twins.settle()
    with pytest.raises(StaleFetch), slow.storing():
        pass
    assert stored_events(twins.database) == []


def test_backfill_stats_rebuilds_the_days_that_were_archived(twins):
    after_archiving(twins, an_event(days_ago(20)), an_email_event(days_ago(10)))
    with twins.database.writing() as db:
        db.execute(update(tables.totals).values(total=99))
    cursor = backfill_stats(twins.database, None)["cursor"]
    assert backfill_stats(twins.database, cursor) == {"counts": {}, "cursor": cursor}, "it waits"
    twins.settle()
    while cursor is not None:
        cursor = backfill_stats(twins.database, cursor)["cursor"]
    twins.check(reports=False)


@pytest.mark.long
def test_without_clickhouse_totals_are_not_rebuilt_and_the_purge_goes_on(twins):
    after_archiving(twins, an_event(days_ago(20)))
    before = rows(twins.database, tables.totals)
    with twins.database.writing() as db:
        db.execute(update(clickhouse_state).values(complete_at=days_ago(1)))
    with pytest.raises(archive.CannotRebuild, match="only ClickHouse holds"):
        backfill_stats(twins.database, None)
    assert rows(twins.database, tables.totals) == before

    purging.purge_some(twins.database, 10)
    assert rows(twins.database, tables.purges) == []
    purging.purge_some(twins.database, 10, has_clickhouse=False)
    assert len(rows(twins.database, tables.purges)) == 1


@pytest.mark.long
def test_a_replayed_event_of_a_lost_day_waits_and_doubles_no_total(twins):
    after_archiving(twins, old := an_event(days_ago(20)))
    before = rows(twins.database, tables.totals)
    store(twins.database, [old])
    twins.clickhouse.command("TRUNCATE TABLE events")
    twins.worker().take_step()  # The copy has not noticed yet.
    twins.settle()
    assert rows(twins.database, tables.totals) == before
    assert len(rows(twins.database, tables.late_events)) == 1
    with pytest.raises(archive.CannotRebuild, match="has lost events"):
        backfill_stats(twins.database, None)
