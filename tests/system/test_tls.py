"""Redis behind TLS with a certificate that nobody signed, as Heroku runs it."""

import contextlib
import select
import socket
import socketserver
import ssl
import threading

import pytest
import trustme

from tests.support.deployment import fetch
from tests.support.receivers import Strict
from tests.support.rows import stored_events
from tests.support.samples import SHOP
from tests.support.waiting import eventually


@pytest.fixture
def tls_url(redis_server, redis_url):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    trustme.CA().issue_cert("redis.example").configure_cert(context)

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with (
                contextlib.suppress(OSError),
                context.wrap_socket(self.request, server_side=True) as client,
                socket.create_connection(("127.0.0.1", redis_server.port)) as redis,
            ):
                while True:
                    source = select.select([client, redis], [], [])[0][0]
                    if not (data := source.recv(65536)):
                        return
                    (redis if source is client else client).sendall(data)

    class Server(Strict, socketserver.ThreadingTCPServer):
        daemon_threads = True

    with Server(("127.0.0.1", 0), Relay) as relay:
        threading.Thread(target=relay.serve_forever, args=(0.02,), daemon=True).start()
        yield f"rediss://127.0.0.1:{relay.server_address[1]}"
        relay.shutdown()


@pytest.mark.parametrize(
    "option", ["", pytest.param("?ssl_cert_reqs=none", marks=pytest.mark.long)]
)
def test_every_process_connects_and_checking_can_be_asked_for(deploy, tls_url, option):
    deployment = deploy(redis_url=tls_url + option)
    deployment.start_worker("--role", "store")
    deployment.start_web()
    fetch(deployment.signers.outbound.sign(SHOP))
    eventually(lambda: stored_events(deployment.database))
    assert deployment.run("backfill", "stats").stdout == b"1 days rebuilt, 0 messages rebuilt\n"
    status = deployment.run("status")
    assert (status.returncode, b"certificate is not checked" in status.stdout) == (0, not option)
    strict = deployment.run("status", REDIS_URL=f"{tls_url}?ssl_cert_reqs=required")
    assert strict.returncode == 1
    assert b"certificate verify failed" in strict.stdout
