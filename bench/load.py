"""Putting load on a local server with wrk, which follows no redirect."""

import itertools
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from tests.support.samples import CHROME

_SCRIPT = Path(__file__).with_name("load.lua")
_first_addresses = itertools.count(0, 400_000)


class Load(NamedTuple):
    requests: int
    rate: float
    median_ms: float
    p99_ms: float
    refused: int


def request_target(link: str) -> str:
    return urlsplit(link)._replace(scheme="", netloc="").geturl()


def load(
    port: int,
    links: Iterable[str],
    seconds: int,
    *,
    connections: int = 32,
    vary_agent: bool = False,
) -> Load:
    """As fast as the server goes."""
    with tempfile.NamedTemporaryFile("w") as paths:
        paths.writelines(f"{request_target(link)}\n" for link in links)
        paths.flush()
        options = [f"-c{connections}", "-t1", f"-d{seconds}", "--timeout", "20", "-s", _SCRIPT]
        arguments = [paths.name, CHROME, next(_first_addresses), int(vary_agent)]
        command = ["wrk", *options, f"http://127.0.0.1:{port}", "--", *arguments]
        output = subprocess.check_output(list(map(str, command)), text=True)
    requests, micros, median, p99, refused, broken = map(float, output.splitlines()[-1].split())
    if broken:
        raise RuntimeError(f"{broken:.0f} requests got no answer")
    return Load(int(requests), requests / micros * 1e6, median / 1000, p99 / 1000, int(refused))
