"""A backup and the workers' logs give back what was lost."""

import random
import sqlite3
from contextlib import closing

import pytest

from shared import timestamps
from shared.events.event import Agent, encode_event
from shared.messages.message import Sent
from shared.pipeline.records import encode_record
from shared.totals.dimensions import GROUPINGS
from tests.support.rows import total_up
from tests.support.samples import an_email_event, an_event
from tests.support.waiting import eventually
from workers.backfill.events import backfill_logs

# Logs hold no paths, so pages and links' names are left out.
REPORTS = [
    *("campaigns", "messages", "events?limit=1000", "conversions", "revenue?group_by=campaign"),
    *(f"stats?group_by={x}" for x in GROUPINGS if x not in ("page", "link", "link_hash")),
]


def live_a_little(service, chance, clicks):
    message_id, campaign = f"m{chance.randrange(12)}", chance.choice(["spring", "winter", None])
    at, agent = timestamps.now(-chance.randrange(3 * 86400)), chance.choice(list(Agent))
    match chance.choices(["api", "relay", "mail", "click", "sale", "erase"], [6, 6, 12, 6, 8, 1]):
        case ["api"]:
            new = {"message_id": message_id, "campaign": campaign, "sent_at": at}
            service.admin("POST", "/api/v1/messages/batch", {"messages": [new]})
        case ["relay"]:
            service.inbox.append([encode_record(Sent("default", message_id, at, campaign))])
        case ["mail"]:
            link = chance.choice([None, "L1", "L2"])
            clicks.append(an_email_event(at, link, message_id=message_id, agent=agent))
            service.inbox.append([encode_event(clicks[-1])])
        case ["click"]:
            clicks.append(an_event(at, pid=chance.choice("abc"), agent=agent))
            service.inbox.append([encode_event(clicks[-1])])
        case ["sale"] if clicks:
            number = chance.randrange(len(clicks))
            values = chance.choice([{"amount": 90}, {"amount": -10}, {"status": "declined"}])
            service.postback(
                txid=number % 5, click_id=clicks[number % 5].event_id, currency="USD", **values
            )
        case ["erase"]:
            service.admin("DELETE", f"/api/v1/messages/{message_id}")
    if chance.random() < 0.5:
        service.events()


def answers(service):
    service.events()
    total_up(service.database)
    return {name: service.admin("GET", f"/api/v1/{name}").json for name in REPORTS}


@pytest.mark.parametrize("seed", [0, *(pytest.param(x, marks=pytest.mark.long) for x in (1, 2))])
def test_a_backup_and_the_logs_give_the_same_reports(start_service, tmp_path, capfd, seed):
    chance, service, clicks = random.Random(seed), start_service(), []
    for step in range(120):
        live_a_little(service, chance, clicks)
        if step == 30:
            source = sqlite3.connect(service.settings.database_url.removeprefix("sqlite:///"))
            with closing(source), closing(sqlite3.connect(tmp_path / "backup.db")) as backup:
                source.backup(backup)
    before, lines = answers(service), capfd.readouterr().out.splitlines()
    assert len(before["campaigns"]["campaigns"]) > 1 and before["conversions"]["conversions"]

    restored = start_service(DATABASE_URL=f"sqlite:///{tmp_path}/backup.db")
    chunks = [lines[at : at + 15] for at in range(0, len(lines), 15)]
    chance.shuffle(chunks)  # Each worker has a log of its own.
    for chunk in chunks:
        counts = backfill_logs(restored.database, "\n".join(chunk))["counts"]
        by_readers = sum('"record":"choice"' in x or '"record":"erased"' in x for x in chunk)
        assert counts["choices and erasures"] == by_readers
    assert answers(restored) == before


def test_a_registration_reaches_the_log_though_redis_was_down(start_service, own_redis, capfd):
    service = start_service(REDIS_URL=own_redis.url)
    own_redis.kill()
    assert service.admin("POST", "/api/v1/messages", {"message_id": "m1"}).status_code == 201
    own_redis.start()
    eventually(lambda: service.inbox.backlog().events)
    service.events()
    assert '"record":"sent"' in capfd.readouterr().out


def test_a_postbacks_line_always_has_a_status(service, capfd):
    service.postback(txid="1")
    service.events()
    assert '"status":"approved"' in capfd.readouterr().out
