import contextlib
import hashlib

import pytest
from freezegun import freeze_time

from clickseal import InvalidLink, OutboundLinks
from clickseal.query import encode_component
from clickseal.signing import Keyring
from shared.redis.keys import INBOX
from tests.support.samples import BRAZIL, CHROME, SECRETS, SHOP, UNITED_STATES, VECTORS
from web.links.verifying import caching_links


def signed_elsewhere(url):
    """A link from a signer that checks nothing."""
    u = encode_component(url)
    sig = Keyring([SECRETS["OUTBOUND_LINK_SECRET"]]).sign(f"u={u}&rid=&pid=&pl=")
    return f"/out?u={u}&sig={sig}"


def test_a_click_redirects_and_is_recorded_without_raw_values(service):
    answer = service.get(service.signers.outbound.sign(SHOP, rid="r", pid="p", pl="card"))
    assert (answer.status_code, answer.headers["Location"]) == (302, SHOP)
    assert answer.headers["Cache-Control"] == "no-store"
    assert answer.headers["Referrer-Policy"] == "no-referrer"

    in_redis = repr((service.redis.xrange(INBOX), service.redis.keys()))
    assert not any(raw in in_redis for raw in (BRAZIL, "Chrome/", "ref=private", *SECRETS.values()))
    (event,) = service.events()
    assert (event.kind, event.agent, event.counted) == ("outbound_click", "human", True)
    assert (event.rid, event.pid, event.pl) == ("r", "p", "card")
    assert (event.destination_host, event.country_detected) == ("shop.example", "BR")
    for digest, value in (
        (event.ip_hash, BRAZIL),
        (event.ua_hash, CHROME),
        (event.link_hash, SHOP),
    ):
        assert digest == hashlib.sha256(f"{value}{SECRETS['LOG_SALT']}".encode()).hexdigest()


GOOD = OutboundLinks(SECRETS["OUTBOUND_LINK_SECRET"], base_url="http://x").sign(
    SHOP, rid="r", pid="p", pl="c"
)
REFUSED = {
    "bad signature": GOOD.replace("sig=", "sig=A"),
    "no u": GOOD.replace("?u=", "?x="),
    "no sig": GOOD.replace("sig=", "x="),
    "empty u": signed_elsewhere(""),
    "changed u": GOOD.replace("shop", "evil"),
    **{f"changed {name}": GOOD.replace(f"{name}=", f"{name}=x") for name in ("rid", "pid", "pl")},
    "repeated u": GOOD.replace("?", "?u=https://evil.example&"),
    "encoded twice": GOOD.replace("%", "%25"),
    "script": signed_elsewhere("javascript:alert(1)"),
    "relative": signed_elsewhere("/path"),
    "credentials": signed_elsewhere("https://user:pass@example.com"),
    "too long": signed_elsewhere("https://shop.example/" + "a" * 4096),
    "malformed escape": signed_elsewhere("https://shop.example/%").replace("%25", "%"),
    "invalid UTF-8": signed_elsewhere("https://shop.example/\ufffd").replace("%EF%BF%BD", "%FF"),
}


@pytest.mark.parametrize("link", REFUSED.values(), ids=REFUSED)
def test_every_refusal_is_the_same(service, link):
    answer = service.get(link)
    assert (answer.status_code, answer.text) == (400, "Invalid outbound link")
    assert answer.headers["Content-Type"] == "text/plain; charset=utf-8"
    assert answer.headers["Cache-Control"] == "no-store"
    assert answer.headers["Referrer-Policy"] == "no-referrer"
    assert service.events() == []


def test_what_others_add_is_ignored(service):
    link = GOOD + "&fbclid=1&utm_source=%zz&cb=%%CACHEBUSTER%%&u=https://evil.example"
    assert service.get(link).headers["Location"] == SHOP


def test_location_is_not_encoded_again(service):
    url = "https://shop.example/?a=%2F&b=|"
    assert service.get(signed_elsewhere(url)).headers["Location"] == url


def test_the_previous_secret_verifies_only_while_it_is_set(start_service):
    paths = [vector["path"] for vector in VECTORS["out"]]
    rotating = start_service(OUTBOUND_LINK_SECRET_PREVIOUS=VECTORS["secret"])
    assert {rotating.get(link).status_code for link in (*paths, GOOD)} == {302}
    assert rotating.get(OutboundLinks("neither", base_url="http://x").sign(SHOP)).status_code == 400
    assert start_service().get(paths[0]).status_code == 400


def test_without_its_secret_the_route_refuses_every_link(start_service):
    assert start_service(OUTBOUND_LINK_SECRET=None).get(GOOD).status_code == 400


def test_head_gets_the_same_answer_and_is_a_scanner(service):
    assert service.request("HEAD", GOOD).headers["Location"] == SHOP
    assert [(event.agent, event.counted) for event in service.events()] == [("scanner", False)]


def test_an_event_has_the_time_of_its_request(service):
    with freeze_time("2026-03-01 12:00:00.500", real_asyncio=True):
        service.get(GOOD)
    assert service.events()[0].timestamp == "2026-03-01T12:00:00.500Z"


def test_the_referrer_policy_is_a_setting(start_service):
    service = start_service(OUTBOUND_REFERRER_POLICY="origin")
    assert service.get(service.signers.outbound.sign(SHOP)).headers["Referrer-Policy"] == "origin"


def test_a_link_that_is_remembered_keeps_nothing_of_its_last_visitor(service):
    link = service.signers.outbound.sign(SHOP, rid="r")
    service.request("HEAD", link, ip=UNITED_STATES, headers={"Referer": "https://a.example/"})
    service.get(link, agent="curl/8.0", ip="10.1.1.1")
    service.get(link)
    seen = {
        (x.agent, x.counted, x.method, x.country_detected, x.referrer_host, x.browser, x.rid)
        for x in service.events()
    }
    assert seen == {
        ("scanner", False, "HEAD", "US", "a.example", None, "r"),
        ("bot", False, None, None, None, None, "r"),
        ("human", True, None, "BR", None, "Chrome", "r"),
    }
    assert service.get(link.replace("rid=r", "rid=s")).status_code == 400


def test_long_links_and_refused_ones_are_not_remembered():
    calls = []

    def verify(link):
        calls.append(link)
        if link == "forged":
            raise InvalidLink
        return link

    remembered = caching_links(verify)
    with freeze_time("2026-03-01") as clock:
        for link in ["short", "long" * 200, "forged"] * 2:
            with contextlib.suppress(InvalidLink):
                assert remembered(link) == link
        clock.tick(60)
        remembered("short")
    assert calls == ["short", *["long" * 200, "forged"] * 2, "short"]
