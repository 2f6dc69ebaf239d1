import re
import uuid
from urllib.parse import parse_qsl, urlsplit

import pytest

from clickseal import AdProofs, InvalidLink
from tests.support.samples import BRAZIL, FIELD, REPORTED, SECRETS, UNITED_STATES

TAG = "/click?ad_id=12&creative_id=34&redirect=https://shop.example/landing"


def landing_query(answer):
    return dict(parse_qsl(urlsplit(answer.headers["Location"]).query))


def assert_is_notice(answer):
    assert answer.status_code == 200
    assert answer.headers["Content-Type"] == "text/html; charset=utf-8"
    assert not {"location", "set-cookie"} & set(answer.headers)
    assert not any(text in answer.text for text in ("shop.example", "href", "<script", "<button"))


@pytest.mark.parametrize("method", ["GET", "POST", "HEAD"])
def test_a_click_from_brazil_gets_a_proof_and_a_cookie(service, method):
    answer = service.request(method, f"{TAG}&dsp=xandr")
    assert answer.status_code == 302
    assert answer.headers["Set-Cookie"] == "__ad_click=1; Path=/; SameSite=Lax; Secure"
    query = landing_query(answer)
    assert list(query) == ["ad_id", "creative_id", "ts", "nonce", "sig", "cid", "dsp"]
    proof = AdProofs(SECRETS["SIG_SECRET"]).verify(answer.headers["Location"])
    assert (proof.ad_id, proof.creative_id) == ("12", "34")
    assert uuid.UUID(query["cid"]).version == 4
    assert SECRETS["SIG_SECRET"] not in str(answer.headers)
    (event,) = service.events()
    assert (event.client_id, event.dsp, event.country_detected) == (query["cid"], "xandr", "BR")
    assert event.counted == (method != "HEAD")


def test_a_given_cid_is_kept(service):
    assert (
        landing_query(service.get(f"{TAG}&cid=1.2"))["cid"]
        == service.events()[0].client_id
        == "1.2"
    )


@pytest.mark.parametrize(("ip", "country"), [(UNITED_STATES, "US"), ("192.168.1.1", None)])
def test_a_click_from_elsewhere_gets_the_notice(service, ip, country):
    answer = service.get(TAG, ip=ip)
    assert_is_notice(answer)
    assert "Brasil" in answer.text
    (event,) = service.events()
    assert (event.decision, event.reason_codes) == ("warn", ("OUT_OF_GEO",))
    assert (event.country_detected, event.counted) == (country, False)
    found = service.admin("GET", "/api/v1/events?decision=warn&reasonCodes=OUT_OF_GEO").json[
        "events"
    ]
    assert [each["event_id"] for each in found] == [event.event_id]


@pytest.mark.parametrize(
    ("accepted", "language"),
    [
        ("en-US,en;q=0.9", "en"),
        ("pt-BR,en;q=0.9", "pt-BR"),
        ("de,pt;q=0.1,en;q=0.5", "en"),
        ("en;q=0", "pt-BR"),
        ("de", "pt-BR"),
    ],
)
def test_the_notice_follows_accept_language(service, accepted, language):
    answer = service.get(TAG, ip=UNITED_STATES, headers={"Accept-Language": accepted})
    assert f'<html lang="{language}">' in answer.text


def test_a_visitor_cannot_choose_their_country(service):
    claims = dict.fromkeys(("CF-Connecting-IP", "X-Real-IP"), BRAZIL) | {"CF-IPCountry": "BR"}
    assert_is_notice(service.get(f"{TAG}&debug_country=BR", ip=UNITED_STATES))
    assert_is_notice(service.get(TAG, ip=f"{BRAZIL}, {UNITED_STATES}", headers=claims))
    assert_is_notice(service.get(TAG, ip=BRAZIL, headers=claims, remote_addr=UNITED_STATES))


def test_in_development_debug_country_works_and_the_cookie_is_not_secure(start_service):
    answer = start_service(APP_ENV="development").get(f"{TAG}&debug_country=br", ip=UNITED_STATES)
    assert answer.headers["Set-Cookie"] == "__ad_click=1; Path=/; SameSite=Lax"


def test_a_star_allows_every_country(start_service):
    assert start_service(CLICK_ALLOWED_COUNTRIES="*").get(TAG, ip="10.1.1.1").status_code == 302


def test_a_flood_is_blocked(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="1")
    assert service.get(TAG).status_code == 302
    assert_is_notice(service.get(TAG))
    assert {(e.decision, e.reason_codes) for e in service.events()} == {
        ("allow", ()),
        ("block", ("CLICK_FLOOD",)),
    }


def test_bots_are_blocked_only_on_request(start_service):
    assert start_service().get(TAG, agent="curl/8").status_code == 302
    strict = start_service(CLICK_BLOCK_BOTS="true")
    assert_is_notice(strict.get(TAG, agent="Googlebot/2.1"))
    for answer in (strict.request("HEAD", TAG), strict.get(TAG, headers={"X-Purpose": "preview"})):
        assert answer.headers["Location"] == "https://shop.example/landing"
    assert [e.reason_codes for e in strict.events() if e.decision == "block"] == [("BOT_AGENT",)]


@pytest.mark.parametrize("case", REPORTED["click"], ids=lambda case: case["why"])
def test_reported_tags(service, case):
    location = service.get(f"/click?{case['query']}").headers["Location"]
    assert location.startswith(case["location_starts"])
    assert location.endswith(case["location_ends"])


def test_only_pairs_of_the_same_name_are_replaced(service):
    location = service.get(f"{TAG.replace(':', '%3A')}%3Fsig%3Dx%26a%3D%252F%26dsp%3Down").headers[
        "Location"
    ]
    assert location.startswith("https://shop.example/landing?a=%2F&dsp=own&ad_id=12&")
    assert location.count("sig=") == 1


