"""Fixing a mailing's wrong link, on real processes."""

import html
import itertools
import re
import smtplib
from email import message_from_bytes, policy

import pytest

from shared.schema.migrations import migrate
from tests.support.deployment import fetch
from tests.support.rows import stored_events
from tests.support.servers import PostgresServer
from tests.support.waiting import eventually, free_port

WRONG, RIGHT, LATER = (f"https://shop.example/{page}" for page in ("slae", "sale", "outlet"))
MAIL = (
    "Subject: Sale\r\nX-Clickseal-Campaign: sale\r\nContent-Type: text/html\r\n\r\n"
    f'<a href="{WRONG}">See</a>\r\n'
)


@pytest.fixture
def own_postgres():
    server = PostgresServer()
    yield server
    server.remove()


@pytest.mark.long
def test_readers_of_a_wrong_link_reach_the_right_page_through_outages(
    deploy, own_postgres, own_redis, mail_server
):
    deployment = deploy(own_postgres.new_database(), own_redis.url, SKIP_RULES="DUPLICATE")
    migrate(deployment.database)
    upstream, ports, clicks = mail_server(), [deployment.port], itertools.count(1)
    relay = deployment.start_relay(upstream.url)
    deployment.start_web(), deployment.start_worker()
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        client.sendmail("shop@sender.example", ["ana@reader.example"], MAIL)
    body = message_from_bytes(upstream.received[-1].content, policy=policy.SMTP).get_content()
    path = html.unescape(re.search('href="(.*?)"', body)[1]).removeprefix(deployment.url)

    def start_another():
        ports.append(free_port())
        deployment.start_web(ports[-1])

    def all_lead_to(page):
        answers = [
            fetch(f"http://127.0.0.1:{port}{path}", ip=f"200.147.67.{next(clicks) % 250}")
            for port in ports
        ]
        return {answer.headers["Location"] for answer in answers} == {page}

    def fix(page):
        added = deployment.admin(
            "POST", "/api/admin/overrides", {"url": WRONG, "destination": page}
        )
        assert added.status_code == 201

    start_another()
    assert all_lead_to(WRONG)
    eventually(lambda: len(stored_events(deployment.database)) == 2)

    # The database goes down at once, so the other process has to learn of the fix from Redis.
    fix(RIGHT)
    own_postgres.stop()
    eventually(lambda: all_lead_to(RIGHT), seconds=2)
    start_another()
    assert all_lead_to(RIGHT)
    own_postgres.start()
    deployment.database.close()  # Its connections are to the server that stopped.
    so_far = next(clicks) - 1
    eventually(lambda: len(stored_events(deployment.database)) == so_far, seconds=60)

    own_redis.kill()
    eventually(lambda: deployment.admin("GET", "/api/admin/overrides").ok)
    fix(LATER)
    eventually(lambda: all_lead_to(LATER), seconds=2)
    start_another()
    assert all_lead_to(LATER)
    own_redis.start()

    total = next(clicks) - 2
    eventually(lambda: len(stored_events(deployment.database)) == total, seconds=60)
    events = stored_events(deployment.database)
    assert {(x.campaign, x.link_hash, x.counted) for x in events} == {
        ("sale", events[0].link_hash, True)
    }
    stats = deployment.admin("GET", "/api/v1/stats?campaign=sale&group_by=link").json()
    assert (stats["counted"], stats["unique"], len(stats["groups"])) == (total, 1, 1)
