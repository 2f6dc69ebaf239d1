"""History in the dashboard: its sentences, and the ways to Undo."""

import html
import re
from urllib.parse import urlencode

import pytest
from freezegun import freeze_time

from tests.api.test_link_pages import MAIN, OTHER, PAGE, post, send, stored, words
from tests.support.samples import ADMIN

HISTORY, UNDO = "/dashboard/history", "/dashboard/history/undo"
GERMANY, IPHONES = {"destination": OTHER, "country": ["DE"]}, {"destination": MAIN, "os": ["iOS"]}


def colleague(service, name="Dana", scope="links"):
    key = service.admin("POST", "/api/admin/keys", {"name": name, "scope": scope}).json["key"]
    return {"Authorization": f"Bearer {key}"}


def put(service, code="flyer", headers=ADMIN, **fields):
    answer = service.request("PUT", f"/api/admin/links/{code}", headers=headers, json=fields)
    assert answer.status_code == 200


def shown(service, path=HISTORY, headers=ADMIN):
    return words(service.get(path, headers=headers), "history")


def undo_ids(answer):
    return re.findall(r'name="id" value="(\d+)"', answer.text)


def followed(service, answer):
    assert answer.status_code == 303
    return service.admin("GET", answer.headers["location"].partition("#")[0])


@pytest.fixture
def flyer(service):
    put(service, destination=MAIN, short=True, title="Café flyer", rules=[GERMANY, IPHONES])
    return service


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"destination": OTHER}, f"Leads to Before {MAIN} After {OTHER}"),
        ({"rid": "<b>north</b>"}, "Retailer Before None After <b>north</b>"),
        ({"short": False}, "Short link Before Yes After No admin"),
        ({"expires_at": "2040-01-01T20:00:00Z"}, "Expires Before None After 2 Jan 2040, 05:00"),
        (
            {"rules": [IPHONES]},
            f"Rules that differ Before Visitors in Germany → {OTHER} After None",
        ),
        ({"rules": [IPHONES, GERMANY]}, "Order of rules Before Visitors in Germany"),
    ],
)
def test_a_change_is_told_in_words_on_both_pages(flyer, fields, expected):
    dana = colleague(flyer)
    with freeze_time("2031-03-04T23:30:00Z", real_asyncio=True):
        put(flyer, headers=dana, **fields)
    sentence = f"Dana changed the link Café flyer (flyer). 5 Mar 2031, 08:30 Undo {expected}"
    for path in (f"{HISTORY}?tz=Asia/Tokyo", f"{PAGE}&tz=Asia/Tokyo"):
        assert sentence in shown(flyer, path)


def test_the_dashboard_records_the_signed_in_key_and_names_it(flyer):
    dana = colleague(flyer)
    post(flyer, "/dashboard/links", dana, destination=MAIN, name="poster")
    post(flyer, "/dashboard/link/delete?code=poster", dana)
    text = shown(flyer)
    assert "Dana made the link poster" in text and "Dana deleted the link poster" in text
    assert "Signed in as Dana" in flyer.get("/dashboard", headers=dana).text


def test_a_deleted_link_is_found_and_comes_back_whole(service_on_each_database):
    service = service_on_each_database
    put(service, destination=MAIN, short=True, title="Café flyer", rules=[GERMANY])
    link = stored(service)

    def is_offered(search):
        page = service.admin("GET", f"/dashboard/links?{urlencode({'search': search})}").text
        return 'id="deleted"' in page

    service.admin("DELETE", "/api/admin/links/flyer")
    searches = ["CAFE", "flyer spring", "https://go.example/s/Flyer", "title", "cafe poster", "\0("]
    assert list(map(is_offered, searches)) == [True, True, True, False, False, False]
    page = service.admin("GET", PAGE)
    assert page.status_code == 404 and "The link flyer was deleted" in page.text
    back = followed(service, post(service, UNDO, id=undo_ids(page)[0]))
    assert stored(service) == link and service.get("/s/flyer").headers["location"] == MAIN
    assert "admin brought back the link" in words(back, "history")
    assert "Undone by admin" in words(back, "history") and not is_offered("cafe")


@pytest.mark.parametrize("form", ["delete", "remove-0"])
def test_a_notice_offers_undo(flyer, form):
    link = stored(flyer)
    page = followed(flyer, send(flyer, form))
    assert stored(flyer) != link
    change_id = re.search(r'role="status">.*?name="id" value="(\d+)"', page.text, re.S)[1]
    assert post(flyer, UNDO, id=change_id).status_code == 303
    assert stored(flyer) == link


def test_undo_is_refused_with_a_reason_once_the_link_has_changed(flyer):
    put(flyer, title="Mine")
    change_id = undo_ids(flyer.admin("GET", HISTORY))[0]
    put(flyer, title="Theirs")
    answer = post(flyer, UNDO, id=change_id)
    assert answer.status_code == 409 and "Nothing was undone" in answer.text
    assert "has changed since" in words(answer, "history") and change_id not in undo_ids(answer)
    assert stored(flyer).title == "Theirs"


def test_a_links_key_sees_and_undoes_only_changes_to_links(flyer):
    dana = colleague(flyer)
    flyer.admin("POST", "/api/admin/overrides", {"pid": "p1", "stopped": True, "note": "Recall"})
    everything = flyer.admin("GET", HISTORY)
    text = words(everything, "history")
    assert "admin made the key “Dana”" in text and "Revoke it instead" in text
    assert "added an override that stops links" in text and "Product p1 Stopped Yes" in text
    assert not re.search("Dana|override", shown(flyer, headers=dana))
    assert post(flyer, UNDO, dana, id=undo_ids(everything)[0]).status_code == 404
    assert post(flyer, UNDO, id=undo_ids(everything)[0]).status_code == 303
    assert flyer.admin("GET", "/api/admin/overrides").json["overrides"] == []


def test_older_changes_are_on_the_next_page(flyer):
    for number in range(25):
        put(flyer, title=f"Flyer {number}")
    older = re.search('rel="next" href="(.*?)"', flyer.admin("GET", HISTORY).text)[1]
    assert shown(flyer, html.unescape(older)).startswith("admin made the link Café flyer")
    assert "Older changes" in shown(flyer, PAGE)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        (f"{HISTORY}?cursor=x", 400),
        (f"{HISTORY}?subject=%00", 400),
        ("/dashboard/link?code=%00", 404),
        ("/dashboard/link?code=", 404),
        ("/dashboard/link?code=never", 404),
    ],
)
def test_a_bad_address_shows_no_history(flyer, path, status):
    answer = flyer.admin("GET", path)
    assert (answer.status_code, undo_ids(answer)) == (status, [])
