"""How deliveries travel: over TLS, through a proxy, and on how many connections."""

import os
import ssl
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import trustme

from shared.deliveries.delivery_store import Target
from tests.support.deployment import BIN
from tests.support.receivers import Receiver
from tests.support.rows import store
from tests.support.samples import an_event
from tests.support.waiting import eventually
from workers.delivery import one_processor
from workers.delivery.http_client import HttpClient, Post


class Paths(Receiver):
    def read(self, path, headers, data):
        return path


@pytest.fixture
def receiver():
    yield (receiver := Paths())
    receiver.close()


def behind_tls(receiver, host):
    """Returns its new URL, and who signed its certificate."""
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert(host).configure_cert(context)
    receiver.socket = context.wrap_socket(receiver.socket, server_side=True)
    return receiver.url.replace("http:", "https:"), authority


def trust(authority, tmp_path, monkeypatch):
    authority.cert_pem.write_to_path(tmp_path / "trusted.pem")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "trusted.pem"))


def test_all_connections_share_one_reading_of_the_certificates(receiver, tmp_path, monkeypatch):
    url, authority = behind_tls(receiver, "127.0.0.1")
    trust(authority, tmp_path, monkeypatch)
    client, receiver.delay = HttpClient(url, 8, 5), 0.1
    load, loads = ssl.SSLContext.load_verify_locations, []
    monkeypatch.setattr(ssl.SSLContext, load.__name__, lambda *given: loads.append(load(*given)))
    with ThreadPoolExecutor(8) as threads:
        statuses = [answer.status for answer in threads.map(client.send, [Post(b"{}")] * 8)]
    assert (statuses, len(loads)) == ([204] * 8, 1)


@pytest.mark.parametrize(("host", "is_trusted"), [("127.0.0.1", False), ("other.example", True)])
def test_a_wrong_certificate_is_refused(receiver, tmp_path, monkeypatch, host, is_trusted):
    url, authority = behind_tls(receiver, host)
    if is_trusted:
        trust(authority, tmp_path, monkeypatch)
    assert HttpClient(url, 1, 5).send(Post(b"{}")).error == "no answer: SSLError"
    assert not receiver.requests


@pytest.mark.parametrize("has_tls", [False, True])
def test_a_proxy_is_heeded(receiver, tmp_path, monkeypatch, has_tls):
    proxy = receiver.url
    if has_tls:
        proxy, authority = behind_tls(receiver, "127.0.0.1")
        trust(authority, tmp_path, monkeypatch)
    monkeypatch.setenv("http_proxy", proxy)
    monkeypatch.setenv("no_proxy", "other.example")
    assert HttpClient("http://127.0.0.1:9/hook", 1, 5).send(Post(b"{}")).status == 204
    assert receiver.accepted == ["http://127.0.0.1:9/hook"]


def test_a_url_that_cannot_be_asked_is_a_failure_like_any_other():
    assert HttpClient("http://*.example/", 1, 5).send(Post(b"{}")).error == "no answer: InvalidURL"


def test_a_worker_keeps_to_its_limits_of_connections(deploy, ga4, webhook):
    ga4.hanging = webhook.hanging = True
    deployment = deploy(**ga4.variables, **webhook.variables)
    store(deployment.database, [an_event() for _ in range(600)], forward_to=list(Target))
    # As on macOS, where a process may at first open fewer files than GA4 has connections.
    deployment.start("sh", "-c", f"ulimit -Sn 256 && exec {BIN}/clickseal worker --role send")

    def leased():
        with deployment.database.reading() as db:
            return db.exec_driver_sql("SELECT count(lease) FROM deliveries").scalar()

    eventually(lambda: leased() == 2 * 512 and ga4.requests >= 256 and webhook.requests >= 64)
    assert (ga4.requests, webhook.requests) == (256, 64)


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems move no thread.")
def test_only_the_sending_thread_is_kept_on_one_processor():
    allowed, chosen = os.sched_getaffinity(0), one_processor.choose()
    with ThreadPoolExecutor(1) as thread:
        thread.submit(one_processor.move_this_thread, chosen).result()
        assert thread.submit(os.sched_getaffinity, 0).result() == {chosen}
    assert chosen in allowed == os.sched_getaffinity(0)
