"""One client, message or report that asks too much. Everyone else is served."""

import resource
import signal
import socket
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection

import pytest
from sqlalchemy import text

from shared.deliveries.delivery_store import Target
from shared.events.event import encode_event
from shared.pipeline.inbox import Inbox
from shared.redis.client import connect_redis
from tests.support.deployment import BIN, fetch, is_serving
from tests.support.rows import store
from tests.support.samples import ADMIN, CHROME, SHOP, an_email_event
from tests.support.waiting import eventually

long, soak = pytest.mark.long, pytest.mark.soak

_MILLION_OPENS = """
    INSERT INTO events (event_id, timestamp, kind, decision, reason_codes, agent, counted,
                        ip_hash, ua_hash, message_id, tenant_id)
    SELECT 'open' || n, now() - n * interval '50 ms', 'email_open', 'allow', '[]', 'human', true,
           'ip' || n, 'ua', 'm1', 'default'
    FROM generate_series(1, 1000000) AS n
"""


def one(deployment, query):
    with deployment.database.reading() as db:
        return db.scalar(text(query))


@pytest.mark.parametrize(
    "keeps_alive",
    [pytest.param(False, id="new connections", marks=long), pytest.param(True, id="kept alive")],
)
def test_sigterm_under_load_answers_every_request_that_was_sent(deploy, keeps_alive):
    deployment = deploy(RATE_LIMIT_PER_MINUTE="1000000")
    web, outcomes = deployment.start_web(), Counter()
    target = deployment.signers.outbound.sign(SHOP).removeprefix(deployment.url)

    def click_until_refused(_):
        client = HTTPConnection("127.0.0.1", deployment.port, timeout=20)
        while True:
            try:
                if not client.sock:
                    client.connect()
            except OSError:
                return
            try:
                client.request("GET", target, headers={"User-Agent": CHROME})
                client.getresponse().read()
                outcomes["answered"] += 1
            except OSError:
                outcomes["dropped"] += 1
                client.close()
            if not keeps_alive:
                client.close()

    with ThreadPoolExecutor(24) as clients:
        clicking = clients.map(click_until_refused, range(24))
        eventually(lambda: outcomes["answered"] > 500)
        assert web.stop(signal.SIGTERM) == 0
    list(clicking)  # Raises what any client raised.
    assert outcomes["dropped"] == 0


def test_idle_connections_make_room_for_visitors(deploy):
    deployment = deploy()
    web = deployment.start("sh", "-c", f"ulimit -n 600 && exec {BIN}/clickseal web")
    eventually(lambda: is_serving(deployment.port))
    with ExitStack() as idle:
        for _ in range(700):
            idle.enter_context(socket.create_connection(("127.0.0.1", deployment.port)))
        assert fetch(deployment.signers.outbound.sign(SHOP)).status_code == 302
        eventually(lambda: "idle_connections" in deployment.problems())
    eventually(lambda: "idle connections were closed" in deployment.status())
    assert "idle connections were closed" in web.stderr.read_text()


def test_a_report_ends_when_its_client_leaves(deploy):
    deployment = deploy()
    deployment.start_web()
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with deployment.database.writing() as db:
        db.exec_driver_sql("LOCK TABLE events")
        client = HTTPConnection("127.0.0.1", deployment.port)
        client.request("GET", "/api/v1/stats?group_by=pid", headers=ADMIN)
        eventually(lambda: one(deployment, waiting) == 1)
        client.close()
        eventually(lambda: one(deployment, waiting) == 0, 10)


@soak
def test_repeat_opens_while_sending_never_deadlock(deploy, ga4, webhook):
    deployment = deploy(**ga4.variables, **webhook.variables)
    workers = [deployment.start_worker() for _ in range(2)]
    inbox, opens = Inbox(connect_redis(deployment.settings.redis_url)), 0
    for wave in range(150):
        ids = [f"m{(wave * 20 + step * 7) % 3000}" for step in range(60)]
        inbox.append(encode_event(an_email_event(message_id=each)) for each in ids)
        opens += len(ids)
        time.sleep(0.08)
    eventually(lambda: len(webhook.accepted) == opens, 120)
    assert len(set(ga4.event_ids)) == len(ga4.event_ids)
    for worker in workers:
        worker.stop()
    assert "deadlock" not in deployment.all_output()
    deadlocks = "SELECT deadlocks FROM pg_stat_database WHERE datname = current_database()"
    assert one(deployment, deadlocks) == 0


@soak
def test_a_message_of_a_million_events_is_swept_and_erased_within_512_mb(deploy, ga4):
    deployment = deploy(**ga4.variables)
    with deployment.database.writing() as db:
        db.exec_driver_sql(_MILLION_OPENS)
        db.exec_driver_sql("ANALYZE events")
    processes = [deployment.start_worker("--role", "store"), deployment.start_web()]
    for each in (member for process in processes for member in process.family()):
        each.rlimit(resource.RLIMIT_DATA, (512_000_000, 512_000_000))
    waits, done = [], threading.Event()

    def click_beside_it():
        while not done.is_set():
            pid, started = f"p{len(waits)}", time.monotonic()
            fetch(deployment.signers.outbound.sign(SHOP, pid=pid), ip=f"9.9.9.{len(waits) % 250}")
            latest = "SELECT pid FROM events WHERE pid > '' AND timestamp > now() - interval '40 s'"
            eventually(lambda: one(deployment, f"{latest} AND pid = '{pid}'"))  # noqa: B023
            waits.append(time.monotonic() - started)
            time.sleep(0.3)

    with ThreadPoolExecutor(1) as beside:
        clicking = beside.submit(click_beside_it)
        try:
            eventually(lambda: waits)
            sweep = [an_email_event(link=f"L{number}") for number in range(3)]
            store(deployment.database, sweep[:2], forward_to=[Target.GA4])
            Inbox(connect_redis(deployment.settings.redis_url)).append([encode_event(sweep[2])])
            swept = "SELECT count(*) FROM events WHERE agent = 'scanner'"
            eventually(lambda: one(deployment, swept) == 3)
            assert deployment.admin("DELETE", "/api/v1/messages/m1").status_code == 204
            eventually(lambda: not one(deployment, "SELECT count(*) FROM erasures"), 600)
        finally:
            done.set()
        clicking.result()
    assert one(deployment, "SELECT count(*) FROM events") == len(waits)
    assert "MemoryError" not in deployment.all_output()
    print(f"{len(waits)} clicks beside it, the slowest stored in {max(waits[1:]):.1f} s")
    assert max(waits[1:]) < 5
