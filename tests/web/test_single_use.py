from datetime import timedelta

import pytest
from freezegun import freeze_time

from clickseal import SingleUseLinks
from clickseal.query import encode_component
from clickseal.signing import now_ms
from tests.support import tables
from tests.support.deployment import run_clickseal
from tests.support.rows import rows
from tests.support.samples import CHROME, SECRETS, SHOP, UNITED_STATES, VARIABLES
from tests.support.waiting import eventually

SIGNING = "/api/admin/link-signing"


def signer(secret=SECRETS["SIGNING_SECRET_KEY"]):
    return SingleUseLinks(secret, base_url="http://x")


def refusal(answer):
    assert answer.json["success"] is False
    return answer.status_code, answer.json["code"]


def check(service, link):
    return service.admin("GET", f"{SIGNING}/test?link={encode_component(link)}").json


def test_a_link_works_once(service):
    link = service.single_use_link()
    assert (check(service, link)["valid"], check(service, link)["is_replay"]) == (True, False)
    assert service.get(link).headers["Location"] == SHOP
    assert refusal(service.get(link, ip=UNITED_STATES)) == (403, "REPLAY_ATTEMPT")
    assert refusal(service.get(link, agent="Slackbot 1.0")) == (403, "REPLAY_ATTEMPT")
    assert check(service, link)["is_replay"]
    assert sorted((e.decision, e.counted) for e in service.events()) == [
        ("allow", True),
        ("block", False),
        ("block", False),
    ]


def test_a_link_works_once_after_redis_closed_an_idle_connection(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url)
    link = service.single_use_link()
    own_redis.client.config_set("timeout", 1)
    eventually(lambda: all("eval" not in each["cmd"] for each in own_redis.client.client_list()))
    assert [service.get(link).status_code for _ in range(2)] == [302, 403]


def test_looking_at_a_link_spends_nothing_but_a_bot_does(service):
    link = service.single_use_link()
    assert service.request("HEAD", link).status_code == 302
    assert service.get(link, agent="WhatsApp/2.24").status_code == 302
    assert service.get(link, headers={"Sec-Purpose": "prefetch"}).status_code == 403
    assert [service.get(link, agent="curl/8").status_code for _ in range(2)] == [302, 403]


@pytest.mark.parametrize("is_redis_down", [False, True], ids=["Redis up", "Redis down"])
def test_a_bot_spends_a_link_for_bots_only(start_service, own_redis, is_redis_down):
    service = start_service(REDIS_URL=own_redis.url)
    link = service.single_use_link()
    if is_redis_down:
        own_redis.kill()
    agents = ("", "curl/8", CHROME, CHROME, "")
    assert [service.get(link, agent=x).status_code for x in agents] == [302, 403, 302, 403, 403]
    if is_redis_down:
        own_redis.start()
    eventually(lambda: len(service.events()) == 5)
    assert [event.agent for event in service.events() if event.counted] == ["human"]


def test_a_nonce_is_counted_once_whatever_redis_knew(service):
    link = service.single_use_link()
    service.get(link)
    assert service.admin("POST", f"{SIGNING}/replay/clear").json == {"cleared": 1}
    assert service.get(link, ip=UNITED_STATES).status_code == 302
    assert sorted(event.counted for event in service.events()) == [False, True]


def test_an_expired_link_redirects_with_a_warning(service):
    with freeze_time(real_asyncio=True) as clock:
        fresh, old = service.single_use_link(), service.single_use_link()
        clock.tick(300)
        assert service.get(fresh).status_code == 302
        clock.tick(1)
        assert service.get(old).status_code == 302
        assert not check(service, old)["valid"]
    assert [(e.decision, e.reason_codes) for e in service.events()] == [
        ("allow", ()),
        ("warn", ("EXPIRED_LINK",)),
    ]


def test_bad_links_are_refused(service):
    good = service.single_use_link()
    future = signer().sign("offer", timestamp=now_ms() + 120_000)
    extended = [good + suffix for suffix in ("0", "%3Fx", "%23x", "/x", ".x")]
    for link in (signer("other").sign("offer"), future, "/c/offer", "/c/a.b.c.d", "/c/", *extended):
        assert refusal(service.get(link)) == (403, "INVALID_LINK")
        assert not check(service, link)["valid"]
    assert refusal(service.get(signer().sign("unknown"))) == (404, "UNKNOWN_CODE")
    assert service.events() == []


