"""What two web processes and two workers ask of hosted servers, idle and at their busiest."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event as Flag

from bench.load import load
from bench.rig import Rig, outbound_links
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment, fetch
from tests.support.receivers import Ga4Receiver, WebhookReceiver
from tests.support.waiting import eventually, free_port

_IDLE_SECONDS = 60
# PostgreSQL's processes report their transactions up to 10 s late.
_SETTLE_SECONDS = 15


def footprint(rig: Rig) -> None:
    ga4, webhook = Ga4Receiver(), WebhookReceiver()
    deployment, ports = rig.deploy(**ga4.variables, **webhook.variables), [free_port(), free_port()]
    deployment.database.close()
    with _most_connections(rig) as most:
        for port in ports:
            deployment.start_web(port)
            deployment.start_worker()
        time.sleep(_SETTLE_SECONDS)
        before = _work_done(rig)
        time.sleep(_IDLE_SECONDS)
        commands, transactions = (
            (now - then) / _IDLE_SECONDS for now, then in zip(_work_done(rig), before, strict=True)
        )
        print(f"idle: {commands:.1f} Redis commands and {transactions:.1f} transactions a second")
        print(f"from a click to GA4, slowest of 20: {_slowest(deployment, ports[0], ga4):.2f} s")

        ga4.status = webhook.status = 503
        links = outbound_links(deployment)
        with ThreadPoolExecutor() as threads:
            served = sum(x.requests for x in threads.map(lambda x: load(x, links, 2), ports))
        eventually(lambda: not rig.redis.xlen(INBOX) and ga4.requests > served + 1000, 120)
        ga4.status = webhook.status = 204
        assert not deployment.run("backfill", "stats").returncode
        eventually(lambda: len(ga4.accepted) >= served, 300)
    print(f"most connections, through load, retries and a backfill: {most}")


def _slowest(deployment: Deployment, port: int, ga4: Ga4Receiver) -> float:
    seconds = []
    for sent, link in enumerate(outbound_links(deployment, 20)):
        time.sleep(1.5 + sent / 20)  # The workers are idle again, at a new point in their round.
        started = time.perf_counter()
        fetch(link.replace(f":{deployment.port}/", f":{port}/"))
        eventually(lambda sent=sent: len(ga4.accepted) > sent)
        seconds.append(time.perf_counter() - started)
    return max(seconds)


def _work_done(rig: Rig) -> tuple[int, int]:
    """Without our own looks at Redis."""
    calls = {name: each["calls"] for name, each in rig.redis.info("commandstats").items()}
    query = "SELECT sum(xact_commit + xact_rollback) FROM pg_stat_database WHERE datname ~ '^test'"
    with rig.postgres.connect() as db:
        return sum(calls.values()) - calls["cmdstat_info"], int(db.execute(query).fetchall()[0][0])


@contextmanager
def _most_connections(rig: Rig) -> Iterator[dict[str, int]]:
    most, done = {"Redis": 0, "PostgreSQL": 0}, Flag()
    query = "SELECT count(*) FROM pg_stat_activity WHERE datname ~ '^test'"

    def watch() -> None:
        with rig.postgres.connect() as db:
            while not done.wait(0.02):
                ours = rig.redis.info("clients")["connected_clients"] - 1
                most["Redis"] = max(most["Redis"], ours)
                most["PostgreSQL"] = max(most["PostgreSQL"], db.execute(query).fetchall()[0][0])

    with ThreadPoolExecutor() as threads:
        watching = threads.submit(watch)
        try:
            yield most
        finally:
            done.set()
        watching.result()
