"""What a release stored or sent opens whole today."""

import json
import shutil
from contextlib import closing
from decimal import Decimal

import pytest
from freezegun import freeze_time
from msgspec.structs import asdict
from sqlalchemy import MetaData, select, update

from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.reading import read_postback
from shared.db.database import Database
from shared.events import set_aside
from shared.events.event import encode_event
from shared.events.set_aside import Unreadable
from shared.pipeline.records import decode_record, encode_record, log_lines
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.keys import INBOX
from shared.schema.migrations import migrate
from tests.release.pins import each_pin, holds
from tests.support import tables
from tests.support.deployment import BIN, Process, run_clickseal
from tests.support.rows import rows, stored_events, total_up
from tests.support.samples import SECRETS, SHOP
from tests.support.waiting import eventually, free_port
from workers.legacy_upgrade import LegacyUpgrade

once_a_release = each_pin("sqlite")


def by_id(lines):
    """The events among `lines`. The last line of an event is its corrected one."""
    return {
        line["event_id"]: {name: value for name, value in line.items() if name != "path"}
        for line in lines
        if "record" not in line
    }


def as_lines(events):
    return by_id(json.loads(encode_event(event)) for event in events)


def figures(conversion):
    """What a conversion's record, its row and the API's answer have in common."""
    texts = ("source", "type", "status", "click_id", "currency", "occurred_at")
    money = {name: conversion.get(name) for name in ("payout", "amount")}
    return {name: conversion.get(name) for name in texts} | {
        name: value and Decimal(value) for name, value in money.items()
    }


def stored_conversions(database):
    with database.reading() as db:
        found = conversion_store.fetch(db, select(tables.conversions))
    return {each.conversion.txid: figures(asdict(each.conversion)) for each in found}


def assert_records_are_stored(database, lines):
    stored = stored_conversions(database)
    messages = {row["message_id"]: row for row in rows(database, tables.outbound_messages)}
    for line in lines:
        if line.get("record") == "conversion":
            assert stored[line["txid"]] == figures(line)
        elif line.get("record") == "sent":
            row = messages[line["message_id"]]
            assert (row["tenant_id"], row["campaign"]) == (line["tenant_id"], line["campaign"])
            assert row["sent_at"] == line["timestamp"]


@each_pin()
def test_migrating_keeps_every_row_of_every_table(released_url):
    database, released = Database(released_url), MetaData()
    released.reflect(database.engine)

    def contents():
        with database.reading() as db:
            return {
                name: set(map(repr, db.execute(select(table))))
                for name, table in released.tables.items()
                if name != "alembic_version"
            }

    before = contents()
    migrate(database)
    after = contents()
    database.close()
    # Only the first release wrote to `daily_totals`.
    assert all(found for name, found in before.items() if name != "daily_totals")
    assert [name for name in before if not before[name] <= after[name]] == []


@each_pin()
def test_the_api_gives_the_answers_that_the_release_gave(pinned, upgraded_url, start_service):
    base_url = pinned.json("links")["links"]["outbound"].partition("/out")[0]
    service = start_service(DATABASE_URL=upgraded_url, BASE_URL=base_url)
    # Version 0.1's `unique` took all the messages of one address for one.
    corrected = ["unique"] if pinned.is_first_release else []
    for question, answer in pinned.json("answers").items():
        assert holds(service.admin("GET", question).json, answer, but=corrected), question
    erased = {"message_id": "erased", "tenant_id": "acme"}
    assert service.admin("POST", "/api/v1/messages", erased).status_code == 409


@each_pin()
@pytest.mark.parametrize("is_totalled", [False, True], ids=["at once", "after the roll-up"])
def test_old_events_show_in_the_new_views(pinned, upgraded_url, start_service, is_totalled):
    service = start_service(DATABASE_URL=upgraded_url)
    if is_totalled:
        total_up(service.database)
    for question, answer in pinned.json("answers").items():
        if "stats" in question:
            quick = service.admin("GET", f"{question}&unique=false").json
            assert [(x["key"], x["total"], x["counted"]) for x in quick["groups"]] == [
                (x["key"], x["total"], x["counted"]) for x in answer["groups"]
            ]
    for view, words in {"shop": "loja é", "ads": "xandr", "email": "shop.example/p/1"}.items():
        assert words in service.admin("GET", f"/dashboard?view={view}&from=2026-01-01").text


