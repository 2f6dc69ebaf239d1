"""Ingest, the relay and a lookup, with a million recipients and with few or none."""

import itertools
import smtplib
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median

from msgspec.structs import replace

from bench.events import clicks
from bench.mail import newsletter
from bench.reports import milliseconds, run_sql
from bench.rig import Rig
from shared import timestamps
from shared.kinds import Kind
from shared.messages.message import Sent, Tracking
from shared.messages.recipients import Recipients
from shared.pipeline.choosing import choose_now
from shared.pipeline.registration import register
from tests.support.deployment import Deployment
from tests.support.mail import MailServer
from tests.support.rows import store

MANY, _FEW = 1_000_000, 10_000
_CLIENTS, _EACH, _BATCH, _TURNS = 4, 25, 1000, 9
_READER = "ana@reader.example"
_numbers = itertools.count()

_MESSAGES = """
    INSERT INTO outbound_messages (tenant_id, message_id, sent_at, outcome)
    SELECT 'default', 'm' || (10000000 + n), now() - interval '1 day', 'sent'
    FROM generate_series(1, {size}) AS n
"""
_RECIPIENTS = """
    INSERT INTO message_recipients
    SELECT 'default', 'm' || (10000000 + n), '{key_id}' || left(md5(n::text), 26)
    FROM generate_series(1, {size}) AS n
"""
# A tenth have chosen. All allow tracking, since a dropped event would make ingest look faster.
_CHOICES = """
    INSERT INTO choices
    SELECT '{key_id}' || left(md5(n::text), 26), now() - interval '2 days', 'both'
    FROM generate_series(1, {size}, 10) AS n
"""


def recipients(rig: Rig) -> None:
    with ThreadPoolExecutor() as threads:
        sizes = [(MANY, 0), (_FEW, _FEW), (MANY, MANY)]
        none, few, many = threads.map(
            lambda x, y: filled(x, *y), [rig.deploy() for _ in sizes], sizes
        )
    _compare("events/s, with no statistics", _ingest_rate, none, many)
    for deployment in (none, few, many):
        run_sql(deployment, "ANALYZE")
    _compare("events/s", _ingest_rate, none, many)
    upstream = MailServer()
    ports = {each: each.start_relay(upstream.url).port for each in (none, many)}
    _compare("relayed messages/s", lambda each: _relay_rate(ports[each]), none, many)
    upstream.stop()
    for deployment in (few, many):
        _add_reader(deployment)
        deployment.start_web()
    less, more = (milliseconds(partial(_look_up, each), 50) for each in (few, many))
    print(f"a lookup: {less:.1f} ms, then {more:.1f} ms, ratio {more / less:.2f}")


def filled(deployment: Deployment, messages: int, people: int) -> Deployment:
    key_id = Recipients(deployment.settings).key_id
    tables = ("outbound_messages", "message_recipients", "choices")
    run_sql(
        deployment,
        *(f"ALTER TABLE {name} SET (autovacuum_enabled = false)" for name in tables),
        _MESSAGES.format(size=messages),
        *(each.format(size=people, key_id=key_id) for each in (_RECIPIENTS, _CHOICES)),
    )
    return deployment


def _compare(name: str, rate: Callable[[Deployment], float], *deployments: Deployment) -> None:
    turns: list[Sequence[float]] = [list(map(rate, deployments)) for _ in range(1 + _TURNS)][1:]
    none, many = map(median, zip(*turns, strict=True))
    print(f"{name}: {none:,.0f} with none, {many:,.0f} with a million, ratio {many / none:.2f}")


def _ingest_rate(deployment: Deployment) -> float:
    """One batch of opens, each of another message, stored as a worker stores it."""
    of_mail = {"kind": Kind.EMAIL_OPEN, "tenant_id": "default", "rid": None, "pid": None}
    batch = [
        replace(event, message_id=f"m{10_000_001 + next(_numbers) * 7919 % MANY}", **of_mail)
        for event in clicks(_BATCH)
    ]
    started = time.perf_counter()
    assert not store(deployment.database, batch).without_consent
    return _BATCH / (time.perf_counter() - started)


def _relay_rate(port: int) -> float:
    data, started = newsletter("both"), time.perf_counter()
    with ThreadPoolExecutor(_CLIENTS) as clients:
        list(clients.map(partial(_send, port), [data] * _CLIENTS))
    return _CLIENTS * _EACH / (time.perf_counter() - started)


def _send(port: int, data: bytes) -> None:
    with smtplib.SMTP("127.0.0.1", port, "client") as client:
        for number in itertools.islice(_numbers, _EACH):
            header = b"Message-ID: <%d@sender.example>\r\n" % number
            client.sendmail("shop@sender.example", f"{number}@reader.example", header + data)


def _add_reader(deployment: Deployment) -> None:
    sent = Sent("default", "the reader's", timestamps.now())
    Recipients(deployment.settings).add_to(sent, [_READER])
    with deployment.database.writing() as db:
        register(db, [sent])
        choose_now(db, "default", {sent.recipients[0]: Tracking.OPENS}, Tracking.BOTH)


def _look_up(deployment: Deployment) -> None:
    found = deployment.admin("POST", "/api/v1/recipients/lookup", {"recipient": _READER}).json()
    assert (found["tracking"], len(found["messages"])) == ("opens", 1)
