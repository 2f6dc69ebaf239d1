"""How a visit to a short link is read: its address, its device and its language."""

from urllib.parse import quote

from tests.support.samples import SHOP
from tests.web.test_short_links import OTHER, location, make, put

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
