"""Redirects' latency, and memory, while the same web process registers the largest batches."""

import itertools
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from bench.paced import paced
from bench.rig import ROUNDS, Rig, outbound_links
from clickseal.client import MAX_BATCH, MAX_BATCH_BYTES
from tests.support.deployment import Process, fetch
from tests.support.samples import ADMIN

_RECIPIENTS = 540  # With ids this short, as many different ones as the body has room for.


def batches(rig: Rig) -> None:
    deployment = rig.deploy()
    web = deployment.start_web()
    links, url = outbound_links(deployment), f"{deployment.url}/api/v1/messages/batch"
    paced(deployment.port, links, 2, 500)
    alone = [paced(deployment.port, links, 3, 500).p99_ms for _ in range(ROUNDS)]
    print(f"peak memory before: {_peaks(web)}")
    # In a process of its own, or it would hold up the timing.
    command = [sys.executable, "-m", __name__, url]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as sender:
        sender.stdout.readline()
        beside = paced(deployment.port, links, 15, 500).p99_ms
        print(sender.stdout.readline(), end="")
        assert sender.poll() is None
        sender.kill()
    print(f"peak memory after: {_peaks(web)}")
    print(f"redirects' p99: {median(alone):.1f} ms alone, {beside:.1f} ms during batches,", end=" ")
    print(f"ratio {beside / median(alone):.2f}")


def _peaks(web: Process) -> str:
    """Of the supervisor, the serving process and its helpers."""
    statuses = (Path(f"/proc/{each.pid}/status").read_text() for each in web.family())
    return ", ".join(
        f"{int(x.partition('VmHWM:')[2].split()[0]) * 1024 / 1e6:.0f} MB" for x in statuses
    )


def _largest_batch(number: int) -> bytes:
    ids = list(range(_RECIPIENTS))
    listed = [{"message_id": f"{number}-{n}", "recipient": ids} for n in range(MAX_BATCH)]
    body = json.dumps({"messages": listed}, separators=(",", ":")).encode()
    assert 0.99 < len(body) / MAX_BATCH_BYTES <= 1
    return body


if __name__ == "__main__":
    print("started", flush=True)
    for number in itertools.count():
        body, started = _largest_batch(number), time.perf_counter()
        fetch(sys.argv[1], "POST", headers=ADMIN, data=body).raise_for_status()
        seconds = time.perf_counter() - started
        print(f"{MAX_BATCH:,} messages to {_RECIPIENTS} each took {seconds:.1f} s", flush=True)
