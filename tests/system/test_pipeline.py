"""Through real web and worker processes."""

import re
import socket
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from clickseal import SingleUseLinks
from shared.events.event import encode_event
from shared.pipeline.inbox import Inbox
from tests.support.deployment import BIN, ROOT, fetch, is_serving
from tests.support.receivers import GA4_SECRET
from tests.support.rows import stored_events
from tests.support.samples import ADMIN, BRAZIL, SECRETS, SHOP, UNITED_STATES, an_event
from tests.support.waiting import eventually, free_port

SIGNING = "/api/admin/link-signing"


def test_the_procfile_runs_and_ga4_gets_its_events_after_failing(deploy, postgres, ga4, webhook):
    deployment = deploy(postgres.new_database(), **ga4.variables, **webhook.variables)
    honcho = [BIN / "honcho", "-f", ROOT / "Procfile", "-d", deployment.folder]
    assert deployment.start(*honcho, "start", "release").popen.wait(60) == 0
    running = deployment.start(*honcho, "--no-prefix", "start", "web", "worker")
    try:
        eventually(lambda: is_serving(deployment.port))
        assert fetch(f"{deployment.url}/ready").ok
        ga4.status, signers = 503, deployment.signers
        tag = signers.ad_links.sign(SHOP, ad_id="a", creative_id="c")
        for link in (signers.outbound.sign(SHOP), signers.email_links.pixel_url("m1"), tag):
            assert fetch(link).status_code in (200, 302)
        assert fetch(tag, ip=UNITED_STATES).status_code == 200
        eventually(lambda: ga4.requests >= 6)
        ga4.status = 204
        eventually(lambda: len(ga4.events) == len(webhook.accepted) == 3)
        assert {event["name"] for event in ga4.events} == {
            "retailer_click",
            "email_open",
            "ad_click_valid",
        }
        assert len(running.logged_events()) == len(stored_events(deployment.database)) == 4
        eventually(lambda: b"0 pending, 3 sent, 0 dead" in deployment.run("status").stdout)
    finally:
        running.stop()
    private = (BRAZIL, "Chrome/", "ref=private", GA4_SECRET, *SECRETS.values())
    assert [text for text in private if text in deployment.all_output()] == []


@pytest.mark.long
def test_every_line_on_standard_error_starts_with_its_time(deploy):
    deployment = deploy()
    web, worker = deployment.start_web(), deployment.start_worker()
    eventually(lambda: "worker_missing" not in deployment.problems())
    web.family()[-1].kill()
    eventually(lambda: "granian" in web.stderr.read_text() and is_serving(deployment.port))
    assert web.stop() == worker.stop() == 0
    lines = (web.stderr.read_text() + worker.stderr.read_text()).splitlines()
    assert [x for x in lines if not re.match(r"\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z [A-Z]+ ", x)] == []
    assert web.stdout.read_text() == ""


@pytest.mark.long
def test_a_sweep_across_two_workers_sends_nothing_and_a_later_click_counts(deploy, ga4):
    deployment = deploy(**ga4.variables)
    workers = [deployment.start_worker(), deployment.start_worker("--role", "store")]
    deployment.start_web()
    links = [deployment.signers.email_links.click_url("m1", f"{SHOP}{n}") for n in range(6)]
    fetch(deployment.signers.outbound.sign(SHOP))
    eventually(lambda: ga4.events)

    def logged():
        return [
            line for worker in workers for line in worker.logged_events() if "message_id" in line
        ]

    assert fetch(links[0]).status_code == 302
    eventually(logged)
    assert [fetch(link).status_code for link in links[1:]] == [302] * 5
    eventually(lambda: sum(line["agent"] == "scanner" for line in logged()) == 6)
    # Another message's click is held as long as the sweep's would have been.
    fetch(deployment.signers.email_links.click_url("m2", SHOP))
    eventually(lambda: len(ga4.events) == 2)
    fetch(links[0])
    eventually(lambda: len(ga4.events) == 3)

    *swept, human = [
        event for event in stored_events(deployment.database) if event.message_id == "m1"
    ]
    assert [(event.agent, event.reason_codes) for event in swept] == [
        ("scanner", ("LINK_SWEEP",))
    ] * 6
    assert ga4.event_ids[-1] == human.event_id
    assert (
        deployment.admin("GET", "/api/v1/messages/m1").json()["human_clicked_at"] == human.timestamp
    )


