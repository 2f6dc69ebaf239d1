"""The API refuses a value that could never work, unless the link has it already."""

import pytest

from shared.links import link_store
from shared.links.link import LinkChange
from shared.links.rule import Rule

PATH, SHOP = "/api/admin/links/flyer", "https://shop.example/"


def ruled(**conditions):
    return {"destination": SHOP, "rules": [{"destination": SHOP, **conditions}]}


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"destination": f"https://{SHOP}"}, "starts twice"),
        ({"destination": "https://https//shop.example/"}, "starts twice"),
        ({"destination": f"https://shop.example{SHOP}"}, "starts twice"),
        ({"destination": "https://shop..example/"}, "typing mistake"),
        ({"destination": SHOP, "expired_destination": "https://shop,example/"}, "typing mistake"),
        (ruled(os=["iOS"], destination=f"http://{SHOP}"), "starts twice"),
        (ruled(language=["ger"]), "the language “ger”"),
        (ruled(language=["jp"]), "the language “jp”"),
        (ruled(country=["en"]), "no country has the code “EN”"),
    ],
)
def test_a_mistake_is_refused(service, fields, why):
    answer = service.admin("PUT", PATH, fields)
    assert (answer.status_code, why in str(answer.json)) == (400, True)
    assert service.admin("GET", PATH).status_code == 404


def test_unusual_values_that_work_are_accepted(service):
    urls = ["http://[::1]:81/", "http://my_box//a", "https://bücher.example./", f"{SHOP}{SHOP}"]
    languages = ["fil", "es-419", "zh-Hant-TW", "EN-gb", "ca-ES-valencia"]
    rules = [{"destination": url, "language": languages, "country": ["xk"]} for url in urls]
    assert service.admin("PUT", PATH, {"destination": SHOP, "rules": rules}).status_code == 200


def test_a_link_that_was_stored_with_a_mistake_can_still_be_changed(service):
    with service.database.writing() as db:
        old = LinkChange(f"https://{SHOP}", rules=(Rule(SHOP, language=("ger",)),))
        link_store.change_many(db, {"flyer": old})
    same = ruled(language=["ger"]) | {"destination": old.destination, "title": "New"}
    assert service.admin("PUT", PATH, same).json["title"] == "New"
