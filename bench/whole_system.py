"""Requests in, rows out, beside the usual design."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from statistics import median

from bench.load import load
from bench.paced import paced
from bench.rig import (
    ROUNDS,
    Rig,
    outbound_links,
    row_count,
    running,
    start_usual_web,
    start_usual_worker,
)
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment, fetch
from tests.support.receivers import Ga4Receiver
from tests.support.waiting import eventually, free_port

_SECONDS = 6


def system(rig: Rig) -> None:
    figures: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(ROUNDS):
        for design in ("Clickseal", "usual design"):
            with _started(rig, design) as (deployment, waiting):
                links, port = outbound_links(deployment), deployment.port
                top_rate = _top_rate(deployment, waiting, links)
                half = paced(port, links, _SECONDS, top_rate / 2)
                eventually(lambda: not waiting())
                alone = load(port, links, 2, connections=1)
            figures["stored events/s"][design].append(top_rate)
            figures["p99 at half rate, ms"][design].append(half.p99_ms)
            figures["median, 1 connection, ms"][design].append(alone.median_ms)
    for name, by_design in figures.items():
        ours, usual = map(median, by_design.values())
        print(f"{name:<26}Clickseal {ours:>9,.2f}  usual {usual:>8,.2f}  ratio {ours / usual:.2f}")


def scale(rig: Rig) -> None:
    ga4 = Ga4Receiver()
    deployment, ports = rig.deploy(**ga4.variables), [free_port(), free_port()]
    links, workers = outbound_links(deployment), [deployment.start_worker() for _ in ports]
    for port in ports:
        deployment.start_web(port)
    with ThreadPoolExecutor() as threads:
        served = sum(each.requests for each in threads.map(lambda x: load(x, links, 8), ports))
    eventually(
        lambda: not rig.redis.xlen(INBOX) and not list(deployment.settings.spool_dir.glob("*")),
        120,
    )
    with deployment.database.reading() as db:
        rows, visitors = db.exec_driver_sql(
            "SELECT count(*), count(DISTINCT ip_hash) FROM events"
        ).one()
    lines = [len(worker.logged_events()) for worker in workers]
    # wrk does not count the requests that were in flight when it stopped.
    assert served <= rows == visitors == sum(lines) <= served + 2 * 32
    print(f"2 web, 2 workers: {served:,} answers; {rows:,} rows, none twice; log lines {lines}")


@contextmanager
def _started(rig: Rig, design: str) -> Iterator[tuple[Deployment, Callable[[], int]]]:
    rig.redis.flushall()
    deployment = rig.deploy()
    if design == "Clickseal":
        processes = deployment.start_worker(), deployment.start_web()
        waiting = partial(rig.redis.xlen, INBOX)
    else:
        processes = start_usual_worker(deployment), start_usual_web(deployment)
        waiting = partial(rig.redis.llen, "celery")
    with running(*processes):
        fetch(outbound_links(deployment, 1)[0])
        eventually(lambda: row_count(deployment))
        time.sleep(1)
        yield deployment, waiting


def _top_rate(deployment: Deployment, waiting: Callable[[], int], links: list[str]) -> float:
    """Events a second, from the first request to the moment that the last is stored."""
    before, started = row_count(deployment), time.perf_counter()
    result = load(deployment.port, links, _SECONDS)
    eventually(lambda: not waiting(), 120)
    elapsed = time.perf_counter() - started
    eventually(lambda: row_count(deployment) >= before + result.requests)
    return result.requests / elapsed
