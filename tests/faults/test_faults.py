"""Every request that was answered is stored once, and reaches GA4, whatever breaks meanwhile."""

import signal

import pytest

from shared.events.event import encode_event
from shared.pipeline.inbox import Inbox
from shared.redis.keys import INBOX
from shared.redis.scripts import GROUP
from tests.support import tables
from tests.support.rows import rows
from tests.support.samples import an_event
from tests.support.waiting import eventually

long, soak = pytest.mark.long, pytest.mark.soak


def has_spooled(system):
    return any(system.deployment.settings.spool_dir.glob("*.jsonl"))


@soak
def test_web_killed(system, ga4):
    for _ in range(3):
        system.web.kill()
        system.web = system.deployment.start_web()
        system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_worker_killed_mid_batch(system, own_redis, ga4):
    with system.deployment.database.writing() as db:
        db.exec_driver_sql("LOCK TABLE link_labels")
        system.traffic.flow()
        assert own_redis.client.xpending(INBOX, GROUP)["pending"]
        system.worker.kill()
    system.deployment.start_worker()
    system.traffic.flow()
    system.traffic.check_the_books(ga4)


@long
def test_every_process_terminated(system, ga4):
    for process in (system.web, system.worker):
        process.send(signal.SIGTERM)
    assert [process.popen.wait(30) for process in (system.web, system.worker)] == [0, 0]
    system.deployment.start_worker()
    system.deployment.start_web()
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


def test_redis_killed_and_then_the_web_process_with_its_spool(system, own_redis, ga4):
    own_redis.kill()
    system.traffic.flow()
    assert has_spooled(system)
    system.web.kill()
    system.deployment.start_web()
    system.traffic.flow()
    own_redis.start()
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_redis_hung(system, own_redis, ga4):
    own_redis.process.send_signal(signal.SIGSTOP)
    system.traffic.flow(800)
    assert has_spooled(system)
    own_redis.process.send_signal(signal.SIGCONT)
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_redis_out_of_memory(system, own_redis, ga4):
    own_redis.client.config_set("maxmemory", 1)
    system.traffic.flow(400)
    assert has_spooled(system)
    own_redis.client.config_set("maxmemory", 0)
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_redis_filled_by_the_backlog_drains_by_itself(system, own_redis, ga4):
    system.worker.stop()
    used = own_redis.client.info("memory")["used_memory"]
    own_redis.client.config_set("maxmemory", used + 400_000)
    eventually(lambda: has_spooled(system), 60)
    system.traffic.flow()
    system.deployment.start_worker()
    assert system.traffic.check_the_books(ga4) == 0


@long
def test_a_worker_started_on_a_full_redis_does_not_pile_up_connections(system, own_redis, ga4):
    system.worker.stop()
    own_redis.client.config_set("maxmemory", 1)
    worker = system.deployment.start_worker()
    eventually(lambda: worker.stderr.read_text().count("the heartbeat failed") == 2)
    system.traffic.flow(300)
    assert len(own_redis.client.client_list()) < 20
    own_redis.client.config_set("maxmemory", 0)
    assert system.traffic.check_the_books(ga4) == 0


def test_postgresql_stopped(system, postgres, ga4):
    postgres.stop()
    try:
        system.traffic.flow(200)
    finally:
        postgres.start()
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_ga4_hanging(system, ga4):
    ga4.hanging = True
    eventually(lambda: "ReadTimeout" in system.worker.stderr.read_text())
    answered = len(system.traffic.answered)
    eventually(lambda: len(system.worker.logged_events()) >= answered)
    ga4.hanging = False
    assert system.traffic.check_the_books(ga4) == 0


@soak
@pytest.mark.parametrize("status", [500, 429])
def test_ga4_failing(system, ga4, status):
    ga4.status = status
    system.traffic.flow(300)
    ga4.status = 204
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_redis_wiped_with_deliveries_pending(system, own_redis, ga4):
    ga4.status = 500
    system.traffic.flow()
    # What is only in Redis goes with it, so the inbox is emptied first.
    system.web.stop()
    eventually(lambda: not Inbox(own_redis.client).backlog().events)
    own_redis.client.flushall()
    own_redis.client.script_flush()
    ga4.status = 204
    system.deployment.start_web()
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0


@soak
def test_entries_that_cannot_be_stored_as_they_are(system, own_redis, ga4):
    system.traffic.answered["holds a NUL"] = "outbound"
    Inbox(own_redis.client).append(
        [encode_event(an_event(pid="\0", ip_hash="holds a NUL")), b"junk"]
    )
    own_redis.client.xadd(INBOX, {"v": 99, "event": "{}"})
    system.traffic.flow()
    assert system.traffic.check_the_books(ga4) == 0
    assert len(rows(system.deployment.database, tables.set_aside)) == 2
