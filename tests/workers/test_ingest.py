import json

import pytest
from sqlalchemy.event import listen
from sqlalchemy.exc import SQLAlchemyError

from shared import timestamps
from shared.events import set_aside
from shared.events.event import encode_event
from shared.messages.message import MessageKey, Sent
from shared.messages.recipients import note_erasure
from shared.messages.tables import message_recipients
from shared.pipeline import erasure
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.keys import INBOX
from shared.redis.scripts import GROUP
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally, Vitals
from tests.support import tables
from tests.support.rows import purge, rows, store, stored_events
from tests.support.samples import an_email_event, an_event
from workers.backfill.events import backfill_logs, backfill_set_aside
from workers.ingest import Ingest

VERSION_1_EVENT = (
    '{"event_id":"019ca8d9-2000-7000-8000-000000000001","timestamp":"2026-03-01T10:00:00.000Z",'
    '"kind":"outbound_click","decision":"allow","reasonCodes":[],"agent":"human","counted":true,'
    '"country_detected":"BR","ip_hash":"a","ua_hash":"b","destination_host":"shop.example",'
    '"link_hash":"c","pid":"p1"}'
)


@pytest.fixture
def redis(redis_url):
    return connect_redis(redis_url)


@pytest.fixture
def ingest(redis, database):
    return Ingest(Inbox(redis), database, Policy(), Tallies(Vitals(redis)))


def logged(capfd):
    return [json.loads(line) for line in capfd.readouterr().out.splitlines()]


def test_messages_with_many_recipients_are_stored_in_several_transactions(
    ingest, redis, database, capfd
):
    hashes, commits = [f"{number:032x}" for number in range(1000)], []
    sent = [Sent("default", f"m{n}", timestamps.now(), recipients=hashes) for n in range(11)]
    Inbox(redis).append(map(encode_record, sent))
    listen(database.engine, "commit", commits.append)
    assert (ingest.ingest_batch(), len(commits)) == (11, 2)
    assert [line["message_id"] for line in logged(capfd)] == [each.message_id for each in sent]
    assert len(rows(database, message_recipients)) == 11_000


def test_a_version_1_entry_is_stored_logged_and_removed(redis, database, ingest, capfd):
    redis.xadd(INBOX, {"v": 1, "event": VERSION_1_EVENT, "reasons": "RATE_LIMITED", "path": "/p"})
    assert ingest.ingest_batch() == 1
    flagged = {"decision": "warn", "reasonCodes": ["RATE_LIMITED"], "counted": False}
    assert logged(capfd) == [json.loads(VERSION_1_EVENT) | flagged]
    assert [event.pid for event in stored_events(database)] == ["p1"]
    assert rows(database, tables.link_labels) == [
        {"link_hash": "c", "label": "shop.example/p", "page": "shop.example/p"}
    ]
    assert (redis.xlen(INBOX), redis.xpending(INBOX, GROUP)["pending"]) == (0, 0)


def test_an_event_queued_twice_is_logged_once(redis, ingest, capfd):
    for _ in range(2):
        Inbox(redis).append([VERSION_1_EVENT.encode()] * 2)
        ingest.ingest_batch()
    assert len(logged(capfd)) == 1


def test_what_cannot_be_read_is_set_aside_whole(redis, database, ingest):
    Inbox(redis).append([encode_event(an_event(pid="a\0b")), b"\xff", b"{}"])
    redis.xadd(INBOX, {"v": 99, "event": VERSION_1_EVENT})
    assert ingest.ingest_batch() == 4
    assert [event.pid for event in stored_events(database)] == ["a\ufffdb"]
    kept = rows(database, tables.set_aside)
    assert len(kept) == 3
    assert any(VERSION_1_EVENT.encode() in row["payload"] for row in kept)


