"""Each form of a link's page, when it is clicked twice, reloaded, gone back to, or stale."""

import secrets
from typing import NamedTuple

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from sqlalchemy import select, update

from shared import timestamps
from shared.links.tables import tracking_codes
from tests.support.form_steps import back, double_click, press, reload
from tests.support.rows import store
from tests.support.samples import SECRETS, an_event

MAIN, APP, MINE, THEIRS = (f"https://shop.example/{x}" for x in ("main", "app", "mine", "theirs"))
GERMANY, FRANCE = ({"destination": APP, "country": [code]} for code in ("DE", "FR"))
FIRST = {"destination": MAIN, "short": True, "rules": [GERMANY, FRANCE]}
NOT_SAVED = None


class Case(NamedTuple):
    opens: str | None
    fills: dict[str, str]
    button: str
    saved: dict | None
    """The link's fields afterwards. `None` if it is deleted."""
    colleague: dict
    saved_when_stale: dict | None


def to(url, **conditions):
    return {"destination": url, **conditions}


CASES = {
    "title": Case(
        None,
        {"Title": "Mine"},
        "Save",
        {"title": "Mine", "destination": MAIN},
        {"destination": THEIRS},
        {"title": "Mine", "destination": THEIRS},
    ),
    "destination": Case(None, {"Main destination": MINE}, "Save", to(MINE), to(THEIRS), NOT_SAVED),
    "tags": Case(
        None,
        {"Source": "mine"},
        "Save UTM tags",
        to(f"{MAIN}?utm_source=mine"),
        to(THEIRS),
        to(f"{THEIRS}?utm_source=mine"),
    ),
    "expiry": Case(
        None,
        {"Expires on": "2040-01-01"},
        "Save expiry",
        {"expires_at": "2040-01-01T23:59:00.000Z"},
        {"expires_at": "2041-01-01"},
        NOT_SAVED,
    ),
    "add": Case(
        "Add a rule",
        {"Countries": "Italy", "Send them to": MINE},
        "Add rule",
        {"rules": [GERMANY, FRANCE, to(MINE, country=["IT"])]},
        {"rules": [FRANCE]},
        {"rules": [FRANCE, to(MINE, country=["IT"])]},
    ),
    "split": Case(
        "Add a split",
        {"Send that share to": MINE},
        "Add split",
        {"rules": [GERMANY, FRANCE, to(MINE, share=50)]},
        {"rules": [FRANCE]},
        {"rules": [FRANCE, to(MINE, share=50)]},
    ),
    "edit": Case(
        "Edit rule 1",
        {"Send them to": MINE},
        "Save rule",
        {"rules": [GERMANY | to(MINE), FRANCE]},
        {"rules": [FRANCE]},
        NOT_SAVED,
    ),
    "move": Case(
        None,
        {},
        "Move down rule 1",
        {"rules": [FRANCE, GERMANY]},
        {"rules": [GERMANY, to(THEIRS, share=5), FRANCE]},
        NOT_SAVED,
    ),
    "remove": Case(None, {}, "Remove rule 1", {"rules": [FRANCE]}, {"rules": [FRANCE]}, NOT_SAVED),
    "delete": Case("Delete this link", {}, "Yes, delete it", None, to(THEIRS), NOT_SAVED),
}
each_form = pytest.mark.parametrize(
    "case",
    [
        pytest.param(x, id=n, marks=[] if n == "edit" else pytest.mark.long)
        for n, x in CASES.items()
    ],
)


@pytest.fixture
def link(shared_deployment, page):
    """Opens a new link's page. Calling it returns the link's fields, after any changes given."""
    code = secrets.token_hex(4)

    def fields(**changes):
        path = f"/api/admin/links/{code}"
        if changes:
            shared_deployment.admin("PUT", path, changes)
        found = shared_deployment.admin("GET", f"/api/admin/links?search={code}").json()["links"]
        return found[0] if found else None

    fields(**FIRST)
    page.goto(f"{shared_deployment.url}/dashboard")
    page.get_by_label("Password").fill(SECRETS["ADMIN_TOKEN"])
    press(page, "Sign in")
    page.goto(f"{shared_deployment.url}/dashboard/link?code={code}")
    return fields


def field(page, label):
    return page.get_by_label(label, exact=True).filter(visible=True)


def fill(page, case):
    if case.opens:
        page.locator("summary", has_text=case.opens).click()
    for label, value in case.fills.items():
        field(page, label).fill(value)


@each_form
def test_a_double_click_a_reload_and_back_act_once(page, link, case):
    expected = case.saved and link() | case.saved
    fill(page, case)
    double_click(page, case.button)
    notice = {"Remove rule 1": "Rule removed", "Yes, delete it": "deleted"}.get(
        case.button, "Saved"
    )
    expect(page.get_by_role("status")).to_contain_text(notice)
    reload(page)
    back(page)
    assert link() == expected


@each_form
def test_a_stale_page_undoes_nothing_and_keeps_what_was_typed(page, link, case):
    theirs = link(**case.colleague)
    fill(page, case)
    press(page, case.button)
    if case.saved_when_stale is NOT_SAVED:
        expect(page.get_by_text("nothing was saved")).to_be_in_viewport()
        assert {x: field(page, x).input_value() for x in case.fills} == case.fills
    assert link() == theirs | (case.saved_when_stale or {})


def test_going_back_to_an_old_edit_does_not_send_it_with_the_next(page, link):
    fill(page, CASES["destination"])
    press(page, "Save")
    link(destination=THEIRS)
    back(page)
    fill(page, CASES["title"])
    press(page, "Save")
    assert (link()["destination"], link()["title"]) == (THEIRS, "Mine")


@pytest.mark.long
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_page_fits_a_phone_and_is_accessible(page, link, scheme):
    link(title="Long" * 40, destination=MAIN + "x" * 300, expires_at="2020-01-01")
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme=scheme)
    page.reload()
    page.evaluate("document.querySelectorAll('main details').forEach(x => x.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    faults = Axe().run(page).response["violations"]
    assert [x["id"] for x in faults if x["impact"] in ("serious", "critical")] == []


@pytest.mark.long
@pytest.mark.parametrize("is_stale", [False, True])
def test_a_split_is_compared_from_the_first_click_only(shared_deployment, page, link, is_stale):
    code = link(rules=[to(APP, share=50)])["tracking_code"]
    this_link = tracking_codes.c.tracking_code == code
    with shared_deployment.database.writing() as db:  # As version 0.3 stored a split.
        db.execute(update(tracking_codes).where(this_link).values(split_hash=None))
    store(shared_deployment.database, [an_event(timestamps.now(), tracking_code=code)])
    page.reload()

    def began():
        with shared_deployment.database.reading() as db:
            return db.scalar(select(tracking_codes.c.split_since).where(this_link))

    before = began()
    fields = link(rules=[to(THEIRS, share=20)]) if is_stale else link()
    theirs = began()
    double_click(page, "Compare from now on")
    first = began()
    assert first > before and (first == theirs) == is_stale
    reload(page)
    back(page)
    assert (began(), link()) == (first, fields)
    expect(page.get_by_role("button", name="Compare from now on")).to_have_count(0)
