import random
from urllib.parse import urlsplit

import pytest
from ada_url import URL

from clickseal import InvalidInput
from clickseal.destination import check_destination
from shared.links.override import LABELS, NewOverride, check_override
from shared.links.override_matching import Matcher

OLD, NEW = "https://old.example", "https://new.example"


def an_override(**fields):
    return check_override(NewOverride(**{"destination": NEW} | fields))


def leads_to(overrides, url, **labels):
    match = Matcher(overrides).match(check_destination(url), **labels)
    return match and (match.destination.location if match.destination else "stopped")


@pytest.mark.parametrize(
    ("url", "link", "is_caught"),
    [
        (f"{OLD}/p/1", f"{OLD}/p/1?utm_source=mail#top", True),
        (f"{OLD}/p/1", "http://OLD.example/p/1/", True),
        (f"{OLD}/p/1", f"{OLD}:443/q/../p/1", True),
        (f"{OLD}/p/1#top", f"{OLD}/p/1", True),
        (OLD, f"{OLD}/?a=1", True),
        (f"{OLD}/menü", f"{OLD}/men%C3%BC", True),
        ("https://bücher.example/*", "https://xn--bcher-kva.example/a", True),
        (f"{OLD}/p/1", f"{OLD}/p/10", False),
        (f"{OLD}/p/1", f"{OLD}/p/1/reviews", False),
        (f"{OLD}/p/1", f"{OLD}/P/1", False),
        (f"{OLD}/p/1", f"{OLD}:8443/p/1", False),
        (f"{OLD}/p?id=1", f"{OLD}/p?id=1#top", True),
        (f"{OLD}/p?id=1", f"{OLD}/p?id=12", False),
        (f"{OLD}/p?id=1", f"{OLD}/p", False),
        (f"{OLD}/p?id=1*", f"{OLD}/p?id=1&a=2", True),
        (f"{OLD}/*", OLD, True),
        (f"{OLD}/*", f"{OLD}.other.example/", False),
        (f"{OLD}/p/*", f"{OLD}/pa", False),
        (f"{OLD}/p/.*", f"{OLD}/p/a", False),
    ],
)
def test_which_links_a_url_catches(url, link, is_caught):
    assert leads_to([an_override(url=url)], link) == (NEW if is_caught else None)


@pytest.mark.parametrize(
    ("url", "destination", "expected"),
    [
        (f"{OLD}/p/*", f"{NEW}/items/*", f"{NEW}/items/1?a=b#top"),
        (f"{OLD}/p/*", f"{NEW}/items/", f"{NEW}/items/"),
        (f"{OLD}/p/1", f"{NEW}/one*", f"{NEW}/one?a=b#top"),
        (f"{OLD}/p/1", f"{NEW}/?item=1*", f"{NEW}/?item=1&a=b#top"),
        (None, f"{NEW}/*", f"{NEW}/p/1?a=b#top"),
    ],
)
def test_a_final_star_is_the_rest_of_the_old_address(url, destination, expected):
    override = an_override(url=url, rid="acme", destination=destination)
    assert leads_to([override], f"{OLD}/p/1?a=b#top", rid="acme") == expected


def test_only_one_override_applies():
    stop = an_override(url=NEW, destination=None, stopped=True)
    overrides = [an_override(url=f"{OLD}/*"), stop]
    assert [leads_to(overrides, url) for url in (OLD, NEW)] == [NEW, "stopped"]


def test_a_page_wins_over_a_newer_prefix_of_the_same_length():
    overrides = [an_override(url=f"{OLD}/"), an_override(url=f"{OLD}/*", destination=OLD)]
    assert leads_to(overrides, OLD) == NEW


PIECES = [
    *("/", "//", "\\", "@", ":", ":80", ".", "..", "/../", "%2e%2e/", "%2f", "%5c", "%40", "?"),
    *("#", "*", "\t", "\r\n", " ", "。", "／", "evil.example", ".evil.example", "https://", "a"),
]


def test_no_link_can_choose_the_new_host():
    chance, caught = random.Random(33), 0

    def text(most):
        return "".join(chance.choices(PIECES, k=chance.randint(0, most)))

    for _ in range(8000):
        start = chance.choice(["", "/"]) + text(2)
        url = chance.choice([None, f"{OLD}{start}", f"{OLD}{start}*"])
        destination = f"{NEW}{chance.choice(['', '/'])}{text(3)}*"
        try:
            override = an_override(url=url, ad_id="ad", destination=destination)
            link = check_destination(f"{OLD}{start}{text(6)}")
        except InvalidInput:
            continue
        if match := Matcher([override]).match(link, ad_id="ad"):
            caught += 1
            location, chosen = match.destination.location, URL(destination)
            assert URL(location).origin == chosen.origin, (override, link)
            assert urlsplit(location).hostname == match.destination.host == chosen.hostname
            assert location.isascii() and location.isprintable()
    assert caught > 2000


def by_scanning(overrides, link, labels):
    def catches(override):
        url = override.url or "*"
        if any(getattr(override, name) not in (None, labels[name]) for name in LABELS):
            return False
        if url.endswith("*"):
            return link.startswith(url[:-1])
        return url == (link if "?" in url else link.partition("?")[0])

    def precedence(override):
        url, conditions = override.url or "*", sum(bool(getattr(override, x)) for x in LABELS)
        return len(url.removesuffix("*")), conditions, not url.endswith("*")

    return max(filter(catches, reversed(overrides)), key=precedence, default=None)


def test_the_winner_is_the_one_that_a_scan_finds():
    chance, winners = random.Random(33), set()

    def address():
        path = "/".join(chance.choices(["a", "b", "ab"], k=chance.randint(1, 2)))
        return f"{chance.choice([OLD, NEW])}/{path}{chance.choice(['', '', '?x=1', '?x=12'])}"

    def labels(absent):
        return {name: chance.choice(["1", "2", *[None] * absent]) for name in LABELS}

    for _ in range(60):
        overrides = []
        for _ in range(chance.randint(1, 60)):
            whole, conditions = address(), labels(absent=6)
            prefix = f"{whole[: chance.randint(len(OLD) + 1, len(whole))]}*"
            url = chance.choice([whole, prefix, None if any(conditions.values()) else whole])
            overrides.append(an_override(url=url, **conditions))
        matcher = Matcher(overrides)
        for _ in range(50):
            link, given = address(), labels(absent=1)
            match = matcher.match(check_destination(link), **given)
            assert (match and match.override) is by_scanning(overrides, link, given)
            winners.add(match and match.override)
    assert len(winners) > 300
