"""Requests that arrive at random at a given rate, whether or not earlier ones were answered.

wrk waits for each answer before it asks again, which hides a stall from the percentiles.
"""

import asyncio
import itertools
import random
import time
from collections.abc import Iterator
from ipaddress import ip_address
from statistics import quantiles

import uvloop

from bench.load import HEADERS, Load, request_target
from tests.support.samples import CHROME

_addresses = map(ip_address, itertools.count(int(ip_address("177.0.0.0"))))


def paced(port: int, links: list[str], seconds: int, rate: float) -> Load:
    targets = itertools.cycle([request_target(link) for link in links])
    milliseconds = uvloop.run(_latencies(port, targets, int(seconds * rate), rate))
    percentiles = quantiles(milliseconds, n=100)
    return Load(len(milliseconds), rate, percentiles[49], percentiles[98], 0)


async def _latencies(port: int, targets: Iterator[str], count: int, rate: float) -> list[float]:
    idle: list[tuple[asyncio.StreamReader, asyncio.StreamWriter]] = []
    chance, milliseconds = random.Random(1), []

    async def ask(due: float) -> None:
        reader, writer = idle.pop() if idle else await asyncio.open_connection("127.0.0.1", port)
        headers = f"{HEADERS}User-Agent: {CHROME}\r\nX-Forwarded-For: {next(_addresses)}"
        writer.write(f"GET {next(targets)} HTTP/1.1\r\n{headers}\r\n\r\n".encode())
        answer = await reader.readuntil(b"\r\n\r\n")
        milliseconds.append((time.perf_counter() - due) * 1000)
        assert answer.startswith(b"HTTP/1.1 302")
        idle.append((reader, writer))

    due = time.perf_counter()
    async with asyncio.TaskGroup() as requests:
        for _ in range(count):
            due += chance.expovariate(rate)
            await asyncio.sleep(due - time.perf_counter())
            requests.create_task(ask(min(due, time.perf_counter())))
    for _, writer in idle:
        writer.close()
    return milliseconds