@each_pin()
def test_messages_that_the_release_registered_count_as_sent(upgraded_url, start_service):
    service = start_service(DATABASE_URL=upgraded_url)
    legacy_upgrade = LegacyUpgrade(service.database, Policy())
    while legacy_upgrade.take_step():
        pass
    (winter,) = service.admin("GET", "/api/v1/campaigns?campaign=winter").json["campaigns"]
    assert [winter[name] for name in ("sent", "opened", "clicked")] == [2, 1, 1]


def test_a_conversion_that_the_releases_worker_set_aside_is_stored_with_no_command(deploy):
    deployment = deploy()
    postbacks = [read_postback({"txid": name}, "awin", 90, decimal_mark=".") for name in "12"]
    # As that worker keeps an entry of version 2, and a spool's line that its web process replayed.
    reasons = {"2": "unknown version", "1": "Object missing required field `event_id`"}
    entries = [
        Unreadable(
            f"1-{v}", reason, b"v=%s\nevent=%s\nreasons=\npath=" % (v.encode(), encode_record(x))
        )
        for (v, reason), x in zip(reasons.items(), postbacks, strict=True)
    ]
    with deployment.database.writing() as db:
        set_aside.add(db, entries)
    deployment.start_worker("--role", "store")
    eventually(lambda: len(rows(deployment.database, tables.conversions)) == 2)
    assert rows(deployment.database, tables.set_aside) == []


@each_pin()
def test_every_kind_of_link_is_followed_and_counted(pinned, upgraded_url, start_service):
    sent = pinned.json("links")
    with freeze_time(sent["signed_at"], real_asyncio=True) as clock:
        service = start_service(DATABASE_URL=upgraded_url, DUPLICATE_WINDOW_SECONDS="0")
        before = service.events()
        for name, link in sent["links"].items():
            clock.tick(10)
            answer = service.get(link)
            if "pixel" in name:
                assert answer.headers["Content-Type"] == "image/gif"
            else:
                assert answer.headers["Location"].startswith(SHOP), name
        new = service.events()[len(before) :]
    assert [event.counted for event in new] == [True] * len(sent["links"])
    assert {event.link_hash for event in new} <= {event.link_hash for event in before}
    assert {event.campaign for event in new if event.message_id} == {"winter"}


@once_a_release
def test_inbox_entries_are_stored_with_their_reasons_and_paths(pinned, service):
    entries = pinned.json("inbox")
    for entry in entries:
        service.redis.xadd(INBOX, entry)
    effects = {
        "": {},
        "DUPLICATE": {"reasonCodes": ["DUPLICATE"], "counted": False},
        "REPLAY_ATTEMPT": {
            "reasonCodes": ["REPLAY_ATTEMPT"],
            "counted": False,
            "decision": "block",
        },
    }
    expected = [json.loads(entry["event"]) | effects[entry["reasons"]] for entry in entries]
    assert as_lines(service.events()) == by_id(expected)
    assert_records_are_stored(service.database, pinned.queued())
    assert {row["label"] for row in rows(service.database, tables.link_labels)} == {
        "shop.example/p/1"
    }


@once_a_release
def test_a_released_worker_finds_what_it_knows_in_todays_entries(pinned, service):
    service.get(service.signers.outbound.sign(SHOP, rid="r", pid="p", pl="card"))
    ((_, fields),) = service.redis.xrange(INBOX)
    entry, released = {k.decode(): v.decode() for k, v in fields.items()}, pinned.json("inbox")[0]
    assert holds(entry, {name: value for name, value in released.items() if name != "event"})
    assert json.loads(entry["event"]).keys() >= json.loads(released["event"]).keys()


@each_pin("sqlite", since="0.2")
def test_every_field_of_a_record_is_read_and_written_as_it_was(pinned):
    queued = [*pinned.queued(), *pinned.lines("spool")]
    for lines, write in ((queued, encode_record), (pinned.lines("log"), lambda x: log_lines([x]))):
        records = [line for line in lines if "record" in line]
        assert records
        for record in records:
            assert holds(json.loads(write(decode_record(json.dumps(record).encode()))), record)
    assert {line.get("record") for line in queued} >= {"conversion", "sent"}


