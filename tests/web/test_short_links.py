import sqlite3
from collections import Counter
from datetime import timedelta
from urllib.parse import urlsplit

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.links.qr_codes import qr_svg
from shared.links.targeting import link_hash_of
from shared.redis import keys
from tests.support.samples import ADMIN, BRAZIL, SHOP, UNITED_STATES
from tests.support.waiting import eventually

LINKS, OTHER, GO = "/api/admin/links", "https://shop.example/other", "go.shop.example"
IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 "
    "(KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1"
)
MAC = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:130.0) Gecko/20100101 Firefox/130.0"


def put(service, code="Flyer", **fields):
    return service.admin("PUT", f"{LINKS}/{code}", fields)


def make(service, code="Flyer", **fields):
    answer = put(service, code, **{"destination": SHOP, "short": True} | fields)
    assert answer.status_code == 200, answer.text
    return answer.json


def location(service, link="/s/flyer", **options):
    return service.get(link, **options).headers.get("Location")


def test_a_short_link_works_in_any_case_without_a_signing_key(start_service, database_url):
    service = start_service(SIGNING_SECRET_KEY=None, DATABASE_URL=database_url)
    link = make(service, campaign="spring", rid="r", pid="p", pl="door")
    assert link["url"] == "https://links.example/s/Flyer"
    assert (
        location(service, "/s/FLYER") == location(service, "/s/flyer).", ip=UNITED_STATES) == SHOP
    )
    assert [
        (e.kind, e.tracking_code, e.campaign, e.rid, e.pid, e.pl, e.counted)
        for e in service.events()
    ] == [("link_click", "Flyer", "spring", "r", "p", "door", True)] * 2


def test_only_a_short_code_is_reachable(service):
    make(service, "private", short=False)
    make(service, "was")
    make(service, "gone")
    assert location(service, "/s/was") == location(service, "/s/gone") == SHOP
    put(service, "was", short=False)
    service.admin("DELETE", f"{LINKS}/gone")
    for code in ("private", "was", "gone", ":state", "%00", "", "a/b"):
        assert service.get(f"/s/{code}").status_code == 404


def test_a_field_that_is_left_out_keeps_its_value(service):
    before = make(service, title="Door", pl="a", rules=[{"os": ["iOS"], "destination": OTHER}])
    assert put(service, destination=OTHER, pl=None).json == before | {
        "destination": OTHER,
        "pl": None,
    }
    service.admin("DELETE", f"{LINKS}/Flyer")
    assert put(service, title="No destination").status_code == 400
    assert make(service)["rules"] == []


def test_a_code_that_differs_only_by_case_is_refused(service_on_each_database):
    make(service := service_on_each_database)
    assert put(service, "FLYER", destination=OTHER, short=True).status_code == 409
    service.admin("DELETE", f"{LINKS}/Flyer")
    make(service, "FLYER", destination=OTHER)
    assert location(service) == OTHER


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"expires_at": "soon"}, "expires_at"),
        ({"expired_destination": "javascript:x"}, "expired_destination"),
        ({"title": "a\0"}, "title"),
        ({"rules": [{"destination": OTHER}]}, "rule 1: it needs"),
        ({"rules": [{"share": 1, "destination": "//a.example"}]}, "rule 1: the destination"),
        ({"rules": [{"share": 101, "destination": OTHER}]}, "percentage"),
        ({"rules": [{"country": ["uk"], "destination": OTHER}]}, "GB"),
        ({"rules": [{"device": ["mobile"], "destination": OTHER}]}, "phone"),
        ({"rules": [{"city": ["Rio"], "destination": OTHER}]}, "city"),
        ({"rules": [{"share": 1, "destination": OTHER}] * 51}, "50"),
    ],
)
def test_a_bad_change_is_explained_and_changes_nothing(service, fields, said):
    before = make(service)
    answer = put(service, **fields)
    assert (answer.status_code, said in answer.json["error"]) == (400, True)
    assert service.admin("GET", f"{LINKS}/Flyer").json == before


def test_the_first_rule_whose_conditions_all_hold_wins(service):
    conditions = [
        {"country": ["br"], "device": ["phone"]},
        {"os": ["ios", "macOS"]},
        {"language": ["en"]},
        {"country": ["US"]},
    ]
    make(service, rules=[x | {"destination": f"{OTHER}{n}"} for n, x in enumerate(conditions)])
    for options, expected in [
        ({"agent": IPHONE, "ip": BRAZIL}, f"{OTHER}0"),
        ({"agent": IPHONE, "ip": UNITED_STATES}, f"{OTHER}1"),
        ({"agent": IPHONE, "ip": "192.168.0.9"}, f"{OTHER}1"),
        ({"agent": MAC}, f"{OTHER}1"),
        ({"headers": {"Accept-Language": "en-GB,de;q=0.5"}}, f"{OTHER}2"),
        ({"headers": {"Accept-Language": "de,en;q=0.5"}}, SHOP),
        ({"headers": {"Accept-Language": "enm"}}, SHOP),
        ({"ip": UNITED_STATES}, f"{OTHER}3"),
    ]:
        assert location(service, **options) == expected, options


def test_visitors_keep_their_side_of_a_split_and_reports_tell_the_sides_apart(service):
    make(service, rules=[{"share": 50, "destination": OTHER}])
    addresses = [f"200.147.{n}.1" for n in range(30)]
    sides = [location(service, ip=ip) for ip in addresses]
    assert set(sides) == {SHOP, OTHER}
    assert Counter(e.link_hash for e in service.events()) == {
        link_hash_of(url, service.settings.log_salt): sides.count(url) for url in (SHOP, OTHER)
    }
    cookie = {"Cookie": "_ga=GA1.1.123.456"}
    assert [location(service, ip=ip, headers=cookie) for ip in addresses] == sides


