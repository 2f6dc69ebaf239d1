"""A link's addresses, the hosts that serve them, and where a short link may lead."""

import pytest
from sqlalchemy import text

from shared.config.settings import Settings, SettingsError
from shared.redis import keys
from shared.redis.scripts import REVISION_FIELD
from tests.support.samples import ADMIN, SHOP
from tests.web.test_short_links import GO, LINKS, OTHER, location, make, put

OWN, QR = "links.example", "qr.shop.example"
DOMAINS = f"{GO},{QR}"


def undo_latest(service):
    [latest, *_] = service.admin("GET", "/api/admin/history").json["changes"]
    return service.admin("POST", f"/api/admin/history/{latest['id']}/undo")


def test_addresses_are_matched_exactly_and_before_codes(start_service, database_url, tmp_path):
    service = start_service(LINK_DOMAINS=DOMAINS, DATABASE_URL=database_url)
    make(service, "ab3")
    assert location(service, "/aB3", host=GO) == SHOP
    given = [f"https://{GO.upper()}/aB3", f"{QR}/docs/men%C3%BC.pdf", f"{GO}/ab3+", f"{GO}/ab3."]
    stored = make(service, "twin", destination=OTHER, addresses=given)["addresses"]
    assert stored == [f"{GO}/aB3", f"{QR}/docs/menü.pdf", f"{GO}/ab3+", f"{GO}/ab3."]
    down = start_service(LINK_DOMAINS=DOMAINS, DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    for each in (service, down):
        for path in ("/aB3", "/aB3).", "/ab3+", "/ab3."):
            assert location(each, path, host=GO) == OTHER
        assert location(each, "/docs/men%C3%BC.pdf", host=QR) == OTHER
        assert location(each, "/AB3", host=GO) == location(each, "/aB3", host=QR) == SHOP
        for path in ("/docs/men%C3%BC.pdf", "/a%00", "/%FF", "/" + "a" * 600):
            assert each.get(path, host=GO).status_code == 404
    put(service, "twin", short=False)
    assert service.get("/aB3", host=GO).status_code == 404


def test_an_address_moves_and_comes_back_with_undo(start_service):
    service = start_service(LINK_DOMAINS=GO)
    fields = {"addresses": [f"{GO}/x.y"], "tags": ["print"], "imported_clicks": 7}
    link = make(service, created_at="2019-03-01T10:00:00Z", **fields)
    service.admin("DELETE", f"{LINKS}/Flyer")
    assert service.get("/x.y", host=GO).status_code == 404
    assert undo_latest(service).status_code == 200
    assert service.admin("GET", f"{LINKS}/Flyer").json == link
    assert (link["created_at"], link["tags"]) == ("2019-03-01T10:00:00.000Z", ["print"])
    assert location(service, "/x.y", host=GO) == SHOP
    put(service, addresses=None)
    [removal, *_] = service.admin("GET", "/api/admin/history").json["changes"]
    make(service, "next", destination=OTHER, **fields)
    assert location(service, "/x.y", host=GO) == OTHER
    assert service.admin("POST", f"/api/admin/history/{removal['id']}/undo").status_code == 409


def test_a_link_that_was_deleted_and_brought_back_can_be_unmade(service):
    make(service)
    [making] = service.admin("GET", "/api/admin/history").json["changes"]
    service.admin("DELETE", f"{LINKS}/Flyer")
    undo_latest(service)
    assert service.admin("POST", f"/api/admin/history/{making['id']}/undo").status_code == 200


def test_bad_and_taken_fields_are_refused(service):
    make(service, "first", addresses=[f"{GO}/a", f"{GO}/dashboard"])
    for address in (f"{GO}/a", f"{GO}/s/a", f"{GO}/out", f"{OWN}/dashboard", f"{OWN}/api/x"):
        assert put(service, destination=SHOP, addresses=[address]).status_code == 409, address
    bad = [GO, f"{GO}/", f"{GO}:80/a", f"{GO}/a?b", f"{GO}/a%00", f"{GO}/a/../b", "/a"]
    for name, value in (
        *(("addresses", [address]) for address in bad),
        ("addresses", [f"{GO}/{n}" for n in range(21)]),
        *(("tags", tags) for tags in (["a,b"], ["\0"], list(map(str, range(21))))),
        ("imported_clicks", -1),
        ("created_at", "soon"),
    ):
        answer = put(service, destination=SHOP, **{name: value})
        assert (answer.status_code, name in answer.text) == (400, True), value


def test_no_route_can_be_an_address(service):
    paths = service.get("/openapi.json", headers=ADMIN).json["paths"].keys() - {"/"}
    for path in {"/".join(path.split("/")[:3]) for path in paths}:
        assert put(service, destination=SHOP, addresses=[OWN + path]).status_code == 409, path


def test_an_unknown_answer_is_503_and_a_known_one_is_remembered(start_service, own_redis):
    service = start_service(LINK_DOMAINS=GO, REDIS_URL=own_redis.url)
    make(service, addresses=[f"{GO}/old"])
    assert location(service, "/flyer", host=GO) == SHOP
    own_redis.kill()
    with service.database.writing() as db:
        db.execute(text("ALTER TABLE link_addresses RENAME TO away"))
    assert location(service, "/flyer", host=GO) == location(service, "/old", host=GO) == SHOP
    assert service.get("/FLYER", host=GO).status_code == 503


def test_the_copy_that_version_0_3_keeps_hides_no_address(start_service, tmp_path):
    service = start_service()
    service.redis.hset("cs:links", REVISION_FIELD, 1)
    make(service, addresses=[f"{GO}/old"])
    down = start_service(LINK_DOMAINS=GO, DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    assert location(down, "/old", host=GO) == SHOP
    assert service.redis.hlen(keys.TRACKING_CODES_OF_0_3) == 1


def test_the_services_own_host_serves_codes_and_keeps_its_routes(start_service):
    service = start_service(LINK_DOMAINS=OWN, LINK_FALLBACKS=f"{OWN}={OTHER}")
    make(service, addresses=[f"{OWN}/a/b"])
    make(service, "health")
    assert location(service, "/flyer", host=OWN) == location(service, "/a/b", host=OWN) == SHOP
    assert location(service, "/", host=OWN) == location(service, "/what", host=OWN) == OTHER
    for path, status in (("/health", 200), (f"{LINKS}/Flyer", 200), ("/api/what", 404)):
        assert service.get(path, host=OWN, headers=ADMIN).status_code == status


def test_a_fallback_takes_its_hosts_root_and_unknown_codes(start_service):
    service = start_service(LINK_DOMAINS=DOMAINS, LINK_FALLBACKS=f"{GO}={OTHER}?a=b")
    for path in ("/", "/what", "/s/what", "/a/b.pdf"):
        assert location(service, path, host=GO) == f"{OTHER}?a=b"
        assert location(service, path, host=QR) is None
    assert service.events() == []


@pytest.mark.parametrize("value", [GO, f"{GO}=tel:1", f"{QR}={SHOP}", f"{GO}=https://{GO}/a"])
def test_a_bad_fallback_is_refused(value):
    with pytest.raises(SettingsError, match="LINK_FALLBACKS"):
        Settings.parse({"LINK_DOMAINS": GO, "LINK_FALLBACKS": value})


def test_pass_query_passes_everything_on_and_replaces_only_utm_tags(service):
    make(service, destination=f"{OTHER}?id=1&utm_source=a&utm_medium=qr#top", pass_query=True)
    assert (
        location(service, "/s/flyer?x=1&x=%26&id=2&utm_source=b&flag")
        == f"{OTHER}?id=1&utm_medium=qr&x=1&x=%26&utm_source=b&flag#top"
    )


def test_a_short_link_may_lead_to_an_app(start_service):
    service = start_service(CLICK_ID_PARAMS="*=click")
    for url in ("tel:+4930123", "sms:12345", "mailto:a@b.example?subject=Hi", "com.shop.app://p/1"):
        make(service, destination=url)
        assert location(service, "/s/flyer?utm_source=x") == url
    hosts = [event.destination_host for event in service.events()]
    assert hosts == ["tel:", "sms:", "mailto:", "com.shop.app:"]
    assert put(service, short=False).status_code == 400
    once = service.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "Flyer"})
    assert location(service, once.json["link"]) == url


