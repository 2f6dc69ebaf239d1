import re

import html5lib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clickseal
from clickseal.rewriting.skipping import as_followed
from tests.support.samples import FIELD, REPORTED

BASE, URL = "https://links.example", "https://shop.example/x"
QUERY = clickseal.EmailLinks("secret", base_url=BASE)
TOKENS = clickseal.EmailTokens("secret", ["salt"], base_url=BASE)
PIXEL = re.compile(r'<img src="https://links\.example/[^>]*>')


def locations(tracked, signer=QUERY):
    return [signer.verify_click(link.tracked_url).destination.location for link in tracked.links]


def rewrite(**body):
    return clickseal.rewrite(QUERY, "m1", **body)


@pytest.mark.parametrize("signer", [QUERY, TOKENS], ids=["query", "token"])
@pytest.mark.parametrize("case", REPORTED["html"] + REPORTED["text"], ids=lambda case: case["why"])
def test_reported_inputs(signer, case):
    tracked = clickseal.rewrite(signer, "m1", html=case.get("html"), text=case.get("text"))
    assert locations(tracked, signer) == case["tracked"]


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        (f"<A HREF={URL}>", [URL]),
        (f"<a/href='{URL}'>", [URL]),
        (
            f'<a title="a > b" data-href="https://no.example" href="{URL}" href="https://no.example">',
            [URL],
        ),
        (f'<area href="{URL}">', [URL]),
        (f'<a href="{URL}?a=1&#38;b=2&#x26;c=3&AMP;d&not=4">', [f"{URL}?a=1&b=2&c=3&d&not=4"]),
        ('<a href="https://shop.\nexample/\tx">', [URL]),
        (f'<!--[if !mso]><!--><a href="{URL}"><!--<![endif]-->', [URL]),
        (f'<!--[if gte mso 9]><v:rect href="{URL}"><a href="{URL}"><![endif]-->', [URL, URL]),
        (f'<a href="{URL}" clicktracking=on>', [URL]),
        (f'<a href="{URL}?q=caf%C3%A9%20x">', [f"{URL}?q=caf%C3%A9%20x"]),
        (f'<!-- <a href="{URL}"> -->', []),
        (f'<script>"<a href={URL}>"</script><style>/*<a href={URL}>*/</style>', []),
        (f'<p title="<a href={URL}>"><base href="{URL}"><abbr href="{URL}">', []),
    ],
)
def test_attributes_are_read_as_a_browser_reads_them(html, expected):
    assert locations(rewrite(html=html)) == expected


OPT_OUTS = [
    *("data-notrack", "data-mg-notrack", "data-pm-no-track", "ses:no-track"),
    *("data-msys-clicktrack=0", "class='button untracked'", "rel='notrack'", "data-skip-click"),
    *("ClickTracking='OFF'", "disable-tracking=true", 'mautic:disable-tracking="true"'),
]
PLACEHOLDERS = ["{{id}}", "{% id %}", "*|ID|*", "%recipient.id%", "${id}", "<%= id %>", "%%id%%"]
PLACEHOLDERS += ["{!Contact.Id}", "%7Bid%7D", "*%7CID%7C*", "##id##", "?e=[email]"]


@pytest.mark.parametrize(
    ("attributes", "reason"),
    [
        *((f'href="{URL}" {attribute}', "opted_out") for attribute in OPT_OUTS),
        *((f'href="{URL}/{placeholder}"', "placeholder") for placeholder in PLACEHOLDERS),
        ('href="mailto:help@shop.example"', "other_scheme"),
        ('href="//shop.example/x"', "relative"),
        ('href="https://user:word@shop.example/"', "invalid_url"),
        ('href="https://SHOP.example/leave"', "skip_list"),
        pytest.param(f'href="{URL}?{"a" * 8000}"', "too_long", id="too long"),
    ],
)
def test_a_link_that_is_left_is_reported(attributes, reason):
    tracked = rewrite(html=f"<a {attributes}>", skip=["https://shop.example/leave"])
    assert PIXEL.sub("", tracked.html) == f"<a {attributes}>"
    assert [link.reason for link in tracked.skipped] == [reason]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"({URL}), {URL}! “{URL}”, '{URL}' *{URL}*", [URL] * 5),
        (f"{URL}_(disambiguation).", [f"{URL}_(disambiguation)"]),
        (f"[one]({URL}),[two]({URL})", [URL, URL]),
        (f"{URL}?a=1&amp;b=2\r\n", [f"{URL}?a=1&amp;b=2"]),
        (f"mailto:a@shop.example?body={URL}", []),
    ],
)
def test_text_keeps_its_punctuation(text, expected):
    tracked = rewrite(text=text)
    assert locations(tracked) == expected
    restored = tracked.text
    for link in tracked.links:
        restored = restored.replace(link.tracked_url, link.url)
    assert restored == text
    assert rewrite(text=tracked.text).text == tracked.text


