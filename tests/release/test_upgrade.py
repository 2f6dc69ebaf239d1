"""What a release stored or sent opens whole today."""

import json
import shutil

import pytest
from freezegun import freeze_time
from sqlalchemy import MetaData, select, update

from shared import timestamps
from shared.conversions.postback import read_postback
from shared.db.database import Database
from shared.events import set_aside
from shared.events.event import encode_event
from shared.events.set_aside import Unreadable
from shared.pipeline.records import encode_record
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.keys import INBOX
from shared.schema.migrations import migrate
from tests.release.pins import pinned_folders
from tests.support import tables
from tests.support.deployment import BIN, Process, run_clickseal
from tests.support.rows import rows, stored_events, total_up
from tests.support.samples import SECRETS, SHOP
from tests.support.waiting import eventually, free_port
from workers.catching_up import CatchingUp

once_a_release = pytest.mark.parametrize("pinned", pinned_folders("sqlite"), indirect=True, ids=str)


def holds(now, then):
    """Whether an answer is the released one, but for fields that were added since."""
    if isinstance(then, dict):
        # The first release's `unique` took all the messages of one address for one.
        kept = then.keys() - {"unique"}
        return then.keys() <= now.keys() and all(holds(now[name], then[name]) for name in kept)
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def by_id(lines):
    """The last line of an event is its corrected one."""
    return {line["event_id"]: line for line in lines}


def as_lines(events):
    return by_id(json.loads(encode_event(event)) for event in events)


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
    assert all(before.values())
    assert [name for name in before if not before[name] <= after[name]] == []


def test_the_api_gives_the_answers_that_the_release_gave(pinned, upgraded_url, start_service):
    service = start_service(DATABASE_URL=upgraded_url)
    for question, answer in pinned.json("answers").items():
        assert holds(service.admin("GET", question).json, answer), question
    erased = {"message_id": "erased", "tenant_id": "acme"}
    assert service.admin("POST", "/api/v1/messages", erased).status_code == 409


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


def test_messages_that_the_release_registered_count_as_sent(upgraded_url, start_service):
    service = start_service(DATABASE_URL=upgraded_url)
    catching_up = CatchingUp(service.database, Policy())
    while catching_up.take_step():
        pass
    (winter,) = service.admin("GET", "/api/v1/campaigns").json["campaigns"]
    assert [winter[name] for name in ("campaign", "sent", "opened", "clicked")] == [
        "winter",
        2,
        1,
        1,
    ]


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


@once_a_release
def test_a_spool_is_replayed(pinned, start_service, tmp_path):
    (tmp_path / "data" / "spool").mkdir(parents=True)
    shutil.copy(pinned.folder / "spool.jsonl", tmp_path / "data" / "spool")
    service, spooled = start_service(), by_id(pinned.lines("spool"))
    eventually(lambda: len(service.events()) == len(spooled))
    assert as_lines(service.events()) == spooled


@once_a_release
def test_a_log_is_backfilled(pinned, deploy):
    deployment = deploy()
    deployment.start_worker("--role", "store")
    log = pinned.folder / "log.jsonl"
    eventually(lambda: deployment.run("backfill", "logs", log).returncode == 0)
    assert as_lines(stored_events(deployment.database)) == by_id(pinned.lines("log"))


def test_queued_celery_messages_are_run(pinned, upgraded_url, deploy, webhook):
    deployment = deploy(upgraded_url, **webhook.variables)
    redis, queues = connect_redis(deployment.settings.redis_url), pinned.json("celery")
    with deployment.database.writing() as db:
        # Young enough to be sent, and due so late that only a retry's message can send it.
        db.execute(update(tables.events).values(timestamp=timestamps.now()))
        db.execute(update(tables.deliveries).values(due_at=timestamps.now(3600)))
    for queue, messages in queues.items():
        redis.rpush(queue, *map(json.dumps, messages))
    deployment.start_worker()

    eventually(lambda: webhook.accepted)
    for message in queues["clickseal.store"]:
        key = f"celery-task-meta-{message['headers']['id']}"
        eventually(lambda: redis.exists(key))  # noqa: B023
        assert json.loads(redis.get(key))["status"] == "SUCCESS"
    assert "backfilled" in {event.pid for event in stored_events(deployment.database)}


@once_a_release
def test_serve_opens_a_data_folder_that_was_left_with_a_backlog(pinned, tmp_path):
    data = tmp_path / ".clickseal"
    (data / "spool").mkdir(parents=True)
    pinned.restore(f"sqlite:///{data}/clickseal.db")
    shutil.copy(pinned.folder / "appendonly.aof", data)
    shutil.copy(pinned.folder / "spool.jsonl", data / "spool")
    (data / "secrets.env").write_text("".join(f"{k}={v}\n" for k, v in SECRETS.items()))
    waiting = by_id(
        [*(json.loads(x["event"]) for x in pinned.json("inbox")), *pinned.lines("spool")]
    )

    # No Redis is on this PATH.
    serve = Process([BIN / "clickseal", "serve"], tmp_path, {"PORT": str(free_port()), "PATH": ""})
    try:
        eventually(lambda: by_id(serve.logged_events()).keys() >= waiting.keys(), 60)
        exported = run_clickseal(tmp_path, "export").stdout.splitlines()
    finally:
        assert serve.stop() == 0
    stored = pinned.json("answers")["/api/v1/events?order=asc"]["events"]
    assert by_id(map(json.loads, exported)).keys() == waiting.keys() | by_id(stored).keys()
