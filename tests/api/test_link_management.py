"""Managing many links, by API and in the dashboard: tags, addresses, export and QR codes."""

import csv
import html
import io
import re
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
import zxingcpp
from PIL import Image

from shared.links import link_store
from shared.links.link import LinkChange
from tests.api.test_link_list import MAIN, change, click, listed
from tests.api.test_link_pages import PAGE, fields_of, post, refusal, send, stored, words

LINKS, GO, QR = "/api/admin/links", "go.shop.example", "qr.shop.example"


@pytest.fixture
def service(start_service):
    return start_service(LINK_DOMAINS=f"{GO},{QR}")


def codes(service, **query):
    page = service.admin("GET", f"{LINKS}?{urlencode(query)}").json
    return [link["tracking_code"] for link in page["links"]]


def scanned(answer):
    assert answer.headers["content-type"] == "image/png"
    return zxingcpp.read_barcode(Image.open(io.BytesIO(answer.content))).text


def rows_of(answer):
    return list(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"), newline="")))


def test_a_posted_link_gets_a_random_code(service):
    first, second = (service.admin("POST", LINKS, {"destination": MAIN}) for _ in range(2))
    assert (first.status_code, first.json["short"]) == (201, True)
    assert first.json["url"] != second.json["url"]
    assert service.get(first.json["url"]).headers["location"] == MAIN
    assert service.admin("GET", first.headers["location"]).json == first.json
    assert service.admin("POST", LINKS, {"title": "No destination"}).status_code == 400
    taking = {"destination": MAIN, "addresses": [f"{GO}/x"]}
    assert [service.admin("POST", LINKS, taking).status_code for _ in range(2)] == [201, 409]


def test_links_are_filtered_and_sorted(service_on_each_database):
    service = service_on_each_database
    change(service, "b", tags=("print", "100%"), addresses=(f"{GO}/docs/menü 1.pdf",))
    change(service, "c", tags=("printed",), addresses=(f"{QR}/x",), imported_clicks=50)
    change(service, "a", tags=("print",))
    click(service, 2, code="b")
    click(service, 1, code="c")
    assert codes(service) == ["a", "b", "c"]
    assert codes(service, sort="created") == ["a", "c", "b"]
    assert codes(service, sort="clicks") == ["b", "c", "a"]
    assert codes(service, sort="clicks", tag="print") == ["b", "a"]
    assert codes(service, tag="100%") == ["b"] and codes(service, tag="\0") == []
    cursor = service.admin("GET", f"{LINKS}?sort=clicks&limit=1").json["next_cursor"]
    assert codes(service, sort="clicks", cursor=cursor) == ["c", "a"]
    assert service.admin("GET", f"{LINKS}?sort=size").status_code == 400
    assert listed(service, tag="print") == ["a", "b"]
    assert listed(service, search="printed") == ["c"]
    assert listed(service, search=f"https://{GO}/docs/men%C3%BC%201.pdf?utm_source=x") == ["b"]
    assert listed(service, search="x/%00") == []


def test_a_link_is_shown_and_printed_with_its_own_address(service):
    change(service, addresses=("bit.example/old", f"{GO}/docs/menü.pdf", f"{QR}/M"))
    change(service, "plain")
    url = f"https://{GO}/docs/men%C3%BC.pdf"
    assert service.admin("GET", f"{LINKS}/flyer").json["url"] == url
    assert scanned(service.admin("GET", f"{LINKS}/flyer/qr.png")) == url
    assert scanned(service.admin("GET", "/dashboard/link/qr.png?code=flyer")) == url
    assert scanned(service.admin("GET", f"{LINKS}/flyer/qr.png?domain={QR}")) == f"https://{QR}/M"
    page = service.admin("GET", PAGE)
    assert url in words(page, "link")
    assert "bit.example/old doesn’t work yet" in words(page, "addresses")
    assert url in words(service.admin("GET", "/dashboard/links"), "links")
    assert listed(service, domain=QR) == ["flyer"]


def test_a_qr_code_never_holds_another_links_address(service):
    change(service)
    change(service, "other", addresses=(f"{GO}/flyer",))
    url = scanned(service.admin("GET", f"{LINKS}/flyer/qr.png?domain={GO}"))
    assert url == f"https://{GO}/s/flyer"


def test_the_svg_scales(service):
    change(service)
    svg = ElementTree.fromstring(service.admin("GET", f"{LINKS}/flyer/qr.svg").content)
    assert svg.get("viewBox") == f"0 0 {svg.get('width')} {svg.get('height')}"


def test_the_export_has_every_link_once(service):
    wanted = {f"link-{n:04}": LinkChange(MAIN, short=True) for n in range(1001)}
    with service.database.writing() as db:
        link_store.change_many(db, wanted)
    exported = rows_of(service.admin("GET", f"{LINKS}.csv"))
    assert [row["tracking_code"] for row in exported] == list(wanted)
    assert service.get(f"{LINKS}.csv").status_code == 401


def test_the_dashboard_exports_what_it_lists_and_no_formula(service):
    change(service, title="=1+1", tags=("@print", "b"))
    change(service, "other")
    page = service.admin("GET", "/dashboard/links?tag=b").text
    export = html.unescape(re.search(r'href="([^"]*)" download', page)[1])
    (row,) = rows_of(service.admin("GET", export))
    assert (row["title"], row["tags"]) == ("'=1+1", "'@print, b")


def test_the_page_edits_tags_and_addresses_and_the_history_words_them(service):
    change(service, imported_clicks=1234)
    change(service, "other", addresses=(f"{GO}/taken",))
    send(service, "details", tags="print, <b>spring</b>,")
    send(service, "addresses", addresses=f"https://{GO}/Menu\r\n\r\n{QR}/m", pass_query="yes")
    link = stored(service)
    assert link.tags == ("print", "<b>spring</b>")
    assert (link.addresses, link.pass_query) == ((f"{GO}/Menu", f"{QR}/m"), True)
    page = service.admin("GET", PAGE)
    assert "<b>spring" not in page.text
    assert "1,234 clicks before it was imported" in words(page, "link")
    for shown in ("Tags", "<b>spring</b>", "Further addresses", f"{QR}/m", "Passes on all"):
        assert shown in words(page, "history")
    shown = words(service.admin("GET", "/dashboard/links"), "links")
    assert "0 clicks all time and 1,234 before import" in shown
    assert "taken by the link other" in refusal(send(service, "addresses", addresses=f"{GO}/taken"))


def test_a_stale_page_keeps_a_colleagues_address(service):
    change(service, addresses=(f"{GO}/a", f"{GO}/b"))
    opened = fields_of(service.admin("GET", PAGE).text, "addresses")
    change(service, addresses=(f"{GO}/theirs",))
    assert "Someone changed" in refusal(post(service, PAGE, **opened, addresses=f"{GO}/mine"))
    post(service, PAGE, **opened, addresses=f"{GO}/a\r\n{GO}/b", pass_query="yes")
    assert (stored(service).addresses, stored(service).pass_query) == ((f"{GO}/theirs",), True)


def test_the_forms_take_a_phone_number_but_no_script_or_loop(service):
    change(service, destination=f"{MAIN}?utm_source=flyer")
    send(service, "details", destination="tel:15550101")
    assert stored(service).destination == "tel:15550101"
    refusal(send(service, "details", destination="javascript:alert(1)"))
    assert "loop" in refusal(send(service, "details", destination=f"{GO}/flyer"))
    assert stored(service).destination == "tel:15550101"
