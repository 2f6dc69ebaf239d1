"""Putting load on a local server with wrk, which follows no redirect."""

import itertools
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from tests.support.samples import CHROME

HEADERS = "".join(
    f"{name}: {value}\r\n"
    for name, value in {
        "Host": "links.example",
        "Connection": "keep-alive",
        "Sec-CH-UA": '"Chromium";v="140", "Not=A?Brand";v="24", "Microsoft Edge";v="140"',
        "Sec-CH-UA-Mobile": "?0",
        "Sec-CH-UA-Platform": '"Windows"',
        "Upgrade-Insecure-Requests": "1",
        "Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,"
        "image/apng,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7",
        "Sec-Fetch-Site": "cross-site",
        "Sec-Fetch-Mode": "navigate",
        "Sec-Fetch-User": "?1",
        "Sec-Fetch-Dest": "document",
        "Referer": "https://www.compare.example/",
        "Accept-Encoding": "gzip, deflate, br, zstd",
        "Accept-Language": "pt-BR,pt;q=0.9,en-US;q=0.8,en;q=0.7",
    }.items()
)
"""What a browser sends when it follows a link, but for its user agent."""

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
    new_agents: bool = False,
) -> Load:
    """As fast as the server goes, with 100 user agents or a new one for each request."""
    with tempfile.NamedTemporaryFile("w") as paths:
        paths.writelines(f"{request_target(link)}\n" for link in links)
        paths.flush()
        options = [f"-c{connections}", "-t1", f"-d{seconds}", "--timeout", "20", "-s", _SCRIPT]
        agents = 2**31 if new_agents else 100
        arguments = [paths.name, HEADERS, CHROME, agents, next(_first_addresses)]
        command = ["wrk", *options, f"http://127.0.0.1:{port}", "--", *arguments]
        output = subprocess.check_output(list(map(str, command)), text=True)
    requests, micros, median, p99, refused, broken = map(float, output.splitlines()[-1].split())
    if broken:
        raise RuntimeError(f"{broken:.0f} requests got no answer")
    return Load(int(requests), requests / micros * 1e6, median / 1000, p99 / 1000, int(refused))
