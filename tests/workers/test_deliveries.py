import json
import threading
from datetime import timedelta

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.config.settings import Settings
from shared.deliveries import leases
from shared.deliveries.delivery_store import Target
from shared.events.event import Agent, encode_event
from shared.kinds import Kind
from shared.pipeline.inbox import Inbox
from shared.redis.client import connect_redis
from shared.redis.keys import LATE_EVENTS
from tests.support import tables
from tests.support.receivers import GA4_SECRET
from tests.support.rows import purge, rows, store
from tests.support.samples import an_email_event, an_event
from tests.support.waiting import free_port
from workers.backfill.ga4 import backfill_ga4
from workers.backfill.webhooks import backfill_webhooks
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender


class Sending:
    def __init__(self, target, variables, database, inbox):
        self.target, self.database, self.inbox, self.retries = target, database, inbox, []
        self.sender = Sender(
            target, Settings.parse(variables), database, IngestProgress(inbox), threading.Event()
        )

    def store(self, *batch):
        store(self.database, batch, forward_to=[self.target])

    def send_due(self):
        return self.sender.send_due(self.queue_retry)

    def queue_retry(self, lease, keys, seconds):
        self.retries.append((lease.token, keys))
        return True

    def states(self):
        return [(row["state"], row["last_error"]) for row in rows(self.database, tables.deliveries)]


@pytest.fixture
def inbox(redis_url):
    return Inbox(connect_redis(redis_url))


@pytest.fixture
def clock():
    """Frozen for the sender's threads and the receiver's too."""
    with freeze_time(timestamps.now()) as clock:
        yield clock


@pytest.fixture
def to_ga4(ga4, database, inbox):
    return Sending(Target.GA4, ga4.variables, database, inbox)


def test_each_kind_has_its_name_and_parameters(to_ga4, ga4, clock):
    host = {"destination_host": "shop.example"}
    batch = [
        an_event(rid="r", pid="p" * 200, pl="card", client_id="1.2", session_id="17", **host),
        an_event(kind=Kind.AD_CLICK, ad_id="a", creative_id="c", **host),
        an_event(kind=Kind.LINK_CLICK, tracking_code="t", **host),
        an_email_event(campaign="sale"),
        an_email_event(link="L", campaign="sale", **host),
    ]
    to_ga4.store(
        *batch, an_event(agent=Agent.BOT), an_event(kind=Kind.AD_CLICK, reasons=["OUT_OF_GEO"])
    )
    clock.tick(5)
    assert to_ga4.send_due() == 5
    bodies = {body["events"][0]["name"]: body for body in ga4.accepted}
    common, domain = (
        ("event_id", "session_id", "engagement_time_msec"),
        {"destination_domain": "shop.example"},
    )
    assert {
        e["name"]: {k: v for k, v in e["params"].items() if k not in common} for e in ga4.events
    } == {
        "retailer_click": {"retailer": "r", "product_id": "p" * 100, "placement": "card", **domain},
        "ad_click_valid": {"ad_id": "a", "creative_id": "c"},
        "tracking_link_click": {"tracking_code": "t", **domain},
        "email_open": {"message_id": "m1", "campaign": "sale"},
        "email_click": {"message_id": "m1", "campaign": "sale", **domain},
    }
    assert bodies["ad_click_valid"]["user_properties"] == {"country_detected": {"value": "BR"}}
    assert bodies["retailer_click"]["client_id"] == "1.2"
    assert bodies["retailer_click"]["events"][0]["params"]["session_id"] == 17
    assert (
        bodies["retailer_click"]["timestamp_micros"] == timestamps.to_ms(batch[0].timestamp) * 1000
    )
    assert set(ga4.event_ids) == {event.event_id for event in batch}


def test_a_message_is_opened_once_and_each_link_clicked_once(to_ga4, ga4, clock):
    for link in (None, "a", None, "b", "a"):
        to_ga4.store(an_email_event(link=link))
        clock.tick(5)
        to_ga4.send_due()
    assert [event["name"] for event in ga4.events] == ["email_open", "email_click", "email_click"]


def test_an_email_click_waits_until_a_sweep_would_have_shown(to_ga4, clock):
    to_ga4.inbox.append([encode_event(an_event())])
    to_ga4.store(an_email_event(link="a"))
    assert to_ga4.send_due() == 0
    clock.tick(3.001)
    assert to_ga4.send_due() == 0, "the inbox still holds an older event"
    to_ga4.inbox.acknowledge(to_ga4.inbox.claim(1))
    assert to_ga4.send_due() == 1


@pytest.mark.parametrize("status", [429, 500, 503])
def test_a_passing_failure_is_retried(to_ga4, ga4, status):
    ga4.status = status
    to_ga4.store(an_event())
    to_ga4.send_due()
    assert to_ga4.states() == [("pending", f"HTTP {status}")]
    ga4.status = 204
    (retry,) = to_ga4.retries
    assert [to_ga4.sender.send_again(*retry, to_ga4.queue_retry) for _ in range(2)] == [1, 0]
    assert (to_ga4.states(), len(ga4.events)) == ([("sent", None)], 1)


@pytest.mark.parametrize("status", [302, 400, 403])
def test_a_refusal_is_dead_at_once_until_a_backfill(to_ga4, ga4, status, clock):
    ga4.status = status
    to_ga4.store(an_event())
    to_ga4.send_due()
    clock.tick(3600)
    assert to_ga4.send_due() == 0
    assert (to_ga4.states(), ga4.requests) == ([("dead", f"HTTP {status}")], 1)
    ga4.status = 204
    backfill_ga4(to_ga4.database, None, since=None, until=None)
    assert to_ga4.send_due() == len(ga4.events) == 1


