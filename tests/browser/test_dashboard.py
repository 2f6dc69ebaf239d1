import csv
import io
import random
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from shared import timestamps
from shared.conversions.matching import add_postbacks
from shared.conversions.reading import read_postback
from shared.events.event import Agent
from tests.support.rows import store, total_up
from tests.support.samples import SECRETS, an_email_event, an_event

MARKUP = "<img src=x onerror=alert(1)>&rid=\"'"
ZONE = "America/Sao_Paulo"
TODAY = datetime.now(ZoneInfo(ZONE)).replace(hour=0, minute=0, second=0, microsecond=0)
MONDAY = TODAY - timedelta(TODAY.weekday() + 7)
LAST_WEEK = f"from={MONDAY:%Y-%m-%d}&to={MONDAY + timedelta(6):%Y-%m-%d}"


def a_shops_clicks():
    chance = random.Random(1)
    for _ in range(900):
        yield an_event(
            (MONDAY + timedelta(chance.uniform(-7, 7))).isoformat(),
            rid=chance.choice(["north", "north", "south", MARKUP]),
            pid=f"p{chance.randrange(70)}",
            device=chance.choice(["phone", "phone", "desktop"]),
            agent=chance.choice([Agent.HUMAN] * 9 + [Agent.BOT]),
            reasons=chance.choice([[]] * 9 + [["DUPLICATE"], ["RATE_LIMITED"]]),
        )
    # It is Monday in UTC, but still the week before in São Paulo.
    yield from (
        an_event((MONDAY - timedelta(hours=1)).isoformat(), rid="early") for _ in range(400)
    )
    yield an_email_event((MONDAY + timedelta(1)).isoformat(), campaign="sale", device="phone")


def with_a_shops_clicks(deployment):
    store(deployment.database, list(a_shops_clicks()))
    total_up(deployment.database)
    return deployment


@pytest.fixture(scope="module")
def shared_shop(deploy_shared):
    return with_a_shops_clicks(deploy_shared(REPORT_TIMEZONE=ZONE))


@pytest.fixture
def shop(shared_shop, page):
    """For tests that change no report."""
    sign_in(page, shared_shop, SECRETS["ADMIN_TOKEN"])
    return shared_shop


@pytest.fixture
def own_shop(deploy, page):
    deployment = with_a_shops_clicks(deploy(REPORT_TIMEZONE=ZONE))
    deployment.start_web()
    sign_in(page, deployment, SECRETS["ADMIN_TOKEN"])
    return deployment


def sign_in(page, deployment, password):
    page.goto(f"{deployment.url}/dashboard")
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def click(page, name):
    with page.expect_navigation():
        page.get_by_role("link", name=name, exact=True).first.click()


def rows(page, table):
    found = page.locator(f"#{table} tbody tr").all()
    return [
        [x.strip() for x in row.locator("th a:not(.offer a), td").all_inner_texts()]
        for row in found
    ]


def from_api(deployment, query, measure="counted"):
    path = f"/api/v1/stats?{LAST_WEEK}&kind=outbound_click&{query}"
    groups = [(x["key"], x[measure]) for x in deployment.admin("GET", path).json()["groups"]]
    return sorted((x for x in groups if x[1]), key=lambda group: (-group[1], group[0]))


def amounts(page, table):
    return [(name, int(clicks)) for name, clicks, *_ in rows(page, table)]


def test_the_owners_questions_take_three_clicks_and_equal_the_api(shop, page):
    click(page, "Last week")
    assert amounts(page, "rid") == from_api(shop, "group_by=rid")
    best, clicks = amounts(page, "rid")[0]
    assert best == "north"

    click(page, best)
    assert amounts(page, "pid") == from_api(shop, f"group_by=pid&rid={best}")[:8]
    assert page.inner_text("#clicks") == str(clicks)

    click(page, "Overview")
    click(page, "Audience")
    phones = dict(from_api(shop, f"group_by=device&rid={best}"))["phone"]
    assert rows(page, "device")[0] == ["Phone", str(phones), f"{phones / clicks:.1%}"]

    click(page, f"Remove the filter Retailer: {best}")
    click(page, "Not counted")
    why = dict(from_api(shop, "group_by=why_uncounted&counted=false", "total"))
    assert dict(amounts(page, "why_uncounted")) == {
        "Double click": why["DUPLICATE"],
        "Too many requests": why["RATE_LIMITED"],
        "Bot": why["bot"],
    }


