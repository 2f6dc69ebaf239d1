"""A browser reuses a prefetched redirect, so its prefetch must fail for the click to be seen."""

import pytest

from tests.support.samples import SHOP

LINKS = {
    "outbound": lambda x: x.signers.outbound.sign(SHOP),
    "ad": lambda x: x.signers.ad_links.sign(SHOP, ad_id="a", creative_id="c"),
    "single use": lambda x: x.single_use_link(),
    "email": lambda x: x.signers.email_links.click_url("m", SHOP),
    "email token": lambda x: x.signers.email_tokens.click_url("m", SHOP),
}
PREFETCH = {"Sec-Purpose": "prefetch"}
each_kind = pytest.mark.parametrize("make_link", LINKS.values(), ids=LINKS)


def verdicts(service):
    return sorted((x.agent, x.counted, *x.reason_codes) for x in service.events())


@each_kind
def test_a_prefetch_is_refused_and_the_click_after_it_counts(service, make_link):
    link = make_link(service)
    refused = service.get(link, headers=PREFETCH)
    assert (refused.status_code, refused.headers["Cache-Control"]) == (403, "no-store")
    assert not {"location", "set-cookie"} & set(map(str.lower, refused.headers))
    assert service.get(link).status_code == 302
    assert verdicts(service) == [("human", True), ("prefetch", False)]


@pytest.mark.parametrize(
    "headers",
    [{"Sec-Purpose": "prefetch;prerender"}, {"Purpose": "prefetch"}, {"X-Moz": "prefetch"}],
)
def test_each_browsers_way_of_saying_so_is_refused(service, headers):
    assert service.get(LINKS["outbound"](service), headers=headers).status_code == 403


def test_prefetches_have_a_rate_limit_of_their_own(start_service):
    service = start_service(RATE_LIMIT_PER_MINUTE="2")
    link = LINKS["email"](service)
    assert [service.get(link, headers=PREFETCH).status_code for _ in range(3)] == [403, 403, 429]
    assert service.get(link).status_code == 302
    assert ("human", True) in verdicts(service)


def test_prefetching_a_messages_links_does_not_make_the_click_a_sweep(service):
    links = [service.signers.email_links.click_url("m", f"{SHOP}{n}") for n in range(3)]
    for link in links:
        service.get(link, headers=PREFETCH)
    service.get(links[0])
    assert ("human", True) in verdicts(service)


@each_kind
def test_previews_are_still_sent_on(service, make_link):
    link = make_link(service)
    answers = [
        service.get(link, headers={"X-Purpose": "preview"}),
        service.get(link, agent="WhatsApp/2.24", headers=PREFETCH),
        service.request("HEAD", link, headers=PREFETCH),
    ]
    assert [answer.status_code for answer in answers] == [302] * 3


def test_a_prefetched_pixel_is_still_sent(service):
    pixel = service.signers.email_links.pixel_url("m")
    assert service.get(pixel, headers=PREFETCH).headers["Content-Type"] == "image/gif"
