import csv
import gzip
import io
import json

import pytest
from sqlalchemy import delete, update

from cli.backfill.log_files import numbered_records
from cli.backfill.log_lines import event_in
from clickseal import ClicksealError
from shared import timestamps
from shared.db.database import Database
from shared.events.event import Agent, encode_event
from shared.pipeline.inbox import Inbox
from shared.redis.client import connect_redis
from shared.redis.vitals import Vitals
from tests.support import tables
from tests.support.rows import snapshot, store, stored_events
from tests.support.samples import an_email_event, an_event
from tests.support.waiting import eventually

AD_LINE = {
    "timestamp": "2025-11-27T13:00:00.000Z",
    "ad_id": 123,
    "creative_id": "456",
    "country_detected": None,
    "ip_hash": "a",
    "ua_hash": "b",
    "decision": "warn",
    "reasonCodes": ["OUT_OF_GEO"],
    "ip": "203.0.113.9",
}


def a_log():
    ours = [encode_event(an_event(pid="ação")).decode() for _ in range(4)]
    lines = [
        ours[0],
        "INFO clickseal: starting",
        f"2026-03-01T10:00:00+00:00 app[worker.1]: {ours[1]}",
        "",
        json.dumps({"log": f"{ours[2]}\n", "stream": "stdout"}),
        json.dumps(AD_LINE),
        '{"level": "info"}',
        ours[3].replace("outbound_click", "tap"),
        ours[3][:80],
    ]
    return "\n".join(lines)


def with_worker(deployment):
    worker = deployment.start_worker()
    vitals = Vitals(connect_redis(deployment.settings.redis_url))
    eventually(lambda: len(vitals.running_roles()) == 2)
    return worker


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: gzip.compress(text.encode("utf-16-le")),
    ],
    ids=["plain", "bom", "cp1252", "utf-16 crlf", "gzip"],
)
def test_logs_are_read_as_operators_have_them(run, new_database, redis_url, save):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    for _ in range(2):
        result = run("backfill", "logs", "-", "--dry-run", stdin=save(a_log()), **stores)
        assert result.stdout == "Dry run, nothing changed. 4 stored, 0 already stored, 4 skipped\n"
    assert result.stderr.splitlines() == [
        "standard input: skipped line 2: not JSON",
        "standard input: skipped line 7: JSON, but not an event",
        "standard input: skipped line 8: an event whose kind is missing or invalid",
        "standard input: skipped line 9: cut off or damaged JSON",
    ]


def test_a_cut_gzip_file_gives_what_it_has(run, new_database, redis_url):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    data = gzip.compress(b"".join(encode_event(an_event()) + b"\n" for _ in range(500)))
    result = run("backfill", "logs", "-", "--dry-run", stdin=data[:-4], **stores)
    assert "500 stored" in result.stdout
    assert "line 501: the gzip data is cut off" in result.stderr
    with pytest.raises(ClicksealError, match="no worker is running"):
        run("backfill", "logs", "-", stdin=data, **stores)


