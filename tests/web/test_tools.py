import html
import re
from urllib.parse import urlencode

import pytest

from tests.support.samples import ADMIN, SHOP


def use(service, tool, headers=ADMIN, **fields):
    body = urlencode({"tool": tool} | fields)
    return service.request("POST", "/dashboard/tools", headers=headers, body=body)


def made(answer):
    return html.unescape(re.search('<code id="made">(.*?)<', answer.text)[1])


def test_an_outbound_link_is_made_and_checked(service):
    link = made(use(service, "out", url=SHOP, rid="<i>shop"))
    assert link == service.signers.outbound.sign(SHOP, rid="<i>shop")
    page = use(service, "check", link=link).text
    assert "outbound link is valid" in page and "<dt>Retailer</dt><dd>&lt;i&gt;shop" in page
    assert "changed or cut off" in use(service, "check", link=link[:-1]).text
    assert service.events() == []


def test_an_ad_tag_leads_only_to_an_allowed_site(start_service):
    service, ids = (
        start_service(CLICK_ALLOWED_HOSTS="a.example"),
        {"ad_id": "a", "creative_id": "c"},
    )
    tag = made(use(service, "ad", url="https://a.example/", **ids))
    assert tag == service.signers.ad_links.sign("https://a.example/", **ids)
    refused = use(service, "ad", url="https://b.example/", **ids)
    assert refused.status_code == 400
    assert "may not lead" in refused.text and 'value="https://b.example/"' in refused.text


def test_checking_a_single_use_link_does_not_spend_it(service):
    link = service.single_use_link()
    assert "is valid" in use(service, "check", link=link).text
    assert service.get(link).status_code == 302
    assert "someone has used it" in use(service, "check", link=link).text


@pytest.mark.parametrize("path", ["https://links.example/s/FLYER", "https://go.example/flyer?a=b"])
def test_a_short_link_is_checked(start_service, path):
    service = start_service(LINK_DOMAINS="go.example")
    assert "No link has this code" in use(service, "check", link=path).text
    rule = {"os": ["iOS"], "destination": "https://apps.example/"}
    link = {"destination": SHOP, "short": True, "rules": [rule]}
    assert service.admin("PUT", "/api/admin/links/flyer", link).status_code == 200
    page = use(service, "check", link=path).text
    assert "short link is valid" in page and "https://apps.example/" in page
    service.admin("PUT", "/api/admin/links/flyer", {"expires_at": "2020-01-01T00:00:00Z"})
    assert "has expired" in use(service, "check", link=path).text


@pytest.mark.parametrize("text", ["", "hello", "http://["])
def test_what_is_no_link_gets_a_plain_answer(service, text):
    answer = use(service, "check", link=text)
    assert (answer.status_code, "not one of" in answer.text) == (400, True)


def test_the_tools_need_their_scope(service):
    for scope, status in (("read", 403), ("links", 200)):
        key = {"Authorization": f"Bearer {service.key(scope)}"}
        assert use(service, "out", key, url=SHOP).status_code == status
