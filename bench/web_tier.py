"""The web tier alone: each public route beside a bare redirect, and a process's memory."""

import itertools
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from statistics import median

import psutil

from bench.load import load
from bench.rig import Rig, outbound_link, outbound_links, product_url, start_bare
from clickseal import SingleUseLinks
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment
from tests.support.samples import POSTBACK_KEYS

_ROUNDS, _SECONDS = 5, 2
_REPEATED_LINKS = 1000
_ONCE = "/c/ single-use"
# A mailing has a new link for each request, but its readers' user agents repeat.
_MIXES = ("repeated", "a mailing", "all new")
# Browsers' headers are judged only on a secure origin.
_BASE_URL = "https://links.example"
_numbers = itertools.count()


def web(rig: Rig) -> None:
    ours, bare = rig.deploy(BASE_URL=_BASE_URL), rig.deploy()
    ours.start_web()
    start_bare(bare)
    ours.admin("PUT", "/api/admin/links/offer", {"destination": product_url(1)})
    add_short_link(ours)
    bare_links, routes = outbound_links(ours), link_makers(ours)
    bare_rates, rates, ratios = [], defaultdict(list), defaultdict(list)
    for _, (name, sign) in itertools.product(range(_ROUNDS), routes.items()):
        bare_rates.append(load(bare.port, bare_links, _SECONDS).rate)
        for mix in _MIXES:
            repeats = mix == "repeated" and name != _ONCE
            count = _REPEATED_LINKS if repeats else int(max(bare_rates) * _SECONDS)
            links = [sign(next(_numbers)) for _ in range(count)]
            if repeats:
                load(ours.port, links, 1)  # So that it has met them.
            rig.redis.flushall()
            result = load(ours.port, links, _SECONDS, new_agents=mix == "all new")
            if "forged" in name:
                assert result.refused == result.requests
            else:
                assert not result.refused
                assert rig.redis.xlen(INBOX) >= result.requests, "an event was not queued in Redis"
            rates[name, mix].append(result.rate)
            ratios[name, mix].append(result.rate / bare_rates[-1])
    print(f"{'requests/s, and of bare':<30}" + "".join(f"{mix:>14}" for mix in _MIXES))
    print(f"{'bare 302':<30}{median(bare_rates):>8,.0f}")
    for name in routes:
        each = [(median(rates[name, mix]), median(ratios[name, mix])) for mix in _MIXES]
        print(f"{name:<30}" + "".join(f"{rate:>8,.0f}{ratio:>6.2f}" for rate, ratio in each))


def memory(rig: Rig) -> None:
    deployment = rig.deploy(BASE_URL=_BASE_URL)
    parent = psutil.Process(deployment.start_web().popen.pid)
    links, served = outbound_links(deployment, 100_000), 0
    while served < 1_000_000:
        rig.redis.flushall()
        result = load(deployment.port, links, 10, new_agents=True)
        served += result.requests
    print(f"after {served:,} distinct visitors and user agents, at {result.rate:,.0f} requests/s:")
    print(f"  serving process {parent.children()[0].memory_info().rss / 1e6:.0f} MB")
    print(f"  its supervisor {parent.memory_info().rss / 1e6:.0f} MB")
    queued = rig.redis.memory_usage(INBOX, samples=0)
    others = rig.redis.info("memory")["used_memory"] - queued
    print(f"Redis: {queued / rig.redis.xlen(INBOX):.0f} bytes per queued event,", end=" ")
    print(f"{others / rig.redis.dbsize():.0f} per counter or duplicate key")


def add_short_link(deployment: Deployment) -> None:
    """Ten rules, of which the load's visitors must try all. The last is a split."""
    conditions: list[dict[str, object]] = [
        *({"country": [code]} for code in ("IS", "MT", "LU")),
        *({"os": [name]} for name in ("Tizen", "KaiOS")),
        *({"language": [tag]} for tag in ("is", "mt", "lb")),
        {"device": ["other"]},
        {"share": 50},
    ]
    rules = [each | {"destination": product_url(n)} for n, each in enumerate(conditions, 2)]
    link = {"destination": product_url(1), "short": True, "campaign": "spring", "rules": rules}
    deployment.admin("PUT", "/api/admin/links/flyer", link)


def link_makers(deployment: Deployment) -> dict[str, Callable[[int], str]]:
    """How to make each route's nth link."""
    signers, settings = deployment.signers, deployment.settings
    query, tokens, out = (
        signers.email_links,
        signers.email_tokens,
        partial(outbound_link, deployment),
    )
    once = SingleUseLinks(settings.link_secrets["SIGNING_SECRET_KEY"], base_url=settings.base_url)

    def message(number: int) -> str:
        return f"550e8400-e29b-41d4-a716-{number:012}"

    def email_link(number: int) -> str:
        return query.click_url(message(number), product_url(number))

    def postback(number: int) -> str:
        sale = f"click_id={number:032x}&txid={number}&amount=129.90&payout=6.50&currency=BRL"
        return f"/postback?key={POSTBACK_KEYS['awin']}&{sale}"

    return {
        "/out": out,
        "/out, forged": lambda n: out(n).replace("p_", "q_"),
        "/click": lambda n: signers.ad_links.sign(product_url(n), ad_id=f"a{n}", creative_id="c1"),
        _ONCE: lambda _: once.sign("offer"),
        "/s/, ten rules": lambda _: "/s/flyer",
        "/c/ token": lambda n: tokens.click_url(message(n), product_url(n)),
        "/o/ token": lambda n: tokens.pixel_url(message(n)),
        "/api/v1/track/open": lambda n: query.pixel_url(message(n)),
        "/api/v1/track/click": email_link,
        "/api/v1/track/click, forged": lambda n: email_link(n).replace("products", "x"),
        "/postback": postback,
    }