@pytest.mark.parametrize(
    ("link", "error"),
    [
        *(
            (
                TAG.replace(f"{name}=", "x="),
                "Missing required parameters: ad_id, creative_id, redirect",
            )
            for name in ("ad_id", "creative_id", "redirect")
        ),
        *(
            (TAG.replace("shop.example", host), "Redirect host not allowed")
            for host in (
                "evil.example",
                "shop.example.evil.example",
                "evil.example\\@shop.example",
                "a.shop.example",
            )
        ),
        (
            TAG.replace("ad_id=12", "ad_id=1%262"),
            "ad_id and creative_id must be set, and must not contain '&'",
        ),
        (TAG.replace("https", "javascript"), "the destination must start with http:// or https://"),
    ],
)
def test_a_bad_tag_gets_400(service, link, error):
    answer = service.get(link)
    assert (answer.status_code, answer.json) == (400, {"error": error})


def test_a_wildcard_allows_subdomains_only(start_service):
    service = start_service(CLICK_ALLOWED_HOSTS="*.shop.example")
    hosts = ("a.b.shop.example", "shop.example", "evilshop.example")
    assert [service.get(TAG.replace("shop.example", host)).status_code for host in hosts] == [
        302,
        400,
        400,
    ]


def test_without_its_secret_the_route_says_so(start_service):
    answer = start_service(SIG_SECRET=None).get(TAG)
    assert (answer.status_code, answer.json) == (500, {"error": "SIG_SECRET not configured"})


def test_odd_text_in_a_tag_is_stored_as_text(service_on_each_database):
    service = service_on_each_database
    assert service.get(TAG.replace("=12", "=a%00%0A%FF'" + "x" * 5000)).status_code == 302
    assert service.events()[0].ad_id == ("a\ufffd\n\ufffd'" + "x" * 5000)[:255]


@pytest.mark.parametrize("case", FIELD["click"], ids=lambda case: case["query"][22:])
def test_tags_from_the_field(service, case):
    location = service.get(f"/click?{case['query']}").headers["Location"]
    assert [text for text in case["location_has"] if text not in location] == []
    assert [text for text in case["location_lacks"] if text in location] == []


@pytest.mark.parametrize(
    ("redirect", "appended", "passed_on"),
    [
        ("https://shop.example/", "gclid=G&gad_source=1&x=1", "gclid=G&gad_source=1&"),
        ("https://shop.example/", "utm_term=a+b%20%C3%A9", "utm_term=a+b%20%C3%A9&"),
        ("https://shop.example/", 'fbclid=é"<&fbclid=2', "fbclid=%C3%A9%22%3C&"),
        ("https%3A//shop.example/%3Futm_id%3Down", "utm_id=x&ttclid=T", "utm_id=own&ttclid=T&"),
        ("https://shop.example/?utm_id=own", "utm_id=x&msclkid=M", "utm_id=own&msclkid=M&"),
    ],
)
def test_a_platforms_ids_are_passed_on_once(service, redirect, appended, passed_on):
    answer = service.get(f"/click?ad_id=1&creative_id=2&redirect={redirect}&{appended}")
    assert answer.headers["Location"].startswith(f"https://shop.example/?{passed_on}ad_id=1&")


@pytest.mark.parametrize("macro", ["${CID}", "%7Bcid%7D", "%%CID%%", "[CLIENT_ID]", "__CID__"])
def test_an_unfilled_macro_is_no_cid(start_service, macro):
    service = start_service(CLICK_CID_FORMAT="numeric")
    cid = landing_query(service.get(f"{TAG}&cid={macro}"))["cid"]
    assert re.fullmatch(r"\d+\.\d+", cid)
    assert service.events()[0].client_id == cid


@pytest.mark.parametrize("is_redis_down", [False, True], ids=["Redis up", "Redis down"])
def test_a_burst_gets_one_nonce_and_one_cid(start_service, own_redis, is_redis_down):
    service = start_service(REDIS_URL=own_redis.url, DUPLICATE_WINDOW_SECONDS="60")
    if is_redis_down:
        own_redis.kill()
    answers = [service.get(TAG) for _ in range(120)] + [service.get(TAG, ip="200.147.0.1")]
    assert len({(each["nonce"], each["cid"]) for each in map(landing_query, answers)}) == 2
    assert AdProofs(SECRETS["SIG_SECRET"]).verify(answers[99].headers["Location"])


def test_a_failed_click_can_be_sent_on_without_a_proof(start_service):
    service = start_service(CLICK_ON_FAIL="redirect")
    answer = service.get(f"{TAG}&dclid=D", ip=UNITED_STATES)
    assert answer.headers["Location"] == "https://shop.example/landing?dclid=D"
    assert "set-cookie" not in answer.headers
    assert not service.events()[0].counted


def test_each_advertiser_has_a_secret_of_its_own(start_service):
    secrets = {"a.example": "first=", "x.b.example": "second", "c.example": SECRETS["SIG_SECRET"]}
    variables = {"CLICK_ALLOWED_HOSTS": "*", "SIG_SECRETS": "a.example=first=, *.b.example=second"}
    service = start_service(**variables)
    for host, own in secrets.items():
        location = service.get(TAG.replace("shop.example", host)).headers["Location"]
        assert AdProofs(own).verify(location)
        for other in set(secrets.values()) - {own}:
            with pytest.raises(InvalidLink):
                AdProofs(other).verify(location)
    assert start_service(**variables, SIG_SECRET=None).get(TAG).status_code == 500
