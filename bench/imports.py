"""Importing ten times the rows, and a ledger against a plain file: time, and memory."""

import time
from collections.abc import Callable

import psutil

from bench.rig import Rig, product_url, running
from shared.redis.vitals import Role, Vitals
from tests.support.deployment import BIN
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


def _import(
    rig: Rig, command: str, header: str, row: Callable[[int], str], size: int
) -> tuple[float, int]:
    rig.redis.flushall()
    deployment = rig.deploy()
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
