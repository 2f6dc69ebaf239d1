"""What the dashboard keeps, drops and says as one moves around it."""

import html
import re

from tests.api.test_dashboard_frame import get, links_in
from tests.api.test_link_pages import MAIN, OTHER, send, words
from tests.support.rows import store
from tests.support.samples import an_email_event
from tests.web.test_history_pages import GERMANY, followed, put


def test_another_place_drops_the_filters_that_it_cannot_show(service):
    store(service.database, [an_email_event()])
    page = get(service, "?tracking_code=flyer&campaign=june&message_id=m1&tenant_id=default")
    menu = links_in(page, "Menu")
    assert menu["Email"] == "/dashboard?campaign=june&view=email"
    assert menu["Links"] == "/dashboard/links?tracking_code=flyer&campaign=june"
    assert "message_id=m1" in links_in(page, "Overview")["Audience"]


def test_the_logo_keeps_the_period_and_zone_and_no_filter(service):
    page = get(service, "?view=shop&period=7d&tz=UTC&rid=north&without=pid")
    assert (
        html.unescape(re.search('class="brand" href="(.*?)"', page)[1])
        == "/dashboard?period=7d&tz=UTC"
    )


def test_a_split_is_badged_as_a_test(service):
    put(service, destination=MAIN, rules=[GERMANY, {"destination": OTHER, "share": 50}])
    assert "1 rule A/B test" in words(service.admin("GET", "/dashboard/links"), "links")


def test_saving_an_expiry_says_if_it_changed_the_dashboards_zone(service):
    put(service, destination=MAIN)
    for zone, is_said in (("UTC", False), ("Asia/Tokyo", True)):
        page = followed(service, send(service, "expiry", day="2040-01-01", zone=zone))
        assert (f"now shows its days and times in {zone}" in page.text) == is_said
