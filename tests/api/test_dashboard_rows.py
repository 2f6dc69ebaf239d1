"""What the dashboard's rows say, and where they lead."""

import csv
import html
import re
from typing import NamedTuple

import pytest

from shared import timestamps
from shared.events.event import Agent, click_id_of
from shared.kinds import Kind
from tests.api.test_mail_figures import BO, click
from tests.api.test_recipients import ANA, send
from tests.support.rows import store
from tests.support.samples import ADMIN, SHOP, an_event

FLYER = {"title": "Spring <flyer>", "campaign": "spring", "rid": "Trailhead", "pid": "tent"}
SALE = {"amount": "5", "currency": "USD"}


class ShownRow(NamedTuple):
    label: str
    url: str
    cells: dict[str, str]
    markup: str


def page(service, url, key=None):
    answer = service.get(url, headers={"Authorization": f"Bearer {key}"} if key else ADMIN)
    assert answer.status_code == 200, url
    return answer.text


def tables(text):
    """The rows of a page's tables, by the table's name."""
    sections = re.findall(r'<section id="(\w+)"(.*?)</section>', text, re.DOTALL)
    found = {name: re.findall(r'<th scope="row".*?</tr>', x, re.DOTALL) for name, x in sections}
    return {name: list(map(_row, rows)) for name, rows in found.items() if rows}


def _row(markup):
    url, label = re.search(r'>\s*(?:<a href="([^"]*)">)?([^<]*)', markup).groups("")
    cells = re.findall(r'data-heading="([^"]*)">([^<]*)', markup)
    texts = {html.unescape(name): html.unescape(text) for name, text in cells}
    return ShownRow(html.unescape(label).strip(), html.unescape(url), texts, markup)


def tiles(text):
    return dict(re.findall(r'<b id="([\w-]+)">(.*?)</b>', text))


@pytest.fixture
def flyer(service):
    """A click on a short link that has a title, a campaign, a retailer and a product."""
    service.admin("PUT", "/api/admin/links/flyer", {"destination": SHOP, "short": True} | FLYER)
    service.get("/s/flyer")
    (event,) = service.events()
    return event


def test_a_short_links_labels_open_to_its_clicks(service, flyer):
    store(service.database, [an_event(rid="Trailhead", pid="stove")])
    shown = tables(page(service, "/dashboard"))
    assert tiles(page(service, shown["campaign"][0].url))["clicks"] == "1"
    retailer = page(service, shown["rid"][0].url)
    assert tiles(retailer)["clicks"] == "2"
    assert [row.label for row in tables(retailer)["pid"]] == ["stove", "tent"]


def test_a_mailings_campaign_opens_to_its_rates_and_links(service):
    click(service, send(service, "m1"))
    overview = tables(page(service, "/dashboard"))
    assert "campaigns" not in overview
    opened = tables(page(service, overview["campaign"][0].url))
    assert opened["campaigns"][0].cells["Click rate"] == "100%"
    assert opened["links"][0].cells["People"] == "1"


def test_a_retailers_partner_is_offered_its_short_links_clicks(service, flyer):
    key = service.key("read", rid=["Trailhead"])
    assert 'href="/dashboard?view=codes"' in page(service, "/dashboard", key)
    shown = page(service, "/dashboard?view=codes", key)
    assert tiles(shown)["clicks"] == "1"
    assert [row.label for row in tables(shown)["tracking_code"]] == ["flyer"]


def test_a_short_links_unsold_product_opens_to_its_clicks(service, flyer):
    sold = an_event(kind=Kind.LINK_CLICK, tracking_code="other")
    store(service.database, [sold])
    service.postback(click_id=sold.event_id, **SALE)
    service.events()
    (row,) = tables(page(service, "/dashboard?view=revenue"))["unsold"]
    assert tiles(page(service, row.url))["clicks"] == "1"


def test_a_bots_sale_on_a_later_day_is_listed_where_it_was_counted(service):
    bot = an_event(timestamps.now(-3 * 86400), agent=Agent.BOT)
    store(service.database, [bot])
    service.postback(txid="A1", click_id=bot.event_id, **SALE)
    service.events()
    day = bot.timestamp[:10]
    (row,) = tables(page(service, f"/dashboard?view=revenue&from={day}&to={day}"))["doubtful"]
    assert [x.label for x in tables(page(service, row.url))["conversions"]] == ["A1"]


def test_the_row_for_none_is_last_and_sets_no_scale(service, flyer):
    service.postback(txid="1", click_id=flyer.event_id, **SALE)
    service.postback(txid="2", amount="500", currency="USD")
    for number, campaign in enumerate((None, None, "sale")):
        send(service, f"m{number}", campaign=campaign)
    service.events()
    for url, name, label in (
        ("?view=revenue", "tracking_code", "No click found"),
        ("?view=revenue", "campaign", "No campaign"),
        ("?view=email", "campaigns", "No campaign"),
        ("/table?view=email&by=campaigns&sort=Sent", "campaigns", "No campaign"),
    ):
        named, none = tables(page(service, f"/dashboard{url}"))[name]
        assert none.label == label
        assert "--share: 100.0%" in named.markup