def test_figures_and_the_chart_keep_opens_apart_from_clicks(shop, page):
    click(page, "Last week")
    clicks = sum(amount for _, amount in from_api(shop, "group_by=rid"))
    assert (page.inner_text("#clicks"), page.inner_text("#opens")) == (str(clicks), "1")
    assert "▼" in page.inner_text("#clicks + span")
    tuesday = page.locator(".bar").nth(1)
    assert tuesday.locator(".tip").bounding_box()["width"] == 0
    tuesday.hover()
    assert tuesday.locator(".tip").bounding_box()["width"] > 0
    on_tuesday = dict(from_api(shop, "group_by=day"))[f"{MONDAY + timedelta(1):%Y-%m-%d}"]
    assert f"Clicks: {on_tuesday}\nOpens: 1" in tuesday.inner_text()
    with page.expect_navigation():
        tuesday.press("Enter")
    assert page.locator(".bar").count() == 24
    assert page.inner_text("#clicks") == str(on_tuesday)


@pytest.mark.long
def test_a_table_can_be_paged_through_and_saved(shop, page):
    click(page, "Last week")
    click(page, "Outbound links")
    click(page, "See all: Products")
    first = amounts(page, "pid")
    click(page, "Next")
    assert first + amounts(page, "pid") == (expected := from_api(shop, "group_by=pid"))
    page.get_by_label("Search this table").fill("P6")
    page.get_by_role("button", name="Search").click()
    click(page, "Product")
    assert amounts(page, "pid") == sorted(x for x in expected if "p6" in x[0])
    page.get_by_label("Search this table").fill("")
    page.get_by_role("button", name="Search").click()
    click(page, "Clicks")
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    saved = csv.DictReader(io.StringIO(Path(download.value.path()).read_text("utf-8-sig")))
    assert [(row["Product"], int(row["Clicks"])) for row in saved] == expected


@pytest.mark.long
def test_text_stays_text_and_every_view_fits_a_phone_with_no_empty_panel(shop, page):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.set_viewport_size({"width": 360, "height": 740})
    for title in ["Links", "Outbound links", "Email", "Admin", "Overview"]:
        assert page.locator("header").bounding_box()["height"] < 60
        page.get_by_role("button", name="Menu").click()
        click(page, title)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        assert page.locator("table:not(:has(tbody tr)), img").count() == 0
    click(page, MARKUP)
    assert MARKUP in page.inner_text(".chips")
    assert page.locator("#pid tbody tr").count() == 8
    assert all(url.startswith(f"{shop.url}/dashboard") for url in requested)


def test_the_form_changes_the_zone_and_keeps_the_filters(shop, page):
    page.goto(f"{shop.url}/dashboard?rid=early&period=last-week")
    assert page.locator("#empty").count() == 1
    page.get_by_text("Dates and time zone").click()
    page.get_by_label("Time zone").select_option("UTC")
    page.get_by_role("button", name="Change zone").click()
    assert page.inner_text("#clicks") == "400"
    assert page.inner_text(".segments [aria-current]") == "Last week"


def test_the_browsers_zone_is_offered_and_outlasts_other_pages(shared_shop, browser):
    with browser.new_context(timezone_id="Asia/Tokyo") as context:
        sign_in(page := context.new_page(), shared_shop, SECRETS["ADMIN_TOKEN"])
        for name in ("Use Tokyo time", "Admin", "Links", "Overview"):
            click(page, name)
        assert "Asia/Tokyo" in page.inner_text("h1")
        assert page.locator("#own-zone").is_hidden()


