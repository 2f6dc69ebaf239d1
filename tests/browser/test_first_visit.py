"""A newcomer's first visit, from `clickseal serve` to a partner's report, with no other command."""

import re
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.checks import serious_faults
from tests.support.deployment import BIN, Process
from tests.support.waiting import eventually, free_port

IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15"
    " (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1"
)
DESKTOP = "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:128.0) Gecko/20100101 Firefox/128.0"


@pytest.fixture
def way_in(tmp_path):
    serve = Process([BIN / "clickseal", "serve"], tmp_path, {"PORT": str(free_port())})
    try:
        eventually(lambda: "Dashboard" in serve.stdout.read_text() or serve.popen.poll(), 90)
        assert serve.popen.poll() is None, serve.stderr.read_text()
        yield re.search(r"Dashboard\s+(http://\S+)", serve.stdout.read_text())[1]
    finally:
        serve.stop()


@pytest.fixture
def shop(tmp_path):
    folder, port = tmp_path / "shop", str(free_port())
    folder.mkdir()
    for name in ("offer", "app"):
        (folder / f"{name}.html").write_text(name)
    server = Process([sys.executable, "-um", "http.server", "-b", "127.0.0.1", port], folder)
    try:
        eventually(lambda: "Serving" in server.stdout.read_text())
        yield f"http://127.0.0.1:{port}"
    finally:
        server.stop()


def check_accessibility(page):
    page.wait_for_load_state()
    assert serious_faults(page) == [], page.url


def press(page, name, role="button"):
    """Go on to the next page, and check that one."""
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()
    check_accessibility(page)


def make_flyer_link(page, shop):
    press(page, "Links", "link")
    page.get_by_label("Where it leads").fill(f"{shop}/offer.html")
    page.get_by_label("Title (optional)").fill("Spring flyer")
    press(page, "Make link")
    expect(page.get_by_text("work only on this computer")).to_be_visible()
    page.get_by_label("iPhone and some iPads").check()
    page.get_by_label("Phone", exact=True).check()
    page.get_by_label("Send them to").fill(f"{shop}/app.html")
    press(page, "Add rule")
    return page.locator("#short-url").inner_text()


def follow(browser, link, user_agent):
    with browser.new_context(user_agent=user_agent, locale="en-US") as context:
        return context.new_page().goto(link).text()


def upload_sale(page, click_id):
    press(page, "Admin", "link")
    press(page, "Import", "link")
    rows = f"click_id,txid,amount,currency\n{click_id},order-1,49.90,USD\n"
    page.get_by_label("CSV file of sales and leads").set_input_files(
        {"name": "sales.csv", "mimeType": "text/csv", "buffer": rows.encode()}
    )
    page.get_by_label("Network or store").fill("shop")
    press(page, "Preview")
    expect(page.get_by_role("status")).to_contain_text("1 would be added")
    press(page, "Import")


def make_partners_key(page):
    press(page, "Admin", "link")
    press(page, "Keys", "link")
    page.get_by_label(re.compile("Partner.s name")).fill("Print shop")
    page.get_by_label("Show figures by").select_option(label="Link")
    page.get_by_label("Which ones").fill("spring-flyer")
    page.locator("#partner").get_by_role("button").click()
    key = page.locator("#key").inner_text()
    check_accessibility(page)
    return key


def test_a_newcomer_tracks_a_flyer_and_shows_it_to_a_partner(way_in, shop, browser, page):
    page.goto(way_in)
    check_accessibility(page)
    press(page, "Open the dashboard")

    link = make_flyer_link(page, shop)
    assert follow(browser, link, IPHONE) == "app"
    assert follow(browser, link, DESKTOP) == "offer"
    eventually(lambda: page.reload() and "2 clicks" in page.inner_text("#total"))
    expect(page.locator(".side h3")).to_have_text(["iPhone", "Everyone else"])
    expect(page.locator(".side .big")).to_have_text(["1 click", "1 click"])
    check_accessibility(page)
    link_page = page.url

    press(page, "Full report", "link")
    iphones_click = page.get_by_role("row").filter(has_text="Safari").last.inner_text()
    upload_sale(page, re.search("[0-9a-f]{32}", iphones_click)[0])
    page.goto(link_page)
    expect(page.locator(".side").first).to_contain_text(re.compile(r"1 conversion.*49\.90", re.S))

    key = make_partners_key(page)
    press(page, "Sign out")
    page.get_by_label("Password").fill(key)
    press(page, "Sign in")
    expect(page.get_by_role("main")).to_contain_text(re.compile(r"Clicks by people\s*2\b"))
    expect(page.get_by_role("link", name="Admin")).to_have_count(0)
