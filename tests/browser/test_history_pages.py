"""Undoing in a browser, on a phone: from a search, from a notice, and from a stale page."""

import secrets

import pytest
from playwright.sync_api import expect

from tests.browser.checks import serious_faults
from tests.browser.test_forms import upload
from tests.support.form_steps import back, double_click, press, reload
from tests.support.samples import SHOP
from tests.support.waiting import eventually

RULES = [{"destination": f"{SHOP}?{'de' * 40}", "country": ["DE"]}]


@pytest.fixture
def code(shared_deployment, page):
    """Signs Dana in, and makes a link as someone else."""
    code, admin = secrets.token_hex(4), shared_deployment.admin
    link = {"destination": SHOP, "short": True, "title": "Spring flyer", "rules": RULES}
    admin("PUT", f"/api/admin/links/{code}", link)
    key = admin("POST", "/api/admin/keys", {"name": "Dana", "scope": "admin"}).json()["key"]
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(f"{shared_deployment.url}/dashboard/links")
    page.get_by_label("Password").fill(key)
    press(page, "Sign in")
    return code


@pytest.fixture
def done(shared_deployment, code):
    """Who has done what to the link, oldest first."""

    def read():
        changes = shared_deployment.admin("GET", f"/api/admin/history?subject={code}").json()
        return [f"{x['by']} {x['action']}" for x in reversed(changes["changes"])][1:]

    return read


def test_a_colleagues_deletion_is_found_and_undone_once(shared_deployment, page, code, done):
    shared_deployment.admin("DELETE", f"/api/admin/links/{code}")
    page.reload()
    page.get_by_label("Search by name").fill(code)
    press(page, "Search")
    press(page, page.get_by_role("link", name="Spring flyer"))
    expect(page.get_by_role("button", name="Undo: bring it back")).to_be_in_viewport()
    double_click(page, "Undo: bring it back")
    expect(page.get_by_role("status")).to_contain_text("Undone")
    reload(page)
    back(page)
    assert done() == ["admin link.deleted", "Dana link.created"]


@pytest.mark.long
def test_a_stale_notice_overwrites_nothing(shared_deployment, page, code, done):
    page.goto(f"{shared_deployment.url}/dashboard/link?code={code}")
    press(page, "Remove rule 1")
    shared_deployment.admin("PUT", f"/api/admin/links/{code}", {"rules": [RULES[0] | {"share": 5}]})
    press(page, page.get_by_role("status").get_by_role("button", name="Undo"))
    expect(page.get_by_text("Nothing was undone")).to_be_in_viewport()
    back(page)
    assert done() == ["Dana link.changed", "admin link.changed"]


@pytest.mark.long
def test_an_import_is_undone_from_its_notice(shared_deployment, page, code, done):
    page.goto(f"{shared_deployment.url}/dashboard/import")
    upload(page, "links", f"tracking_code,destination\n{code},https://shop.example/wrong")
    press(page, "Import")
    double_click(page, "Undo the import")
    reload(page)
    assert done() == ["Dana links.imported", "Dana links.restored"]
    page.goto(f"{shared_deployment.url}/dashboard/link?code={code}")
    expect(page.locator("#leads-to")).to_contain_text(SHOP)
    expect(page.locator(".compared").first).to_contain_text("https://shop.example/wrong")


@pytest.mark.long
def test_keys_shows_when_each_was_last_used(shared_deployment, page, code):
    shared_deployment.admin("POST", "/api/admin/keys", {"name": "Idle", "scope": "read"})

    def rows():
        page.goto(f"{shared_deployment.url}/dashboard/keys")
        return page.locator("#key-list li").all_inner_texts()

    eventually(lambda: "Last used" in rows()[1])
    assert "No use recorded" in rows()[0]


@pytest.mark.long
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_pages_fit_a_phone_and_are_accessible(shared_deployment, page, code, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto(f"{shared_deployment.url}/dashboard/link?code={code}")
    press(page, "Remove rule 1")
    assert serious_faults(page) == []
    page.get_by_text("Delete this link").click()
    press(page, "Yes, delete it")
    home = f"{shared_deployment.url}/dashboard"
    for url in (
        page.url,
        f"{home}/links?search={code}",
        f"{home}/link?code={code}",
        f"{home}/history",
    ):
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), url
        assert serious_faults(page) == [], url
