"""Stale pages, double clicks, reloads and Back, in Keys, recipients, Import and Tools."""

import pytest
from playwright.sync_api import expect

from tests.support.form_steps import back, double_click, press, reload
from tests.support.samples import SECRETS, SHOP


@pytest.fixture
def visit(shared_deployment, page):
    """Signs in from a deep link, on a phone."""

    def go_to(path):
        page.set_viewport_size({"width": 360, "height": 740})
        page.goto(f"{shared_deployment.url}/dashboard{path}")
        page.get_by_label("Password").fill(SECRETS["ADMIN_TOKEN"])
        press(page, "Sign in")
        assert page.url == f"{shared_deployment.url}/dashboard{path}"

    return go_to


@pytest.fixture
def api(shared_deployment):
    return lambda *request: shared_deployment.admin(*request).json()


def keys_called(api, name):
    return [x for x in api("GET", "/api/admin/keys")["keys"] if x["name"] == name]


def upload(page, contents, rows):
    section = page.locator(f"#{contents}")
    file = {"name": "rows.csv", "mimeType": "text/csv", "buffer": rows.encode()}
    section.locator("[type=file]").set_input_files(file)
    press(page, section.locator("button"))


@pytest.mark.parametrize("form", ["colleague", pytest.param("postback", marks=pytest.mark.long)])
def test_a_key_is_made_once_and_shown_once(visit, page, api, shared_deployment, form):
    visit("/keys?period=7d&tz=Asia%2FTokyo")
    page.locator(f"#{form} [name=name]").fill(form)
    double_click(page, page.locator(f"#{form} button"))
    secret = page.inner_text("#key")[-48:]
    assert "tz=Asia%2FTokyo" in page.url
    reload(page)
    expect(page.get_by_role("status")).to_contain_text("can’t be shown again")
    assert secret not in page.content() + page.url + shared_deployment.all_output()
    assert [x["name"] for x in page.context.cookies()] == ["clickseal_session"]
    back(page)
    assert len(keys_called(api, form)) == 1


@pytest.mark.long
def test_a_partners_key_is_asked_about_made_and_revoked(visit, page, api):
    visit("/keys")
    page.get_by_label("Partner’s name").fill("Acme")
    page.get_by_label("Which ones").fill("akme")
    press(page, "Make a partner’s key")
    page.get_by_label("It is spelled right").check()
    double_click(page, "Make a partner’s key")
    assert len(keys_called(api, "Acme")) == 1
    back(page)
    expect(page.get_by_role("alert").last).to_contain_text("“akme”")
    page.go_forward()
    stale = page.context.new_page()
    stale.goto(page.url)
    for each in (page, stale):
        each.get_by_label("Revoke Acme").click()
    double_click(page, "Yes, revoke")
    reload(page)
    expect(page.get_by_role("status")).to_contain_text("The key is revoked")
    back(page)
    press(stale, "Yes, revoke")
    expect(stale.get_by_role("alert").last).to_contain_text("already been revoked")


@pytest.mark.long
def test_a_recipient_is_found_changed_and_erased(visit, page, api):
    ana = {"recipient": "ana@reader.example", "tenant_id": "acme"}
    urls = []
    page.on("request", lambda request: urls.append(request.url))

    def send(message_id, **more):
        mail = {"message_id": message_id, "campaign": "sale", "text": SHOP}
        api("POST", "/api/v1/messages", ana | mail | more)

    send("first")
    send("first", recipient="bo@reader.example")
    visit("?view=email&campaign=sale")
    page.get_by_label("Address or id").fill(ana["recipient"])
    double_click(page, "Find")
    reload(page)
    press(page, page.get_by_role("link", name="first"))
    back(page)

    api("POST", "/api/v1/recipients/consent", ana | {"tracking": "none"})
    page.get_by_label("Change to").select_option("opens")
    press(page, "Save")
    expect(page.get_by_role("alert").last).to_contain_text("Their choice has changed")
    assert page.inner_text("#tracking") == "Nothing"
    page.get_by_label("Change to").select_option("clicks")
    double_click(page, "Save")
    reload(page)
    assert page.inner_text("#tracking") == "Clicks only"

    press(page, "Erase…")
    expect(page.locator("#recipient")).to_contain_text("for them too: first (2 recipients).")
    send("second")
    press(page, "Yes, erase")
    expect(page.locator("#recipient")).to_contain_text("none was erased")
    press(page, "Erase…")
    double_click(page, "Yes, erase")
    send("third")
    reload(page)
    expect(page.get_by_role("status")).to_have_text(
        "Erased 2 messages. Erased for their other recipients too: first (2 recipients)."
    )
    back(page)
    left = api("POST", "/api/v1/recipients/lookup", ana)["messages"]
    assert [x["message_id"] for x in left] == ["third"]
    assert "reader.example" not in " ".join(urls)


@pytest.mark.long
@pytest.mark.parametrize("contents", ["links", "consent", "conversions"])
def test_an_import_stores_once_and_only_what_its_preview_showed(visit, page, api, contents):
    rows = {
        "links": f"tracking_code,destination,short\nspring,{SHOP},yes",
        "consent": "recipient,tracking\ncy@reader.example,opens",
        "conversions": "txid,amount,payout,currency\nA1,1234567.50,12345.10,USD",
    }[contents]

    def preview(tab, rows):
        tab.get_by_label("Network or store").fill("awin")
        upload(tab, contents, rows)

    visit("/import")
    colleague = page.context.new_page()
    colleague.goto(page.url)
    preview(page, rows)
    page.get_by_text("Change how the file is read").click()
    too_wide = "x => x.scrollWidth > x.clientWidth"
    assert not any(x.evaluate(too_wide) for x in page.locator("html, .scroll").all())
    theirs = rows.replace(SHOP, f"{SHOP}2").replace("opens", "none").replace(".50", ".75")
    preview(colleague, theirs)
    press(colleague, "Import")
    press(page, "Import")
    expect(page.get_by_text("since your preview")).to_be_visible()
    double_click(page, "Import")
    reload(page)
    expect(page.get_by_role("status")).to_contain_text("1 stored, 0 unchanged")
    back(page)
    expect(page.get_by_role("heading", name="What would change")).to_be_visible()


@pytest.mark.long
def test_each_tools_answer_outlasts_a_reload_and_back(visit, page):
    visit("/tools")
    page.get_by_label("Where it leads").fill(SHOP)
    double_click(page, "Make the link")
    reload(page)
    link = page.inner_text("#made")
    page.get_by_label("The link").fill(link)
    double_click(page, "Check")
    reload(page)
    for name, value in (("url", SHOP), ("ad_id", "spring"), ("creative_id", "wide")):
        page.locator(f"#ad [name={name}]").fill(value)
    double_click(page, "Make the tag")
    reload(page)
    expect(page.locator("#ad #made")).to_be_visible()
    back(page)
    expect(page.get_by_role("status")).to_contain_text("is valid")
    back(page)
    assert page.inner_text("#made") == link
