import pytest
from redis import Redis

from shared import timestamps
from shared.events.event import encode_event
from shared.problems import Cause
from shared.redis import keys
from shared.redis.client import connect_redis
from shared.redis.vitals import Role, Tally, Vitals
from tests.support.samples import SHOP, an_event

NOT_STORED = "events are not being stored"


@pytest.fixture
def redis(redis_url):
    client = connect_redis(redis_url)
    for role in Role:
        Vitals(client).beat(role)
    return client


@pytest.fixture
def status(run, new_database, redis_url, redis):
    stores = {"DATABASE_URL": new_database(), "REDIS_URL": redis_url, "DATA_DIR": "data"}
    return lambda *flags, **variables: run("status", *flags, **stores | variables)


@pytest.mark.parametrize(
    "fault",
    [
        lambda redis: redis.delete(keys.heartbeat(Role.STORE)),
        lambda redis: redis.xadd(keys.INBOX, {"v": "1"}, id="1-1"),
        lambda redis: Vitals(redis).report(Cause.INGEST_STALLED, "ingest is stalled"),
        lambda redis: Vitals(redis).add_tallies({Tally.LOST: 1}),
    ],
    ids=["no store worker", "an old backlog", "a stuck worker", "a full spool"],
)
def test_status_fails_when_events_are_not_being_stored(status, redis, fault):
    assert status().exit_code == 0
    fault(redis)
    after = status()
    assert (after.exit_code, NOT_STORED in after.stdout) == (1, True)
    assert "Links work only while the web server runs" in after.stdout


@pytest.mark.parametrize(("seconds", "exit_code"), [(0, 0), (60, 1)])
def test_status_fails_when_nothing_replays_the_spool(status, tmp_path, seconds, exit_code):
    (spool := tmp_path / "data" / "spool").mkdir(parents=True)
    (spool / "a.jsonl").write_bytes(encode_event(an_event(timestamps.now(-seconds))) + b"\n")
    assert status().exit_code == exit_code


def test_only_a_strict_status_fails_without_a_send_worker(status, redis):
    redis.delete(keys.heartbeat(Role.SEND))
    assert (status().exit_code, status("--strict").exit_code) == (0, 1)


@pytest.mark.parametrize(
    ("variables", "is_said"),
    [({}, True), ({"CLICK_ALLOWED_COUNTRIES": "BR"}, False), ({"SKIP_RULES": "OUT_OF_GEO"}, False)],
)
def test_commands_say_when_only_brazil_is_allowed_by_default(run, status, variables, is_said):
    variables = {"CLICK_ALLOWED_COUNTRIES": None} | variables
    signed = run("sign", "ad", SHOP, "--ad-id", "a", "--creative-id", "c", **variables)
    (tag,) = signed.stdout.splitlines()
    inspected, checked = run("inspect", tag, **variables), status("--strict", **variables)
    texts = (signed.stderr, inspected.stdout, checked.stdout)
    assert ["only Brazil" in text for text in texts] == [is_said] * 3
    assert (inspected.exit_code, checked.exit_code) == (0, 0)


@pytest.mark.parametrize(
    ("memory", "exit_code", "is_unknown"),
    [
        ({"maxmemory_policy": "volatile-lru"}, 1, False),
        ({"maxmemory_policy": "noeviction"}, 0, False),
        ({"maxmemory_policy": "volatile-lru", "maxmemory": 0}, 0, False),
        ({}, 0, True),
    ],
)
def test_a_hosted_redis_may_hide_its_limit(status, monkeypatch, memory, exit_code, is_unknown):
    monkeypatch.setattr(Redis, "info", lambda *_: {"used_memory": 1, **memory})
    checked = status("--strict")
    assert (checked.exit_code, "does not say" in checked.stdout) == (exit_code, is_unknown)