def test_a_tenant_sees_its_own_and_only_the_owner_sees_problems(shop, page):
    assert "worker" in page.get_by_role("alert").inner_text()
    page.get_by_role("button", name="Sign out").click()
    new = {"name": "n", "scope": "read", "tenant_id": "default"}
    made = shop.admin("POST", "/api/admin/keys", new).json()
    sign_in(page, shop, made["key"])
    assert page.inner_text("#opens") == "1"
    assert page.locator("#clicks, #rid, [role=alert]").count() == 0
    shop.admin("DELETE", f"/api/admin/keys/{made['id']}")
    page.reload()
    assert page.get_by_label("Password").is_editable()


@pytest.mark.long
def test_a_campaign_opens_to_its_pages_and_messages_and_a_message_to_its_history(own_shop, page):
    sent = [{"message_id": name, "campaign": "winter"} for name in ("read", "unread")]
    own_shop.admin("POST", "/api/v1/messages/batch", {"messages": sent})
    clicked = an_email_event(link="L", message_id="read", destination_host="shop.example")
    store(own_shop.database, [clicked], paths={"L": "/sale"})
    click(page, "Email")
    assert rows(page, "campaigns") == [["winter", "2", "1", "50%", "1", "50%", "100%", "0"]]
    assert "Open rate = opened ÷ sent" in page.inner_text("#campaigns")
    click(page, "winter")
    assert rows(page, "links") == [["shop.example/sale", "", "1", "1", "1"]]
    assert [(x[0], x[3]) for x in rows(page, "messages")] == [
        ("unread", "Not opened"),
        ("read", "Clicked"),
    ]
    assert (page.inner_text("#open_rate"), page.inner_text("#click_rate")) == ("50%", "50%")
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.locator(".scroll").evaluate_all("x => x.every(e => e.scrollWidth <= e.clientWidth)")
    click(page, "shop.example/sale")
    assert [row[0] for row in rows(page, "messages")] == ["read"]
    click(page, "read")
    assert [row[2] for row in rows(page, "events")] == ["Email click"]


@pytest.mark.long
def test_no_campaign_opens_to_its_own_rates_and_messages(own_shop, page):
    sent = [{"message_id": "named", "campaign": "winter"}, {"message_id": "plain"}]
    own_shop.admin("POST", "/api/v1/messages/batch", {"messages": sent})
    click(page, "Email")
    click(page, "No campaign")
    assert [row[:2] for row in rows(page, "campaigns")] == [["No campaign", "1"]]
    assert [row[0] for row in rows(page, "messages")] == ["plain"]
    click(page, "Remove the filter Campaign: No campaign")
    click(page, "Overview")
    click(page, "Audience")
    click(page, "Unknown browser")
    assert "without=browser" in page.url


@pytest.mark.long
def test_revenue_fits_a_phone_and_a_conversion_opens_to_its_reports(deploy, page):
    deployment = deploy()
    deployment.start_web()
    clicks = [an_event(timestamps.now(-86400 * days_ago), pid=MARKUP) for days_ago in (1, 2)]
    store(deployment.database, clicks)
    sale = {"txid": MARKUP, "click_id": clicks[0].event_id, "amount": "1500", "currency": "JPY"}
    loss = sale | {"txid": "2", "click_id": clicks[1].event_id, "amount": "-400"}
    reports = (sale, sale | {"amount": "500", "status": "refunded"}, loss)
    with deployment.database.writing() as db:
        add_postbacks(db, [read_postback(x, "shop", 90, decimal_mark=".") for x in reports])
    sign_in(page, deployment, SECRETS["ADMIN_TOKEN"])
    click(page, "Revenue")
    page.set_viewport_size({"width": 360, "height": 740})
    zero, below = (page.locator(x).bounding_box() for x in (".tick.zero", ".negative"))
    assert below["y"] == pytest.approx(zero["y"], abs=2)
    assert below["height"] > 10
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    with page.expect_navigation():
        page.locator("#conversions").get_by_role("link", name=MARKUP).click()
    assert MARKUP in page.inner_text("h1")
    assert [row[:2] for row in rows(page, "reports")] == [["", "1,500"], ["Refunded", "500"]]
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("img").count() == 0
