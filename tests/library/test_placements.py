"""Placements in email links, and what `rewrite` says that a message holds."""

import html

import pytest
from freezegun import freeze_time

from clickseal import EmailLinks, EmailTokens, rewrite

BASE, SALE, HELP = "https://links.example", "https://shop.example/sale", "https://shop.example/help"
QUERY = EmailLinks("secret", base_url=BASE)
TOKENS = EmailTokens("key-base", ["salt"], base_url=BASE, max_age_days=36500)
# Version 0.3 signs the first part of each, and follows the whole.
PINNED = [
    (
        QUERY,
        f"{BASE}/api/v1/track/click/bTE.ZGVmYXVsdA.6d37278886dc5fb85c2f377676537694"
        "?url=https%3A%2F%2Fshop.example%2Fsale&sig=e767b3f0d4fa880166f5b241885545ca",
        "&pl=hero+%C3%A9&pl_sig=215a578e252ac4b58a98896ed6caf561",
    ),
    (
        TOKENS,
        f"{BASE}/c/SFMyNTY.g2gDaAR3BWNsaWNrbQAAAAJtMW0AAAAHZGVmYXVsdG0AAAAZaHR0cHM6Ly9zaG9wLmV4YW1w"
        "bGUvc2FsZW4GAADseoCeAWIAAVGA.br8gx_nr-N-n-u9N41KqUZoCM15jwdobr-Y3pLslKXs",
        "?pl=hero+%C3%A9&pl_sig=tAu-X7b1FKYCUfiHSm3QG1KEOovtDDbreTiUZps8i8A",
    ),
]


def anchor(url, name=None):
    named = "" if name is None else f' data-clickseal-placement="{name}"'
    return f'<a href="{url}"{named}>Go</a>'


def placements(signer, **bodies):
    return [signer.verify_click(x.tracked_url).pl for x in rewrite(signer, "m1", **bodies).links]


@pytest.mark.parametrize(("signer", "link", "placement"), PINNED, ids=["query", "token"])
class TestEachForm:
    def test_a_placement_only_adds_to_the_link(self, signer, link, placement):
        with freeze_time("2026-06-01"):
            assert signer.click_url("m1", SALE) == link
            assert signer.click_url("m1", SALE, pl="hero é") == link + placement
        assert signer.verify_click(link).pl == ""

    def test_it_survives_what_mail_clients_do_to_links(self, signer, link, placement):
        whole = link + placement
        for each in (whole, f"{whole}).", html.escape(whole), f"{whole}&utm_source=x#top"):
            assert signer.verify_click(each).pl == "hero é"

    def test_a_forged_or_moved_one_is_left_out(self, signer, link, placement):
        others = [
            signer.click_url("m1", HELP),
            signer.click_url("m2", SALE),
            signer.click_url("m1", SALE, tenant_id="acme"),
        ]
        changed = [placement.replace("hero", x) for x in ("foot", "%", "%FF")]
        cut = [placement[:-1], placement.partition("&pl_sig")[0]]
        for each in [x + placement for x in others] + [link + x for x in changed + cut]:
            assert signer.verify_click(each).pl == ""


def test_a_placement_outlives_a_change_of_secret():
    rotated = EmailLinks("new", base_url=BASE, previous="secret")
    assert rotated.verify_click(QUERY.click_url("m1", SALE, pl=2)).pl == "2"


@pytest.mark.parametrize("signer", [QUERY, TOKENS], ids=["query", "token"])
def test_links_get_their_name_or_their_order_among_those_to_one_page(signer):
    links = [(SALE,), (HELP,), (SALE, " big\n &amp; red "), (f" {SALE}", ""), (f"{HELP}?a", "faq")]
    page = "".join(anchor(*each) for each in links)
    found = placements(signer, html=page, text=f"{SALE} and {SALE}")
    assert found == ["1", "", "big & red", "3", "faq", "", ""]
    once = rewrite(signer, "m1", html=page).html
    assert rewrite(signer, "m1", html=once).html == once


def test_an_awkward_name_never_costs_a_link_its_tracking():
    assert placements(QUERY, html=anchor(SALE, "x" * 9000)) == ["x" * 100]
    assert placements(QUERY, html=anchor(SALE, "\udce9")) == [""]
    longest = SALE + "x" * (8000 - len(QUERY.click_url("m1", SALE)))
    assert placements(QUERY, html=anchor(longest) * 2) == ["", ""]


@pytest.mark.parametrize(
    ("given", "tracking"),
    [
        ({"html": anchor(SALE)}, "both"),
        ({"html": "Hi", "text": SALE}, "both"),
        ({"html": rewrite(QUERY, "m1", html=anchor(SALE)).html}, "both"),
        ({"text": SALE}, "clicks"),
        ({"html": anchor(SALE), "opens": False}, "clicks"),
        ({"html": anchor(SALE), "clicks": False}, "opens"),
        ({"html": anchor(SALE), "skip": [SALE]}, "opens"),
        ({"text": "Hi"}, "none"),
        ({}, "both"),
        ({"opens": False}, "clicks"),
    ],
)
def test_a_message_says_what_tracking_it_holds(given, tracking):
    assert rewrite(QUERY, "m1", **given).tracking == tracking