def test_a_connection_error_keeps_the_secret_out_of_logs_and_rows(ga4, database, inbox, caplog):
    closed = {"GA4_ENDPOINT": f"http://127.0.0.1:{free_port()}/mp/collect"}
    sending = Sending(Target.GA4, ga4.variables | closed, database, inbox)
    sending.store(an_event())
    sending.send_due()
    assert sending.states() == [("pending", "no answer: ConnectionError")]
    assert "ConnectionError" in caplog.text
    assert GA4_SECRET not in caplog.text


def test_a_dead_senders_lease_lapses(to_ga4, clock):
    to_ga4.store(an_event())
    with to_ga4.database.writing() as db:
        leases.take_due(db, Target.GA4, None, 10)
    assert to_ga4.send_due() == 0
    clock.tick(30)
    assert to_ga4.send_due() == 1


def test_an_event_too_old_for_ga4_expires_unsent(to_ga4, ga4, clock):
    to_ga4.store(an_event())
    clock.tick(timedelta(hours=71, seconds=1))
    to_ga4.send_due()
    assert (to_ga4.states(), ga4.requests) == ([("expired", None)], 0)


def test_a_webhook_gets_each_counted_event_signed(webhook, database, inbox):
    sending = Sending(Target.WEBHOOK, webhook.variables, database, inbox)
    counted = [an_email_event(), an_email_event(), an_event(pid="é")]
    sending.store(*counted, an_event(agent=Agent.BOT))
    assert sending.send_due() == 3
    expected = [json.loads(encode_event(event)) for event in counted]
    assert sorted(webhook.accepted, key=str) == sorted(expected, key=str)


def test_an_email_click_waits_for_the_spools_after_an_outage(ga4, database, own_redis, clock):
    sending = Sending(Target.GA4, ga4.variables, database, Inbox(own_redis.client))
    sending.store(an_email_event(link="a"))
    clock.tick(4)
    own_redis.client.config_set("maxmemory", 1)
    assert sending.send_due() == 0
    own_redis.client.config_set("maxmemory", 0)
    clock.tick(4)
    assert sending.send_due() == 0
    sending.inbox.announce_late_events(60)
    clock.tick(4)
    assert sending.send_due() == 0
    own_redis.client.expire(LATE_EVENTS, own_redis.client.ttl(LATE_EVENTS) - 6)
    assert sending.send_due() == 1


def test_a_spool_that_is_always_a_little_behind_delays_email_clicks_only_a_little(to_ga4, clock):
    to_ga4.store(an_email_event(link="a"))
    for expected in (0, 1):
        to_ga4.inbox.announce_late_events(1)
        clock.tick(4.5)
        assert to_ga4.send_due() == expected


def test_an_accepted_event_is_sent_whatever_the_answers_body(to_ga4, ga4):
    ga4.status, ga4.extra_headers, ga4.body = 200, {"Content-Encoding": "gzip"}, "not gzip"
    to_ga4.store(an_event())
    to_ga4.send_due()
    assert to_ga4.states() == [("sent", None)]


def test_a_purge_does_not_let_a_message_be_opened_again(to_ga4, ga4, clock):
    for _ in range(2):
        to_ga4.store(an_email_event())
        to_ga4.send_due()
        clock.tick(timedelta(days=3))
        assert purge(to_ga4.database, keep_days=1) == 1
    assert ga4.requests == 1


def test_a_nonce_in_flight_is_not_owed_again_for_an_earlier_use(to_ga4):
    to_ga4.store(an_event(kind=Kind.LINK_CLICK, nonce_hash="n"))
    with to_ga4.database.writing() as db:
        leases.take_due(db, Target.GA4, None, 10)
    to_ga4.store(an_event(timestamps.now(-60), kind=Kind.LINK_CLICK, nonce_hash="n"))
    assert to_ga4.send_due() == 0


@pytest.fixture
def to_webhook(webhook, database, inbox):
    return Sending(Target.WEBHOOK, webhook.variables, database, inbox)


@pytest.mark.parametrize("status", [302, 400, 401, 404, 500])
def test_a_webhook_is_retried_on_any_refusal(to_webhook, webhook, status, clock):
    webhook.status = status
    to_webhook.store(an_event())
    to_webhook.send_due()
    webhook.status = 204
    clock.tick(15)
    assert to_webhook.send_due() == len(webhook.accepted) == 1


def test_retry_after_is_heeded(to_webhook, webhook, clock):
    webhook.status, webhook.extra_headers = 429, {"Retry-After": "900"}
    to_webhook.store(an_event())
    to_webhook.send_due()
    clock.tick(899)
    assert (to_webhook.send_due(), to_webhook.retries) == (0, [])
    clock.tick(2)
    assert to_webhook.send_due() == 1


def test_a_backfill_sends_dead_and_expired_webhooks_whatever_their_age(to_webhook, webhook, clock):
    webhook.status = 410
    to_webhook.store(an_event())
    to_webhook.send_due()
    to_webhook.store(an_event())
    clock.tick(timedelta(days=30))
    to_webhook.send_due()
    assert sorted(to_webhook.states()) == [("dead", "HTTP 410"), ("expired", None)]
    webhook.status = 204
    assert backfill_webhooks(to_webhook.database, None)["counts"] == {"queued": 2}
    assert to_webhook.send_due() == len(webhook.accepted) == 2


def test_during_a_rotation_a_webhook_carries_both_signatures(webhook, database, inbox):
    webhook.secrets.append(previous := "whsec_YW4tZWFybGllci13ZWJob29rLXNlY3JldA==")
    variables = webhook.variables | {"WEBHOOK_SECRET_PREVIOUS": previous}
    sending = Sending(Target.WEBHOOK, variables, database, inbox)
    sending.store(an_event())
    assert sending.send_due() == len(webhook.accepted) == 1
