"""Health, the banner and `status` say what is wrong, what that does to links, and what to do."""

import html
import re

import pytest

from shared import timestamps
from shared.events.event import encode_event
from shared.problems import Cause
from shared.redis.vitals import Role, Vitals
from tests.support.deployment import run_clickseal
from tests.support.samples import SHOP, VARIABLES, an_event
from tests.support.waiting import eventually, free_port

ON_DISK = "Links still work. Clicks are kept on disk, and will be in the reports once it is fixed."


@pytest.fixture
def service(start_service, own_redis):
    return start_service(REDIS_URL=own_redis.url)


def text_of(service, path):
    page = service.admin("GET", path).text.partition("<main")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def everywhere(service, folder):
    settings = service.settings
    stores = {"DATABASE_URL": settings.database_url, "REDIS_URL": settings.redis_url}
    status = run_clickseal(folder, "status", variables=VARIABLES | stores)
    assert (status.returncode, status.stderr) == (1, b"")
    paths = ("/health", "", "/links", "/keys", "/import", "/tools", "?from=never")
    pages = [text_of(service, f"/dashboard{path}") for path in paths]
    return [*pages, " ".join(status.stdout.decode().split())]


def assert_a_click_is_kept(service, recover):
    assert service.get(service.signers.outbound.sign(SHOP, pid="kept")).status_code == 302
    eventually(lambda: sum(service.settings.spool_sizes()))
    recover()
    eventually(lambda: service.inbox.backlog().events == 1)


def test_a_full_redis_is_not_blamed_on_the_workers(service, own_redis, tmp_path):
    own_redis.client.config_set("maxmemory", 1)
    for text in everywhere(service, tmp_path):
        assert "Redis, the queue for new clicks, is full." in text
        assert ON_DISK in text
        assert "Give Redis more memory" in text
        assert "worker is running" not in text
        assert "Workers ok" not in text
    metrics = service.metrics()
    assert (metrics["problem:redis_full"], metrics["problem:worker_missing"]) == (1, 0)
    assert "worker_up:store" not in metrics
    assert_a_click_is_kept(service, lambda: own_redis.client.config_set("maxmemory", 0))


def test_a_full_redis_is_not_blamed_on_the_web_processes(service, own_redis):
    own_redis.client.config_set("maxmemory", 1)
    service.settings.spool_dir.mkdir(parents=True, exist_ok=True)
    waiting = encode_event(an_event(timestamps.now(-60))) + b"\n"
    (service.settings.spool_dir / "a.jsonl").write_bytes(waiting)
    assert service.metrics()["problem:ingest_stalled"] == 0


def test_a_stopped_redis_is_said_in_plain_words(service, own_redis, tmp_path):
    own_redis.kill()
    for text in everywhere(service, tmp_path):
        assert "Redis, the queue for new clicks, can’t be reached." in text
        assert ON_DISK in text
        assert "Start Redis" in text
        assert "Error 111" not in text
    assert_a_click_is_kept(service, own_redis.start)


def test_clicks_are_not_said_to_be_kept_once_the_disk_has_no_room(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url, SPOOL_MAX_MB="1")
    own_redis.kill()
    service.settings.spool_dir.mkdir(parents=True, exist_ok=True)
    (service.settings.spool_dir / "a.jsonl").write_bytes(b"\n" * 1_000_000)
    text = text_of(service, "/dashboard/health")
    assert ("are kept" in text, "clicks are lost" in text) == (False, True)


def test_not_every_link_is_said_to_work_with_redis_and_the_database_down(start_service, own_redis):
    database = f"postgres://nobody@127.0.0.1:{free_port()}/none"
    service = start_service(REDIS_URL=own_redis.url, DATABASE_URL=database)
    own_redis.kill()
    text = text_of(service, "/dashboard/health")
    assert ("Links still work" in text, "Some short and single-use links" in text) == (False, True)


def test_every_cause_gets_its_three_sentences_and_its_details(service):
    for role in Role:
        Vitals(service.redis).beat(role)
    assert "Everything is working" in text_of(service, "/dashboard/health")
    for cause in Cause:
        assert re.search("[Ll]inks", cause.explanation.effect), cause
        assert re.search("[Cc]licks", cause.explanation.effect), cause
    Vitals(service.redis).report(Cause.CLOCK_WRONG, "it is <b> seconds ahead")
    text = text_of(service, "/dashboard/health")
    assert [each in text for each in Cause.CLOCK_WRONG.explanation] == [True] * 3
    assert ("it is <b> seconds ahead" in text, "Everything is working" in text) == (True, False)
