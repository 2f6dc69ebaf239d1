"""Copying events to ClickHouse: those from before it was set up, and new ones beside ingest."""

import re
import tempfile
import time
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

from bench.events import queue_clicks
from bench.reports import _EVENTS, run_sql
from bench.rig import ROUNDS, Rig, drain_rate, running
from bench.worker_tier import ingest_rate
from shared.clickhouse.client import ClickHouse
from shared.redis.keys import INBOX
from tests.support.clickhouse import ClickHouseServer
from tests.support.rows import copy_step
from tests.support.waiting import eventually

_EARLIER, _BACKLOG = 300_000, 60_000


def clickhouse_copy(rig: Rig) -> None:
    with tempfile.TemporaryDirectory() as folder:
        server = ClickHouseServer(folder)
        try:
            _earlier_events(rig, server.new_database())
            _beside_ingest(rig, server)
        finally:
            server.kill()


def _earlier_events(rig: Rig, url: str) -> None:
    deployment = rig.deploy()
    with closing(ClickHouse(url)) as clickhouse:
        run_sql(deployment, _EVENTS.format(size=_EARLIER), "VACUUM ANALYZE events", "CHECKPOINT")
        _count(clickhouse)  # Connects.
        Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak so far.
        before, peaks, started = _peak_mb(), [], time.perf_counter()
        while copy_step(deployment.database, clickhouse):
            peaks.append(_peak_mb() - before)
        rate = _EARLIER / (time.perf_counter() - started)
        assert _count(clickhouse) == _EARLIER
    print(f"{_EARLIER:,} earlier events were copied at {rate:,.0f} a second")
    print(f"memory: {peaks[len(peaks) // 4]} MB more after a quarter, {peaks[-1]} MB at the end")


def _beside_ingest(rig: Rig, server: ClickHouseServer) -> None:
    off, on, behind = [], [], []
    for _ in range(ROUNDS):
        off.append(ingest_rate(rig, rig.deploy(), _BACKLOG))
        rate, seconds = _ingest_and_copy(rig, server.new_database())
        on.append(rate)
        behind.append(seconds)
        print(f"a round: {off[-1]:,.0f} events/s, then {rate:,.0f}", flush=True)
    print(f"ingest: {median(off):,.0f} events/s, and {median(on):,.0f} with the copy on,", end=" ")
    print(f"ratio {median(on) / median(off):.2f}; the copy ended {max(behind):.1f} s later")


def _ingest_and_copy(rig: Rig, url: str) -> tuple[float, float]:
    """Ingest's rate, and how long after it the copy was done."""
    deployment = rig.deploy(CLICKHOUSE_URL=url)
    with closing(ClickHouse(url)) as clickhouse:
        copy_step(deployment.database, clickhouse)
        rig.redis.flushall()
        queue_clicks(rig.redis, _BACKLOG)
        with running(deployment.start_worker()):
            rate = drain_rate(partial(rig.redis.xlen, INBOX))
            stored = time.perf_counter()
            eventually(lambda: _count(clickhouse) == _BACKLOG)
            return rate, time.perf_counter() - stored


def _count(clickhouse: ClickHouse) -> int:
    return int(clickhouse.rows("SELECT count() FROM events FINAL")[0][0])


def _peak_mb() -> int:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) // 1024
