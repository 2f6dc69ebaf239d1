from email import message_from_bytes, policy
from email.message import EmailMessage

import pytest
from freezegun import freeze_time

import clickseal
from clickseal import InvalidLink
from tests.support.samples import VECTORS

SECRET, BASE = VECTORS["secret"], "https://links.example"
LINKS = clickseal.EmailLinks(SECRET, base_url=BASE)
TOKENS = clickseal.EmailTokens(SECRET, ["q2-2026"], base_url=BASE)
both_forms = pytest.mark.parametrize("signer", [LINKS, TOKENS], ids=["query", "token"])


@both_forms
@pytest.mark.parametrize("tracks", [True, False])
@pytest.mark.parametrize(
    "written",
    [
        "{clickseal_preferences}",
        "{{clickseal_preferences}}",
        "%7Bclickseal_preferences%7D",
        "http://{clickseal_preferences}",
        "https://%7bclickseal_preferences%7d/",
    ],
)
def test_placeholder_becomes_a_link_that_is_never_tracked(signer, tracks, written):
    html, text = '<a href="{}">Choose</a>', "Choose at {}. Thanks"
    options = {"tenant_id": "acme", "opens": False, "clicks": tracks}
    with freeze_time("2026-06-01"):
        url = signer.preferences_url("m1", tenant_id="acme")
        bodies = {"html": html.format(written), "text": text.format(written)}
        once = clickseal.rewrite(signer, "m1", **bodies, **options)
    twice = clickseal.rewrite(signer, "m1", html=once.html, text=once.text, **options)
    for each in (once, twice):
        assert (each.html, each.text, each.links) == (html.format(url), text.format(url), [])
    assert once.skipped == []


@pytest.mark.parametrize("transfer", ["7bit", "base64", "quoted-printable"])
def test_whole_message_with_no_tracking_gets_the_link(transfer):
    message = EmailMessage()
    message.set_content("https://shop.example/ {clickseal_preferences}\n", cte=transfer)
    data = clickseal.rewrite_email(LINKS, "m1", message.as_bytes(), opens=False, clicks=False)
    text = message_from_bytes(data, policy=policy.default).get_content()
    assert text == f"https://shop.example/ {LINKS.preferences_url('m1')}\n"


def test_each_message_of_a_mailing_gets_its_own_link():
    html = '<a href="{clickseal_preferences}">Choose</a> <a href="https://shop.example/">Buy</a>'
    for each in clickseal.rewrite_many(LINKS, ["m1", "m2"], html=html):
        assert each.html.startswith(f'<a href="{LINKS.preferences_url(each.message_id)}">Choose')
        assert [link.url for link in each.links] == ["https://shop.example/"]


def test_link_is_not_handed_to_another_site():
    text = "https://other.example/?next={clickseal_preferences}"
    assert clickseal.rewrite(LINKS, "m1", text=text).text == text


@both_forms
def test_no_signature_stands_for_another(signer):
    for other in (signer.pixel_url("m1")[:-4], signer.click_url("m1", "https://shop.example/")):
        with pytest.raises(InvalidLink):
            signer.verify_preferences(other)
    for verify in (signer.verify_open, signer.verify_click):
        with pytest.raises(InvalidLink):
            verify(signer.preferences_url("m1"))


@both_forms
@pytest.mark.parametrize("tail", ["", ".", ").", "/", "?utm_source=mail"])
def test_link_never_expires_and_survives_punctuation(signer, tail):
    with freeze_time("2001-01-01"):
        url = signer.preferences_url("m1", tenant_id="acme")
    assert signer.verify_preferences(url + tail) == clickseal.EmailOpen("m1", "acme")


@pytest.mark.parametrize("vector", VECTORS["preferences"])
def test_format_is_pinned(vector):
    signer = TOKENS if vector["form"] == "token" else LINKS
    with freeze_time("2026-06-01"):
        assert signer.preferences_url("m1", tenant_id="acme") == BASE + vector["path"]
    assert signer.verify_preferences(vector["path"]) == clickseal.EmailOpen("m1", "acme")
