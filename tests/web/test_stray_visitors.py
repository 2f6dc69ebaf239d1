"""Links as they arrive from real mail, and what people see when one can't be followed."""

import re

import pytest

from tests.support.deployment import run_clickseal
from tests.support.samples import FIELD, SECRETS, SHOP

BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}
TAILS = [
    *FIELD["mangled_links"]["appended"],
    *("),", "!", "]", "-", "_", "/.", "//", "%20", "%3E", "%29", "%5D.", "%E3%80%82%E6%AC%A1"),
]


@pytest.mark.parametrize("tail", TAILS)
def test_a_link_still_works_with_the_sentences_punctuation(service, tail):
    signers = service.signers
    links = [each.click_url("m1", SHOP) for each in (signers.email_links, signers.email_tokens)]
    for link in (*links, service.single_use_link()):
        assert service.get(link + tail).headers["Location"] == SHOP


@pytest.mark.parametrize("tail", TAILS)
def test_an_outbound_link_still_works_whichever_parameter_is_last(service, tail):
    sign = service.signers.outbound.sign
    start, destination, signature = re.split("[?&]", sign(SHOP))
    links = [sign(SHOP), f"{start}?{signature}&{destination}", sign(SHOP, rid="Acme Inc.")]
    for link in (*links, sign(SHOP, pid="café"), sign(SHOP, pl="(top)")):
        assert service.get(link + tail).headers["Location"] == SHOP
    labels = [(each.rid, each.pid, each.pl) for each in service.events()]
    assert {x for each in labels for x in each if x} == {"Acme Inc.", "café", "(top)"}


def test_punctuation_does_not_make_a_changed_outbound_link_work(service):
    link = service.signers.outbound.sign(SHOP, rid="acme", pid="v1.")
    changed = [link[:-1], f"{link[:-1]}!", f"{link}5", f"{link}%35.", f"{link}&pl=top."]
    for each in (*changed, link.replace("acme", "acme."), link + "." * 100):
        assert service.get(each).status_code == 400
    assert service.events() == []


def test_inspecting_an_outbound_link_with_a_full_stop_shows_what_was_signed(service, tmp_path):
    link = service.signers.outbound.sign(SHOP, pid="tent")
    variables = SECRETS | {"BASE_URL": service.settings.base_url}
    said = run_clickseal(tmp_path, "inspect", f"{link}.", variables=variables)
    assert (said.returncode, b"pid: tent\n" in said.stdout) == (0, True)


@pytest.mark.parametrize("ampersand", ["&amp;", "&amp;amp;", "&amp%3B"])
def test_a_link_still_works_as_it_stood_in_html(service, ampersand):
    signers, url = service.signers, f"{SHOP}&amp;b=2"
    for link in (
        signers.outbound.sign(url, rid="r"),
        signers.email_links.click_url("m1", url),
        signers.ad_links.sign(url, ad_id="a", creative_id="c"),
    ):
        assert service.get(link.replace("&", ampersand)).headers["Location"].startswith(url)


def test_a_browser_gets_a_page_with_the_same_status(service):
    used = service.single_use_link()
    service.get(used)
    for link, title in {
        used: "This link has been used",
        used[:-1]: "This link doesn’t work",
        "/c/SFMyNTY.x.y": "This link doesn’t work",
        "/api/v1/track/click/x": "This link doesn’t work",
        "/out?u=x": "This link doesn’t work",
        "/no/such/path": "This link doesn’t work",
        "/click?ad_id=1": "This ad can’t be opened",
    }.items():
        plain, page = service.get(link), service.get(link, headers=BROWSER)
        assert plain.status_code == page.status_code >= 400
        assert (f"<h1>{title}</h1>" in page.text, "<" in plain.text) == (True, False)
    assert service.get("/out?u=x", headers={"Accept": "*/*"}).text == "Invalid outbound link"
    assert service.get("/out?u=x", headers=BROWSER).headers["Referrer-Policy"] == "no-referrer"


def test_the_addresses_that_browsers_and_crawlers_try(service):
    assert "There is no page here" in service.get("/").text
    assert "Allow: /click\nDisallow: /\n" in service.get("/robots.txt").text
    assert service.get("/favicon.ico").status_code == 204
    assert (
        service.get("/dashboard/?kind=ad_click").headers["Location"] == "/dashboard?kind=ad_click"
    )


@pytest.mark.parametrize("path", ["/links", "/c", "/a/caf%C3%A9"])
@pytest.mark.parametrize("is_stripped", [False, True], ids=["passed on", "stripped"])
def test_everything_works_under_a_path(start_service, path, is_stripped):
    service = start_service(BASE_URL=f"https://shop.example{path}/")
    signers = service.signers

    def through_proxy(link):
        return link.replace(f"example{path}/", "example/", is_stripped)

    for link in (
        signers.outbound.sign(SHOP),
        signers.ad_links.sign(SHOP, ad_id="a", creative_id="c"),
        service.single_use_link(),
        *(each.click_url("m1", SHOP) for each in (signers.email_links, signers.email_tokens)),
    ):
        assert service.get(through_proxy(link)).headers["Location"].startswith(SHOP)
    assert service.get(through_proxy(signers.email_links.pixel_url("m1"))).status_code == 200

    dashboard = through_proxy(f"https://shop.example{path}/dashboard")
    assert f'action="{path}/dashboard"' in service.get(dashboard).text
    signed_in = service.request("POST", dashboard, body=f"password={SECRETS['ADMIN_TOKEN']}")
    assert signed_in.headers["Location"] == f"{path}/dashboard"
    assert f"Path={path}/dashboard;" in signed_in.headers["Set-Cookie"]
