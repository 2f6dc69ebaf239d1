"""Redirects' latency while the same web process adds tracking to large messages."""

import json
import subprocess
import sys
from statistics import median

from bench.paced import paced
from bench.rig import ROUNDS, Rig, outbound_links, product_url
from tests.support.deployment import fetch
from tests.support.samples import ADMIN

_ROW = '<tr><td class="item"><p>{words}</p><a href="{url}">Buy</a></td></tr>\n'


def messages(rig: Rig) -> None:
    deployment = rig.deploy()
    deployment.start_web()
    links, url = outbound_links(deployment), f"{deployment.url}/api/v1/messages"
    fetch(url, "POST", headers=ADMIN, data=_newsletter()).raise_for_status()
    alone, beside = [], []
    for _ in range(ROUNDS + 2):
        alone.append(paced(deployment.port, links, 5, 500).p99_ms)
        # In a process of its own, or it would hold up the timing.
        with subprocess.Popen([sys.executable, "-m", __name__, url]) as sender:
            paced(deployment.port, links, 2, 500)
            beside.append(paced(deployment.port, links, 5, 500).p99_ms)
            assert sender.poll() is None
            sender.kill()
    usual, during = median(alone), median(beside)
    print(f"redirects' p99: {usual:.1f} ms alone, {during:.1f} ms during 1 MB messages,", end=" ")
    print(f"ratio {during / usual:.2f}")


def _newsletter() -> bytes:
    rows = (_ROW.format(words="Lorem ipsum. " * 30, url=product_url(n)) for n in range(2000))
    return json.dumps({"html": "".join(rows)}).encode()


if __name__ == "__main__":
    body = _newsletter()
    while True:
        fetch(sys.argv[1], "POST", headers=ADMIN, data=body).raise_for_status()
