from collections import Counter
from datetime import timedelta

import pytest
from freezegun import freeze_time

from shared import timestamps
from tests.support.samples import APPLE_RELAY, BRAZIL, CHROME, HOSTING, SHOP
from tests.support.waiting import eventually

BARE = {"Sec-Fetch-Mode": None, "Sec-Fetch-Dest": None}
WEBKIT = "AppleWebKit/537.36 (KHTML, like Gecko)"
IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15"
SAFARI = IPHONE + " (KHTML, like Gecko) Version/{} Mobile/15E148 Safari/604.1"
FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:{0}.0) Gecko/20100101 Firefox/{0}.0"
LINUX = f"Mozilla/5.0 (X11; Linux x86_64) {WEBKIT} Chrome/140.0.0.0 Safari/537.36"
WEB_VIEW = f"Mozilla/5.0 (Linux; Android 14; K; wv) {WEBKIT} Chrome/140.0.0.0 Mobile Safari/537.36"


def hints(version=140, platform="Windows", brand="Google Chrome"):
    brands = f'"Not=A?Brand";v="24", "Chromium";v="{version}", "{brand}";v="{version}"'
    return {"Sec-CH-UA": brands, "Sec-CH-UA-Platform": f'"{platform}"'}


def verdicts(service):
    return [(x.agent, x.counted, *x.reason_codes) for x in service.events()]


PEOPLE = {
    "an old Safari": (SAFARI.format("16.3"), BRAZIL, BARE),
    "an old Firefox": (FIREFOX.format(89), BRAZIL, BARE),
    "an old Chrome": (CHROME.replace("140", "79"), BRAZIL, BARE),
    "an app on iOS": (f"{IPHONE} (KHTML, like Gecko) Mobile/15E148 Instagram 334.0", BRAZIL, BARE),
    "an app on Android": (WEB_VIEW, HOSTING, BARE | hints(131, "Android", "Android WebView")),
    "an app that names a desktop": (CHROME, HOSTING, hints(131, "Android", "Android WebView")),
    "a phone asking for the desktop site": (LINUX, HOSTING, hints(140, "Android")),
    "Apple's relay": (SAFARI.format("17.5"), APPLE_RELAY, BARE),
    "a VPN": (CHROME, HOSTING, hints()),
    "a VPN, with no hints": (FIREFOX.format(140), HOSTING, {}),
    "a changed user agent at home": (CHROME, BRAZIL, hints(131, "Linux")),
    "a proxy that strips fetch headers": (CHROME, HOSTING, BARE | {"Accept-Language": "pt-BR"}),
}
MACHINES = {
    "a script as Chrome": (CHROME, BRAZIL, BARE, "NOT_A_BROWSER"),
    "a script as Safari": (SAFARI.format("16.4"), BRAZIL, BARE, "NOT_A_BROWSER"),
    "a script as Firefox": (FIREFOX.format(90), BRAZIL, BARE, "NOT_A_BROWSER"),
    "Node's fetch": (
        *(CHROME, BRAZIL),
        *(BARE | {"Sec-Fetch-Mode": "cors", "Accept-Language": "*"}, "NOT_A_BROWSER"),
    ),
    "another version": (CHROME, HOSTING, hints(131), "HOSTED_MACHINE"),
    "another platform": (CHROME, HOSTING, hints(140, "Linux"), "HOSTED_MACHINE"),
    "Chromium as Firefox": (FIREFOX.format(140), HOSTING, hints(140, "Linux"), "HOSTED_MACHINE"),
}


@pytest.mark.parametrize("who", PEOPLE)
def test_a_person_is_counted(service, who):
    agent, ip, headers = PEOPLE[who]
    service.get(service.signers.outbound.sign(SHOP), agent=agent, ip=ip, headers=headers)
    assert verdicts(service) == [("human", True)]


@pytest.mark.parametrize("who", MACHINES)
def test_a_machine_is_redirected_and_labelled_but_not_on_a_pixel(service, who):
    agent, ip, headers, reason = MACHINES[who]
    email, asking = service.signers.email_links, {"agent": agent, "ip": ip, "headers": headers}
    for link in (service.signers.outbound.sign(SHOP), email.click_url("m", SHOP)):
        assert service.get(link, **asking).headers["Location"] == SHOP
    service.get(email.pixel_url("m"), **asking)
    on_email = "scanner" if reason == "HOSTED_MACHINE" else "bot"
    assert {
        x.kind: (x.agent, x.counted, bool(x.device), *x.reason_codes) for x in service.events()
    } == {
        "outbound_click": ("bot", False, False, reason),
        "email_click": (on_email, False, False, reason),
        "email_open": ("human", True, True),
    }


