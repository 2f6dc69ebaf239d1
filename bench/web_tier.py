"""The web tier alone: each public route beside a bare redirect, and a process's memory."""

from collections import defaultdict
from collections.abc import Callable
from statistics import median

import psutil

from bench.load import load
from bench.rig import ROUNDS, Rig, outbound_links, product_url, start_bare
from clickseal import SingleUseLinks
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment

_SECONDS = 2


def web(rig: Rig) -> None:
    ours, bare = rig.deploy(), rig.deploy()
    ours.start_web()
    start_bare(bare)
    ours.admin("PUT", "/api/admin/links/offer", {"destination": product_url(1)})
    rates, ratios = defaultdict(list), defaultdict(list)
    bare_links = outbound_links(ours)
    for _ in range(ROUNDS):
        for name, make_links in _routes(ours).items():
            links = make_links()
            rates["bare 302"].append(load(bare.port, bare_links, _SECONDS).rate)
            rig.redis.flushall()
            result = load(ours.port, links, _SECONDS)
            if "forged" in name:
                assert result.refused == result.requests
            else:
                assert not result.refused
                assert rig.redis.xlen(INBOX) >= result.requests, "an event was not queued in Redis"
            rates[name].append(result.rate)
            ratios[name].append(result.rate / rates["bare 302"][-1])
    for name, measured in rates.items():
        ratio = f"  {median(ratios[name]):.2f} of bare" if name in ratios else ""
        print(f"{name:<26}{median(measured):>8,.0f} requests/s{ratio}")


def memory(rig: Rig) -> None:
    deployment = rig.deploy()
    parent = psutil.Process(deployment.start_web().popen.pid)
    links, served = outbound_links(deployment), 0
    while served < 1_000_000:
        rig.redis.flushall()
        result = load(deployment.port, links, 10, vary_agent=True)
        served += result.requests
    print(f"after {served:,} distinct visitors and user agents, at {result.rate:,.0f} requests/s:")
    print(f"  serving process {parent.children()[0].memory_info().rss / 1e6:.0f} MB")
    print(f"  its supervisor {parent.memory_info().rss / 1e6:.0f} MB")
    queued = rig.redis.memory_usage(INBOX, samples=0)
    others = rig.redis.info("memory")["used_memory"] - queued
    print(f"Redis: {queued / rig.redis.xlen(INBOX):.0f} bytes per queued event,", end=" ")
    print(f"{others / rig.redis.dbsize():.0f} per counter or duplicate key")


def _routes(deployment: Deployment) -> dict[str, Callable[[], list[str]]]:
    signers, settings = deployment.signers, deployment.settings
    query, tokens = signers.email_links, signers.email_tokens
    once = SingleUseLinks(settings.link_secrets["SIGNING_SECRET_KEY"], base_url=settings.base_url)

    def each(sign: Callable[[int], str], count: int = 1000) -> Callable[[], list[str]]:
        return lambda: [sign(number) for number in range(count)]

    def message(number: int) -> str:
        return f"550e8400-e29b-41d4-a716-{number:012}"

    def email_link(number: int) -> str:
        return query.click_url(message(number), product_url(number))

    return {
        "/out": lambda: outbound_links(deployment),
        "/out, forged": lambda: [link.replace("p_", "q_") for link in outbound_links(deployment)],
        "/click": each(
            lambda n: signers.ad_links.sign(product_url(n), ad_id=f"a{n}", creative_id="c1")
        ),
        "/c/ single-use": each(lambda _: once.sign("offer"), 100_000),
        "/c/ token": each(lambda n: tokens.click_url(message(n), product_url(n))),
        "/o/ token": each(lambda n: tokens.pixel_url(message(n))),
        "/api/v1/track/open": each(lambda n: query.pixel_url(message(n))),
        "/api/v1/track/click": each(email_link),
        "/api/v1/track/click, forged": each(lambda n: email_link(n).replace("products", "x")),
    }
