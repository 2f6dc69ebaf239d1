"""Moving a retailer and stopping a product, on a phone, with double clicks, reloads and Back."""

import pytest
from playwright.sync_api import expect

from tests.api.test_override_pages import MOVE, click_on
from tests.browser.checks import serious_faults
from tests.browser.test_accessibility import TOO_SMALL
from tests.support.form_steps import back, double_click, press, reload
from tests.support.samples import SECRETS

pytestmark = pytest.mark.long


def follow(page, name):
    press(page, page.get_by_role("link", name=name, exact=True).first)


def check_readable(page):
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        assert serious_faults(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("button, .button").evaluate_all(TOO_SMALL) == []


def test_a_retailer_is_moved_and_a_product_is_stopped(deploy_shared, page):
    deployment = deploy_shared()
    click_on(deployment.database, "old.example/tents/2", 3, rid="north", pid="tent")
    click_on(deployment.database, f"old.example/{'long' * 30}", rid="north", pid="stove")
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"{deployment.url}/dashboard")
    page.get_by_label("Password").fill(SECRETS["ADMIN_TOKEN"])
    press(page, "Sign in")

    follow(page, "north")
    check_readable(page)
    follow(page, "Send these clicks elsewhere")
    page.get_by_label("Old address").first.fill(MOVE["url"])
    page.get_by_label("New address").fill("https://new.example*")
    press(page, "Preview")
    expect(page.locator("#error")).to_contain_text("New address")
    check_readable(page)
    page.get_by_label("New address").fill(MOVE["destination"])
    press(page, "Preview")
    reload(page)
    expect(page.locator("#preview")).to_contain_text("https://new.example/tents/2")
    double_click(page, "Send these clicks elsewhere")
    reload(page)
    expect(page.get_by_role("status")).to_contain_text("is saved")
    back(page)

    page.goto(f"{deployment.url}/dashboard?pid=tent")
    follow(page, "Stop")
    expect(page.locator("#preview")).to_contain_text("Another override wins")
    check_readable(page)
    follow(page, "Make mine win")
    double_click(page, "Stop these clicks")
    expect(page.locator("#override-list li")).to_contain_text(["Stops", "Sends"])
    expect(page.locator("#override-list li")).to_have_count(2)
    check_readable(page)

    stale = page.context.new_page()
    stale.goto(page.url)
    double_click(page, page.get_by_role("button", name="End", exact=True).first)
    reload(page)
    expect(page.get_by_role("status")).to_contain_text("has ended")
    back(page)
    press(stale, stale.get_by_role("button", name="End", exact=True).first)
    expect(stale.get_by_role("alert").last).to_contain_text("already been ended")
    expect(stale.locator("#override-list li")).to_have_count(1)