def test_a_bare_code_works_when_legacy_is_on(service):
    service.single_use_link()
    config = service.admin("PUT", f"{SIGNING}/config", {"allow_legacy": True}).json
    assert config == {"ttl_minutes": 5, "allow_legacy": True}
    assert service.get("/c/offer").headers["Location"] == SHOP
    assert refusal(service.get("/c/unknown")) == (404, "UNKNOWN_CODE")
    assert service.events()[0].reason_codes == ("LEGACY_LINK",)


@pytest.mark.parametrize(
    "body", [{"ttl_minutes": 0}, {"ttl_minutes": 1441}, {"ttl_minutes": "5"}, {"ttl": 5}]
)
def test_a_bad_setting_is_named(service, body):
    answer = service.admin("PUT", f"{SIGNING}/config", body)
    assert answer.status_code == 400
    assert next(iter(body)) in answer.json["error"]


def test_the_old_secret_verifies_until_its_grace_ends(service_on_each_database):
    service = service_on_each_database
    service.single_use_link()
    with freeze_time(real_asyncio=True) as clock:
        secret = service.admin("POST", f"{SIGNING}/rotate-secret").json["secret"]
        clock.tick(timedelta(minutes=1439))
        assert service.get(signer().sign("offer")).status_code == 302
        clock.tick(timedelta(minutes=2))
        service.admin("PUT", f"{SIGNING}/config", {})
        assert service.get(signer().sign("offer")).status_code == 403
        assert service.get(signer(secret).sign("offer")).status_code == 302
    stored = str((rows(service.database, tables.link_signing), service.redis.hgetall("cs:codes")))
    assert secret not in stored
    assert SECRETS["SIGNING_SECRET_KEY"] not in stored


def test_codes_can_be_listed_changed_and_deleted(start_service, database_url):
    service, other = (start_service(DATABASE_URL=database_url) for _ in range(2))
    for code in ("a", "b", "c"):
        assert other.get(service.single_use_link(code)).status_code == 302
    first = service.admin("GET", "/api/admin/links?limit=2").json
    rest = service.admin("GET", f"/api/admin/links?cursor={first['next_cursor']}").json
    assert [link["tracking_code"] for link in first["links"] + rest["links"]] == ["a", "b", "c"]

    assert (
        service.admin("PUT", "/api/admin/links/a", {"destination": "javascript:x"}).status_code
        == 400
    )
    service.admin("PUT", "/api/admin/links/a", {"destination": "https://new.example/"})
    assert service.admin("DELETE", "/api/admin/links/b").status_code == 204
    assert service.admin("GET", "/api/admin/links/b").status_code == 404
    assert service.admin("GET", "/api/admin/links/a").json["destination"] == "https://new.example/"
    eventually(lambda: other.get(signer().sign("b")).status_code == 404)
    assert other.get(signer().sign("a")).headers["Location"] == "https://new.example/"


def test_a_process_that_starts_without_a_database_finds_codes_in_redis(start_service, tmp_path):
    service = start_service()
    service.admin("POST", f"{SIGNING}/rotate-secret", {"grace_minutes": 0})
    link = service.single_use_link()
    cut_off = start_service(DATABASE_URL=f"sqlite:///{tmp_path}/missing/folder.db")
    assert cut_off.get(link).headers["Location"] == SHOP
    assert cut_off.get(signer().sign("offer")).status_code == 403
    assert cut_off.get("/ready").json == {
        "status": "unavailable",
        "redis": "ok",
        "database": "unavailable",
    }
    assert cut_off.admin("GET", "/api/v1/events").status_code == 503


def test_a_post_spends_a_link_and_says_whether_it_was_taken(service):
    link = service.single_use_link()
    first, second = (service.request("POST", link) for _ in range(2))
    assert (first.status_code, first.json) == (200, {"success": True, "destination": SHOP})
    assert refusal(second) == (403, "REPLAY_ATTEMPT")
    assert {each.headers["Access-Control-Allow-Origin"] for each in (first, second)} == {"*"}
    old = signer().sign("offer", timestamp=now_ms() - 3_600_000)
    assert refusal(service.request("POST", old)) == (403, "EXPIRED_LINK")
    assert sum(event.counted for event in service.events()) == 1


def test_a_code_from_the_command_line_works_at_once(service, tmp_path):
    stores = {"DATABASE_URL": service.settings.database_url}
    stores["REDIS_URL"] = service.settings.redis_url
    for code in ("first", "second", "third"):
        arguments = ("sign", "single-use", code, "--destination", SHOP)
        ran = run_clickseal(tmp_path, *arguments, variables=VARIABLES | stores)
        assert service.get(ran.stdout.decode().strip()).status_code == 302
