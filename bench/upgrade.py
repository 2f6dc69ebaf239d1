"""An upgrade from version 0.2, under load and with a million events, and then a copy."""

import hashlib
import itertools
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from ipaddress import ip_address
from pathlib import Path

from sqlalchemy import select

from bench.events import clicks
from bench.load import request_target
from bench.rig import Rig, row_count, running
from bench.web_tier import link_makers
from shared import timestamps
from shared.events.event import Event, encode_event
from shared.events.tables import events
from shared.kinds import Kind
from shared.pipeline.inbox import Inbox
from shared.redis.keys import INBOX
from shared.totals.coverage import read_coverage
from tests.support.deployment import BIN, ROOT, Deployment, Process, fetch, is_serving
from tests.support.receivers import Ga4Receiver
from tests.support.samples import ADMIN, CHROME, SECRETS, SHOP
from tests.support.waiting import eventually, free_port

_RELEASE, _EVENTS, _CHUNK = "a27084b", 1_000_000, 20_000
_REPORTS = [
    *(f"/api/v1/stats?group_by={x}&unique=false" for x in ("day", "pid", "page", "campaign")),
    *(f"/api/v1/stats?group_by={x}" for x in ("kind", "tracking_code")),
    *("/api/v1/events", "/api/v1/campaigns", "/api/v1/messages", "/api/v1/conversions"),
    *("/api/v1/revenue?group_by=pid", "/api/admin/links"),
]


class _Visitors:
    """Every kind of link, each from its own address, spread over `ports` as by a router."""

    def __init__(self, deployment: Deployment, port: int) -> None:
        self.ports, self.answered, self.slowest = [port], set[str](), 0.0
        makers = link_makers(deployment)
        left_out = ("forged", "/postback", "/s/")  # Version 0.2 has no short links.
        self._makers = [makers[x] for x in makers if not any(each in x for each in left_out)]
        self._numbers = itertools.count()

    def click_until_no_ports(self) -> None:
        while ports := self.ports:
            number = next(self._numbers)
            address, link = str(ip_address("200.128.0.0") + number), self._link(number)
            headers, started = {"User-Agent": CHROME, "X-Forwarded-For": address}, time.monotonic()
            with closing(HTTPConnection("127.0.0.1", ports[number % len(ports)])) as connection:
                connection.request("GET", request_target(link), headers=headers)
                assert connection.getresponse().status == (200 if link.endswith(".gif") else 302)
            self.slowest = max(self.slowest, time.monotonic() - started)
            self.answered.add(
                hashlib.sha256(f"{address}{SECRETS['LOG_SALT']}".encode()).hexdigest()
            )
            time.sleep(0.01)

    def _link(self, number: int) -> str:
        return self._makers[number % len(self._makers)](number)


def upgrade(rig: Rig) -> None:
    ga4, old_port = Ga4Receiver(), free_port()
    deployment = rig.deploy(is_migrated=False)
    start_old = partial(_start_release, deployment, _unpack_release(deployment.folder))
    assert not start_old("migrate").popen.wait()
    with running(start_old("worker")):
        _queue_history(rig)
        eventually(lambda: row_count(deployment) == _EVENTS, 300)
    deployment.variables |= ga4.variables
    old = [start_old("web", PORT=str(old_port)), start_old("worker")]
    eventually(lambda: is_serving(old_port))
    offer = f"http://127.0.0.1:{old_port}/api/admin/links/offer"
    fetch(offer, "PUT", headers=ADMIN, json={"destination": SHOP}).raise_for_status()

    visitors, since = _Visitors(deployment, old_port), timestamps.now()
    with ThreadPoolExecutor() as threads:
        clicking = [threads.submit(visitors.click_until_no_ports) for _ in range(4)]
        try:
            _replace_processes(deployment, visitors, old)
        finally:
            visitors.ports = []
        for each in clicking:
            each.result()
    _check_the_books(rig, deployment, visitors, ga4, since)
    _copy(rig, deployment)


def _replace_processes(deployment: Deployment, visitors: _Visitors, old: list[Process]) -> None:
    time.sleep(10)
    started = time.perf_counter()
    assert not deployment.start(BIN / "clickseal", "migrate").popen.wait()
    print(f"migrate, with {_EVENTS:,} events: {time.perf_counter() - started:.0f} s")
    time.sleep(5)
    deployment.start_worker()
    deployment.start_web()
    visitors.ports = [*visitors.ports, deployment.port]
    time.sleep(30)
    visitors.ports = [deployment.port]
    time.sleep(1)
    assert [process.stop() for process in old] == [0, 0]
    time.sleep(10)


def _check_the_books(
    rig: Rig, deployment: Deployment, visitors: _Visitors, ga4: Ga4Receiver, since: str
) -> None:
    def is_totalled() -> bool:
        with deployment.database.reading() as db:
            return read_coverage(db).until > newest

    eventually(lambda: not rig.redis.xlen(INBOX) and not deployment.settings.spool_sizes(), 120)
    with deployment.database.reading() as db:
        rows = db.execute(select(events).where(events.c.timestamp >= since)).all()
    assert Counter(row.ip_hash for row in rows) == Counter(visitors.answered)
    newest = max(row.timestamp for row in rows)
    eventually(is_totalled, 600)
    total = deployment.admin("GET", "/api/v1/stats?unique=false").json()["total"]
    assert total == row_count(deployment) == _EVENTS + len(rows)
    counted = {row.event_id for row in rows if row.counted}
    eventually(lambda: set(ga4.event_ids) == counted, 300)
    assert "Traceback" not in deployment.all_output()
    print(
        f"{len(rows):,} visitors during it: none refused, each stored once, and GA4 has all",
        f"{len(counted):,} that count; the slowest answer took {visitors.slowest:.2f} s",
    )


def _copy(rig: Rig, deployment: Deployment) -> None:
    for process in deployment.processes:
        process.stop()
    moved, started = rig.deploy(is_migrated=False), time.perf_counter()
    command = deployment.start(BIN / "clickseal", "copy", moved.settings.database_url)
    assert not command.popen.wait(), command.stderr.read_text()
    print(
        f"copy: {time.perf_counter() - started:.0f} s.", command.stdout.read_text().splitlines()[-1]
    )
    with running(deployment.start_web(), moved.start_web()):
        for report in _REPORTS:
            before, after = (each.admin("GET", report) for each in (deployment, moved))
            assert (after.status_code, after.json()) == (200, before.json()), report
    print(f"{len(_REPORTS)} reports give the same answers from the copy")


def _unpack_release(folder: Path) -> Path:
    (release := folder / "release").mkdir()
    archive = subprocess.check_output(["git", "archive", _RELEASE], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=release, check=True)
    return release


def _start_release(deployment: Deployment, code: Path, command: str, **variables: str) -> Process:
    path = f"{code}:{code}/library"
    return deployment.start(sys.executable, "-m", "cli", command, PYTHONPATH=path, **variables)


def _queue_history(rig: Rig) -> None:
    history = map(_some_as_mail, itertools.count(), clicks(_EVENTS, over_days=29))
    while chunk := list(itertools.islice(history, _CHUNK)):
        Inbox(rig.redis).append(map(encode_event, chunk), itertools.repeat("/products/1"))
        eventually(lambda: rig.redis.xlen(INBOX) < 2 * _CHUNK, 120)


def _some_as_mail(number: int, event: Event) -> Event:
    if number % 10 == 0:
        event.kind, event.rid, event.pid, event.pl = Kind.EMAIL_CLICK, None, None, None
        event.tenant_id, event.message_id = "default", f"m{number}"
        event.campaign = f"campaign {number // 50_000}"
    return event
