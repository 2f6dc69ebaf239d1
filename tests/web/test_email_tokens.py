from collections import Counter
from datetime import timedelta

from freezegun import freeze_time

from tests.support.samples import SHOP


def test_a_pixel_and_a_link_are_recorded_under_the_signed_tenant(service):
    tokens = service.signers.email_tokens
    pixel = service.get(tokens.pixel_url("m1", tenant_id="acme") + "?tenant_id=other")
    assert (pixel.status_code, pixel.headers["Content-Type"]) == (200, "image/gif")
    assert pixel.headers["Cache-Control"] == "no-store, private, max-age=0"
    assert service.get(tokens.click_url("m1", SHOP, tenant_id="acme")).headers["Location"] == SHOP
    recorded = {(event.kind, event.tenant_id) for event in service.events()}
    assert recorded == {("email_open", "acme"), ("email_click", "acme")}


def test_a_bad_or_old_token_gets_an_empty_answer(start_service):
    service = start_service(TRACKING_MAX_AGE_DAYS="10")
    tokens = service.signers.email_tokens
    with freeze_time(real_asyncio=True) as clock:
        pixel, link = tokens.pixel_url("m1"), tokens.click_url("m1", SHOP)
        forged = [each.replace("SFMyNTY.g", "SFMyNTY.h") for each in (pixel, link)]
        swapped = [link.replace("/c/", "/o/"), pixel.replace("/o/", "/c/").removesuffix(".gif")]
        clock.tick(timedelta(days=10))
        assert [service.get(each).status_code for each in (pixel, link)] == [200, 302]
        answers = [service.get(each) for each in (*forged, *swapped)]
        clock.tick(1)
        answers += [service.get(f"{each}?not-seen-before") for each in (pixel, link)]
        clock.tick(60)  # A link that was just used is remembered for up to a minute.
        answers += [service.get(pixel), service.get(link)]
    assert [(each.status_code, each.content) for each in answers] == [(204, b""), (404, b"")] * 4


def test_an_old_salt_verifies_until_it_is_removed(start_service):
    link = start_service(TRACKING_SALTS="old").signers.email_tokens.click_url("m1", SHOP)
    assert start_service(TRACKING_SALTS="new, old").get(link).status_code == 302
    assert start_service(TRACKING_SALTS="new").get(link).status_code == 404


def test_only_clicks_from_one_network_are_a_sweep(service):
    def click(message_id, number, ip):
        service.get(service.signers.email_tokens.click_url(message_id, f"{SHOP}{number}"), ip=ip)

    with freeze_time(real_asyncio=True):
        for number in range(30):
            click("one id for a mailing", number, f"200.{number}.0.1")
        for number in range(3):
            click("by IPv4", number, f"40.94.{number}.1")
            click("by IPv6", number, f"2a01:111:{number}::1")
    assert Counter((event.message_id, event.agent) for event in service.events()) == {
        ("one id for a mailing", "human"): 30,
        ("by IPv4", "scanner"): 3,
        ("by IPv6", "scanner"): 3,
    }