def test_two_web_processes_share_nonces_and_settings(deploy):
    deployment, other_port = deploy(), free_port()
    first = deployment.start_web()
    deployment.start_web(other_port)
    origins = [deployment.url, f"http://127.0.0.1:{other_port}"]
    deployment.admin("PUT", "/api/admin/links/offer", {"destination": SHOP})
    deployment.admin("PUT", f"{SIGNING}/config", {"ttl_minutes": 30})
    secret = deployment.admin("POST", f"{SIGNING}/rotate-secret", {"grace_minutes": 0}).json()[
        "secret"
    ]
    first.stop()
    deployment.start_web()
    path, revoked = (
        urlsplit(SingleUseLinks(key, base_url=deployment.url).sign("offer")).path
        for key in (secret, SECRETS["SIGNING_SECRET_KEY"])
    )
    for origin in origins:
        eventually(lambda: fetch(origin + path, "HEAD").status_code == 302)  # noqa: B023
        assert fetch(origin + path, agent="Slackbot-LinkExpanding 1.0").status_code == 302
        assert fetch(origin + revoked).status_code == 403
        report = fetch(f"{origin}{SIGNING}/test?link={path}", headers=ADMIN).json()
        assert report["ttl_remaining_seconds"] > 5 * 60

    together = threading.Barrier(50)

    def use(number):
        together.wait()
        return fetch(origins[number % 2] + path).status_code

    with ThreadPoolExecutor(50) as threads:
        assert Counter(threads.map(use, range(50))) == {302: 1, 403: 49}


def test_odd_and_oversized_requests_are_refused_without_a_traceback(deploy):
    deployment = deploy()
    web = deployment.start_web()
    good = deployment.signers.outbound.sign(SHOP).removeprefix(deployment.url).encode()

    def status(target, headers=b"", method=b"GET", version=b"1.1"):
        with socket.create_connection(("127.0.0.1", deployment.port), timeout=30) as connection:
            connection.sendall(
                b"%s %s HTTP/%s\r\nHost: x\r\n%s\r\n" % (method, target, version, headers)
            )
            return int(connection.recv(12)[9:])

    assert status(good, version=b"1.0") == 302
    odd_headers = b"User-Agent: \xff\r\nCookie: _ga=\xff\r\nX-Forwarded-For: \xff,,[\r\n"
    assert status(good, odd_headers) == 302
    for target in (
        b"/out?u=\xff&sig=\xc3\xa9",
        b"/c/%ff%00",
        b"/api/v1/track/click/%ff?url=%",
        b"/click?\xc3\xa9",
    ):
        assert status(target) in (400, 403)
    assert status(good, method=b"BREW") == 400
    assert status(b"/out?u=" + b"a" * 70_000) in (414, 431)
    assert status(good, b"X-Large: " + b"a" * 70_000 + b"\r\n") == 431
    assert (
        deployment.admin("POST", "/api/v1/messages", {"html": "x" * 12_000_000}).status_code == 413
    )
    assert "Traceback" not in web.stderr.read_text()


def test_redis_memory_returns_to_its_baseline_after_a_drain(deploy, own_redis):
    deployment, inbox = deploy(redis_url=own_redis.url), Inbox(own_redis.client)

    def used():
        return sum(
            own_redis.client.memory_usage(key, samples=0) or 0 for key in own_redis.client.keys()
        )

    inbox.append(encode_event(an_event()) for _ in range(5000))
    assert used() > 1_000_000
    deployment.start_worker("--role", "store")
    eventually(lambda: not inbox.backlog().events)
    assert used() < 10_000
    assert len(stored_events(deployment.database)) == 5000
