import re

import pytest

from cli.banner import banner
from shared.access import sign_in_links


def printed_code(service):
    text = banner(service.settings, service.database, made_admin_token=True)
    assert service.settings.admin_token not in text
    assert "/dashboard" in re.search(r"https?://\S+", text)[0]
    return (found := re.search(r"enter\?code=(\w+)", text)) and found[1]


def enter(service, code):
    return service.request("POST", "/dashboard/enter", body=f"code={code}")


def test_the_banners_link_signs_in_once(start_service, database_url):
    service = start_service(APP_ENV="development", DATABASE_URL=database_url)
    code = printed_code(service)
    assert code in service.get(f"/dashboard/enter?code={code}").text
    assert enter(service, "0" * 32).status_code == 410
    cookie = {"Cookie": enter(service, code).headers["set-cookie"].partition(";")[0]}
    assert service.get("/dashboard/import", headers=cookie).status_code == 200
    again = enter(service, code)
    assert (again.status_code, again.cookies) == (410, {})


def test_it_expires(start_service, monkeypatch):
    monkeypatch.setattr(sign_in_links, "LIFETIME_MINUTES", 0)
    service = start_service(APP_ENV="development")
    assert enter(service, printed_code(service)).status_code == 410


def test_production_prints_no_such_link(start_service):
    assert printed_code(start_service(APP_ENV="production")) is None


@pytest.mark.parametrize(("host", "has_link"), [("links.example", True), ("go.example", False)])
def test_the_home_page_links_to_the_dashboard_but_not_on_a_link_domain(
    start_service, host, has_link
):
    page = start_service(LINK_DOMAINS="go.example").get("/", headers={"Host": host})
    assert (page.status_code, 'href="/dashboard"' in page.text) == (200, has_link)