def test_an_event_that_the_database_refuses_does_not_block_its_batch(redis, database, ingest):
    with database.writing() as db:
        db.exec_driver_sql("CREATE UNIQUE INDEX a_users_own_rule ON events (pid)")
    store(database, [an_event(pid="3")])
    Inbox(redis).append(encode_event(an_event(pid=str(number))) for number in range(7))
    ingest.ingest_batch()
    assert (len(stored_events(database)), len(rows(database, tables.set_aside))) == (7, 1)

    assert backfill_set_aside(database, None, forward_to=[])["counts"] == {"still set aside": 1}
    with database.writing() as db:
        db.exec_driver_sql("DROP INDEX a_users_own_rule")
    assert backfill_set_aside(database, None, forward_to=[])["counts"] == {"stored": 1}
    assert (len(stored_events(database)), rows(database, tables.set_aside)) == (8, [])


def put_aside(database, item):
    with database.writing() as db:
        set_aside.add(db, [set_aside.Unreadable("1-0", "refused", encode_event(item))])


@pytest.mark.parametrize(
    ("registered", "outcome"), [("m1", "without consent"), ("m2", "waiting for their registration")]
)
def test_an_entry_that_lacks_consent_is_not_called_stored(database, registered, outcome):
    sent = Sent("default", registered, "2026-03-01T10:00:00.000Z")
    backfill_logs(database, encode_event(sent).decode())
    put_aside(database, an_email_event())
    step = backfill_set_aside(database, None, forward_to=[], consent_default="none")
    assert (step["counts"], stored_events(database)) == ({outcome: 1}, [])


@pytest.mark.parametrize("source", ["logs", "set-aside"])
def test_a_backfill_logs_the_erasure_of_an_erased_recipients_mail(database, capfd, source):
    sent = Sent("default", "m1", "2026-03-01T10:00:00.000Z", arrived=1, recipients=["ana"])
    with database.writing() as db:
        note_erasure(db, "ana")
    if source == "logs":
        backfill_logs(database, encode_event(sent).decode(), forward_to=[])
    else:
        put_aside(database, sent)
        backfill_set_aside(database, None, forward_to=[])
    assert [line["record"] for line in logged(capfd)] == ["sent", "erased"]


def test_a_batch_waits_for_the_database(redis, database, ingest):
    def rename(old, new):
        with database.writing() as db:
            db.exec_driver_sql(f"ALTER TABLE {old} RENAME TO {new}")

    Inbox(redis).append([VERSION_1_EVENT.encode()])
    rename("events", "away")
    with pytest.raises(SQLAlchemyError):
        ingest.ingest_batch()
    assert redis.xlen(INBOX) == 1
    rename("away", "events")
    assert ingest.ingest_batch() == len(stored_events(database)) == 1


def test_a_batch_whose_worker_died_after_its_commit_is_still_logged(redis, database, ingest, capfd):
    Inbox(redis).append([VERSION_1_EVENT.encode()])
    batch = Inbox(redis).claim(10)
    store(database, batch.events)
    redis.xclaim(INBOX, GROUP, "worker", 0, batch.entry_ids, idle=30_000)
    assert ingest.ingest_batch() == len(logged(capfd)) == len(stored_events(database)) == 1


def test_what_is_dropped_is_counted_and_logged(redis, database, caplog):
    tallies = Tallies(Vitals(redis))
    purge(database, keep_days=1)
    with database.writing() as db:
        erasure.begin(db, MessageKey("default", "m1"))
    Inbox(redis).append(map(encode_event, [an_event("2020-01-01"), an_email_event()]))
    Ingest(Inbox(redis), database, Policy(), tallies).ingest_batch()
    tallies.report()
    counted = {tally for tally, amount in Vitals(redis).tallies().items() if amount == 1}
    assert counted == {Tally.TOO_OLD, Tally.ERASED}
    assert [tally.meaning.text in caplog.text for tally in counted] == [True, True]
    assert list(Vitals(redis).problems()) == ["events_dropped"]
