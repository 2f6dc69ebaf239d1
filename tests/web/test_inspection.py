"""Checking a link under Tools and with `inspect`: gateways' wrappers, and the routes' verdicts."""

import base64
import html
import random
import re
from urllib.parse import quote, urlsplit

import pytest

from shared.config.signers import Signers
from tests.cli.conftest import run  # noqa: F401
from tests.support.samples import SHOP
from tests.web.test_tools import use


def proofpoint_v2(link):
    encoded = quote(link).replace("-", "%2D").replace("_", "%5F")
    encoded = encoded.replace("%", "-").replace("/", "_")
    return f"https://urldefense.proofpoint.com/v2/url?u={encoded}&d=DwMF&c=x"


def proofpoint_v3(link):
    removed = "".join(re.findall("[%*+#]", link)).encode()
    marked = re.sub(
        "[%*+#]+", lambda x: "*" if len(x[0]) == 1 else f"**{chr(63 + len(x[0]))}", link
    )
    tail = base64.urlsafe_b64encode(removed).decode().rstrip("=")
    return f"https://urldefense.com/v3/__{marked}__;{tail}!!AbC!dEf$"


def in_query(template):
    return lambda link: template.format(quote(link, safe=""))


WRAPPERS = [
    ("Safe Links", in_query("https://eur01.safelinks.protection.outlook.com/?url={}&data=05%7C")),
    ("Proofpoint", in_query("https://urldefense.proofpoint.com/v1/url?u={}&k=x")),
    ("Proofpoint", proofpoint_v2),
    ("Proofpoint", proofpoint_v3),
    ("Barracuda", in_query("https://linkprotect.cudasvc.com/url?a={}&c=E,1,x&typo=1")),
    ("Google", in_query("https://www.google.com/url?q={}&sa=D")),
]


def check(service, link):
    return html.unescape(use(service, "check", link=link).text)


@pytest.mark.parametrize(("name", "wrap"), WRAPPERS)
def test_a_wrapped_link_is_unwrapped_and_its_gateway_named(service, name, wrap):
    link = service.signers.email_links.click_url("m_1", f"{SHOP}&q=a-b é**")
    page = check(service, wrap(link))
    assert "email link is valid" in page and f"wrapped by {name}." in page
    assert f"<dd>{link}</dd>" in page
    assert "changed or cut off" in check(service, wrap(link[:-1]))
    assert f"wrapped by {name}" in check(service, wrap("https://shop.example/"))


def test_inspect_unwraps_nested_gateways(run):  # noqa: F811
    link = run("sign", "out", SHOP).stdout.strip()
    for _, wrap in WRAPPERS:
        link = wrap(link)
    said = run("inspect", link).stdout
    assert "valid: yes\nnote: It was wrapped by Safe Links, then Proofpoint, " in said
    assert "then Barracuda, then Google." in said


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("https://protect-eu.mimecast.com/s/AbC?domain=links.example", "Mimecast has wrapped"),
        ("https://url.uk.m.mimecastprotect.com/s/AbC", "keeps the original"),
        ("https://urldefense.com/v3/__https://links.example/s/a*b__;!!x$", "part of it is missing"),
        ("https://urldefense.com/v3/__https://links.example/s/a", "part of it is missing"),
        ("https://www.google.com/url?q=" * 11 + "x", "more than 10 times"),
        ("https://google.com.evil.example/url?q=https://links.example/s/a", "not one of"),
        ("https://other.example/s/live", "other.example, is neither BASE_URL's"),
    ],
)
def test_what_cannot_be_judged_says_why(service, link, said):
    assert said in check(service, link)


def test_a_good_signature_on_another_host_is_not_called_valid(service):
    link = service.signers.outbound.sign(SHOP).replace("links.example", "other.example")
    assert "outbound link has a problem" in check(service, link)


def test_it_says_where_the_route_redirects_if_that_is_not_the_destination(start_service):
    service = start_service(CLICK_ID_PARAMS="shop.example=ref_id")
    page = check(service, service.signers.outbound.sign(SHOP))
    assert f"<dt>Visitors are sent to</dt><dd>{SHOP}&ref_id={{clickseal_id}}<" in page
    assert "Visitors are sent to" not in check(
        service, service.signers.outbound.sign("https://a.example/")
    )


def test_checking_counts_nothing(service):
    link = service.signers.email_links.click_url("m1", SHOP)
    for each in (link, link[:-1], service.signers.outbound.sign(SHOP)[:-1]):
        check(service, each)
    assert (service.events(), service.redis.keys("*track*")) == ([], [])


def mutated(chance, link):
    url = urlsplit(link)
    host, path, query = url.netloc, url.path, url.query
    junk = chance.choice(["/", "%20", ".", ")", "%2F", "%3F", "x", "/x", "%00", "%C3%A9", "%FF"])
    at = chance.randrange(1, len(path) + 1)
    match chance.randrange(9):
        case 0 | 1:
            path += junk
        case 2:
            path = path[:at] + junk + path[at:]
        case 3:
            path = chance.choice([path[:at], path.upper(), f"/{path}", f"/other{path}"])
        case 4:
            path = path.removeprefix("/base") if path.startswith("/base") else f"/base{path}"
        case 5:
            host = chance.choice(["links.example", "go.example", "GO.example.", "go.example:443"])
        case 6:
            query = chance.choice([query + junk, query[:-1], query.replace("&", "&amp;")])
        case 7:
            path = f"{path[:-1]}%{ord(path[-1]):02X}"
    return f"https://{host}{path}?{query}"


@pytest.mark.parametrize(
    ("base_url", "rounds"),
    [
        ("https://links.example/base", 2),
        pytest.param("https://links.example/base", 15, marks=pytest.mark.long),
        pytest.param("https://links.example", 15, marks=pytest.mark.long),
    ],
)
def test_the_verdict_is_the_routes_answer(start_service, base_url, rounds):
    service = start_service(
        BASE_URL=base_url, LINK_DOMAINS="go.example", RATE_LIMIT_PER_MINUTE="10000"
    )
    for code, expires_at in (("live", None), ("over", "2020-01-01T00:00:00Z")):
        link = {"destination": SHOP, "short": True, "expires_at": expires_at}
        assert service.admin("PUT", f"/api/admin/links/{code}", link).status_code == 200
    links = [f"{base_url}/{x}" for x in ("s/live", "s/over", "s/offer", "c/live")]
    links += ["https://go.example/live", service.single_use_link(), service.single_use_link()]
    for signers in (service.signers, Signers(service.settings, "go.example")):
        links += [
            signers.outbound.sign(SHOP),
            signers.ad_links.sign(SHOP, ad_id="a", creative_id="c"),
        ]
        for each in (signers.email_links, signers.email_tokens):
            links += [each.click_url("m1", SHOP), each.pixel_url("m1"), each.preferences_url("m1")]
    chance, answers = random.Random(31), []
    known = [f"{base_url}/s/live%20", links[7].replace("/out?", "/out/?")]
    for link in [*known, *links, *(mutated(chance, x) for x in links * rounds)]:
        is_valid = " is valid.</b>" in check(service, link)
        answer = service.get(link, headers={"Host": urlsplit(link).netloc})
        is_home = urlsplit(link).path in ("/", "/base", "/base/")
        assert is_valid == (answer.status_code in (200, 302) and not is_home), link
        answers.append(is_valid)
    assert min(answers.count(True), answers.count(False)) > 15
