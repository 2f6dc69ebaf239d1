import subprocess
import sys

import pytest
from ada_url import URL
from hypothesis import given
from hypothesis import strategies as st

import clickseal
from clickseal.destination import check_destination


@pytest.mark.parametrize(
    ("url", "location"),
    [
        ("https://example.com", "https://example.com"),
        ("https://EXAMPLE.com/a/../b?x=%2F&y=|&z", "https://EXAMPLE.com/a/../b?x=%2F&y=|&z"),
        ("HTTPS://example.com", "https://example.com/"),
        ("https://faß.example/é", "https://xn--fa-hia.example/%C3%A9"),
        ("https://example.com\\@evil.example", "https://example.com/@evil.example"),
        ("https://example.com/a\r\nSet-Cookie: x", "https://example.com/aSet-Cookie:%20x"),
    ],
)
def test_location_is_the_url_itself_or_its_serialisation(url, location):
    assert check_destination(url).location == location


@pytest.mark.parametrize(
    "url",
    [
        *("", "/relative", "//example.com", "example.com", "https://", "https://a b/"),
        *("javascript:alert(1)", "data:text/html,x", "file:///etc/hosts", "ftp://example.com"),
        *("https://user@example.com", "https://:word@example.com", "https://example.com:99999"),
    ],
)
def test_what_is_not_a_plain_web_address_cannot_be_signed(url):
    with pytest.raises(clickseal.InvalidInput):
        check_destination(url)


@given(st.text("ab1.:/?#@[]%\\ \t-", max_size=14))
def test_the_host_is_the_one_that_a_browser_would_go_to(rest):
    url = f"https://{rest}"
    try:
        destination = check_destination(url)
    except clickseal.InvalidInput:
        assert not URL.can_parse(url) or URL(url).username or URL(url).password
    else:
        assert destination.host == URL(destination.location).hostname == URL(url).hostname


def test_offer_rows_get_an_out_url_or_none():
    links = clickseal.OutboundLinks("secret", base_url="https://links.example")
    offers = [{"url": "https://shop.example/", "rid": "r", "pid": 7}, {"url": "javascript:x"}, {}]
    good, bad, empty = links.add_out_urls(offers, pl="card")
    link = links.verify(good["out_url"])
    assert (link.rid, link.pid, link.pl) == ("r", "7", "card")
    assert bad["out_url"] is empty["out_url"] is None
    assert "out_url" not in offers[0]


def test_importing_the_library_loads_no_server():
    script = "import sys, clickseal; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "clickseal" in loaded
    assert not {"falcon", "celery", "sqlalchemy", "redis"}.intersection(loaded)
