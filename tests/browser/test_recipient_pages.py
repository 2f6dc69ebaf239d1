from tests.support.samples import SECRETS, SHOP

ANA = "ana.with.a.rather.long.name@reader.example"


def test_a_recipient_is_found_changed_and_erased_with_no_address_in_a_url(
    deploy, new_database, page
):
    deployment = deploy(new_database(), STORE_ADDRESSES="true")
    web = deployment.start_web()
    new = {"recipient": ANA, "campaign": "sale", "text": SHOP}
    deployment.admin("POST", "/api/v1/messages", new)
    seen = []
    page.on("request", lambda x: seen.extend([x.url, x.headers.get("referer", "")]))

    def press(name):
        with page.expect_navigation():
            page.get_by_role("button", name=name).click()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{deployment.url}/dashboard?view=email&campaign=sale")
    page.get_by_label("Password").fill(SECRETS["ADMIN_TOKEN"])
    press("Sign in")
    page.get_by_label("Address or id").fill(ANA)
    press("Find")
    assert "sale" in page.inner_text("#messages")
    page.get_by_label("Change to").select_option(label="Nothing")
    press("Save")
    press("Erase…")
    press("Yes, erase")
    assert page.get_by_role("status").inner_text() == "Erased 1 message."
    assert page.inner_text("#tracking") == "Nothing"
    assert "reader.example" not in " ".join(seen) + web.stderr.read_text()
