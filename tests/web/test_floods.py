"""What one address can make the service store."""

import json

import pytest

from tests.support import tables
from tests.support.rows import rows, total_up
from tests.support.samples import ADMIN, SHOP, UNITED_STATES
from tests.support.waiting import eventually


def made_up_tag(service, number):
    return service.signers.ad_links.sign(f"{SHOP}{number}", ad_id=f"a{number}", creative_id="c")


@pytest.mark.parametrize("is_redis_down", [False, True], ids=["Redis up", "Redis down"])
def test_a_flood_is_answered_and_tallied_but_not_stored(
    start_service, own_redis, is_redis_down, caplog
):
    service = start_service(REDIS_URL=own_redis.url, RATE_LIMIT_PER_MINUTE="4")
    if is_redis_down:
        own_redis.kill()
        eventually(lambda: service.get("/out", ip=None) and service.get("/ready").status_code > 200)
        service.get(service.signers.outbound.sign(SHOP), ip=UNITED_STATES)
    answers = [service.get(made_up_tag(service, number)).status_code for number in range(50)]
    assert answers == [302] * 4 + [200] * 46
    if is_redis_down:
        assert service.metrics()["problem:flood"]
        own_redis.start()
    eventually(lambda: service.metrics().get("requests_unrecorded_total") == 30)
    eventually(lambda: not service.settings.spool_sizes())
    assert sum(event.kind == "ad_click" for event in service.events()) == 20
    assert service.metrics()["problem:flood"]
    assert "were not stored" in caplog.text


def test_a_blocked_click_adds_no_link_name_and_no_total_of_its_own(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="1")
    for number in range(5):
        service.get(made_up_tag(service, number))
    passed, *blocked = sorted(service.events(), key=lambda event: event.ad_id)
    total_up(service.database)
    kept = str([rows(service.database, each) for each in (tables.link_labels, tables.totals)])
    assert passed.link_hash in kept
    assert [x for e in blocked for x in (e.link_hash, f"'{e.ad_id}'") if x in kept] == []
    assert service.admin("GET", "/api/v1/stats").json["total"] == 5


def test_a_spool_at_its_cap_acts_as_a_full_disk(start_service, own_redis, tmp_path, capfd):
    service = start_service(REDIS_URL=own_redis.url, SPOOL_MAX_MB="1")
    own_redis.kill()
    (spool := service.settings.spool_dir).mkdir(parents=True)
    (spool / "another-process.jsonl").write_bytes(b" " * 999_900)
    link = service.signers.outbound.sign(SHOP, pid="p")
    eventually(lambda: service.get(link).status_code == 302 and service.metrics())
    printed = eventually(lambda: service.get(link) and capfd.readouterr().out)
    assert json.loads(printed.splitlines()[0])["pid"] == "p"
    assert service.metrics()["problem:spool_full"]
    own_redis.start()
    eventually(lambda: service.metrics().get("events_lost_total"))


@pytest.mark.parametrize("is_redis_down", [False, True], ids=["Redis up", "Redis down"])
def test_twenty_wrong_credentials_lock_an_address_out(start_service, own_redis, is_redis_down):
    service = start_service(REDIS_URL=own_redis.url)
    if is_redis_down:
        own_redis.kill()

    def ask(headers, **options):
        return service.get("/api/admin/links", headers=headers, **options).status_code

    assert {ask(ADMIN) for _ in range(25)} == {200}
    assert [ask({"Authorization": "Bearer guess"}) for _ in range(19)] == [401] * 19
    assert service.request("POST", "/dashboard", body="password=guess").status_code == 401
    assert [ask({"Authorization": "Bearer guess"}), ask(ADMIN)] == [429, 429]
    assert service.get("/dashboard", headers=ADMIN).status_code == 429
    assert ask(ADMIN, ip=UNITED_STATES) == 200
    assert service.get(service.signers.outbound.sign(SHOP)).status_code == 302

    def metrics():
        return service.get("/metrics", headers=ADMIN, ip=UNITED_STATES).text

    eventually(lambda: 'clickseal_problem{cause="credentials_guessed"} 1' in metrics())


def test_a_message_with_too_many_links_is_refused_by_name(service):
    def post(links):
        return service.admin("POST", "/api/v1/messages", {"text": "http://a.example " * links})

    refused = post(600_000)
    assert (refused.status_code, refused.json) == (413, {"error": "a body has over 20,000 links"})
    assert len(post(20_000).json["links"]) == 20_000
