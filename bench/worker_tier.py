"""Workers alone, draining a backlog."""

import time
from collections import defaultdict
from functools import partial
from statistics import median

from bench.events import queue_clicks
from bench.load import load
from bench.rig import (
    ROUNDS,
    Rig,
    drain_rate,
    outbound_links,
    running,
    start_usual_web,
    start_usual_worker,
)
from shared.redis.keys import INBOX
from tests.support.deployment import Deployment
from tests.support.receivers import Ga4Receiver


def ingest(rig: Rig) -> None:
    ours, usual = [], []
    for _ in range(ROUNDS):
        ours.append(ingest_rate(rig, rig.deploy(), 100_000))
        deployment = rig.deploy()
        with running(start_usual_web(deployment)):
            load(deployment.port, outbound_links(deployment), 3)
        with running(start_usual_worker(deployment)):
            usual.append(drain_rate(partial(rig.redis.llen, "celery")))
    ratio = median(ours) / median(usual)
    print(
        f"events/s: Clickseal {median(ours):,.0f}, a task each {median(usual):,.0f},",
        f"ratio {ratio:.1f}",
    )


def ga4(rig: Rig) -> None:
    ingested, sent = defaultdict(list), []
    for _ in range(ROUNDS):
        ingested["off"].append(ingest_rate(rig, rig.deploy(), 60_000))
        for delay in (0, 0.1):
            receiver = Ga4Receiver()
            receiver.delay = delay
            deployment = rig.deploy(**receiver.variables)
            ingested[f"answering in {delay * 1000:.0f} ms"].append(
                ingest_rate(rig, deployment, 60_000)
            )
            if delay:
                sent.append(_send_rate(deployment, receiver))
            receiver.close()
    print(f"sent to a receiver that takes 100 ms: {median(sent):,.0f} events/s")
    for name, rates in ingested.items():
        ratio = median(rates) / median(ingested["off"])
        print(f"ingest with GA4 {name}: {median(rates):,.0f} events/s, {ratio:.2f} of off")


def ingest_rate(rig: Rig, deployment: Deployment, events: int) -> float:
    rig.redis.flushall()
    queue_clicks(rig.redis, events)
    with running(deployment.start_worker()):
        return drain_rate(partial(rig.redis.xlen, INBOX))


def _send_rate(deployment: Deployment, receiver: Ga4Receiver) -> float:
    with running(deployment.start_worker()):
        time.sleep(3)
        before, started = len(receiver.accepted), time.perf_counter()
        time.sleep(5)
        return (len(receiver.accepted) - before) / (time.perf_counter() - started)
