"""The dashboard's list of links, and a link's figures."""

import html
import re
from urllib.parse import urlencode

import pytest
from sqlalchemy import insert, update

from shared import timestamps
from shared.events.event import Agent
from shared.links import link_store
from shared.links.link import LinkChange
from shared.links.rule import Rule
from shared.links.tables import tracking_codes
from shared.links.targeting import link_hash_of
from tests.api.test_link_pages import post, refusal, stored, words
from tests.support.rows import store, total_up
from tests.support.samples import an_event

MAIN, OTHER, APP = (f"https://shop.example/{page}" for page in ("spring", "summer", "app"))
LIST, PAGE = "/dashboard/links", "/dashboard/link?code=flyer"
DAY = 86_400
SPLIT = (Rule(OTHER, share=50),)


def change(service, code="flyer", **fields):
    with service.database.writing() as db:
        link_store.change(db, code, LinkChange(**{"destination": MAIN, "short": True} | fields))


def click(service, number, url=MAIN, code="flyer", ago=0, **fields):
    fields |= {"tracking_code": code, "link_hash": link_hash_of(url, service.settings.log_salt)}
    clicks = [an_event(timestamps.now(-ago), **fields) for _ in range(number)]
    store(service.database, clicks)
    return clicks


def listed(service, **query):
    page = service.admin("GET", f"{LIST}?{urlencode(query)}").text
    return re.findall(r'code=([\w-]+)"><b>', page)


def results(service):
    return words(service.admin("GET", PAGE), "results")


def test_the_list_is_sorted_by_date_or_by_clicks(service_on_each_database):
    service = service_on_each_database
    for code in ("old", "recent", "gone", "unused"):
        change(service, code)
    change(service, "old", title="Old flyer")
    click(service, 5, code="old", ago=90 * DAY)
    click(service, 9, code="gone", ago=90 * DAY)
    total_up(service.database)
    click(service, 1, code="old")
    click(service, 2, code="recent")
    click(service, 9, code="unused", agent=Agent.BOT)
    service.admin("DELETE", "/api/admin/links/gone")
    assert listed(service) == ["unused", "recent", "old"]
    assert listed(service, sort="clicks") == ["old", "recent", "unused"]
    assert listed(service, sort="period") == ["recent", "old", "unused"]
    assert listed(service, sort="clicks", search="n") == ["old", "recent", "unused"]
    assert listed(service, sort="clicks", search="s/") == []
    shown = words(service.admin("GET", f"{LIST}?search=old"), "links")
    assert "Old flyer" in shown and "6 clicks all time 1 click this period" in shown
    assert service.admin("GET", f"{LIST}?sort=size").status_code == 400


def test_paging_by_clicks_shows_each_link_once(service):
    with service.database.writing() as db:
        link_store.change_many(db, {f"n{n}": LinkChange(MAIN) for n in range(60)})
    for number in range(30):
        click(service, number + 1, code=f"n{number}")
    path, codes = [f"{LIST}?sort=clicks"], []
    while path:
        page = service.admin("GET", html.unescape(path[0])).text
        codes += re.findall(r'code=n(\d+)[^"]*"><b>', page)
        path = re.findall('rel="next" href="(.*?)"', page)
    assert list(map(int, codes)) == [*range(29, -1, -1), *range(59, 29, -1)]


def test_the_list_shows_an_expiry_in_the_chosen_zone(service):
    change(service, "soon", expires_at="2040-06-30T22:30:00Z")
    change(service, "over", expires_at="2020-01-01T00:00:00Z")
    shown = words(service.admin("GET", f"{LIST}?tz=Europe/Berlin"), "links")
    assert re.search("over Expired .* soon Expires [^→]*00:30", shown)


def test_search_finds_a_link_as_version_0_3_stores_it(service_on_each_database):
    service = service_on_each_database
    options = (
        '{"short":true,"title":"Café Ørsted","expired_destination":"https://late.example/",'
        '"rules":[{"destination":"https://Apps.example/MENÜ?id=1","os":["iOS"]}]}'
    )
    row = {"destination": MAIN, "revision": 0, "options": options, "keywords": "café ørsted"}
    with service.database.writing() as db:
        db.execute(insert(tracking_codes).values(tracking_code="Xy7", short_code="xy7", **row))
    change(service, "xy77", title="Cre\u0300me")
    for search, codes in {
        "cafe orsted": ["Xy7"],
        "CAFÉ": ["Xy7"],
        "crème": ["xy77"],
        "apps.example/menu?id=1": ["Xy7"],
        "late.example": ["Xy7"],
        "https://links.example/s/Xy7": ["Xy7"],
        "links.example/s/xy7/?utm_source=a": ["Xy7"],
        "https://shop.example/xy7": [],
        "rules": [],
        "c.fe": [],
        "[(\\ \u0301 " + "e" * 3000: [],
    }.items():
        answer = service.admin("GET", f"/api/admin/links?{urlencode({'search': search})}")
        assert [link["tracking_code"] for link in answer.json["links"]] == codes, search
        assert listed(service, search=search) == codes


