import pytest

from tests.support.samples import SECRETS
from web.dashboard.route import Dashboard

PASSWORD = f"password={SECRETS['ADMIN_TOKEN']}"


@pytest.mark.parametrize("path", ["/dashboard", "/dashboard/sign-out"])
@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Sec-Fetch-Site": "cross-site", "Origin": "https://other.example"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Origin": "https://blog.links.example"}, 403),
        ({"Sec-Fetch-Site": "cross-site", "Origin": "null"}, 403),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "https://links.example.other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-origin", "Origin": "null"}, 303),
        ({"Origin": "https://links.example"}, 303),
        ({"Origin": "http://inside", "X-Forwarded-Host": "inside"}, 303),
        ({}, 303),
    ],
)
def test_only_the_dashboards_own_forms_are_taken(service, path, headers, status):
    answer = service.request("POST", path, headers=headers, body=PASSWORD)
    assert (answer.status_code, bool(answer.cookies)) == (status, status == 303)


def test_every_form_of_the_dashboard_is_guarded(service):
    routes = [x.route for x in vars(Dashboard).values() if hasattr(x, "route")]
    paths = [route.path for route in routes if "POST" in route.methods]
    elsewhere = {"Sec-Fetch-Site": "cross-site"}
    assert {service.request("POST", x, headers=elsewhere).status_code for x in paths} == {403}


def test_another_site_may_still_link_to_the_dashboard_and_spend_a_link(service):
    elsewhere = {"Sec-Fetch-Site": "cross-site", "Origin": "https://shop.example"}
    assert service.get("/dashboard", headers=elsewhere).status_code == 401
    assert service.request("POST", service.single_use_link(), headers=elsewhere).status_code == 200
