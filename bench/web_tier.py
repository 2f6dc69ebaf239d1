"""The web tier alone: each public route beside a bare redirect, and a process's memory."""

import itertools
import json
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median

import psutil

from bench.load import load, request_target
from bench.rig import Rig, outbound_link, outbound_links, product_url, start_bare
from clickseal import SingleUseLinks
from shared.db import bulk
from shared.history.change import COMMAND
from shared.links import link_store, override_store, tables
from shared.links.link import LinkChange
from shared.links.override import MAX_OVERRIDES
from shared.links.signing_store import next_revision
from shared.redis.client import connect_redis
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment, fetch
from tests.support.samples import POSTBACK_KEYS
from tests.support.waiting import eventually

_ROUNDS, _SECONDS = 5, 2
_REPEATED_LINKS = 1000
_ONCE = "/c/ single-use"
# A mailing has a new link for each request, but its readers' user agents repeat.
_MIXES = ("repeated", "a mailing", "all new")
# Browsers' headers are judged only on a secure origin.
_BASE_URL = "https://links.example"
_MOVED = "https://new.example/"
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


def overrides(rig: Rig) -> None:
    """Two processes take turns: one with no overrides, and one with as many as there may be."""
    none = rig.deploy(BASE_URL=_BASE_URL)
    full = rig.deploy(BASE_URL=_BASE_URL, REDIS_URL=f"{none.settings.redis_url}/1")
    with full.database.writing() as db:
        shared = {"keywords": "", "is_active": True, "revision": next_revision(db)}
        rows = [shared | _override_row(number) for number in range(MAX_OVERRIDES)]
        db.execute(bulk.insert_rows(db, tables.overrides, rows))
    for deployment in (none, full):
        deployment.start_web()
    repeated, new = outbound_links(none), [outbound_link(none, -n) for n in range(1, 15_000)]
    assert fetch(full.url + request_target(repeated[0])).headers["Location"].startswith(_MOVED)

    def rate(deployment: Deployment, links: list[str]) -> float:
        with connect_redis(deployment.settings.redis_url) as redis:
            redis.unlink(INBOX)
        result = load(deployment.port, links, 1)
        assert not result.refused
        return result.rate

    for name, links in (("repeated links, half of them caught", repeated), ("new links", new)):
        rounds = [(rate(none, links), rate(full, links)) for _ in range(7)][1:]
        ratios = sorted(loaded / plain for plain, loaded in rounds)
        print(f"/out, {name}: {median(x for x, _ in rounds):,.0f} requests/s with none;", end=" ")
        print(f"with 10,000, {median(ratios):.2f} of that ({ratios[0]:.2f} to {ratios[-1]:.2f})")
    _change_under_load(full, repeated)


def addresses(rig: Rig) -> None:
    """The same thousand links on one link domain, by turns by their codes and their addresses."""
    deployment = rig.deploy(BASE_URL="https://admin.example", LINK_DOMAINS="links.example")
    numbers = range(_REPEATED_LINKS)
    links = {
        f"code{n}": LinkChange(product_url(n), short=True, addresses=(f"links.example/Old.{n}",))
        for n in numbers
    }
    with deployment.database.writing() as db:
        link_store.change_many(db, links)
    deployment.start_web()

    def rate(path: str) -> float:
        rig.redis.unlink(INBOX)
        result = load(deployment.port, [f"{path}{n}" for n in numbers], 1)
        assert not result.refused
        return result.rate

    rounds = [(rate("/code"), rate("/Old.")) for _ in range(10)][1:]
    ratios = sorted(by_address / by_code for by_code, by_address in rounds)
    print(f"{median(x for x, _ in rounds):,.0f} requests/s by code;", end=" ")
    print(f"by address, {median(ratios):.2f} of that ({ratios[0]:.2f} to {ratios[-1]:.2f})")


def _change_under_load(deployment: Deployment, links: list[str]) -> None:
    """A process at full load has to notice one more change, and read all the overrides again."""
    steady, url = load(deployment.port, links, 2), deployment.url + request_target(links[0])
    with ThreadPoolExecutor() as threads:
        loading = threads.submit(load, deployment.port, links, 4)
        with deployment.database.writing() as db:
            override_store.remove(db, "0", COMMAND)
        changed = time.perf_counter()
        eventually(lambda: not fetch(url).headers["Location"].startswith(_MOVED))
        print(
            f"a change at full load: in force after {time.perf_counter() - changed:.1f} s;", end=" "
        )
    print(f"p99 {loading.result().p99_ms:.0f} ms meanwhile, against {steady.p99_ms:.0f}")


def _override_row(number: int) -> dict[str, object]:
    """By turns an address, a prefix and a product. Each is for an even-numbered link."""
    page = f"https://shop.example/products/{2 * number}"
    condition = [{"url": page}, {"url": f"{page}?ref=*"}, {"pid": f"p_{2 * number}"}][number % 3]
    fields = condition | {"id": str(number), "destination": f"{_MOVED}{number}/*"}
    return {"override_id": str(number), "position": number, "fields": json.dumps(fields)}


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
