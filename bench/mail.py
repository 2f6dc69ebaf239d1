"""The relay beside itself passing mail through unchanged, and the campaign list as mail grows."""

import smtplib
import time
import uuid
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from email import policy
from email.message import EmailMessage
from functools import partial
from pathlib import Path
from statistics import median

from bench.reports import get, milliseconds, run_sql
from bench.rig import ROUNDS, Rig, product_url
from shared import timestamps
from shared.messages.message import Sent
from shared.pipeline.registration import register
from tests.support.deployment import Deployment
from tests.support.mail import MailServer, ScriptedServer

_CLIENTS, _EACH = 4, 150
_SIZES = (100_000, 1_000_000)


def relay(rig: Rig) -> None:
    _relay_rate(rig)
    _relay_memory(rig)


def _relay_rate(rig: Rig) -> None:
    upstream, rates = MailServer(), defaultdict(list)
    port = rig.deploy().start_relay(upstream.url).port
    for _ in range(ROUNDS):
        for track in ("both", "none"):
            started = time.perf_counter()
            with ThreadPoolExecutor(_CLIENTS) as clients:
                list(clients.map(partial(_send, port), [newsletter(track)] * _CLIENTS))
            rates[track].append(_CLIENTS * _EACH / (time.perf_counter() - started))
            assert len(upstream.received) == _CLIENTS * _EACH
            upstream.received.clear()
    upstream.stop()
    tracked, plain = map(median, rates.values())
    print(f"messages/s of {len(newsletter('both')) // 1000} kB: {tracked:,.0f} tracked,", end=" ")
    print(f"{plain:,.0f} unchanged, ratio {tracked / plain:.2f}")


def campaigns(rig: Rig) -> None:
    deployments = [_with_messages(rig, size) for size in _SIZES]
    week = f"from={timestamps.now(-7 * 86400)[:10]}&tz=America/Sao_Paulo"
    for name, query in (("all time", ""), ("a week in another zone", week)):
        path = f"/api/v1/campaigns?{query}"
        small, large = (milliseconds(partial(get, each, path), 15) for each in deployments)
        print(f"campaigns, {name}: {small:.1f} ms, then {large:.1f} ms, ratio {large / small:.2f}")


def _relay_memory(rig: Rig) -> None:
    """The peak of one relay process so far, after each load."""
    upstream = ScriptedServer(keep=len)
    process = rig.deploy().start_relay(upstream.url)
    message = EmailMessage(policy.SMTP)
    message.set_content(f'<a href="{product_url(1)}">Buy</a>', subtype="html")
    message.add_attachment(bytes(18_300_000), "application", "pdf", filename="a.pdf")
    large, empty = message.as_bytes(), b"Subject: Empty\r\n" + b"\r\n" * 2_000_000
    for name, data, count in (
        ("4 MB of empty lines", empty, 1),
        ("six messages of 25 MB", large, 6),
        ("a hundred of 25 MB", large, 100),
    ):
        with ThreadPoolExecutor(count) as clients:
            list(clients.map(partial(_send_as_is, process.port), [data] * count))
        assert len(upstream.messages) == count
        upstream.messages.clear()
        status = Path(f"/proc/{process.popen.pid}/status").read_text()
        print(f"{name}: {int(status.partition('VmHWM:')[2].split()[0]) * 1024 / 1e6:.0f} MB")
    upstream.stop()


def _send_as_is(port: int, data: bytes) -> None:
    """`sendmail` would copy the message for each client."""
    with smtplib.SMTP("127.0.0.1", port, "client") as client:
        client.ehlo()
        client.mail("shop@sender.example")
        client.rcpt("ana@reader.example")
        client.docmd("DATA")
        client.send(data)
        assert client.docmd(".")[0] == 250


def newsletter(track: str) -> bytes:
    message, urls = EmailMessage(policy.SMTP), list(map(product_url, range(20)))
    message["Subject"], message["X-Clickseal-Track"] = "News", track
    message.set_content("".join(f"{'Lorem ipsum. ' * 5}\n{url}\n" for url in urls))
    rows = (f'<p>{"Lorem ipsum. " * 60}<a href="{url}">Buy</a></p>\n' for url in urls)
    message.add_alternative("".join(rows), subtype="html")
    return message.as_bytes()


def _send(port: int, data: bytes) -> None:
    with smtplib.SMTP("127.0.0.1", port, "client") as client:
        for _ in range(_EACH):
            header = f"Message-ID: <{uuid.uuid4()}@sender.example>\r\n".encode()
            client.sendmail("shop@sender.example", "ana@reader.example", header + data)


def _with_messages(rig: Rig, size: int) -> Deployment:
    """Fifty campaigns, all sent evenly over thirty days."""
    deployment = rig.deploy()
    for start in range(0, size, 5000):
        batch = [
            Sent("default", f"m{n:07}", timestamps.now(-30 * 86400 * (1 - n / size)), f"c{n % 50}")
            for n in range(start, start + 5000)
        ]
        with deployment.database.writing() as db:
            register(db, batch)
    run_sql(deployment, "VACUUM ANALYZE")
    deployment.start_web()
    return deployment