@pytest.mark.parametrize(
    ("settings", "reasons"),
    [
        ({}, [("HOSTED_MACHINE", "NOT_A_BROWSER"), (), ()]),
        ({"BASE_URL": "http://links.example"}, [("HOSTED_MACHINE",), (), ()]),
        ({"SKIP_RULES": "not_a_browser, HOSTED_MACHINE"}, [(), (), ()]),
        (
            {"COUNT_HOSTING_CLICKS": "false", "SKIP_RULES": "NOT_A_BROWSER"},
            [("HOSTED_MACHINE",), ("HOSTED_MACHINE",), ()],
        ),
    ],
)
def test_settings_switch_rules(start_service, settings, reasons):
    service = start_service(**settings)
    for pid, (ip, headers) in enumerate(
        [(HOSTING, BARE | hints(1)), (HOSTING, {}), (APPLE_RELAY, {})]
    ):
        service.get(service.signers.outbound.sign(SHOP, pid=pid), ip=ip, headers=headers)
    assert [x.reason_codes for x in sorted(service.events(), key=lambda x: x.pid)] == reasons


def test_a_rule_that_keeps_links_safe_cannot_be_skipped(start_service):
    with pytest.raises(Exception, match="SKIP_RULES: must be among NOT_A_BROWSER"):
        start_service(SKIP_RULES="REPLAY_ATTEMPT")


def test_a_script_does_not_spend_a_persons_link(service):
    link = service.single_use_link()
    answers = [service.get(link, headers=each).status_code for each in (BARE, BARE, {}, {})]
    assert answers == [302, 403, 302, 403]


@pytest.mark.parametrize("redis_is_up", [True, False])
def test_forty_fresh_links_from_one_address_count_five_times(start_service, own_redis, redis_is_up):
    service = start_service(REDIS_URL=own_redis.url)
    links = [service.single_use_link() for _ in range(54)]
    other_code = service.single_use_link("other")
    if not redis_is_up:
        own_redis.kill()
    for link in links[:6]:  # Looking ahead uses up nothing.
        service.request("HEAD", link)
    assert {service.get(link).status_code for link in links[:40]} == {302}
    service.get(other_code)
    service.get(links[40], agent=LINUX)
    service.get(links[41], ip="200.147.67.143")
    for link in links[42:]:
        service.get(link, ip=APPLE_RELAY)
    if not redis_is_up:
        own_redis.start()
    eventually(lambda: len(service.events()) == 61)
    assert sum(x.counted for x in service.events()) == 5 + 3 + 12
    repeated = [x for x in service.events() if "REPEATED_CLICKS" in x.reason_codes]
    assert [(x.agent, x.decision) for x in repeated] == [("human", "allow")] * 35


def test_an_ads_repeats_leave_out_double_clicks_and_last_an_hour(service):
    for creative in range(7):
        link = service.signers.ad_links.sign(SHOP, ad_id="a", creative_id=creative)
        assert [service.get(link).status_code for _ in range(2)] == [302, 302]
    reasons = Counter(x.reason_codes for x in service.events())
    assert reasons == {(): 5, ("DUPLICATE",): 7, ("REPEATED_CLICKS",): 2}
    assert [3590 < service.redis.ttl(x) <= 3600 for x in service.redis.keys("cs:repeats:*")] == [
        True
    ]
    page = service.admin("GET", "/dashboard?view=uncounted&ad_id=a").text
    assert all(text in page for text in ("Clicked again and again", "22.2%", "64.3%"))


def test_status_and_the_dashboard_say_when_most_clicks_fail_a_rule(start_service):
    service = start_service()
    for pid in range(30):
        if pid in (19, 20):  # It takes twenty clicks to judge by. Googlebot's are not among them.
            service.events()
            assert service.metrics()["problem:most_clicks_fail"] == (pid == 20)
        service.get(service.signers.outbound.sign(SHOP, pid=pid), headers=BARE if pid % 6 else {})
        service.get(service.signers.outbound.sign(SHOP, pid=pid), agent="Googlebot/2.1")
    service.events()
    said = "most clicks fail the rule NOT_A_BROWSER: 25 of the latest 30. A CDN or proxy may be"
    assert said in service.admin("GET", "/dashboard/health").text.replace("Most", "most")
    assert "Most recent clicks look automated" in service.admin("GET", "/dashboard").text
    assert service.metrics()["problem:most_clicks_fail"]
    assert not start_service(SKIP_RULES="NOT_A_BROWSER").metrics()["problem:most_clicks_fail"]
    with freeze_time(timestamps.now()) as clock:
        clock.tick(timedelta(hours=25))
        assert not service.metrics()["problem:most_clicks_fail"]
