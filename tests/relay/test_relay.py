"""A real relay process, between smtplib and a loopback mail server."""

import re
import signal
import smtplib
import ssl
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, nullcontext
from email import message_from_bytes, policy
from email.message import EmailMessage
from urllib.parse import quote

import pytest
import trustme

from relay.upstream import Upstream
from shared.access import api_keys
from tests.support import tables
from tests.support.mail import PASSWORD, RECEIVED, USER, parts
from tests.support.rows import rows
from tests.support.samples import SHOP
from tests.support.waiting import eventually, free_port, is_listening

SENDER, READER = "shop@sender.example", "ana@reader.example"


def a_message(cte="quoted-printable", **headers):
    message = EmailMessage(policy.SMTPUTF8)
    message["From"], message["To"], message["Subject"] = SENDER, READER, "Sua ação"
    for name, value in headers.items():
        message[name.replace("_", "-")] = value
    message.set_content(f"Olá: {SHOP}\n.\n..dots\n", cte=cte)
    message.add_alternative(f'<body><a href="{SHOP}">Olá</a></body>', subtype="html", cte=cte)
    message.add_attachment(bytes(range(256)), "application", "pdf", filename="a.pdf")
    message.add_attachment(SHOP, filename="link.txt")
    return message.as_bytes()


def send(relay, data, to=(READER,), options=()):
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        return client.sendmail(SENDER, list(to), data, options)


def registered(deployment):
    found = rows(deployment.database, tables.outbound_messages)
    return [(x["tenant_id"], x["message_id"], x["campaign"]) for x in found if x["sent_at"]]


@pytest.fixture
def deployment(deploy, new_database):
    return deploy(new_database())


@pytest.fixture
def tls(tmp_path):
    """A certificate for 127.0.0.1, as each side needs it."""
    authority = trustme.CA()
    certificate = authority.issue_cert("127.0.0.1")
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    certificate.private_key_and_cert_chain_pem.write_to_path(tmp_path / "server.pem")
    server = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    certificate.configure_cert(server)
    return server, str(tmp_path / "authority.pem"), str(tmp_path / "server.pem")


def test_mail_arrives_tracked_and_otherwise_as_it_was_sent(deployment, mail_server):
    upstream = mail_server()
    relay, _ = deployment.start_relay(upstream.url), deployment.start_worker("--role", "store")
    own = {"X_Clickseal_Campaign": "Promoção", "X_Clickseal_Tenant": "acme"}
    sent = [
        a_message("base64", Message_ID="<1@sender.example>", **own),
        a_message("8bit", X_Clickseal_Message_Id="2", X_Mailgun_Tag="welcome"),
    ]
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        for data in sent:
            client.sendmail("", ["用户@例子.example", READER], data, ["SMTPUTF8", "BODY=8BITMIME"])
    for data, envelope in zip(sent, upstream.received, strict=True):
        assert parts(envelope.content) != parts(data)
        assert parts(envelope.content, deployment.signers.email_links) == parts(data)
        before, after = (
            message_from_bytes(x, policy=policy.SMTPUTF8) for x in (data, envelope.content)
        )
        assert after.items()[1:] == [x for x in before.items() if "Clickseal" not in x[0]]
        assert (envelope.mail_from, envelope.rcpt_tos) == ("<>", ["用户@例子.example", READER])
        assert envelope.mail_options == ["SMTPUTF8", "BODY=8BITMIME"]
    expected = [("acme", "1@sender.example", "Promoção"), ("default", "2", "welcome")]
    eventually(lambda: registered(deployment) == expected)
    kept = deployment.all_output() + str(
        [rows(deployment.database, x) for x in tables.metadata.tables.values()]
    )
    assert [text for text in (READER, "Sua a") if text in kept] == []


def test_what_cannot_be_tracked_goes_on_unchanged_and_is_counted(deployment, mail_server):
    upstream = mail_server()
    relay = deployment.start_relay(upstream.url)
    sent = [
        a_message(DKIM_Signature="v=1; b=abc", X_Clickseal_Campaign="sale"),
        a_message().replace(b"multipart/mixed", b"multipart/signed"),
        a_message(X_Clickseal_Track="sometimes"),
        b"no headers, and a long line: " + b"x" * 5000 + b"\r\n",
    ]
    for data in sent:
        send(relay, data)
    sent[2] = sent[2].replace(b"X-Clickseal-Track: sometimes\r\n", b"")
    assert [RECEIVED.sub(b"", each.content) for each in upstream.received] == sent
    eventually(
        lambda: b"4 messages were relayed without tracking" in deployment.run("status").stdout
    )
    for track, has in {
        "none": (0, 0),
        "opens": (1, 0),
        "Clicks": (0, 2),
        "opens, clicks": (1, 2),
    }.items():
        send(relay, a_message("8bit", X_Clickseal_Track=track))
        data = upstream.received[-1].content
        assert (data.count(b"/open/"), data.count(b"/click/"), b"X-Clickseal" in data) == (
            *has,
            False,
        )


