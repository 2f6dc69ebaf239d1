from collections import Counter

from tests.support.samples import SHOP, UNITED_STATES
from tests.support.waiting import eventually


def outcomes(service):
    return Counter((event.decision, *event.reason_codes) for event in service.events())


def test_over_the_limit_a_link_still_serves_and_is_flagged(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="2", DUPLICATE_WINDOW_SECONDS="0")
    link = service.signers.outbound.sign(SHOP)
    assert [service.get(link).status_code for _ in range(3)] == [302] * 3
    service.get(link, ip=UNITED_STATES)
    service.get(service.signers.email_tokens.pixel_url("m1"))
    assert outcomes(service) == {("allow",): 4, ("warn", "RATE_LIMITED"): 1}


def test_an_ipv6_network_shares_one_counter(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="1")
    for ip in ("2804:14c:1:1::1", "2804:14c:1:1::2", "2804:14c:1:2::1"):
        service.get(service.signers.outbound.sign(SHOP), ip=ip)
    assert outcomes(service) == {("allow",): 2, ("warn", "RATE_LIMITED"): 1}


def test_the_most_specific_override_applies(start_service):
    service = start_service(
        RATE_LIMIT_PER_MINUTE="1", RATE_LIMIT_OVERRIDES="8.0.0.0/8=2,8.8.8.0/24=3"
    )
    pixel = service.signers.email_links.pixel_url("m1")
    served = {
        ip: sum(service.get(pixel, ip=ip).status_code == 200 for _ in range(5))
        for ip in ("9.9.9.9", "8.1.1.1", "8.8.8.8")
    }
    assert served == {"9.9.9.9": 1, "8.1.1.1": 2, "8.8.8.8": 3}


def test_a_double_click_counts_once(start_service):
    service = start_service(DUPLICATE_WINDOW_SECONDS="60")
    sign = service.signers.outbound.sign
    for link in (sign(SHOP), sign(SHOP), sign(SHOP, pid="another")):
        service.get(link)
    service.get(sign(SHOP), ip=UNITED_STATES)
    assert outcomes(service) == {("allow",): 3, ("allow", "DUPLICATE"): 1}
    assert sum(event.counted for event in service.events()) == 3


def test_a_click_after_the_window_or_after_a_scanner_counts(start_service):
    service = start_service(DUPLICATE_WINDOW_SECONDS="0.2")
    link = service.signers.outbound.sign(SHOP)
    service.request("HEAD", link)
    service.get(link)
    eventually(lambda: not service.redis.keys("cs:seen:*"))
    service.get(link)
    assert sum(event.counted for event in service.events()) == 2


def test_every_key_of_a_visitor_expires(start_service):
    service = start_service(DUPLICATE_WINDOW_SECONDS="30")
    service.get(service.signers.outbound.sign(SHOP))
    service.get(service.single_use_link())
    lives = {key.split(b":")[1]: service.redis.ttl(key) for key in service.redis.keys()}
    assert 0 < lives[b"ip"] <= 60
    assert 0 < lives[b"seen"] <= 30
    assert 300 < lives[b"nonce"] <= 360
    assert {name for name, seconds in lives.items() if seconds == -1} <= {
        b"inbox",
        b"links",
        b"tallies",
    }


def test_the_scripts_touch_only_keys_that_they_declare(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url)
    with own_redis.client.monitor() as monitor:
        service.get(service.single_use_link())
        service.get(service.signers.outbound.sign(SHOP))
        service.events()
        own_redis.client.echo("done")
        declared, touched = [], set()
        while (words := (seen := monitor.next_command())["command"].split()) != ["ECHO", "done"]:
            if words[0] in ("EVAL", "EVALSHA"):
                declared = words
            elif seen["client_type"] == "lua":
                key = words[2 if words[0] == "XGROUP" else 1]
                assert key in declared
                touched.add(key.split(":")[1])
    assert touched >= {"inbox", "ip", "nonce", "seen", "links"}
