"""Reports over 500,000 and 5 million events of 50,000 products, beside a plain GROUP BY."""

import time
import timeit
from collections.abc import Callable
from functools import partial
from statistics import median

from bench.rig import Rig
from tests.support.deployment import Deployment
from tests.support.rows import total_up

SIZES = (500_000, 5_000_000)

# Thirty days. Some products are far more popular, and a visitor clicks three times.
_EVENTS = """
    INSERT INTO events (event_id, timestamp, kind, decision, reason_codes, agent, counted,
                        country_detected, ip_hash, ua_hash, destination_host, link_hash, client_id,
                        rid, pid, pl, device, browser, os, referrer_host)
    SELECT lpad(n::text, 36, '0'), now() - interval '29 days' * (1 - n::float / {size}),
           'outbound_click', 'allow', '[]', CASE WHEN mod(n, 9) = 0 THEN 'bot' ELSE 'human' END,
           mod(n, 9) > 0, (ARRAY['BR', 'BR', 'PT', 'US'])[1 + mod(visitor, 4)],
           repeat(md5(visitor::text), 2), repeat(md5(mod(visitor, 50)::text), 2),
           'r' || mod(product, 40) || '.example', repeat(md5(product::text), 2), visitor || '.1',
           'r' || mod(product, 40), 'p' || product, 'place' || mod(n, 5),
           (ARRAY['phone', 'phone', 'desktop'])[1 + mod(visitor, 3)], 'Chrome', 'Android',
           'site' || mod(visitor, 200) || '.example'
    FROM (SELECT n, (random() ^ 2 * 49999)::int AS product, (random() * {size} / 3)::int AS visitor
          FROM generate_series(1, {size}) AS n) AS made
"""
_LABELS = """
    INSERT INTO link_labels (link_hash, label)
    SELECT repeat(md5(n::text), 2), 'r' || mod(n, 40) || '.example/products/' || n
    FROM generate_series(0, 49999) AS n
"""
_PLAIN = "SELECT {0}, count(*), count(*) FILTER (WHERE counted) FROM events GROUP BY {0}"
_PAGES = {
    "the default view": "/dashboard",
    "the shop view": "/dashboard?view=shop",
    "one retailer's shop view": "/dashboard?view=shop&rid=r7",
    "stats by rid, with unique": "/api/v1/stats?group_by=rid",
}


def reports(rig: Rig) -> None:
    small, large = deployments = [filled(rig, size) for size in SIZES]
    for deployment in deployments:
        deployment.start_web()
    measure(small, large)


def filled(rig: Rig, size: int) -> Deployment:
    deployment = rig.deploy()
    run_sql(deployment, _EVENTS.format(size=size), _LABELS, "VACUUM ANALYZE")
    started = time.perf_counter()
    total_up(deployment.database)
    print(
        f"{size:,} events were totalled at {size / (time.perf_counter() - started):,.0f} a second"
    )
    run_sql(deployment, "VACUUM ANALYZE totals", "CHECKPOINT")
    return deployment


def measure(small: Deployment, large: Deployment) -> None:
    for name in ("rid", "pid"):
        plain = milliseconds(partial(run_sql, large, _PLAIN.format(name)), 3)
        ours = milliseconds(partial(get, large, f"/api/v1/stats?group_by={name}&unique=false"), 9)
        print(
            f"by {name}: GROUP BY {plain:,.0f} ms, stats {ours:,.0f} ms, ratio {plain / ours:.0f}"
        )
    for name, path in _PAGES.items():
        less, more = (milliseconds(partial(get, each, path), 3) for each in (small, large))
        print(f"{name}: {less:,.0f} ms, then {more:,.0f} ms, ratio {more / less:.1f}")


def run_sql(deployment: Deployment, *statements: str) -> None:
    with deployment.database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as db:
        for statement in statements:
            db.exec_driver_sql(statement)


def get(deployment: Deployment, path: str) -> None:
    deployment.admin("GET", path).raise_for_status()


def milliseconds(work: Callable[[], None], tries: int) -> float:
    """The median, after one try to warm up."""
    return 1000 * median(timeit.repeat(work, number=1, repeat=tries + 1)[1:])