@once_a_release
def test_a_spool_is_replayed(pinned, start_service, tmp_path):
    (tmp_path / "data" / "spool").mkdir(parents=True)
    shutil.copy(pinned.folder / "spool.jsonl", tmp_path / "data" / "spool")
    service, spooled = start_service(), by_id(pinned.lines("spool"))
    eventually(lambda: not list((tmp_path / "data" / "spool").iterdir()))
    assert as_lines(service.events()) == spooled
    assert_records_are_stored(service.database, pinned.lines("spool"))


@each_pin("sqlite", is_long=True)
def test_a_log_is_backfilled(pinned, deploy):
    deployment = deploy()
    deployment.start_worker("--role", "store")
    log = pinned.folder / "log.jsonl"
    eventually(lambda: deployment.run("backfill", "logs", log).returncode == 0)
    erased = {x["message_id"] for x in pinned.lines("log") if x.get("record") == "erased"}
    kept = [line for line in pinned.lines("log") if line.get("message_id") not in erased]
    assert as_lines(stored_events(deployment.database)) == by_id(kept)
    released = pinned.json("answers").get("/api/v1/conversions", {"conversions": []})
    assert stored_conversions(deployment.database) == {
        each["txid"]: figures(each) for each in released["conversions"]
    }


@each_pin(is_long=True)
def test_queued_celery_messages_are_run(pinned, upgraded_url, deploy, ga4, webhook):
    deployment = deploy(upgraded_url, **ga4.variables, **webhook.variables)
    redis, queues = connect_redis(deployment.settings.redis_url), pinned.json("celery")
    with deployment.database.writing() as db:
        # Young enough to be sent, and due so late that only a retry's message can send it.
        now, late = timestamps.now(), timestamps.now(3600)
        db.execute(update(tables.events).values(timestamp=now))
        db.execute(update(tables.deliveries).values(event_time=now, due_at=late))
    for queue, messages in queues.items():
        redis.rpush(queue, *map(json.dumps, messages))
    deployment.start_worker()

    eventually(lambda: webhook.accepted)
    for message in queues["clickseal.store"]:
        key = f"celery-task-meta-{message['headers']['id']}"
        eventually(lambda: redis.exists(key))  # noqa: B023
        assert json.loads(redis.get(key))["status"] == "SUCCESS"
    assert "backfilled" in {event.pid for event in stored_events(deployment.database)}
    if not pinned.is_first_release:
        eventually(lambda: "unsent" in {x["params"].get("transaction_id") for x in ga4.events})
        eventually(lambda: "approved" in {body.get("txid") for body in webhook.accepted})
        payouts = {txid: x["payout"] for txid, x in stored_conversions(deployment.database).items()}
        assert (payouts["being imported"], payouts["queued"]) == (Decimal("1.5"), Decimal("1.25"))


@each_pin("sqlite", is_long=True)
def test_serve_opens_a_data_folder_that_was_left_with_a_backlog(pinned, tmp_path):
    data = tmp_path / ".clickseal"
    (data / "spool").mkdir(parents=True)
    pinned.restore(f"sqlite:///{data}/clickseal.db")
    pinned.restore_redis(data)
    shutil.copy(pinned.folder / "spool.jsonl", data / "spool")
    (data / "secrets.env").write_text("".join(f"{k}={v}\n" for k, v in SECRETS.items()))
    backlog = [*pinned.queued(), *pinned.lines("spool")]
    waiting = by_id(backlog)

    # No Redis is on this PATH.
    serve = Process([BIN / "clickseal", "serve"], tmp_path, {"PORT": str(free_port()), "PATH": ""})
    try:
        eventually(lambda: by_id(serve.logged_events()).keys() >= waiting.keys(), 60)
        exported = run_clickseal(tmp_path, "export").stdout.splitlines()
    finally:
        assert serve.stop() == 0
    stored = pinned.json("answers")["/api/v1/events?order=asc"]["events"]
    assert by_id(map(json.loads, exported)).keys() == waiting.keys() | by_id(stored).keys()
    with closing(Database(f"sqlite:///{data}/clickseal.db")) as database:
        assert_records_are_stored(database, backlog)
