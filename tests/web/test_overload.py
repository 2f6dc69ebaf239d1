"""Requests that are too slow or too large get a true answer, and hold up no others."""

import contextlib
import http.client
import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from tests.support.samples import ADMIN, SHOP
from tests.support.waiting import eventually
from web.services import Services

MEGABYTE = b" " * 2**20
MESSAGES = "/api/v1/messages"


def test_slow_metrics_hold_up_no_change(service, monkeypatch):
    health, released, scraping = Services.health, threading.Event(), threading.Event()

    def slow_health(services):
        scraping.set()
        released.wait(30)
        return health(services)

    monkeypatch.setattr(Services, "health", slow_health)
    with ThreadPoolExecutor(5) as clients:
        scrapes = [clients.submit(service.admin, "GET", "/metrics") for _ in range(4)]
        try:
            assert scraping.wait(10)
            for code in ("a", "b", "c"):
                change = ("PUT", f"/api/admin/links/{code}", {"destination": SHOP})
                assert clients.submit(service.admin, *change).result(5).status_code == 200
        finally:
            released.set()
    assert {scrape.result().status_code for scrape in scrapes} == {200}


@pytest.fixture
def deployment(deploy, new_database):
    deployment = deploy(new_database(), SHOPIFY_WEBHOOK_SECRET="s" * 32)
    deployment.web = deployment.start_web()
    return deployment


def status_after_sending(deployment, request, headers):
    """Like most clients, this one reads nothing until it has sent the whole body."""
    client = http.client.HTTPConnection("127.0.0.1", deployment.port, timeout=20)
    with contextlib.closing(client):
        client.request(*request.split(), body=iter([MEGABYTE] * 24), headers=headers)
        return client.getresponse().status


def test_a_refused_body_gets_its_answer_and_is_read_only_so_far(deployment):
    sized = {"Content-Length": str(24 * len(MEGABYTE))}
    for request in (
        f"POST {MESSAGES}",
        f"POST {MESSAGES}/batch",
        "POST /api/admin/keys",
        "PUT /api/admin/links/a",
        "POST /postback",
        "POST /postback/shopify",
        "POST /dashboard",
    ):
        for framing in (sized, sized | {"Connection": "close"}, {}):
            assert status_after_sending(deployment, request, ADMIN | framing) == 413, request
    assert status_after_sending(deployment, f"POST {MESSAGES}", sized) == 401

    with socket.create_connection(("127.0.0.1", deployment.port), timeout=5) as client:
        client.sendall(b"POST /postback HTTP/1.1\r\nHost: a\r\nContent-Length: 999999999\r\n\r\n")
        client.sendall(MEGABYTE)
        assert client.recv(12) == b"HTTP/1.1 413"
        with pytest.raises(ConnectionError):
            client.sendall(MEGABYTE * 100)


@pytest.mark.parametrize("is_killed", [False, True], ids=["refused memory", "killed"])
def test_a_rewriter_that_runs_out_of_memory_is_named_and_recovers(deployment, is_killed):
    def post(links):
        return deployment.admin("POST", MESSAGES, {"html": link * links})

    link = f'<a href="{SHOP}">{"x" * 400}</a>'
    assert post(100).status_code == 201
    rewriter = deployment.web.family()[-1]
    assert rewriter.nice() > psutil.Process().nice()
    if is_killed:
        rewriter.kill()
        eventually(lambda: not rewriter.is_running())
    else:
        room = rewriter.memory_info().data + 30 * len(MEGABYTE)
        rewriter.rlimit(psutil.RLIMIT_DATA, (room, room))
    refused = post(19_000)
    assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
    assert "memory" in json.loads(refused.content)["error"]
    assert "memory" in deployment.web.stderr.read_text()
    assert post(100).status_code == 201
