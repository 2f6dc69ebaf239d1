"""Under opt-in, opens and clicks that arrive before their message's registration."""

import json
import time

import pytest

from shared import timestamps
from shared.deliveries.delivery_store import Target
from shared.events.event import encode_event
from shared.messages.consent import Choice
from shared.messages.message import Erased, Sent, Tracking
from shared.pipeline import waiting
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally, Vitals
from tests.support import tables
from tests.support.rows import rows, stored_events
from tests.support.samples import an_email_event
from workers.backfill.events import backfill_logs
from workers.ingest import Ingest

ANA = "a" * 32


class Worker:
    def __init__(self, database, redis):
        self.inbox, self.tallies = Inbox(redis), Tallies(Vitals(redis))
        policy = Policy([Target.WEBHOOK], consent_default=Tracking.NONE)
        self.ingest = Ingest(self.inbox, database, policy, self.tallies)

    def take(self, *items, paths=()):
        self.inbox.append(map(encode_record, items), paths)
        while self.inbox.backlog().events:
            self.ingest.ingest_batch()
        self.ingest.store_waiting()

    @property
    def dropped(self):
        return self.tallies.unreported()


@pytest.fixture
def worker(database, redis_url):
    with connect_redis(redis_url) as redis:
        worker = Worker(database, redis)
        worker.take(Choice("default", timestamps.now(-60), Tracking.BOTH, ANA))
        yield worker


def registration():
    return Sent("default", "m1", timestamps.now(-30), "sale", recipients=[ANA])


def logged_ids(capfd):
    lines = map(json.loads, capfd.readouterr().out.splitlines())
    return [line["event_id"] for line in lines if "event_id" in line]


def test_a_click_is_stored_logged_and_sent_only_once_its_mail_is_registered(
    worker, database, capfd
):
    click = an_email_event(link="L", destination_host="shop.example")
    worker.take(click, click, paths=["/sale", "/sale"])
    assert len(rows(database, tables.waiting_events)) == 1
    assert logged_ids(capfd) == []
    for table in (tables.events, tables.deliveries, tables.link_labels, tables.outbound_messages):
        assert rows(database, table) == []

    worker.take(registration())
    assert [(x.event_id, x.campaign) for x in stored_events(database)] == [(click.event_id, "sale")]
    assert logged_ids(capfd) == [click.event_id]
    assert [row["event_id"] for row in rows(database, tables.deliveries)] == [click.event_id]
    assert "/sale" in str(rows(database, tables.link_labels))
    assert (rows(database, tables.waiting_events), worker.dropped) == ([], {})


@pytest.mark.parametrize("by", [{"recipient": ANA}, {"message_id": "m1"}])
def test_a_refusal_that_is_stored_meanwhile_drops_it(worker, database, by):
    worker.take(an_email_event())
    worker.take(Choice("default", timestamps.now(-20), Tracking.NONE, **by))
    worker.take(registration())
    assert stored_events(database) == rows(database, tables.waiting_events) == []
    assert worker.dropped == {Tally.WITHOUT_CONSENT: 1}


def test_an_event_that_is_known_to_be_refused_does_not_wait(worker, database):
    worker.take(Choice("default", timestamps.now(-20), Tracking.NONE, message_id="m1"))
    worker.take(an_email_event())
    assert rows(database, tables.waiting_events) == []
    assert worker.dropped == {Tally.WITHOUT_CONSENT: 1}


def test_erasing_the_message_drops_it(worker, database):
    worker.take(an_email_event())
    worker.take(Erased("default", "m1", timestamps.now()))
    assert stored_events(database) == rows(database, tables.waiting_events) == []
    assert worker.dropped == {Tally.ERASED: 1}


@pytest.mark.parametrize(("minutes", "left"), [(59, 1), (61, 0)])
def test_it_is_dropped_and_counted_after_an_hour(worker, database, monkeypatch, minutes, left):
    worker.take(an_email_event())
    later = time.time_ns() + minutes * 60 * 10**9
    monkeypatch.setattr(time, "time_ns", lambda: later)
    worker.ingest.store_waiting()
    assert len(rows(database, tables.waiting_events)) == left
    assert (stored_events(database), worker.dropped[Tally.UNREGISTERED]) == ([], 1 - left)


def test_events_that_find_no_room_are_counted(worker, database, monkeypatch):
    monkeypatch.setattr(waiting, "MAX_EVENTS", 3)
    for _ in range(3):
        worker.take(an_email_event(), an_email_event())
    assert len(rows(database, tables.waiting_events)) == 3
    assert worker.dropped == {Tally.UNREGISTERED: 3}


def test_an_event_that_the_database_refuses_does_not_hold_up_the_others(worker, database):
    with database.writing() as db:
        db.exec_driver_sql("CREATE UNIQUE INDEX a_users_own_rule ON events (pid)")
    worker.take(*(an_email_event(pid=pid) for pid in "aab"))
    worker.take(registration())
    assert sorted(event.pid for event in stored_events(database)) == ["a", "b"]
    assert len(rows(database, tables.set_aside)) == 1
    assert rows(database, tables.waiting_events) == []


def test_a_backfills_event_waits_too_and_is_still_not_sent_on(worker, database):
    def replay(item):
        return backfill_logs(database, encode_event(item).decode(), consent_default="none")

    counts = replay(event := an_email_event())["counts"]
    assert {name for name in counts if counts[name]} == {"waiting for their registration"}
    replay(registration())
    worker.take()
    assert [each.event_id for each in stored_events(database)] == [event.event_id]
    assert rows(database, tables.deliveries) == []
