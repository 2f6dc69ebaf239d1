"""No word leaves the mail, and no URL is signed that its writer didn't mean."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clickseal
from tests.support.samples import FIELD

SIGNER = clickseal.EmailLinks("secret", base_url="https://links.example")
URL = "https://shop.example/a"


def rewrite(text):
    return clickseal.rewrite(SIGNER, "m1", text=text)


def undone(tracked):
    text = tracked.text
    for link in tracked.links:
        text = text.replace(link.tracked_url, SIGNER.verify_click(link.tracked_url).destination.url)
    return text


@pytest.mark.parametrize("case", FIELD["text"]["cases"], ids=lambda case: case["text"])
def test_text_from_the_field(case):
    tracked = rewrite(case["text"])
    led_to = [SIGNER.verify_click(x.tracked_url).destination.location for x in tracked.links]
    assert led_to + [x.reason for x in tracked.skipped] in ([case["leads_to"]], ["ambiguous"])
    assert case["keeps"] in tracked.text


@pytest.mark.parametrize(
    ("text", "urls"),
    [
        ("请访问https://shop.example了解更多", ["https://shop.example"]),
        ("https://shop.example에서 확인", ["https://shop.example"]),
        (f"见{URL}，或{URL}。好", [URL, URL]),
        (f"「{URL}」を {URL}। {URL}؟ ¿{URL}?", [URL] * 4),
        (f"{URL}🎉 {URL}\u200e {URL}\u200b. {URL}—and {URL}… {URL}¹", [URL] * 6),
        (f"<{URL}.> <URL:{URL}>", [f"{URL}.", URL]),
        ("詳細<https://wiki.example/wiki/東京>を", ["https://wiki.example/wiki/東京"]),
        ("Read https://wiki.example/wiki/東京 today", ["https://wiki.example/wiki/東京"]),
        ("См. https://пример.рф/вики/Москва.", ["https://пример.рф/вики/Москва"]),
        (f"{URL}/café, {URL}?a[]=1&f=A|B", [f"{URL}/café", f"{URL}?a[]=1&f=A|B"]),
        (f"**See {URL}**, ~~or {URL}~~ _{URL}_ __{URL}__ `{URL}`", [URL] * 5),
        (f"**{URL}**bold |{URL}|cell|", [URL, URL]),
        (f"{URL}_ and {URL}~", [f"{URL}_", f"{URL}~"]),
        (f'[a]({URL} "title") "{URL}."', [URL, URL]),
        ("https://shop.example's, https://shop.example(new)", ["https://shop.example"] * 2),
        (f"{URL}\nand/or", [URL]),
    ],
)
def test_a_link_whose_end_is_clear_is_tracked(text, urls):
    tracked = rewrite(text)
    assert ([link.url for link in tracked.links], tracked.skipped) == (urls, [])
    assert undone(tracked) == text
    assert rewrite(tracked.text).text == tracked.text


@pytest.mark.parametrize(
    "text",
    [
        *(f"{URL}{words}" for words in ("をご覧ください", "에서 확인", "ได้เลย", "смотрите")),
        *(f"{URL}/{words}" for words in ("了解更多。", "をご覧", "2026年", "🎉", "Rock–paper")),
        *("ดู https://shop.example/a/ได้เลย", "https://shop.example/了解更多"),
        *(f"{URL}{mark}b" for mark in ("\u200b", "\u00ad", "’", "🎉", "\\_", "**", "|")),
        *("https://shop。example/a", f"{URL}(see below)", f"{URL},{URL}", f"_See {URL}_"),
        *(f"<{URL} list.pdf>", f"<{URL}\nb>", f'"{URL} list.pdf"', f"<{URL}|label>"),
        f"{URL}/{'x' * 53}\nrest?id=1",
        f"{URL}/flo \nwed/page",
    ],
)
def test_a_link_whose_end_is_unclear_is_left(text):
    tracked = rewrite(text)
    assert (tracked.text, [link.reason for link in tracked.skipped]) == (text, ["ambiguous"])


UNSPACED = [
    "をご覧ください",
    "詳しくは",
    "了解更多",
    "에서",
    "확인",
    "ได้เลย",
    "ເບິ່ງ",
    "សូម",
    "セール",
]
SPACED = ["see", "café", "смотрите", "ثم", "שלום", "देखें", "δείτε"]
MARKS = [*"。、，！「」（）،؟।…—»“🎉❤\u200b\u200e\u2060\ufeff\u00a0\u3000\n", ". ", ", ", ") "]
URLS = ["https://shop.example", "https://shop.example/", URL, f"{URL}/", f"{URL}?q=1&r=", f"{URL}7"]
prose = st.lists(st.sampled_from([*UNSPACED, *MARKS, *(f" {word} " for word in SPACED)]))


@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from(URLS), prose.filter(len)), min_size=1, max_size=3))
def test_in_any_script_only_the_writers_urls_are_signed(pieces):
    text = "詳しくは " + "".join(url + "".join(words) for url, words in pieces)
    tracked = rewrite(text)
    assert {link.url for link in tracked.links} <= {url for url, _ in pieces}
    assert undone(tracked) == text


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*URLS, *"<>()[]*_|\"'\\"]) | st.text(max_size=4)).map("".join))
def test_undoing_the_tracking_gives_back_any_text(text):
    assert undone(rewrite(text)) == text