def test_every_table_gives_a_links_title_and_leads_to_its_page(service, flyer):
    service.postback(txid="A1", click_id=flyer.event_id, **SALE)
    service.get("/s/flyer", agent="curl/8.5.0")
    service.events()
    name, its_page = "Spring <flyer> (flyer)", 'code=flyer" aria-label="Manage'
    for url, table in (
        *((f"?view={x}", "tracking_code") for x in ("overview", "codes", "revenue", "uncounted")),
        ("?view=codes&tracking_code=flyer", "events"),
        ("/table?by=tracking_code&search=spring", "tracking_code"),
    ):
        row = tables(page(service, f"/dashboard{url}"))[table][0]
        assert (row.label, its_page in row.markup) == (name, True)
    manage = html.unescape(re.search(r'href="([^"]+)" aria-label="Manage', row.markup)[1])
    assert SHOP in html.unescape(page(service, manage))
    assert name in page(service, "/dashboard/table.csv?by=tracking_code")
    for_readers = page(service, "/dashboard", service.key("read"))
    assert (html.escape(name) in for_readers, its_page in for_readers) == (True, False)
    service.admin("DELETE", "/api/admin/links/flyer")
    (row,) = tables(page(service, "/dashboard"))["tracking_code"]
    assert (row.label, its_page in row.markup) == ("flyer", False)


def test_a_conversions_page_names_its_link_and_campaign(service, flyer):
    service.postback(txid="A1", click_id=flyer.event_id, **SALE)
    service.events()
    (row,) = tables(page(service, "/dashboard?view=revenue"))["conversions"]
    shown = page(service, row.url)
    assert "<dt>Campaign<dd>spring" in shown
    assert re.search(r'link\?code=flyer[^"]*">Spring &lt;flyer&gt; \(flyer\)', shown)


@pytest.mark.parametrize(
    ("stores", "readers", "named"),
    [("true", ANA, ANA), ("true", [ANA, BO], "One of 2 recipients"), ("false", ANA, None)],
)
def test_a_messages_page_names_its_recipient_and_destinations(
    start_service, stores, readers, named
):
    service = start_service(STORE_ADDRESSES=stores)
    send(service, "other", BO)
    click(service, send(service, "m1", readers, html='<a href="https://v.example/sale">A</a>'))
    listed = tables(page(service, "/dashboard?view=email&campaign=sale"))["messages"]
    text = page(service, next(row.url for row in listed if row.label == "m1"))
    shown = tables(text)
    assert [row.cells.get("Recipient") for row in shown["message"]] == [named]
    assert [row.cells["Destination"] for row in shown["events"]] == ["v.example/sale"]
    assert BO not in text


def test_a_reasons_share_is_of_the_clicks_not_counted_in_the_page_and_the_file(service):
    agents = [Agent.BOT] * 3 + [Agent.SCANNER] + [Agent.HUMAN] * 6
    store(service.database, [an_event(agent=each, campaign="sale") for each in agents])
    shown = tables(page(service, "/dashboard?view=uncounted"))
    for name, cells in (
        ("why_uncounted", {"Clicks": "3", "Share of uncounted clicks": "75%"}),
        ("campaign", {"Clicks": "4", "Share of its clicks": "40%"}),
    ):
        saved = page(service, f"/dashboard/table.csv?view=uncounted&by={name}")
        headings, first, *_ = csv.reader(saved.splitlines())
        assert shown[name][0].cells == dict(zip(headings[1:], first[1:], strict=True)) == cells


def test_a_clicks_id_is_found_with_or_without_dashes(service_on_each_source):
    service, wanted = service_on_each_source, an_event()
    store(service.database, [wanted, an_event()])
    service.postback(txid="A1", click_id=wanted.event_id, **SALE)
    service.events()
    for typed in (wanted.event_id, wanted.event_id.upper(), click_id_of(wanted.event_id)):
        assert service.admin("GET", f"/api/v1/stats?event_id={typed}").json["total"] == 1
        for path in ("events?event_id", "conversions?event_id", "conversions?click_id"):
            assert page(service, f"/api/v1/{path}={typed}").count(wanted.event_id) == 1
        for query in ("?event_id", "?view=shop&event_id", "/table?by=events&search"):
            (row,) = tables(page(service, f"/dashboard{query}={typed}"))["events"]
            assert row.cells["Click ID"] == click_id_of(wanted.event_id)
