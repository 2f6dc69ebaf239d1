"""Overrides in the dashboard: the offers in reports, the preview, saving, and the list."""

import html
import re
from urllib.parse import urlencode

import pytest

from shared import timestamps
from shared.events.event import Agent
from shared.history.change import Author
from shared.kinds import Kind
from shared.links import override_store
from shared.links.override import NewOverride
from tests.api.test_dashboard_rows import page, tables
from tests.support.rows import store
from tests.support.samples import ADMIN, an_event
from tests.support.waiting import eventually

LIST, NEW = "/dashboard/overrides", "/dashboard/overrides/new"
MOVE = {"url": "https://old.example/*", "destination": "https://new.example/*"}


def click_on(database, name, times=1, at=None, **fields):
    host, slash, path = name.partition("/")
    at = at or timestamps.now(-60)
    events = [an_event(at, link_hash=name, destination_host=host, **fields) for _ in range(times)]
    store(database, events, {name: slash + path})


@pytest.fixture
def clicks(service):
    database = service.database
    click_on(database, "old.example/tents/2", 3, rid="north", pid="tent")
    click_on(database, "old.example/tents/", 2, rid="north", pid="range")
    click_on(database, "old.example/tentsale", rid="north", pid="sale")
    click_on(database, "old.example/for/ana@reader.example/x", kind=Kind.AD_CLICK, ad_id="spring")
    click_on(database, "other.example/stove", rid="south", pid="stove")
    click_on(database, "old.example/short", kind=Kind.LINK_CLICK, tracking_code="flyer")
    click_on(database, "old.example/bots", agent=Agent.BOT)
    click_on(database, "old.example/long-ago", at=timestamps.now(-31 * 86_400))


def post(service, form, path=NEW):
    return service.request("POST", path, headers=ADMIN, body=urlencode(form))


def previewed(service, **form):
    return page(service, post(service, form).headers["location"])


def values(text):
    """What the form would post, if its last button were pressed."""
    found = re.findall(r'(?<!radio") name="(\w+)" value="([^"]*)"', text)
    form = {name: html.unescape(value) for name, value in found if value}
    return form | ({"stopped": "1"} if 'value="1" checked' in text else {})


def outcomes(text):
    rows = tables(text).get("preview", [])
    return [(x.label, x.cells["Clicks"], x.cells["Would lead to"].strip()) for x in rows]


def link_called(text, name):
    return html.unescape(re.search(f'href="([^"]*)"[^>]*>{name}<', text)[1])


def add(service, **fields):
    with service.database.writing() as db:
        return override_store.add(db, NewOverride(**fields), Author("test"))


def saved(service):
    with service.database.reading() as db:
        return override_store.active(db)


@pytest.mark.parametrize(
    ("report", "filled", "caught"),
    [
        ("rid=south", {"rid": "south"}, "other.example/stove"),
        ("pid=tent&rid=north", {"rid": "north", "pid": "tent"}, "old.example/tents/2"),
        ("view=ads&ad_id=spring", {"ad_id": "spring"}, "old.example/for/…/x"),
        ("page=old.example/tents", {"url": "https://old.example/tents"}, "old.example/tents"),
        (
            "page=old.example/for/%E2%80%A6/x",
            {"url": "https://old.example/for/*"},
            "old.example/for/…/x",
        ),
    ],
)
def test_a_report_offers_the_form_filled_in(service, clicks, report, filled, caught):
    text = page(service, f"/dashboard?{report}")
    form = values(page(service, link_called(text, "Send these clicks elsewhere")))
    assert form == filled | {"form_token": form["form_token"]}
    stopping = page(service, link_called(text, "Stop"))
    assert [(name, to) for name, _, to in outcomes(stopping)] == [(caught, "Stopped")]
    assert saved(service) == []


def test_a_campaigns_link_is_offered_to_admins_alone(service):
    mail = {"campaign": "sale", "message_id": "m1", "tenant_id": "default"}
    click_on(service.database, "old.example/wrong", kind=Kind.EMAIL_CLICK, **mail)
    report = "/dashboard?view=email&campaign=sale"
    form = page(service, link_called(page(service, report), "Stop"))
    assert outcomes(form) == [("old.example/wrong", "1", "Stopped")]
    key = service.key("links")
    assert "other filters don’t limit" in form
    for url in (report, "/dashboard?page=old.example/wrong"):
        assert "/overrides" not in page(service, url, key)
    for method, path in (("GET", LIST), ("GET", NEW), ("POST", NEW), ("POST", f"{LIST}/end")):
        answer = service.request(method, path, headers={"Authorization": f"Bearer {key}"})
        assert answer.status_code == 403


@pytest.mark.parametrize("report", ["", "rid=a&rid=b", "view=codes&rid=a", "tracking_code=x&pid=a"])
def test_other_reports_offer_nothing(service, report):
    assert "/overrides/new" not in page(service, f"/dashboard?{report}")


