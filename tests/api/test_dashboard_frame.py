"""What every page of the dashboard shares: the menu, the period and the banner."""

import html
import re
from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from freezegun import freeze_time

from shared import timestamps
from tests.support.rows import store
from tests.support.samples import an_email_event, an_event

PAGES = [
    "",
    "/table",
    "/links",
    "/health",
    "/keys",
    "/import",
    "/tools",
    "/overrides",
    "/history",
    "/recipient",
]


def get(service, address, key=None):
    if key:
        return service.get(f"/dashboard{address}", headers={"Authorization": f"Bearer {key}"}).text
    return service.admin("GET", f"/dashboard{address}").text


def links_in(page, label):
    """The addresses in the navigation that has that label, by their text."""
    nav = re.search(f'<nav[^>]* aria-label="{label}">(.*?)</nav>', page, re.S)[1]
    found = re.findall(r'<a href="([^"]*)"[^>]*>([^<]*)', nav)
    return {text: html.unescape(url) for url, text in found}


def test_a_new_install_has_three_places_and_offers_each_jobs_first_step(service):
    page = get(service, "")
    assert list(links_in(page, "Menu")) == ["Overview", "Links", "Admin"]
    assert list(links_in(page, "Overview")) == ["Summary", "Audience", "Not counted"]
    admin = links_in(get(service, "/keys"), "Admin")
    assert list(admin) == ["Health", "Keys", "Import", "Tools", "Overrides", "History"]
    assert list(links_in(get(service, "?view=ads"), "Menu")) == [
        "Overview",
        "Links",
        "Ads",
        "Admin",
    ]
    steps = re.findall(r'class="button" href="/dashboard([^"]*)"', page)
    assert steps == ["/links", "/tools#out", "?view=email", "/tools#ad", "/import"]


def test_the_menu_has_what_the_keys_tenant_has_ever_used(service_on_each_database):
    service = service_on_each_database
    store(service.database, [click := an_event(timestamps.now(-86400 * 40))])
    service.postback(click_id=click.event_id, payout="8", currency="USD")
    service.events()
    store(service.database, [an_email_event()])
    everything = ["Overview", "Links", "Outbound links", "Email", "Revenue", "Admin"]
    assert list(links_in(get(service, ""), "Menu")) == everything
    menu = links_in(get(service, "", service.key("read", "default")), "Menu")
    assert list(menu) == ["Overview", "Links", "Email"]
    assert menu["Links"] == "/dashboard?view=codes"


def test_the_period_zone_and_filters_travel_through_every_page(service):
    query = "period=7d&tz=Asia/Tokyo&device=phone"
    for path in PAGES:
        for url in links_in(get(service, f"{path}?{query}"), "Menu").values():
            assert parse_qs(urlsplit(url).query).items() >= parse_qs(query).items(), path


def test_a_period_button_stays_on_its_table(service):
    url = links_in(get(service, "/table?by=rid&search=no&from=2026-01-01"), "Period")["Today"]
    assert urlsplit(url).path == "/dashboard/table"
    assert parse_qs(urlsplit(url).query) == {"by": ["rid"], "search": ["no"], "period": ["today"]}


def test_the_default_tenant_comes_and_goes_with_a_message(service):
    page = get(service, "?message_id=m1&tenant_id=default")
    assert re.findall('href="([^"]*)" aria-label="Remove the filter', page) == ["/dashboard"]


def test_dates_the_wrong_way_round_are_swapped(service):
    assert "1 Mar 2026 to 9 Mar 2026" in get(service, "?from=2026-03-09&to=2026-03-01")


@pytest.mark.parametrize(
    ("period", "today", "now", "before"),
    [
        ("month", "2026-03-24", "1 Mar 2026 to 24 Mar 2026", "1 Feb 2026 to 24 Feb 2026"),
        ("month", "2026-03-30", "1 Mar 2026 to 30 Mar 2026", "1 Feb 2026 to 28 Feb 2026"),
        ("last-month", "2026-03-24", "1 Feb 2026 to 28 Feb 2026", "1 Jan 2026 to 31 Jan 2026"),
        ("week", "2026-03-24", "23 Mar 2026 to 24 Mar 2026", "16 Mar 2026 to 17 Mar 2026"),
        ("year", "2024-03-01", "1 Jan 2024 to 1 Mar 2024", "1 Jan 2023 to 1 Mar 2023"),
        ("7d", "2026-03-07", "1 Mar 2026 to 7 Mar 2026", "22 Feb 2026 to 28 Feb 2026"),
    ],
)
def test_a_period_is_compared_with_the_same_part_of_the_one_before(
    service, period, today, now, before
):
    def morning_of(text):
        return datetime.strptime(text, "%d %b %Y").replace(hour=9, tzinfo=UTC).isoformat()

    days = [now.split(" to ")[0], *before.split(" to ")]
    store(service.database, [an_event(morning_of(day)) for day in days])
    with freeze_time(f"{today}T12:00Z", real_asyncio=True):
        page = get(service, f"?period={period}")
    assert now in page
    assert f"Compared with {before}" in page
    assert "▼ 50% from 2" in page


@pytest.mark.parametrize("address", [*sorted(set(PAGES) - {"/health"}), "?tz=Mars"])
def test_problems_show_on_every_page(service, address):
    banner = "See the details in Health"
    assert banner in get(service, address)
    assert banner not in get(service, address, service.key("read", "default"))


def test_every_address_of_version_0_3_still_opens(service):
    surface = (Path(__file__).parents[1] / "release/pinned/bcfcf79/surface.txt").read_text()
    paths = re.findall(r"route GET (/dashboard\S*) answers 200", surface)
    store(service.database, [click := an_event(timestamps.now(-60))])
    service.postback(click_id=click.event_id, payout="8", currency="USD")
    service.events()
    service.admin("PUT", "/api/admin/links/a", {"destination": "https://a.example", "short": True})
    (sale,) = service.admin("GET", "/api/v1/conversions").json["conversions"]
    addresses = [f"{path}?code=a&id={sale['conversion_id']}" for path in paths]
    views = "overview shop email ads codes revenue audience uncounted"
    addresses += [f"/dashboard?view={view}" for view in views.split()]
    periods = ("today", "7d", "last-week", "30d", "month", "12m")
    addresses += [f"/dashboard?period={period}" for period in periods]
    assert len(addresses) == 27
    assert [x for x in addresses if service.admin("GET", x).status_code != 200] == []
