import hashlib
import re

import pytest
from mmdb_writer import MMDBWriter
from netaddr import IPSet

from shared.networks import PRIVATE_NETWORKS
from tests.support.samples import BRAZIL, CHROME, REPORTED, SECRETS, SHOP, UNITED_STATES
from tests.support.waiting import eventually
from web.visitor.address import ClientAddresses
from web.visitor.agents import AgentRules

RULES = AgentRules()
WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko)"
IPHONE = f"Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) {WEBKIT} Mobile/15E148"
ANDROID = "Mozilla/5.0 (Linux; Android 14; {}) " + f"{WEBKIT} Chrome/140.0 Mobile Safari/537.36"


@pytest.mark.parametrize("case", REPORTED["client_address"], ids=lambda case: case["forwarded_for"])
def test_reported_addresses(service, case):
    service.get(service.signers.outbound.sign(SHOP), ip=case["forwarded_for"])
    salted = case["client"] + SECRETS["LOG_SALT"]
    assert service.events()[0].ip_hash == hashlib.sha256(salted.encode()).hexdigest()


@pytest.mark.parametrize(
    ("peer", "headers", "client"),
    [
        ("9.9.9.9", {b"x-forwarded-for": b"1.1.1.1", b"x-real-ip": b"1.1.1.1"}, "9.9.9.9"),
        ("10.0.0.1", {b"x-forwarded-for": b"10.0.0.3, 10.0.0.2"}, "10.0.0.3"),
        ("10.0.0.1", {b"x-forwarded-for": b"1.1.1.1, junk, 10.0.0.2"}, "10.0.0.2"),
        ("10.0.0.1", {b"x-forwarded-for": b"1.1.1.1", b"cf-connecting-ip": b"2.2.2.2"}, "1.1.1.1"),
        ("10.0.0.1", {b"cf-connecting-ip": b"2.2.2.2", b"x-real-ip": b"3.3.3.3"}, "2.2.2.2"),
        ("::ffff:10.0.0.1", {b"x-forwarded-for": b"\xff\x00", b"x-real-ip": b"3.3.3.3"}, "3.3.3.3"),
        ("10.0.0.1", {b"forwarded": b"for=1.1.1.1"}, "10.0.0.1"),
    ],
)
def test_only_trusted_proxies_are_believed(peer, headers, client):
    assert ClientAddresses(PRIVATE_NETWORKS).of(peer, headers)[0] == client


def test_a_maxmind_file_replaces_the_bundled_data(start_service, tmp_path):
    writer = MMDBWriter()
    writer.insert_network(IPSet(["8.8.8.0/24", "192.168.0.0/16"]), {"country": {"iso_code": "PT"}})
    writer.to_db_file(str(tmp_path / "countries.mmdb"))
    service = start_service(GEOIP_DATABASE=str(tmp_path / "countries.mmdb"))
    for ip in (UNITED_STATES, BRAZIL, "192.168.0.1", "2804:14c::1"):
        service.get(service.signers.outbound.sign(SHOP, pid=ip), ip=ip)
    countries = {event.pid: event.country_detected for event in service.events()}
    assert countries == {
        UNITED_STATES: "PT",
        BRAZIL: None,
        "192.168.0.1": None,
        "2804:14c::1": None,
    }


@pytest.mark.parametrize(
    ("user_agent", "on_link", "on_pixel"),
    [
        (CHROME, "human", "human"),
        (f"Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) {WEBKIT}", "human", "human"),
        (ANDROID.format("CUBOT X30"), "human", "human"),
        (
            ANDROID.format("Pixel 9 Build/AP3A.240617.008; wv") + " MetaIAB Facebook",
            "human",
            "human",
        ),
        (f"{IPHONE} Instagram 350.0 (iPhone16,2; iOS 18_1; en_US)", "human", "human"),
        (f"{IPHONE} [Pinterest/iOS]", "human", "human"),
        ("Mozilla/5.0", "bot", "prefetch"),
        (
            f"Mozilla/5.0 {WEBKIT} Chrome/42.0.2311.135 Safari/537.36 Edge/12.246 Mozilla/5.0",
            "prefetch",
            "prefetch",
        ),
        (
            "Mozilla/5.0 (Windows NT 5.1) Gecko Firefox/11.0 (via ggpht.com GoogleImageProxy)",
            "bot",
            "proxy",
        ),
        ("YahooMailProxy; https://help.example/", "bot", "proxy"),
        ("Mozilla/4.0 (compatible; ms-office; MSOffice 16)", "scanner", "human"),
        ("Barracuda Sentinel (EE)", "scanner", "scanner"),
        ("WhatsApp/2.24.1 A", "scanner", "scanner"),
        ("Slackbot-LinkExpanding 1.0", "scanner", "scanner"),
        (f"{CHROME} SkypeUriPreview Preview/0.5", "scanner", "scanner"),
        (ANDROID.format("Nexus 5X") + " (compatible; Googlebot/2.1)", "bot", "bot"),
        (CHROME.replace("Chrome", "HeadlessChrome"), "bot", "bot"),
        ("curl/8.5.0", "bot", "bot"),
        ("never-heard-of/1.0", "bot", "bot"),
        ("", "bot", "bot"),
    ],
)
def test_user_agents(user_agent, on_link, on_pixel):
    assert RULES.classify(user_agent.encode()) == (on_link, on_pixel)


