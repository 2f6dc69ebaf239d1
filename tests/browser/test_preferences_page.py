import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("locale", "scheme", "nothing", "saved"),
    [
        ("en-GB", "light", "Nothing", "Your choice is saved"),
        ("pt-BR", "dark", "Nada", "Sua escolha foi salva"),
    ],
)
def test_a_reader_chooses_on_a_phone(shared_deployment, browser, locale, scheme, nothing, saved):
    size = {"width": 360, "height": 740}
    with browser.new_context(viewport=size, locale=locale, color_scheme=scheme) as context:
        page = context.new_page()
        page.goto(shared_deployment.signers.email_links.preferences_url(locale))
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        page.get_by_role("group").get_by_role("radio", name=nothing).check()
        page.get_by_role("button").click()
        expect(page.get_by_role("heading")).to_have_text(saved)
        page.get_by_role("link").click()
        expect(page.get_by_role("radio")).to_have_count(4)
        assert context.cookies() == []
