"""A browser that opens the address of a form, from its history or a bookmark, gets a page."""

from urllib.parse import urljoin

import pytest

from tests.support.samples import ADMIN, SHOP

BROWSER = ADMIN | {"Accept": "text/html"}


def open_in_browser(service, url):
    """The address at which the browser ends up, and the answer there."""
    if (answer := service.get(url, headers=BROWSER)).status_code != 303:
        return url, answer
    url = urljoin(url, answer.headers["Location"])
    return url, service.get(url, headers=BROWSER)


@pytest.mark.parametrize("base_path", ["", "/track"])
def test_a_forms_address_leads_to_the_page_that_has_the_form(start_service, base_path):
    service = start_service(BASE_URL=f"https://links.example{base_path}")
    service.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP})
    for address, page in {
        "/recipient": "/recipient",
        "/recipient/consent?period=7d": "/recipient?period=7d",
        "/recipient/erase?view=email": "/recipient?view=email",
        "/keys/revoke": "/keys",
        "/link/delete?code=flyer": "/link?code=flyer",
        "/sign-out": "",
    }.items():
        url, answer = open_in_browser(service, f"{base_path}/dashboard{address}")
        assert (url, answer.status_code) == (f"{base_path}/dashboard{page}", 200)


def test_every_form_of_the_dashboard_leads_to_a_page(service):
    paths = service.get("/openapi.json").json["paths"]
    for path in (x for x in paths if x.startswith("/dashboard") and "post" in paths[x]):
        assert open_in_browser(service, path)[1].headers["Content-Type"].startswith("text/html")


def test_other_wrong_methods_are_still_refused(service):
    answers = [
        service.get("/dashboard/sign-out", headers={"Accept": "application/json"}),
        service.request("POST", "/dashboard/health", headers=BROWSER),
        service.get("/api/v1/recipients/lookup", headers=BROWSER),
    ]
    assert {answer.status_code for answer in answers} == {405}
