from freezegun import freeze_time

from tests.support.samples import SHOP, UNITED_STATES

FIRST, LATER = "2026-03-01T10:00:00.000Z", "2026-03-02T10:00:00.000Z"


def get_twice(service, link):
    for moment, ip in ((FIRST, "9.9.9.9"), (LATER, UNITED_STATES)):
        with freeze_time(moment, real_asyncio=True):
            answer = service.get(link, ip=ip)
        service.events()
    return answer, service.admin("GET", "/api/v1/messages/m1").json


def test_track_open_returns_gif_and_updates_db(service_on_each_database):
    service = service_on_each_database
    answer, message = get_twice(service, service.signers.email_links.pixel_url("m1"))
    assert (answer.status_code, answer.headers["Content-Type"]) == (200, "image/gif")
    assert answer.content.startswith(b"GIF89a\x01\x00\x01\x00")
    assert answer.headers["Cache-Control"] == "no-cache, max-age=0"
    assert (message["opened_at"], message["opens"], message["clicked_at"]) == (FIRST, 2, None)


def test_track_click_returns_302_and_updates_db(service_on_each_database):
    service = service_on_each_database
    answer, message = get_twice(service, service.signers.email_links.click_url("m1", SHOP))
    assert (answer.status_code, answer.headers["Location"]) == (302, SHOP)
    assert (message["clicked_at"], message["clicks"], message["opened_at"]) == (FIRST, 2, None)


def test_tracking_endpoints_have_per_ip_rate_limit(service):
    links = service.signers.email_links
    for link, served in ((links.pixel_url("m1"), 200), (links.click_url("m1", SHOP), 302)):
        assert {service.get(link).status_code for _ in range(120)} == {served}
        over = service.get(link)
        assert (over.status_code, over.headers["Retry-After"]) == (429, "60")
        assert service.get(link, ip=UNITED_STATES).status_code == served
    assert len(service.events()) == 2 * 121


def test_forged_links_are_refused_and_count_toward_the_limit(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="3")
    good, other = (service.signers.email_links.click_url(name, SHOP) for name in ("m1", "m2"))
    forged = [
        good.replace("shop.example", "evil.example"),
        f"{other.partition('?')[0]}?{good.partition('?')[2]}",
        "/api/v1/track/click/550e8400-e29b-41d4-a716-446655440000",
    ]
    assert [service.get(link).status_code for link in (*forged, good, forged[0])] == [
        400,
        400,
        400,
        429,
        429,
    ]
    assert service.get("/api/v1/track/open/m1.gif").status_code == 400
    assert service.events() == []


def test_the_previous_secret_verifies(start_service):
    link = start_service(TRACKING_SECRET="old").signers.email_links.click_url("m1", SHOP)
    assert start_service(TRACKING_SECRET_PREVIOUS="old").get(link).status_code == 302
    assert start_service().get(link).status_code == 400


def test_gmails_proxy_counts_and_apples_prefetch_does_not(service):
    pixel = service.signers.email_links.pixel_url("m1")
    with freeze_time("2026-02-01", real_asyncio=True):
        service.request("HEAD", pixel)
    with freeze_time(FIRST, real_asyncio=True):
        service.get(pixel, agent="Mozilla/5.0")
    with freeze_time(LATER, real_asyncio=True):
        service.get(pixel, agent="Mozilla/5.0 Firefox/11.0 (via ggpht.com GoogleImageProxy)")
    seen = [(event.agent, event.counted, event.country_detected) for event in service.events()]
    assert seen == [("scanner", False, "BR"), ("prefetch", False, "BR"), ("proxy", True, None)]
    message = service.admin("GET", "/api/v1/messages/m1").json
    assert (message["opened_at"], message["human_opened_at"]) == (FIRST, LATER)
