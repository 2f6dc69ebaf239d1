"""A million stored events beside a hundred thousand: backfill, reports and ingest."""

import subprocess
import threading
import time
from collections import defaultdict
from statistics import median

import psutil

from bench.events import clicks
from bench.paced import paced
from bench.rig import ROUNDS, Rig, outbound_links, row_count, running
from bench.worker_tier import ingest_rate
from shared.events.event import encode_event
from shared.redis.vitals import Role, Vitals
from tests.support.deployment import BIN, Deployment, clean_environment
from tests.support.waiting import eventually

_SMALL, _LARGE = 100_000, 1_000_000


def growth(rig: Rig) -> None:
    deployments = {size: _filled(rig, size) for size in (_SMALL, _LARGE)}
    with running(*(deployment.start_web() for deployment in deployments.values())):
        _dashboard(deployments)
        _redirects_during_reports(deployments[_LARGE])
    rates = defaultdict(list)
    for _ in range(ROUNDS):
        for size, deployment in deployments.items():
            rates[size].append(ingest_rate(rig, deployment, 30_000))
    small, large = map(median, rates.values())
    print(f"ingest: {small:,.0f} events/s, then {large:,.0f}, ratio {large / small:.2f}")


def _filled(rig: Rig, size: int) -> Deployment:
    """Thirty days of events, stored by `backfill logs`."""
    rig.redis.flushall()
    deployment = rig.deploy()
    log = deployment.folder / "events.jsonl"
    with log.open("wb") as file:
        file.writelines(encode_event(event) + b"\n" for event in clicks(size, over_days=29))
    worker = deployment.start_worker("--role", "store")
    with running(worker):
        eventually(lambda: Role.STORE in Vitals(rig.redis).running_roles())
        started, peak = time.perf_counter(), 0
        command = deployment.start(BIN / "clickseal", "backfill", "logs", str(log)).popen
        while command.poll() is None:
            peak = max(peak, psutil.Process(command.pid).memory_info().rss)
            time.sleep(0.2)
        seconds, held = (
            time.perf_counter() - started,
            psutil.Process(worker.popen.pid).memory_info().rss,
        )
    assert row_count(deployment) == size
    print(f"backfill of {size:,} lines: {seconds:.0f} s;", end=" ")
    print(f"command {peak / 1e6:.0f} MB, worker {held / 1e6:.0f} MB")
    with deployment.database.writing() as db:
        db.exec_driver_sql("ANALYZE")
        on_disk = db.exec_driver_sql("SELECT pg_total_relation_size('events')").scalar_one()
    print(f"  {on_disk / size:.0f} bytes per stored event, with indexes")
    return deployment


def _dashboard(deployments: dict[int, Deployment]) -> None:
    times = defaultdict(list)
    for _ in range(15):
        for size, deployment in deployments.items():
            times[size].append(_milliseconds(deployment, "/dashboard"))
    small, large = map(median, times.values())
    print(f"dashboard: {small:.0f} ms, then {large:.0f} ms, ratio {large / small:.2f}")
    small, large = (
        _milliseconds(each, "/api/v1/stats?group_by=day") for each in deployments.values()
    )
    print(f"stats by day, with unique visitors: {small:.0f} ms, then {large:.0f} ms")


def _redirects_during_reports(deployment: Deployment) -> None:
    links, finished = outbound_links(deployment), threading.Event()

    def report() -> None:
        while not finished.is_set():
            for path in ("/dashboard", "/api/v1/events?limit=1000", "/api/v1/stats?group_by=link"):
                _milliseconds(deployment, path)

    quiet = paced(deployment.port, links, 8, 500)
    reporter = threading.Thread(target=report)
    reporter.start()
    export = [BIN / "clickseal", "export", "--format", "csv"]
    with subprocess.Popen(
        export, env=clean_environment(deployment.variables), stdout=subprocess.DEVNULL
    ) as exporting:
        busy = paced(deployment.port, links, 8, 500)
        exporting.kill()
    finished.set()
    reporter.join()
    for name, each in (("alone", quiet), ("during reports and an export", busy)):
        print(
            f"redirects {name}: {each.rate:,.0f}/s,",
            f"median {each.median_ms:.1f} ms, p99 {each.p99_ms:.1f} ms",
        )


def _milliseconds(deployment: Deployment, path: str) -> float:
    started = time.perf_counter()
    deployment.admin("GET", path).raise_for_status()
    return (time.perf_counter() - started) * 1000