def test_an_expired_link_leads_elsewhere_or_is_gone(service):
    with freeze_time(real_asyncio=True) as clock:
        make(service, expires_at=timestamps.now(5))
        assert location(service) == SHOP
        clock.tick(timedelta(seconds=6))
        answer = service.get("/s/flyer")
        assert (answer.status_code, "no longer leads" in answer.text) == (410, True)
        put(service, expired_destination=OTHER)
        assert location(service) == OTHER


def test_rules_and_expiry_hold_for_single_use_links(service):
    put(service, "offer", destination=SHOP, rules=[{"country": ["BR"], "destination": OTHER}])
    assert location(service, service.single_use_link()) == OTHER
    put(service, "offer", expires_at="2020-01-01")
    assert service.get(service.single_use_link()).status_code == 410


@pytest.mark.parametrize(
    ("destination", "query", "expected"),
    [
        (SHOP, "gclid=1&url=//b.example&utm_source=a%20b", f"{SHOP}&gclid=1&utm_source=a%20b"),
        (
            f"{OTHER}?utm_id=own#top",
            "utm_id=x&fbclid=1&fbclid=2",
            f"{OTHER}?utm_id=own&fbclid=1#top",
        ),
        ("https://a.example/?q=why?", "gclid=1", "https://a.example/?q=why?&gclid=1"),
        ("https://a.example", "utm_id=@b.example/\\", "https://a.example?utm_id=@b.example/%5C"),
        (OTHER, "utm_id=%0D%0A{clickseal_id}", OTHER + "?utm_id=%0D%0A{clickseal_id}"),
    ],
)
def test_only_platform_ids_are_passed_on(service, destination, query, expected):
    make(service, destination=destination)
    assert location(service, f"/s/flyer?{query}") == expected
    assert urlsplit(expected).hostname == urlsplit(destination).hostname


def test_a_browsers_prefetch_is_refused(service):
    make(service)
    assert service.get("/s/flyer", headers={"Sec-Purpose": "prefetch"}).status_code == 403
    assert [event.counted for event in service.events()] == [False]


def test_a_process_that_starts_with_the_database_down_serves_short_links(start_service, tmp_path):
    service = start_service()
    make(service, rules=[{"country": ["US"], "destination": OTHER}])
    make(service, "was")
    put(service, "was", short=False)
    down = start_service(DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    assert (location(down, "/s/FLYER"), location(down, ip=UNITED_STATES)) == (SHOP, OTHER)
    assert down.get("/s/was").status_code == 404


def test_an_earlier_release_keeps_its_redis_copy_and_its_change_is_not_lost(service):
    service.redis.hset(keys.LEGACY_TRACKING_CODES, "Flyer", SHOP)
    make(service, title="Door")
    assert service.redis.hgetall(keys.LEGACY_TRACKING_CODES) == {b"Flyer": SHOP.encode()}
    db = sqlite3.connect(service.settings.database_url.removeprefix("sqlite:///"))
    with db:
        [(revision,)] = db.execute(
            "UPDATE link_signing SET revision = revision + 1 RETURNING revision"
        )
        db.execute("UPDATE tracking_codes SET destination = ?, revision = ?", [OTHER, revision])
    db.close()
    assert put(service, pl="a").json["destination"] == OTHER
    eventually(lambda: location(service) == OTHER)


def test_a_qr_code_holds_the_short_links_url(start_service):
    service = start_service(LINK_DOMAINS=GO)
    url, key = make(service)["url"], {"Authorization": f"Bearer {service.key('links')}"}
    answer = service.get(f"{LINKS}/Flyer/qr.svg", headers=key)
    assert (answer.headers["Content-Type"], answer.content) == ("image/svg+xml", qr_svg(url))
    on_domain = service.get(f"{LINKS}/Flyer/qr.svg?domain={GO}", headers=key)
    assert on_domain.content == qr_svg(f"https://{GO}/Flyer")
    put(service, short=False)
    assert service.get(f"{LINKS}/Flyer/qr.svg", headers=key).status_code == 404


def test_a_link_domain_serves_links_and_nothing_else(start_service):
    service = start_service(LINK_DOMAINS=f"{GO.upper()},links.example")
    make(service)
    for link in ("/flyer", "/s/flyer", service.signers.outbound.sign(SHOP)):
        assert location(service, link, host=GO, port=8443) == SHOP
    assert service.get("/flyer", host="other.example").status_code == 404
    for path in (LINKS, "/dashboard", "/metrics", "/openapi.json", "/postback"):
        assert service.get(path, host=GO, headers=ADMIN).status_code == 404
    assert "dashboard" not in service.get("/", host=GO).text
    assert service.get(LINKS, host="links.example", headers=ADMIN).status_code == 200


def test_the_messages_api_takes_a_domain(start_service):
    service = start_service(LINK_DOMAINS=GO)
    message = {"text": SHOP, "domain": GO}
    link = service.admin("POST", "/api/v1/messages", message).json["text"]
    assert link.startswith(f"https://{GO}/")
    assert location(service, link, host=GO) == SHOP
    refused = service.admin("POST", "/api/v1/messages", message | {"domain": "b.example"})
    assert (refused.status_code, "LINK_DOMAINS" in refused.text) == (400, True)