@pytest.mark.parametrize("header", ["Sec-Purpose", "Purpose", "X-Purpose", "X-Moz"])
def test_a_browser_that_is_only_looking_ahead_is_not_counted(service, header):
    service.get(service.signers.outbound.sign(SHOP), headers={header: "prefetch"})
    assert [(event.agent, event.counted) for event in service.events()] == [("prefetch", False)]


def test_the_client_id_is_the_ga_cookies_or_else_steady(service):
    sign = service.signers.outbound.sign
    service.get(sign(SHOP, pid="a"), headers={"Cookie": "x_ga=1; _ga=GA1.2.123.456; y=2"})
    service.get(sign(SHOP, pid="b"), headers={"Cookie": "_ga=junk"})
    service.get(sign(SHOP, pid="c"))
    ids = {event.pid: event.client_id for event in service.events()}
    assert ids["a"] == "123.456"
    assert ids["b"] == ids["c"]
    assert re.fullmatch(r"\d+\.\d+", ids["b"])


def test_the_word_private_keeps_the_local_proxy_trusted_beside_a_cdn(start_service):
    service = start_service(TRUSTED_PROXIES="private,198.51.100.0/24")
    service.get(service.signers.outbound.sign(SHOP), ip="8.8.8.8, 198.51.100.7")
    assert service.events()[0].country_detected == "US"


def test_an_untrusted_private_peer_that_forwards_is_warned_of(start_service, caplog):
    service = start_service(TRUSTED_PROXIES="198.51.100.0/24")
    service.get(service.signers.outbound.sign(SHOP), ip="8.8.8.8, 198.51.100.7")
    eventually(lambda: service.metrics()["problem:proxy_untrusted"])
    assert "Add the word private to TRUSTED_PROXIES" in caplog.text


WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko)"


@pytest.mark.parametrize(
    ("agent", "described"),
    [
        (CHROME, ("desktop", "Chrome", "Windows")),
        (
            f"Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) {WEBKIT} Version/18.5 "
            "Mobile/15E148 Safari/604.1",
            ("phone", "Safari", "iOS"),
        ),
        (
            f"Mozilla/5.0 (Linux; Android 10; K) {WEBKIT} Chrome/140.0.0.0 Mobile Safari/537.36",
            ("phone", "Chrome", "Android"),
        ),
        (
            f"Mozilla/5.0 (Linux; Android 10; K) {WEBKIT} Chrome/140.0.0.0 Safari/537.36",
            ("tablet", "Chrome", "Android"),
        ),
        (
            f"Mozilla/5.0 (PlayStation 5/2.26) {WEBKIT} Version/13.0 Safari/605.1",
            ("other", "Safari", "Other"),
        ),
        ("ana.99/1 CFNetwork/1490 Darwin/23.2.0", ("other", "Other", "iOS")),
        (f"{CHROME} Googlebot/2.1", (None, None, None)),
    ],
)
def test_a_persons_device_browser_and_system(service, agent, described):
    service.get(service.signers.outbound.sign(SHOP), agent=agent)
    (event,) = service.events()
    assert (event.device, event.browser, event.os) == described


@pytest.mark.parametrize(
    ("referrer", "host"),
    [
        ("https://me:pw@News.Example:8443/a?email=ana@example.com", "news.example"),
        ("android-app://com.google.android.gm/", "com.google.android.gm"),
        ("http://200.147.67.142/", None),
        ("<script>", None),
    ],
)
def test_only_a_referrers_host_is_kept(service, referrer, host):
    service.get(service.signers.outbound.sign(SHOP), headers={"Referer": referrer})
    assert service.events()[0].referrer_host == host


@pytest.mark.parametrize(
    ("ip", "network"), [("52.95.110.1", "hosting"), ("172.224.226.1", "relay"), (BRAZIL, None)]
)
def test_a_hosting_network_or_apples_relay_is_named_and_still_counts(service, ip, network):
    service.get(service.signers.outbound.sign(SHOP), ip=ip)
    assert [(event.network, event.counted) for event in service.events()] == [(network, True)]