def test_the_preview_lists_recent_destinations_and_where_they_would_lead(service, clicks):
    text = previewed(service, url="http://old.example/tents/*", destination=MOVE["destination"])
    assert outcomes(text) == [
        ("old.example/tents/2", "3", "https://new.example/2"),
        ("old.example/tents", "2", "https://new.example/"),
    ]
    assert "7 clicks on 4 destinations" in previewed(service, url="old.example/*", stopped=1)
    assert "No counted click in the last 30 days" in previewed(service, rid="North", stopped=1)


def test_the_preview_admits_that_reports_keep_no_query(service, clicks):
    text = previewed(service, url="https://old.example/tents/2?colour=red", stopped=1)
    assert "up to 3 clicks on 1 destination" in text
    assert "reports can’t tell which had it" in text


def test_the_preview_says_that_another_wins_and_how_to_outrank_it(service, clicks):
    add(service, rid="north", **MOVE)
    text = previewed(service, pid="tent", stopped=1)
    assert outcomes(text) == [("old.example/tents/2", "3", "https://new.example/tents/2")]
    assert "Another override wins" in text
    assert link_called(text, "Make mine win") == link_called(text, "Make mine win here")
    text = page(service, link_called(text, "Make mine win here"))
    assert outcomes(text) == [("old.example/tents/2", "3", "Stopped")]
    assert "Another override wins" not in text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (MOVE | {"url": "/tents/<b>"}, "Old address must be an absolute"),
        (MOVE | {"destination": "https://new.example*"}, "New address may end in * only"),
        (MOVE | {"pid": "x" * 9000}, "Product must be at most"),
        (MOVE | {"note": "\0"}, "Note must be at most"),
        ({"rid": "north"}, "New address is needed, unless you choose"),
        ({"stopped": "1", "note": "Gone"}, "Fill in Old address, Retailer"),
    ],
)
def test_bad_input_names_the_field_and_keeps_what_was_typed(service, typed, message):
    answer = post(service, typed | {"save": "1"})
    assert (answer.status_code, saved(service)) == (400, [])
    assert f"Nothing was saved. {message}" in answer.text
    assert values(answer.text).items() >= typed.items()


def test_only_what_was_previewed_is_saved(service):
    form = values(previewed(service, **MOVE))
    changed = post(service, form | {"url": "https://older.example/*"})
    assert "You changed the form after its preview" in page(service, changed.headers["location"])
    assert saved(service) == []
    for _ in range(2):
        assert post(service, form).status_code == 303
    assert [(x.url, x.destination) for x in saved(service)] == [tuple(MOVE.values())]


def test_an_address_too_long_for_a_url_is_previewed_and_saved(service):
    url = "https://old.example/" + "a/" * 3000
    post(service, values(post(service, {"url": url, "stopped": 1}).text))
    assert [x.url for x in saved(service)] == [url]


def test_a_colleagues_override_of_the_same_links_is_not_outranked_unseen(service):
    form = values(previewed(service, **MOVE))
    add(service, url=MOVE["url"], stopped=True)
    answer = post(service, form)
    assert (answer.status_code, len(saved(service))) == (409, 1)
    assert "Stops</b> clicks on" in answer.text
    post(service, values(answer.text))
    assert len(saved(service)) == 2


def test_the_list_pages_searches_counts_and_ends(service):
    made = [add(service, pid=f"<p{n}>", stopped=True) for n in range(52)]
    with service.database.writing() as db:
        override_store.add_clicks(db, [made[0].id] * 1200)
    first = page(service, LIST)
    assert first.count(">End<") == 50
    last = page(service, link_called(first, "Next"))
    assert re.findall(r"&lt;(p\d+)&gt;", last) == ["p1", "p0"]
    assert "1,200 clicks caught" in page(service, f"{LIST}?search=%3CP0")
    answer = post(service, {"id": made[0].id}, f"{LIST}/end?search=%3CP0")
    assert "No override matches" in page(service, answer.headers["location"])
    assert post(service, {"id": made[0].id}, f"{LIST}/end").status_code == 404
    assert saved(service) == made[1:]


def test_the_preview_is_where_a_real_link_then_leads(start_service, database_url):
    service = start_service(DATABASE_URL=database_url)
    link = service.signers.outbound.sign("http://old.example/tents/2", rid="north")
    service.get(link)
    service.events()
    text = previewed(service, rid="north", destination="new.example/shop/*")
    assert outcomes(text) == [("old.example/tents/2", "1", "https://new.example/shop/tents/2")]
    post(service, values(text))
    eventually(lambda: service.get(link).headers["location"] == outcomes(text)[0][2])
    service.events()
    assert "1 click caught" in page(service, LIST)


def test_a_move_says_which_stops_it_would_overrule(service, clicks):
    add(service, pid="tent", stopped=True)
    add(service, pid="stove", stopped=True)
    warning = re.search(r'id="overruled">(.*?)</div>', previewed(service, **MOVE), re.S)[1]
    assert "product <b>tent</b>" in warning and "stove" not in warning
    keeping = page(service, link_called(warning, "Keep these stopped"))
    assert post(service, values(keeping)).status_code == 303
    assert 'id="overruled"' not in previewed(service, **MOVE)
