import json
import tracemalloc
from email import message_from_bytes

import pytest

from clickseal import EmailLinks, MessageTooLarge, rewrite
from clickseal.rewriting.headers import instructions_in
from clickseal.rewriting.mime import rewrite_eml
from clickseal.rewriting.tracker import MessageTracker

SIGNER = EmailLinks("s" * 32, base_url="https://links.example")
TAGS = "utm_source=email&utm_medium=email&utm_campaign=a%20%26b"
MULTIPART = "Content-Type: multipart/mixed; boundary=b\n\n"


def track(header, text="https://a.example/text", max_links=None):
    html = '<a href="https://a.example/html">'
    data = f"{header}\n{MULTIPART}--b\n\n{text}\n--b\nContent-Type: text/html\n\n{html}\n--b--\n"
    told = instructions_in(message_from_bytes(data.encode()).raw_items())
    tracker = MessageTracker.following(SIGNER, told)
    return tracker, rewrite_eml(data.encode(), tracker, (), max_links)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("X-Mailgun-Track: no", ""),
        ("X-Mailgun-Track: no\nX-Clickseal-Track: both", "text html pixel"),
        ("X-Mailgun-Track-Opens: No", "text html"),
        ("X-Mailgun-Track-Clicks: htmlonly", "html pixel"),
        ("X-PM-TrackOpens: false", "text html"),
        ("X-PM-TrackLinks: None", "pixel"),
        ("X-PM-TrackLinks: TextOnly", "text pixel"),
        ("X-PM-TrackLinks: HtmlAndText", "text html pixel"),
        ('X-SMTPAPI: {"filters": {"click\n track": {"settings": {"enable": 0}}}}', "pixel"),
        ('X-SMTPAPI: {"filters": {"opentrack": {"settings": {"enable": "0"}}}}', "text html"),
        ('X-SMTPAPI: {"filters": [], "sub": 5}', "text html pixel"),
    ],
)
def test_other_senders_switches_are_heeded(header, expected):
    tracker, output = track(header)
    tracked = [link.url.rpartition("/")[2] for link in tracker.links]
    assert tracked + ["pixel"] * (b"<img" in output) == expected.split()


@pytest.mark.parametrize("table", ["sub", "section"])
@pytest.mark.parametrize("key", ["-id-", ":name:", "<first name>", "é"])
def test_a_link_with_a_substitution_key_is_a_placeholder(table, key):
    tracker, _ = track(f"X-SMTPAPI: {json.dumps({table: {key: []}})}", f"https://a.example/u/{key}")
    assert [link.reason for link in tracker.skipped] == ["placeholder"]
    assert len(tracker.links) == 1


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("https://shop.example/a#b?c", f"https://shop.example/a?{TAGS}#b?c"),
        ("https://X.shop.example?a=%7e", f"https://X.shop.example?a=%7e&{TAGS}"),
        ("https://shop.example/?utm_id=1", None),
        ("https://myshop.example/", None),
    ],
)
def test_links_to_utm_hosts_get_tags(url, expected):
    hosts = ["shop.example", "*.shop.example"]
    (link,) = rewrite(SIGNER, "m", html=f'<a href="{url}">', utm_hosts=hosts, campaign="a &b").links
    assert SIGNER.verify_click(link.tracked_url).destination.url == (expected or url)


def test_links_and_parts_are_limited_in_the_whole_message():
    assert len(track("A: b", max_links=2)[0].links) == 2
    with pytest.raises(MessageTooLarge, match="links"):
        track("A: b", max_links=1)
    with pytest.raises(MessageTooLarge, match="parts"):
        track("A: b", "\n--b\n\n" * 10_001)


def test_an_attachment_is_copied_once():
    parts = "--b\n\nhttps://a.example\n--b\nContent-Type: image/png\n\n"
    data = f"{MULTIPART}{parts}{'A' * 2_000_000}\n--b--\n".encode()
    tracemalloc.start()
    try:
        rewrite_eml(data, MessageTracker(SIGNER, "m", "t"), ())
        assert tracemalloc.get_traced_memory()[1] < 1.2 * len(data)
    finally:
        tracemalloc.stop()
