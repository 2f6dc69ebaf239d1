"""Opt-in on real processes, with Redis paused while mail goes out."""

import html
import re
import signal
import smtplib
from email import message_from_bytes, policy

import pytest

from shared.redis.keys import INBOX
from tests.support.deployment import fetch
from tests.support.rows import stored_events
from tests.support.waiting import eventually

READER = "ana@reader.example"
MAIL = (
    f"From: shop@sender.example\r\nTo: {READER}\r\nX-PM-Tag: sale\r\n"
    'Content-Type: text/html\r\n\r\n<body><a href="https://shop.example/">Shop</a></body>\r\n'
)


@pytest.mark.long
def test_a_reader_who_agreed_is_counted_though_their_mail_is_registered_late(
    deploy, own_redis, mail_server, webhook
):
    deployment = deploy(redis_url=own_redis.url, EMAIL_CONSENT_DEFAULT="none", **webhook.variables)
    upstream = mail_server()
    # With a spool of its own, as on another machine.
    relay = deployment.start_relay(upstream.url, DATA_DIR=str(deployment.folder / "relay"))
    deployment.start_web(), deployment.start_worker()
    agreement = {"recipient": READER, "tracking": "both"}
    assert deployment.admin("POST", "/api/v1/recipients/consent", agreement).ok

    own_redis.process.send_signal(signal.SIGSTOP)
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        client.sendmail("shop@sender.example", [READER], MAIL)
    body = message_from_bytes(upstream.received[-1].content, policy=policy.SMTP).get_content()
    link, pixel = map(html.unescape, re.findall(r'(?:href|src)="(.*?)"', body))
    assert (fetch(pixel).status_code, fetch(link).status_code) == (200, 302)
    eventually(lambda: "waits in the spool" in relay.stderr.read_text())
    relay.send(signal.SIGSTOP)  # So that the events are sure to come first.
    own_redis.process.send_signal(signal.SIGCONT)
    eventually(lambda: deployment.metrics().get("events_spooled_total") == 2)
    eventually(lambda: not list((deployment.folder / "data").rglob("*.jsonl")))
    eventually(lambda: not own_redis.client.xlen(INBOX))
    assert stored_events(deployment.database) == webhook.accepted == []

    relay.send(signal.SIGCONT)
    eventually(lambda: len(webhook.accepted) == 2)
    assert [event.campaign for event in stored_events(deployment.database)] == ["sale", "sale"]
    assert deployment.metrics()["events_without_consent_total"] == 0
