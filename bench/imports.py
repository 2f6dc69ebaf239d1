"""Importing ten times the rows, and a ledger against a plain file: time, and memory."""

import time
from collections.abc import Callable
from functools import partial

import psutil

from bench.reports import get, milliseconds, run_sql
from bench.rig import Rig, product_url, running
from shared.redis.vitals import Role, Vitals
from tests.support.deployment import BIN, Deployment
from tests.support.rows import total_up
from tests.support.waiting import eventually

_FILES: dict[str, tuple[str, Callable[[int], str]]] = {
    "conversions --source network": (
        "txid,click_id,payout,amount,currency,date",
        lambda n: f"A{n},{n:032x},{n % 97}.25,{n % 997}.90,USD,2026-03-13 10:00",
    ),
    "codes": ("tracking_code,destination", lambda n: f"code{n},{product_url(n)}"),
}
_LEDGER = (
    "txid,click_id,sku,payout,amount,currency,date",
    lambda n: (
        f"A{n},{n:032x},item{n % 89},{'-' * (n % 10 == 0)}{n % 97}.25,"
        f"{'-' * (n % 10 == 0)}{n % 997}.90,USD,2026-03-13 10:00"
    ),
)
"""Its hardest case: each row is an order, and is known only by its values."""
_SHLINK = (
    "createdAt,shortCode,shortUrl,longUrl,title,tags,visits",
    lambda n: (
        f"2026-03-13T10:{n % 60:02}:00+01:00,c{n // 2},https://go{n % 2}.shop.example/c{n // 2},"
        f"{product_url(n)},Product {n},print|group{n % 97},{n % 997}"
    ),
)
"""Each code is on two domains, so half the links get another."""
_CLICKS = """
    INSERT INTO events (event_id, timestamp, kind, decision, reason_codes, agent, counted,
                        ip_hash, ua_hash, tracking_code)
    SELECT lpad((row_number() OVER ())::text, 36, '0'), now() - interval '29 days' * random(),
           'link_click', 'allow', '[]', 'human', true, md5(revision::text), '', tracking_code
    FROM tracking_codes, generate_series(0, mod(revision, 3))
"""
"""One to three for every link."""


def imports(rig: Rig) -> None:
    for command, (header, row) in _FILES.items():
        (small, _), (large, peak) = (
            _import(rig, command, header, row, n) for n in (10_000, 100_000)
        )
        print(f"import {command.split()[0]}: {small:.1f} s, then {large:.1f} s,", end=" ")
        print(f"ratio {large / small:.1f}; at most {peak / 1e6:.0f} MB")


def ledger(rig: Rig, size: int = 100_000) -> None:
    command = "conversions --source network"
    plain, _ = _import(rig, command, *_FILES[command], size)
    seconds, peak = _import(rig, f"{command} --ledger", *_LEDGER, size)
    print(f"import {size:,} rows: a plain file {plain:.1f} s, a ledger {seconds:.1f} s,", end=" ")
    print(f"ratio {seconds / plain:.2f}; at most {peak / 1e6:.0f} MB")


def moving_in(rig: Rig, size: int = 200_000) -> None:
    deployment = rig.deploy()
    seconds, peak = _import(rig, "links", *_SHLINK, size, deployment)
    print(f"import links: {size:,} in {seconds:.1f} s; at most {peak / 1e6:.0f} MB")
    run_sql(deployment, _CLICKS)
    total_up(deployment.database)
    run_sql(deployment, "VACUUM ANALYZE")
    with running(deployment.start_web()):
        for path in ("/api/admin/links?sort=clicks", "/dashboard/links?sort=clicks"):
            print(f"{path}: {milliseconds(partial(get, deployment, path), 5):,.0f} ms")


def _import(
    rig: Rig,
    command: str,
    header: str,
    row: Callable[[int], str],
    size: int,
    deployment: Deployment | None = None,
) -> tuple[float, int]:
    rig.redis.flushall()
    deployment = deployment or rig.deploy()
    (deployment.folder / "rows.csv").write_text("\n".join([header, *map(row, range(size))]))
    with running(deployment.start_worker("--role", "store")):
        eventually(lambda: Role.STORE in Vitals(rig.redis).running_roles())
        started, peak = time.perf_counter(), 0
        process = deployment.start(BIN / "clickseal", "import", *command.split(), "rows.csv")
        while process.popen.poll() is None:
            peak = max(peak, psutil.Process(process.popen.pid).memory_info().rss)
            time.sleep(0.05)
    assert process.stdout.read_text().startswith(f"{size:,} stored")
    return time.perf_counter() - started, peak