def test_a_database_is_rebuilt_from_the_workers_log(run, deploy, own_redis, new_database, ga4):
    original = deploy()
    worker, inbox = with_worker(original), Inbox(connect_redis(original.settings.redis_url))
    sweep = [an_email_event(f"2026-03-01T10:00:0{n}", f"L{n}", campaign="sale") for n in range(3)]
    for batch in (sweep[:2], [sweep[2], *(an_event() for _ in range(2500))]):
        inbox.append(map(encode_event, batch))
        eventually(lambda: not inbox.backlog().events)
    for _ in range(2):
        run("backfill", "logs", "-", stdin=a_log().splitlines()[5], **original.variables)
    assert len(stored_events(original.database)) == 2504
    assert "203.0.113.9" not in original.all_output()

    copy = deploy(new_database("sqlite"), own_redis.url, **ga4.variables)
    with_worker(copy)
    log = worker.stdout.read_bytes()
    run("backfill", "logs", "-", stdin=log[: len(log) // 2], **copy.variables)
    for _ in range(2):
        result = run("backfill", "logs", str(worker.stdout), **copy.variables)
        assert snapshot(copy.database) == snapshot(original.database)
    assert result.stdout.startswith("0 stored, ")
    assert ga4.requests == 0


def test_stats_are_rebuilt_and_ga4_gets_what_it_missed(run, deploy, database_url, ga4):
    deployment = deploy(database_url, **ga4.variables)
    database, hour_ago = deployment.database, timestamps.now(-3600)
    missed = [an_event(hour_ago), an_email_event(hour_ago)]
    store(database, [*missed, an_email_event(), an_event(agent=Agent.BOT), an_event("2026-01-01")])
    right = snapshot(database)
    with database.writing() as db:
        db.execute(
            update(tables.totals)
            .where(tables.totals.c.day == "2026-01-01")
            .values(day="2025-01-01")
        )
        db.execute(update(tables.totals).values(total=99))
        db.execute(delete(tables.outbound_messages))
    run("backfill", "stats", "--dry-run", **deployment.variables)
    assert snapshot(database) != right
    assert "2 queued" in run("backfill", "ga4", "--dry-run", **deployment.variables).stdout

    with_worker(deployment)
    for sending in ("2 queued, 0 already sent", "0 queued, 2 already sent"):
        run("backfill", "stats", **deployment.variables)
        assert snapshot(database) == right
        assert run("backfill", "ga4", **deployment.variables).stdout.startswith(
            f"{sending}, 1 expired"
        )
        assert sorted(ga4.event_ids) == sorted(event.event_id for event in missed)
    assert (
        run(
            "backfill",
            "ga4",
            "--since",
            "2026-01-01",
            "--until",
            "2026-01-01",
            **deployment.variables,
        ).stdout
        == "0 queued, 0 already sent, 1 expired\n"
    )


def test_a_step_slower_than_the_commands_patience_still_finishes(run, deploy, monkeypatch):
    monkeypatch.setattr("cli.backfill.runner._RESEND_SECONDS", 0.1)
    monkeypatch.setattr("cli.backfill.runner._QUIET_SECONDS", 0.1)
    deployment = deploy()
    store(deployment.database, [an_event()])
    with deployment.database.writing() as db:
        db.exec_driver_sql(
            "CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql"
            " AS 'BEGIN PERFORM pg_sleep(0.5); RETURN NULL; END';"
            "CREATE TRIGGER slow AFTER UPDATE ON outbound_messages EXECUTE FUNCTION slow()"
        )
    with_worker(deployment)
    result = run("backfill", "stats", **deployment.variables)
    assert result.stdout == "1 days rebuilt, 0 messages rebuilt\n"
    assert "waiting for a worker" in result.stderr


def test_no_line_can_stop_a_backfill(run, new_database, redis_url):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    times = ("1970-01-01T00:00:00+01:00", "0001-01-01T00:00:00+01:00", 5)
    lines = ['{"a":' + "[" * 5000, *(json.dumps(AD_LINE | {"timestamp": each}) for each in times)]
    lines.append(json.dumps(AD_LINE))
    result = run("backfill", "logs", "-", "--dry-run", stdin="\n".join(lines), **stores)
    assert result.stdout.endswith("1 stored, 0 already stored, 4 skipped\n")


def test_a_file_with_no_event_fails(run, new_database, redis_url):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    with pytest.raises(ClicksealError, match="no event was found in standard input"):
        run("backfill", "logs", "-", "--dry-run", stdin="name,price\ntent,12\n", **stores)


def semicolons(table):
    resaved = io.StringIO()
    csv.writer(resaved, delimiter=";").writerows(csv.reader(io.StringIO(table, newline="")))
    return resaved.getvalue().replace("true", "TRUE")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "document",
    [
        lambda events, table: json.dumps(events),
        lambda events, table: json.dumps(events, indent=2, ensure_ascii=False),
        lambda events, table: json.dumps({"events": events, "next_cursor": None}),
        lambda events, table: f"{json.dumps(events[:2])}\n{json.dumps(events[2:])}",
        lambda events, table: table,
        lambda events, table: semicolons(table),
        lambda events, table: "sep=,\r\n" + table.replace("event_id", "Event_ID", 1),
    ],
    ids=["array", "indented", "API page", "two arrays", "CSV export", "CSV re-saved", "sep="],
)
def test_arrays_and_exports_give_the_same_events(run, new_database, document, encoding):
    url = new_database()
    batch = [an_event(pid=text) for text in ("=1+1", "'=1", 'a,"b"\n];{', "ação")]
    batch += [an_event(reasons=["DUPLICATE", "RATE_LIMITED"], country_detected=None)]
    store(Database(url), batch)
    table = run("export", "--format", "csv", DATABASE_URL=url).stdout_bytes.decode()
    text = document([json.loads(encode_event(event)) for event in batch], table)
    read = [event_in(x) for _, x in numbered_records(io.BytesIO(text.encode(encoding)), "file")]
    assert sorted(read, key=str) == sorted(batch, key=str)


def test_a_damaged_array_gives_what_it_has_and_reports_the_rest(run, new_database, redis_url):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url}
    items = [encode_event(an_event()).decode() for _ in range(6000)]
    text = "[\n" + ",\n".join([*items[:-1], items[-1][:50]])
    result = run("backfill", "logs", "-", "--dry-run", stdin=text, **stores)
    assert result.stdout.endswith("5,999 stored, 0 already stored, 1 skipped\n")
    assert "skipped line 6001: cut off" in result.stderr