def test_each_answer_is_the_upstreams(deployment, mail_server):
    upstream = mail_server()
    relay = deployment.start_relay(upstream.url)
    refused = send(relay, a_message(), ["nobody@reader.example", READER])
    assert refused == {
        "nobody@reader.example": (550, b"5.1.1 <nobody@reader.example>\n5.1.1 No such user")
    }
    assert upstream.received[0].rcpt_tos == [READER]
    for upstream.answer in ("452 4.3.1 Full", "554 5.7.1 Spam"):
        with pytest.raises(smtplib.SMTPDataError, match=upstream.answer[4:]):
            send(relay, a_message())
    with pytest.raises(smtplib.SMTPSenderRefused, match="552"):
        send(relay, b"x" * (25 * 1024 * 1024 + 1))
    with pytest.raises(smtplib.SMTPSenderRefused, match="451"):
        send(deployment.start_relay(f"smtp://127.0.0.1:{free_port()}"), a_message())
    deployment.start_worker("--role", "store")
    assert len(eventually(lambda: registered(deployment))) == len(upstream.received) == 1
    assert "reader.example" not in deployment.all_output()


def test_a_hung_upstream_gets_no_250(mail_server, monkeypatch):
    monkeypatch.setattr("relay.upstream._MESSAGE_ANSWER_SECONDS", 0.5)
    server = mail_server()
    upstream, server.is_hanging = Upstream(server.url), True
    assert [upstream.mail(SENDER, [])[:3], upstream.recipient(READER, [])[:3]] == ["250", "250"]
    assert upstream.data([a_message(), b".\r\n"]).startswith("451")
    assert upstream.recipient(READER, []).startswith("451")


def test_a_connection_that_the_upstream_closed_is_made_again(mail_server):
    server = mail_server(timeout=0.5)
    upstream = Upstream(server.url)
    assert upstream.mail(SENDER, []).startswith("250")
    eventually(lambda: not server.connections)
    assert upstream.mail(SENDER, []).startswith("250")


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM], ids=["killed", "stopped"])
def test_a_relay_that_is_ended_midway_says_250_only_if_it_was_handed_on(
    deployment, mail_server, number
):
    upstream = mail_server()
    relay, upstream.is_hanging = deployment.start_relay(upstream.url), True
    # With no QUIT: a relay that is stopping may hang up as soon as it has answered.
    with (
        closing(smtplib.SMTP("127.0.0.1", relay.port, "client", 20)) as client,
        ThreadPoolExecutor(1) as thread,
    ):
        sending = thread.submit(client.sendmail, SENDER, [READER], a_message())
        eventually(lambda: upstream.has_message)
        relay.send(number)
        eventually(lambda: not is_listening(relay.port))
        upstream.is_hanging = False
        is_lost = number == signal.SIGKILL
        with pytest.raises(smtplib.SMTPServerDisconnected) if is_lost else nullcontext():
            sending.result()
    assert relay.popen.wait(30) == (0 if number == signal.SIGTERM else -9)


def test_mail_goes_out_with_redis_and_the_database_down(deploy, own_redis, postgres, mail_server):
    deployment, upstream = deploy(redis_url=own_redis.url), mail_server()
    with deployment.database.writing() as db:
        key = api_keys.create(db, api_keys.NewKey("n", "send", "acme")).key
    relay = deployment.start_relay(upstream.url)
    own_redis.kill()
    postgres.stop()
    try:
        with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
            client.login("any", key)
            client.sendmail(SENDER, [READER], a_message(Message_ID="<m1>", X_PM_Tag="sale"))
        relay.kill()
    finally:
        postgres.start()
    assert len(upstream.received) == 1
    own_redis.start()
    deployment.start_relay(upstream.url)
    deployment.start_worker("--role", "store")
    eventually(lambda: registered(deployment) == [("acme", "m1", "sale")])


