"""Every dashboard page can be read: by axe-core's rules, in light and dark, and on a phone."""

import pytest

from shared import timestamps
from shared.conversions.matching import add_postbacks
from shared.conversions.reading import read_postback
from shared.events.event import Agent
from shared.kinds import Kind
from tests.browser.checks import serious_faults
from tests.support.rows import store
from tests.support.samples import ADMIN, SHOP, an_email_event, an_event
from web.dashboard.views import VIEWS

pytestmark = pytest.mark.long

TOO_SMALL = """all => all
    .filter(each => each.checkVisibility() && each.getBoundingClientRect().height < 44)
    .map(each => each.outerHTML)"""

ON_TWO_LINES = """all => all.filter(each => {
    const range = document.createRange();
    range.selectNodeContents(each);
    return range.getClientRects().length > 1;
}).map(each => each.textContent)"""


@pytest.fixture(scope="module")
def addresses(deploy_shared):
    deployment, now = deploy_shared(), timestamps.now(-60)
    link = {"destination": f"{SHOP}?{'long' * 30}", "short": True, "title": "Flyer"}
    assert deployment.admin("PUT", "/api/admin/links/flyer", link).status_code == 200
    events = [
        click := an_event(now, rid="north", pid="p1"),
        an_event(now, agent=Agent.BOT),
        an_event(now, kind=Kind.AD_CLICK, ad_id="spring"),
        an_event(now, kind=Kind.LINK_CLICK, tracking_code="flyer"),
        an_email_event(now, campaign="sale"),
    ]
    store(deployment.database, events)
    sale = {"txid": "1", "click_id": click.event_id, "amount": "1234567.89", "currency": "USD"}
    with deployment.database.writing() as db:
        add_postbacks(db, [read_postback(sale, "shop", 90, decimal_mark=".")])
    (conversion,) = deployment.admin("GET", "/api/v1/conversions").json()["conversions"]
    paths = [
        *(f"?view={view}" for view in VIEWS),
        *("?rid=north", "?from=2020-01-01&to=2020-01-02", "?tz=Mars", "/table?by=rid"),
        *("/orders?order=1", "/orders?order=unknown"),
        *("/links", "/link?code=flyer", f"/conversion?id={conversion['conversion_id']}"),
        *("/overrides", "/overrides/new", "/overrides/new?rid=north&stopped=1"),
        *("/health", "/keys", "/import", "/tools", "/history", "/recipient", "/enter"),
    ]
    return [f"{deployment.url}/dashboard{path}" for path in paths]


def each_page(page, addresses):
    """Opens the sign-in page and then every other, with all that is folded away unfolded."""
    for address in [addresses[0], *addresses]:
        page.goto(address)
        page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
        yield address
        page.set_extra_http_headers(ADMIN)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(addresses, page, scheme):
    page.emulate_media(color_scheme=scheme)
    assert {x: found for x in each_page(page, addresses) if (found := serious_faults(page))} == {}


def test_on_a_phone_nothing_runs_off_the_edge_or_is_hidden_or_too_small(addresses, page):
    page.set_viewport_size({"width": 360, "height": 740})
    for address in each_page(page, addresses):
        assert page.evaluate("document.documentElement.scrollWidth") == 360, address
        assert page.locator("tbody small:not(:visible)").count() == 0, address
        assert page.locator("td.n").evaluate_all(ON_TWO_LINES) == [], address
        pressed = page.locator("button, .button, summary, .segments a, .tabs a")
        assert pressed.evaluate_all(TOO_SMALL) == [], address
