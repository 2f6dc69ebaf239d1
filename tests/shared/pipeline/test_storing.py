import random
import re
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from freezegun import freeze_time
from sqlalchemy.event import listen

from clickseal import ClicksealError
from shared import timestamps
from shared.db.database import Database
from shared.deliveries.delivery_store import Target
from shared.events.event import Agent
from shared.kinds import Kind
from shared.schema.migrations import migrate, needs_migration
from tests.support import tables
from tests.support.rows import purge, rows, snapshot, store, stored_events
from tests.support.samples import an_email_event, an_event


def at(seconds):
    return f"2026-03-01T10:00:{seconds:06.3f}"


def a_mixed_batch():
    return [
        *(an_event(at(n), link_hash=f"L{n % 2}") for n in range(4)),
        an_event(at(5), kind=Kind.AD_CLICK, ad_id="ad", reasons=["OUT_OF_GEO", "CLICK_FLOOD"]),
        *(an_event(at(n), kind=Kind.LINK_CLICK, nonce_hash="n1") for n in (6, 7, 8)),
        an_email_event(at(1), agent=Agent.PREFETCH),
        *(an_email_event(at(n)) for n in (2, 3)),
        *(an_email_event(at(10 + n / 10), f"L{n}") for n in range(4)),
        *(an_email_event(at(n), "L1") for n in (30, 40)),
    ]


def test_the_migrations_match_the_models(database):
    migrate(database)
    with database.reading() as db:
        assert not needs_migration(db)
        assert compare_metadata(MigrationContext.configure(db), tables.metadata) == []


@pytest.mark.parametrize("seed", range(5))
def test_any_order_and_any_repetition_leave_the_same_rows(database, new_database, seed):
    batch, reference = a_mixed_batch(), Database(new_database())
    store(reference, deepcopy(batch), forward_to=[Target.GA4])
    chance = random.Random(seed)
    shuffled = chance.sample(batch * 2, len(batch) * 2)
    while shuffled:
        size = chance.randint(1, 5)
        store(database, deepcopy(shuffled[:size]), forward_to=[Target.GA4])
        del shuffled[:size]
    assert snapshot(database) == snapshot(reference)
    owed = [
        {row["event_id"] for row in rows(each, tables.deliveries)} for each in (database, reference)
    ]
    assert owed[0] == owed[1]
    assert len(owed[0]) == 4 + 1 + 1 + 1


def test_workers_storing_at_once_leave_the_same_rows(database, new_database):
    batch, reference = a_mixed_batch(), Database(new_database())
    store(reference, deepcopy(batch))
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda event: store(database, [deepcopy(event)]), batch * 2))
    assert snapshot(database) == snapshot(reference)


def test_a_sweep_across_batches_corrects_its_first_clicks(database):
    clicks = [an_email_event(at(seconds), f"L{seconds}") for seconds in (0, 1, 2)]
    store(database, clicks[:2], forward_to=[Target.GA4])
    last = store(database, clicks[2:], forward_to=[Target.GA4])
    assert {event.event_id for event in last.changes.corrected} == {
        event.event_id for event in clicks[:2]
    }
    assert {(e.agent, e.counted, e.reason_codes) for e in stored_events(database)} == {
        ("scanner", False, ("LINK_SWEEP",))
    }
    (message,) = rows(database, tables.outbound_messages)
    assert (message["clicked_at"], message["human_clicked_at"]) == (clicks[0].timestamp, None)
    assert rows(database, tables.deliveries) == []


@pytest.mark.parametrize(
    "clicks",
    [
        [(0, "a", "m1"), (1, "b", "m1"), (2.001, "c", "m1")],
        [(0, "a", "m1"), (0.1, "b", "m1"), (0.2, "a", "m1")],
        [(0, "a", "m1"), (0.1, "b", "m1"), (0.2, "c", "m2")],
    ],
    ids=["too slow", "two links", "two messages"],
)
def test_what_is_no_sweep(database, clicks):
    store(
        database,
        [an_email_event(at(seconds), link, message_id=name) for seconds, link, name in clicks],
    )
    assert [event.counted for event in stored_events(database)] == [True] * 3


def test_a_purge_keeps_totals_and_times_and_lets_nothing_old_back_in(database):
    batch = a_mixed_batch()
    store(database, deepcopy(batch), forward_to=[Target.GA4])
    before = snapshot(database)
    with freeze_time("2026-03-31T23:59"):
        assert purge(database, keep_days=30) == 0
    with freeze_time("2026-04-01"):
        assert purge(database, keep_days=30) == len(batch)
    assert store(database, batch).too_old == len(batch)
    assert snapshot(database) == before | {"events": []}
    assert rows(database, tables.deliveries) == []


def test_a_link_is_named_by_its_host_until_its_path_is_known(database):
    labels = []
    for paths in ({}, {"L": "/p"}, {}):
        store(database, [an_event(link_hash="L", destination_host="shop.example")], paths=paths)
        labels += [row["label"] for row in rows(database, tables.link_labels)]
    assert labels == ["shop.example", "shop.example/p", "shop.example/p"]


def test_a_logged_campaign_is_not_given_to_an_event_logged_without_one(database):
    store(database, [an_email_event(at(1)), an_email_event(at(2), campaign="sale")])
    store(database, [an_email_event(at(3))])
    assert [event.campaign for event in stored_events(database)] == [None, "sale", "sale"]


def test_a_purge_mark_in_the_future_is_taken_back(database, caplog):
    with database.writing() as db:
        db.execute(tables.purges.insert().values(before_day=timestamps.now(15 * 86400)[:10]))
    assert len(store(database, [an_event()]).changes.new) == 1
    assert "wrong clock" in caplog.text


@pytest.mark.parametrize("step", [1, -1], ids=["Redis's first", "the spool's first"])
def test_the_verdict_that_was_answered_replaces_redis_late_one(database, step):
    answered = an_event(kind=Kind.LINK_CLICK, nonce_hash="n")
    late = deepcopy(answered)
    late.flag("REPLAY_ATTEMPT")
    answered.flag("REPLAY_UNCHECKED")
    answered.redis_late = True
    for event in [late, answered][::step]:
        store(database, [deepcopy(event)], forward_to=[Target.GA4])
    assert stored_events(database) == [answered]
    assert len(rows(database, tables.deliveries)) == 1


@pytest.mark.parametrize("table", ["alembic_version", "events"])
def test_another_applications_database_is_not_taken_for_ours(tmp_path, table):
    database = Database(f"sqlite:///{tmp_path}/theirs.db")
    with database.writing() as db:
        db.exec_driver_sql(f"CREATE TABLE {table} (version_num text)")
        db.exec_driver_sql(f"INSERT INTO {table} VALUES ('3f2a')")
    with pytest.raises(ClicksealError, match=f"another application's table {table}"):
        migrate(database)


def test_a_shop_click_touches_no_table_of_mail_or_of_the_archive(database):
    statements = []
    listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))
    store(database, [an_event()])
    named = [name for sql in statements for name in re.findall(r"(?:FROM|INTO) (\w+)", sql)]
    touched = [name for name in named if name in tables.metadata.tables]
    assert set(touched) == {
        "purges",
        "clickhouse_state",
        "events",
        "conversions",
        "totals_coverage",
    }
    assert touched.count("clickhouse_state") == 1, "to learn that there is no copy"