def test_search_finds_a_url_on_a_link_domain(start_service):
    service = start_service(LINK_DOMAINS="go.shop.example")
    change(service)
    assert listed(service, search="https://go.shop.example/Flyer") == ["flyer"]


def test_a_form_that_is_sent_twice_makes_one_link(service):
    token = re.search(r'name="form_token" value="(\w+)"', service.admin("GET", LIST).text)[1]
    first, second = (post(service, LIST, destination=MAIN, form_token=token) for _ in range(2))
    assert first.headers["location"] == second.headers["location"]
    assert len(listed(service)) == 1


def test_a_deleted_links_name_is_reused_only_after_a_warning(service):
    for code in ("flyer", "poster"):
        change(service, code)
        service.admin("DELETE", f"/api/admin/links/{code}")
    for name, reuse in (("flyer", ""), ("poster", "flyer")):
        warning = refusal(post(service, LIST, destination=APP, name=name, reuse=reuse))
        assert "takes over its clicks" in warning and "partner" in warning
    assert listed(service) == []
    change(service, "between")
    post(service, LIST, destination=APP, name="flyer", reuse="flyer")
    assert (stored(service).destination, listed(service)) == (APP, ["flyer", "between"])


def test_a_split_is_compared_since_it_began(service_on_each_database):
    service = service_on_each_database
    change(service)
    click(service, 40, ago=60)
    change(service, rules=SPLIT)
    click(service, 10)
    click(service, 10, OTHER)
    change(service, title="Renamed", rules=(Rule(APP, os=("iOS",)), *SPLIT))
    shown = results(service)
    assert "60 clicks by people" in shown and "too small to tell" in shown
    assert f"{MAIN} 10 clicks 50%" in shown and f"{OTHER} 10 clicks 50%" in shown
    change(service, rules=(Rule(OTHER, share=20),))
    assert f"{MAIN} 0 clicks" in results(service)


@pytest.mark.parametrize(
    ("rules", "sales", "verdict"),
    [
        (SPLIT, 4, "The difference is too small to tell"),
        (SPLIT, 12, f"{OTHER} converts best"),
        ((Rule(OTHER, share=50, os=("iOS",)),), 12, "different kinds of visitors"),
        ((Rule(OTHER, os=("iOS",)), *SPLIT), 12, "different kinds of visitors"),
    ],
)
def test_a_side_wins_only_by_more_than_chance(service, rules, sales, verdict):
    change(service, rules=rules)
    for each in click(service, 20)[:1] + click(service, 20, OTHER)[:sales]:
        service.postback(txid=each.event_id, click_id=each.event_id)
    service.events()
    assert verdict in results(service)


@pytest.mark.parametrize("earlier_rules", [(), (Rule(APP, share=10),)])
def test_a_split_that_version_0_3_stored_is_compared_only_from_a_known_time(service, earlier_rules):
    change(service, rules=earlier_rules)
    click(service, 40)
    with service.database.writing() as db:
        options = f'{{"short":true,"rules":[{{"destination":"{OTHER}","share":50}}]}}'
        db.execute(update(tracking_codes).values(options=options))
    click(service, 10, OTHER)
    shown = results(service)
    assert "50 clicks by people" in shown and "not compared" in shown and "40" not in shown
    assert post(service, "/dashboard/link/compare?code=flyer").status_code == 303
    click(service, 3)
    post(service, "/dashboard/link/compare?code=flyer")
    assert f"{OTHER} 0 clicks" in results(service) and f"{MAIN} 3 clicks" in results(service)


def test_earlier_tags_share_one_card(service):
    for source in ("a", "b", "c"):
        change(service, destination=f"{MAIN}?utm_source={source}")
        assert service.admin("PUT", "/api/admin/links/flyer", {}).status_code == 200
        service.get("/s/flyer")
    service.events()
    assert service.admin("GET", PAGE).text.count('class="side"') == 2
    assert "earlier tags shop.example/spring 2 clicks" in results(service)
