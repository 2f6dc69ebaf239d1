"""Redirects' latency, and memory, while the same web process registers the largest batches."""

import itertools
import json
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from statistics import median

from bench.paced import paced
from bench.rig import ROUNDS, Rig, outbound_links
from clickseal.client import MAX_BATCH, MAX_BATCH_BYTES
from shared import timestamps
from shared.messages.message import Sent
from shared.pipeline.inbox import Inbox
from shared.pipeline.records import encode_record
from shared.redis.keys import INBOX
from tests.support.deployment import Process
from tests.support.samples import ADMIN

_RECIPIENTS = 540  # With ids this short, as many different ones as the body has room for.


def batches(rig: Rig) -> None:
    deployment = rig.deploy()
    web = deployment.start_web()
    links = outbound_links(deployment)
    paced(deployment.port, links, 2, 500)
    alone = [paced(deployment.port, links, 3, 500).p99_ms for _ in range(ROUNDS)]
    print(f"peak memory before: {_peaks(web)}")
    # In a process of its own, or it would hold up the timing.
    command = [sys.executable, "-m", __name__, str(deployment.port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as sender:
        sender.stdout.readline()
        beside = paced(deployment.port, links, 15, 500).p99_ms
        print(sender.stdout.readline(), end="")
        assert sender.poll() is None
        sender.kill()
    print(f"peak memory after: {_peaks(web)}")
    print(f"redirects' p99: {median(alone):.1f} ms alone, {beside:.1f} ms during batches,", end=" ")
    print(f"ratio {beside / median(alone):.2f}")
    web.kill()
    rig.redis.delete(INBOX)
    print(f"peak memory of a worker that finds one whole in the inbox: {_worker_peaks(rig)}")


def _worker_peaks(rig: Rig) -> str:
    deployment, now = rig.deploy(), timestamps.now()
    hashes = [f"{number:032x}" for number in range(_RECIPIENTS)]
    sent = (Sent("default", f"m{number}", now, recipients=hashes) for number in range(MAX_BATCH))
    Inbox(rig.redis).append(map(encode_record, sent))
    worker = deployment.start_worker()
    while rig.redis.xlen(INBOX):
        assert worker.popen.poll() is None
        time.sleep(0.1)
    return _peaks(worker)


def _peaks(process: Process) -> str:
    """Of the supervisor, and then of each process that it has started."""
    statuses = (Path(f"/proc/{each.pid}/status").read_text() for each in process.family())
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
        connection = HTTPConnection("127.0.0.1", int(sys.argv[1]), timeout=300)
        connection.request("POST", "/api/v1/messages/batch", body, ADMIN)
        assert connection.getresponse().status == 201
        seconds = time.perf_counter() - started
        print(f"{MAX_BATCH:,} messages to {_RECIPIENTS} each took {seconds:.1f} s", flush=True)
