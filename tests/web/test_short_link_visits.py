"""How a visit to a short link is read: its address, its device and its language."""

import re
from urllib.parse import quote, urlencode

import pytest

from tests.support.samples import ADMIN, SHOP
from tests.web.test_short_links import GO, OTHER, location, make, put

AS_A_MAC = (
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko)"
)


def test_every_platforms_click_id_is_passed_on(service):
    make(service, destination=OTHER)
    ids = "twclid=1&li_fat_id=2&epik=3&ScCid=4&rdt_cid=5&yclid=6"
    assert location(service, f"/s/flyer?{ids}&other=7") == f"{OTHER}?{ids}"
    tag = service.signers.ad_links.sign(OTHER, ad_id="a", creative_id="c")
    assert location(service, f"{tag}&{ids}").startswith(f"{OTHER}?{ids}")


def test_an_ipad_that_calls_itself_a_mac_meets_the_ios_rule_unless_it_is_safari(service):
    make(service, rules=[{"os": ["iOS"], "device": ["tablet"], "destination": OTHER}])
    for ending, expected in {
        "Mobile/15E148 [LinkedInApp]": OTHER,
        "Mobile/15E148": OTHER,
        "CriOS/126 Version/11.1.1 Safari/605.1.15": OTHER,
        "FxiOS/126 Safari/605.1.15": OTHER,
        "Mobile/15E148 [FBAN/FBIOS;FBDV/iPhone14,2;FBSN/iOS]": SHOP,
        "Version/17.5 Safari/605.1.15": SHOP,
    }.items():
        assert location(service, agent=f"{AS_A_MAC} {ending}") == expected, ending
    page = service.admin("GET", "/dashboard/link?code=Flyer").text
    assert "iPhone and some iPads" in page and "Safari on an iPad says that it is a Mac" in page


def test_a_language_rule_takes_the_other_names_of_its_language(service):
    for rule, taken, left in [
        ("zh-TW", "zh-TW zh-Hant-TW", "zh zh-CN zh-Hant-HK"),
        ("zh-Hant", "zh-TW zh-HK zh-Hant-CN", "zh zh-CN zh-Hans-HK"),
        ("zh-Hans-CN", "zh-CN", "zh-SG zh-Hant-CN"),
        ("sr-RS", "sr-Latn-RS", "sr sr-Latn"),
        ("no", "no nb-NO nn", "nl nod"),
        ("nb-NO", "no-NO", "nn-NO nb"),
        ("he", "iw-IL", "hi *"),
    ]:
        make(service, rules=[{"language": [rule], "destination": OTHER}])
        tags = f"{taken} {left}".split()
        sent = [x for x in tags if location(service, headers={"Accept-Language": x}) == OTHER]
        assert sent == taken.split(), rule


def test_each_visitors_side_of_a_split_is_pinned(service):
    make(service, rules=[{"share": 50, "destination": OTHER}])
    visitor = {"agent": f"{AS_A_MAC} Mobile/15E148", "headers": {"Accept-Language": "nb-NO"}}
    sides = [location(service, ip=f"200.147.{n}.1", **visitor) for n in range(16)]
    assert "".join("ab"[side == OTHER] for side in sides) == "abababbababbbbbb"


def test_stray_characters_after_a_bare_single_use_code_are_ignored(service):
    service.admin("PUT", "/api/admin/link-signing/config", {"allow_legacy": True})
    put(service, "offer", destination=SHOP)
    assert location(service, "/c/offer" + quote("”。\u200b")) == SHOP


def test_stray_characters_after_a_code_are_ignored(start_service):
    service = start_service(LINK_DOMAINS=GO)
    make(service)
    make(service, "flyer-", destination=OTHER)
    for stray in [*"\u200b\u00a0\u2060\ufeff\u200e\u3000\n。”…»、）؟।*?", "”).\u200b"]:
        assert location(service, f"/s/flyer{quote(stray)}") == SHOP, stray
        assert location(service, f"/flyer-{quote(stray)}", host=GO) == OTHER, stray
    for another_code in ("flyeré", "flyer_", "flyer+", "flyer🎉", "flyer。x", "flyer&co"):
        assert service.get(f"/s/{quote(another_code)}").status_code == 404, another_code


@pytest.mark.parametrize(
    ("ending", "passed_on"),
    [
        ("&utm_source=x", "utm_source=x"),
        ("/&amp;utm_id=a%26b%20c&amp;url=x&gclid=1?fbclid=2", "utm_id=a%26b%20c&gclid=1&fbclid=2"),
    ],
)
def test_a_query_without_its_question_mark_is_still_a_query(service, ending, passed_on):
    make(service, destination=OTHER)
    assert location(service, f"/s/flyer{ending}") == f"{OTHER}?{passed_on}"


def test_invisible_characters_around_a_destination_are_dropped(service):
    pasted = f"\ufeff {OTHER}\u00a0\u200b"
    rules = [{"share": 5, "destination": pasted}]
    link = make(service, destination=pasted, expired_destination=pasted, rules=rules)
    assert link["destination"] == link["expired_destination"] == OTHER
    assert link["rules"][0]["destination"] == OTHER
    form = urlencode({"destination": pasted, "name": "typed"})
    service.request("POST", "/dashboard/links", headers=ADMIN, body=form)
    assert location(service, "/s/typed") == OTHER


def test_a_date_alone_expires_as_that_day_ends_in_the_reports_zone(start_service):
    service = start_service(REPORT_TIMEZONE="America/Sao_Paulo")
    assert make(service, expires_at="2040-12-24")["expires_at"] == "2040-12-25T02:59:00.000Z"
    assert make(service, expires_at="2040-12-24T00:00")["expires_at"] == "2040-12-24T00:00:00.000Z"
    assert put(service, expires_at="9999-12-31").status_code == 400
    new = {"destination": SHOP, "expires_at": "2040-12-24"}
    made = service.admin("POST", "/api/admin/links", new)
    assert made.json["expires_at"] == "2040-12-25T02:59:00.000Z"


def may_fetch(robots_txt, path):
    """By RFC 9309: the longest rule that matches decides, and `Allow` wins a tie."""
    rules = re.findall(r"(Allow|Disallow): (\S+)", robots_txt)
    matching = [(len(x), verb == "Allow") for verb, x in rules if f"{path}$".startswith(x)]
    return max(matching, default=(0, True))[1]


@pytest.mark.parametrize("base", ["", "/links"])
@pytest.mark.parametrize("domains", [GO, f"{GO},links.example"])
def test_crawlers_may_fetch_short_links_and_click_tags_but_no_other_route(
    start_service, base, domains
):
    service = start_service(BASE_URL=f"https://links.example{base}", LINK_DOMAINS=domains)
    routes = [re.sub(r"\{.*?\}", "x", x) for x in service.get("/openapi.json").json["paths"]]
    harmless = {"/robots.txt", "/favicon.ico"}
    for host, prefix in {"links.example": base, GO: ""}.items():
        robots_txt = service.get("/robots.txt", host=host.upper(), port=8443).text
        allowed = {x for x in routes if may_fetch(robots_txt, prefix + x)} - harmless
        if host == GO:  # There, the paths of the dashboard and the like are only unknown codes.
            allowed = {x for x in allowed if not re.match("/(dash|heal|read|metr|open|post)", x)}
        assert allowed == {"/s/x", "/click"}
        assert not may_fetch(robots_txt, f"{prefix}/out?u=x")
        for code in ("/spring", "/outlet", "/healthy", "/docs/menu.pdf"):
            assert may_fetch(robots_txt, prefix + code) == (host in domains)