def test_beyond_loopback_it_needs_tls_and_a_send_key(deployment, mail_server, tls):
    upstream, (_, authority, certificate) = mail_server(), tls
    bare = deployment.run("relay", SMTP_URL=upstream.url, RELAY_HOST="0.0.0.0")
    assert (bare.returncode, b"set RELAY_TLS_CERT" in bare.stderr) == (1, True)
    relay = deployment.start_relay(upstream.url, RELAY_HOST="0.0.0.0", RELAY_TLS_CERT=certificate)
    with deployment.database.writing() as db:
        good, reading, revoked = (
            api_keys.create(db, api_keys.NewKey("n", scope, "acme"))
            for scope in ("send", "read", "send")
        )

    def connect(*, with_tls=True, key=None):
        client = smtplib.SMTP("127.0.0.1", relay.port, "client", 20)
        if with_tls:
            client.starttls(context=ssl.create_default_context(cafile=authority))
        client.ehlo()
        if key:
            client.login("any", key)
        return client

    signed_in = connect(key=revoked.key)
    with deployment.database.writing() as db:
        api_keys.revoke(db, revoked.id)
    for client in (connect(with_tls=False), connect(), signed_in):
        assert (client.mail(SENDER)[0], client.rcpt(READER)[0] // 100) == (530, 5)
    assert connect(with_tls=False).docmd("AUTH", "PLAIN AGEAYg==")[0] == 530
    for key in (reading.key, revoked.key, "a guess"):
        with pytest.raises(smtplib.SMTPAuthenticationError, match="535"):
            connect(key=key)
    connect(key=good.key).sendmail(SENDER, [READER], a_message("8bit", X_Clickseal_Tenant="other"))
    (envelope,) = upstream.received
    link = re.search(rb"http\S+/click/\S+", envelope.content)[0].decode()
    assert deployment.signers.email_links.verify_click(link).tenant_id == "acme"
    assert good.key not in deployment.all_output()


@pytest.mark.filterwarnings("ignore:Requiring AUTH")
@pytest.mark.parametrize(
    ("scheme", "offers", "trusts", "is_sent"),
    [
        ("smtp", "tls_context", True, True),
        ("smtps", "ssl_context", True, True),
        ("smtp", "tls_context", False, False),
        ("smtp", None, True, False),
    ],
    ids=["STARTTLS", "TLS", "an unknown certificate", "no TLS"],
)
def test_the_upstreams_password_goes_only_over_tls(
    deployment, mail_server, tls, scheme, offers, trusts, is_sent
):
    options = {"auth_required": True, "auth_require_tls": False} | (
        {offers: tls[0]} if offers else {}
    )
    upstream = mail_server(**options)
    url = f"{scheme}://{USER}:{quote(PASSWORD)}@127.0.0.1:{upstream.port}"
    relay = deployment.start_relay(url, **({"SSL_CERT_FILE": tls[1]} if trusts else {}))
    with nullcontext() if is_sent else pytest.raises(smtplib.SMTPSenderRefused, match="451"):
        send(relay, a_message())
    assert len(upstream.received) == is_sent
    assert "word" not in deployment.all_output().replace("password", "")


def test_on_loopback_an_old_login_works_over_tls(deployment, mail_server, tls):
    upstream, (_, authority, certificate) = mail_server(), tls
    relay = deployment.start_relay(upstream.url, RELAY_TLS_CERT=certificate)
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        client.starttls(context=ssl.create_default_context(cafile=authority))
        assert client.login("shop", "an old password")[0] == 235
        client.sendmail(SENDER, [READER], a_message())
    assert len(upstream.received) == 1


def test_only_a_loopback_server_may_have_an_unknown_certificate(mail_server, tls, monkeypatch):
    server = mail_server(tls_context=tls[0], require_starttls=True)
    with closing(Upstream(server.url)) as upstream:
        assert upstream.mail(SENDER, []).startswith("250")
    monkeypatch.setattr("relay.upstream.is_loopback", lambda host: False)
    assert Upstream(server.url).mail(SENDER, []).startswith("451")


@pytest.mark.parametrize(("password", "code"), [("señha", "250"), ("wröng", "451")])
def test_the_upstreams_password_may_be_utf8(mail_server, tls, monkeypatch, password, code):
    monkeypatch.setattr("tests.support.mail.PASSWORD", "señha")
    monkeypatch.setattr("relay.upstream._tls", lambda: ssl.create_default_context(cafile=tls[1]))
    server = mail_server(tls_context=tls[0], auth_required=True)
    with closing(Upstream(f"smtp://{USER}:{quote(password)}@127.0.0.1:{server.port}")) as upstream:
        assert [upstream.mail(SENDER, [])[:3] for _ in range(2)] == [code] * 2
