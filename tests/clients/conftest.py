"""The servers that all these tests share: a Postfix, and two relays in front of it."""

import functools

import pytest
import trustme

from shared.access import api_keys
from tests.clients.postfix import running_postfix
from tests.clients.sending import Server
from tests.support.deployment import Deployment
from tests.support.waiting import free_port


@pytest.fixture(scope="session")
def certificates(tmp_path_factory):
    """The paths of an authority's certificate, and of a server's with its key."""
    folder, authority = tmp_path_factory.mktemp("tls"), trustme.CA()
    authority.cert_pem.write_to_path(folder / "authority.pem")
    issued = authority.issue_cert("127.0.0.1", "localhost")
    issued.private_key_and_cert_chain_pem.write_to_path(folder / "server.pem")
    return str(folder / "authority.pem"), str(folder / "server.pem")


@pytest.fixture(scope="session")
def ports():
    return {"plain": free_port(), "tls": free_port()}


@pytest.fixture(scope="session")
def destination(ports, certificates):
    """The Postfix behind the relays. Its plain port lacks SMTPUTF8, as many providers do."""
    listeners = {
        ports["plain"]: "-o smtputf8_enable=no",
        ports["tls"]: "-o smtpd_tls_security_level=encrypt",
    }
    with running_postfix(listeners, f"smtpd_tls_chain_files = {certificates[1]}") as postfix:
        yield postfix


@pytest.fixture(autouse=True)
def empty_inbox(destination):
    destination.take_mail()


@pytest.fixture(scope="session")
def deployment(tmp_path_factory, sqlite_template, redis_server):
    folder = tmp_path_factory.mktemp("deployment")
    (folder / "test.db").write_bytes(sqlite_template.read_bytes())
    deployment = Deployment(folder, f"sqlite:///{folder}/test.db", redis_server.url)
    yield deployment
    deployment.close()


@pytest.fixture(scope="session")
def relays(deployment, destination, ports, certificates):
    """Each way to reach a relay. The key belongs to the tenant `acme`."""
    authority, certificate = certificates
    with deployment.database.writing() as db:
        key = api_keys.create(db, api_keys.NewKey("Mailer", "send", "acme")).key
    plain = deployment.start_relay(f"smtp://127.0.0.1:{ports['plain']}")
    tls = deployment.start_relay(
        f"smtp://127.0.0.1:{ports['tls']}", RELAY_TLS_CERT=certificate, SSL_CERT_FILE=authority
    )
    return {
        "plain": Server(plain.port),
        "old password": Server(plain.port, password="the-providers-password"),
        "key": Server(plain.port, password=key),
        "TLS": Server(tls.port, authority),
        "TLS and key": Server(tls.port, authority, key),
    }


@pytest.fixture(scope="session")
def sent_directly(destination, ports):
    """What arrives from a client with no relay between."""

    @functools.cache
    def send(client):
        client(Server(ports["plain"]))
        return destination.take_mail()

    return send