@pytest.mark.parametrize(
    "html",
    [
        "<body>a</body>b@</BODY >c",
        "<p>no body@",
        "<body>a@</body><!-- </body> -->",
        '<p>a@<a href="https://shop.example/unclosed',
    ],
)
def test_the_pixel_goes_before_the_last_real_body_end(html):
    assert PIXEL.sub("@", rewrite(html=html.replace("@", "")).html) == html


FRAGMENTS = [
    *(
        "<a href=",
        "<A\nHREF = ",
        "<area href=",
        "<p title=",
        " href=",
        '"',
        "'",
        ">",
        "/>",
        " ",
        "<",
    ),
    *(
        URL,
        f"{URL}?a=1&amp;b&copy=2",
        f'<a href="{URL}">',
        f"<a href='{URL}/é'>",
        "&",
        "&#47;",
        "\r\n",
    ),
    *(
        "</a>",
        "<!--",
        "-->",
        "--!>",
        "<script>",
        "</script>",
        "<textarea>",
        "</textarea>",
        "</body>",
    ),
]


def hrefs(html):
    tree = html5lib.parse(html, namespaceHTMLElements=False)
    return [as_followed(each.get("href", "")) for each in tree.iter() if each.tag in ("a", "area")]


@settings(max_examples=500)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=14).map("".join))
def test_only_hrefs_and_the_pixel_change(html):
    tracked = rewrite(html=html)
    pieces = re.split(
        r"https://links\.example/api/v1/track/click/[^\s\"'>]+", PIXEL.sub("", tracked.html)
    )
    assert len(pieces) == len(tracked.links) + 1
    assert re.fullmatch("(?s:.+)".join(map(re.escape, pieces)), html)

    led_to = {link.tracked_url: link.url for link in tracked.links}
    assert [led_to.get(href, href) for href in hrefs(tracked.html)] == hrefs(html)
    untracked = set(hrefs(tracked.html)) - led_to.keys() - {""}
    assert untracked <= {link.url for link in tracked.skipped}
    assert rewrite(html=tracked.html).html == tracked.html


def test_a_template_is_signed_for_each_recipient():
    first, second = clickseal.rewrite_many(QUERY, ["m1", "m2"], html=f'<a href="{URL}">', text=URL)
    assert first == rewrite(html=f'<a href="{URL}">', text=URL)
    assert {QUERY.verify_click(link.tracked_url).message_id for link in second.links} == {"m2"}


def test_a_body_over_ten_megabytes_is_refused():
    with pytest.raises(clickseal.MessageTooLarge, match="10 MB"):
        rewrite(html="é" * (5 * 1024 * 1024 + 1))


@pytest.mark.parametrize("case", FIELD["left_alone"], ids=lambda case: case["html"])
def test_what_must_be_left_alone(case):
    tracked = rewrite(**case)
    assert (PIXEL.sub("", tracked.html), tracked.text) == (case["html"], case.get("text"))


@pytest.mark.parametrize("first", [QUERY, TOKENS], ids=["query", "token"])
def test_only_a_messages_own_pixel_stops_a_new_one(first):
    quoted = f"<blockquote>{clickseal.rewrite(first, 'first', html='<p>Hi').html}</blockquote>"
    reply = clickseal.rewrite(QUERY, "reply", html=quoted)
    assert reply.pixel_url in reply.html
    assert clickseal.rewrite(QUERY, "first", html=quoted).html == quoted
    assert len(PIXEL.findall(clickseal.rewrite(QUERY, "first", html=quoted, tenant_id=2).html)) == 2


@pytest.mark.parametrize(
    "start",
    [
        "<!doctype html><html><head><title><body></title><!-- <body> --></head><body class=a>@",
        "<!DOCTYPE html>@<style>p {}</style>",
        "@<p>No body of its own<blockquote><body>",
    ],
)
def test_in_a_long_mail_the_pixel_goes_first(start):
    rows = f'<p>{"x" * 700}<a href="{URL}">Buy</a></p>' * 115
    html = start.replace("@", "") + rows + "</body>"
    tracked = rewrite(html=html)
    assert len(html) < 90_000 < 100_000 < len(tracked.html)
    assert PIXEL.sub("@", tracked.html).startswith(start)
    assert "Gmail may clip" in tracked.warnings[0]
    assert rewrite(html=html, clicks=False).warnings == []


def test_opens_and_clicks_can_be_switched_off():
    html = f'<a href="{URL}">'
    assert not PIXEL.search(rewrite(html=html, opens=False).html)
    assert PIXEL.subn("", rewrite(html=html, clicks=False).html) == (html, 1)