def test_a_short_link_never_leads_to_a_script_or_a_file(service):
    for url in (
        *("javascript:alert(1)", " JavaScript:a", "java\tscript:a", "vbscript:a", "data:,a"),
        *("file:///a", "blob:https://a.example/1", "view-source:https://a.example", "about:blank"),
        *("C:\\a", "shop.example:8080/a", "htps://shop.example", "tel:1\r\nA: b", "tel:"),
    ):
        assert put(service, destination=url, short=True).status_code == 400, url


def test_a_link_never_leads_round_in_a_loop(start_service):
    service = start_service(LINK_DOMAINS=GO)
    make(service, "a", addresses=[f"{QR}/A.pdf"])
    make(service, "b", destination=f"https://{OWN}/s/A")
    make(service, "c", destination=f"https://{GO}/b?utm_source=x")
    for url in (f"https://{OWN}/s/a", f"http://{GO}/C.", f"https://{QR}/A.pdf"):
        rule = {"country": ["DE"], "destination": url}
        for fields in ({"destination": url}, {"expired_destination": url}, {"rules": [rule]}):
            answer = put(service, "a", **fields)
            assert (answer.status_code, "loop" in answer.text) == (400, True), fields
    make(service, "d", destination=f"https://{GO}/new")
    assert put(service, "d", addresses=[f"{GO}/new"]).status_code == 400
    assert put(service, "new", destination=f"https://{GO}/d", short=True).status_code == 400
    assert put(service, "a", destination="https://elsewhere.example/s/a").status_code == 200


def test_an_undo_makes_no_loop(service):
    make(service, "a", destination=f"https://{OWN}/s/b")
    put(service, "a", destination=SHOP)
    [change, _] = service.admin("GET", "/api/admin/history").json["changes"]
    make(service, "b", destination=f"https://{OWN}/s/a")
    assert service.admin("POST", f"/api/admin/history/{change['id']}/undo").status_code == 400
