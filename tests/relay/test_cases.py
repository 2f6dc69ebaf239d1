"""The cases of cases/mail.json and others of their kinds, against a relay in this process."""

import asyncio
import base64
import errno
import io
import json
import quopri
import re
import smtplib
import socket
import threading
import time
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

from clickseal import EmailLinks
from relay.choices import Choices
from relay.message_file import MessageFile
from relay.message_ids import MessageIds
from relay.server import _finish_sessions
from relay.session import Connection, Relay
from relay.tracking import Tracker
from relay.upstream import _send_message
from shared.config.settings import Settings
from shared.db.database import Database
from shared.redis import keys
from shared.redis.client import connect_redis
from shared.redis.vitals import Tally
from tests.support.mail import ScriptedServer
from tests.support.samples import VARIABLES
from tests.support.waiting import eventually

CASES = json.loads((Path(__file__).parents[1] / "cases/mail.json").read_text())
SENDER, READER, SECRET = "shop@sender.example", "r@example.com", "s3cret-" * 8
PLAIN = b"Subject: Hi\r\n\r\nHello\r\n"


def html(headers, href="https://shop.example/a", links=1):
    head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    body = f'<a href="{href}">Go</a>\r\n' * links
    return f"{head}Content-Type: text/html\r\n\r\n<body>{body}</body>\r\n".encode()


@pytest.fixture
def relay(redis_url, new_database):
    """Its `client` is connected, and `server` is the mail server behind it."""

    async def no_access(password):
        return None

    server, registered, counted = ScriptedServer(), [], []
    tallies, redis = SimpleNamespace(add=counted.append), connect_redis(redis_url)
    signer = EmailLinks(SECRET, base_url="https://t.example")
    database = Database(new_database())
    choices = Choices(Settings.parse(VARIABLES), database)
    tracker = Tracker(signer, MessageIds(redis, SECRET), choices, tallies, ["tagged.example"], {})
    no_keys = SimpleNamespace(
        access_of=no_access, snapshot=SimpleNamespace(outage=SimpleNamespace(ongoing=False))
    )
    registry = SimpleNamespace(add=registered.append)
    shared = Relay(server.url, None, False, no_keys, tracker, registry, tallies)
    loop = asyncio.new_event_loop()
    listener = loop.run_until_complete(
        loop.create_server(partial(Connection, shared), "127.0.0.1", 0)
    )
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    client = smtplib.SMTP(*listener.sockets[0].getsockname(), "client", 20)
    client.ehlo()
    yield SimpleNamespace(
        client=client,
        shared=shared,
        server=server,
        registered=registered,
        counted=counted,
        send=partial(client.sendmail, SENDER, READER),
        stop=lambda: asyncio.run_coroutine_threadsafe(_finish_sessions(shared), loop),
    )
    server.may_answer.set()
    client.close()
    eventually(lambda: not shared.sessions)
    loop.call_soon_threadsafe(loop.stop)
    thread.join()
    listener.close()
    loop.close()
    shared.threads.shutdown()
    shared.large_messages.shutdown()
    server.stop()
    redis.close()
    database.close()


@pytest.mark.parametrize("case", CASES["envelopes"], ids=lambda case: case["name"])
def test_parameters_that_the_server_lacks_are_left_out(relay, case):
    relay.send(PLAIN, case["mail"].split(), case["rcpt"].split())
    body = " BODY=8BITMIME" if "BODY" in case["mail"] else ""
    assert relay.server.envelope == [f"MAIL FROM:<{SENDER}>{body}", f"RCPT TO:<{READER}>"]
    assert relay.server.messages == [PLAIN]


def test_offered_and_unknown_parameters_are_passed_on_as_written(relay):
    relay.server.extensions = ["DSN"]
    relay.send(PLAIN, ["ENVID=q1", "AUTH=<>", "MT-PRIORITY=3"], ["ORCPT=rfc822;r@example.com"])
    assert relay.server.envelope == [
        f"MAIL FROM:<{SENDER}> ENVID=q1 MT-PRIORITY=3",
        f"RCPT TO:<{READER}> ORCPT=rfc822;r@example.com",
    ]


@pytest.mark.parametrize(
    "address", ['"a> b"@example.com', "Postmaster", "a@[IPv6:::1]", "@a.example:b@c.example"]
)
def test_pipelined_commands_keep_odd_addresses_and_an_empty_message(relay, address):
    envelope = ["MAIL FROM:<>", f"RCPT TO:<{address}>"]
    relay.client.send("\r\n".join([*envelope, "DATA", ".", "NOOP", ""]))
    assert [relay.client.getreply()[0] for _ in range(5)] == [250, 250, 354, 250, 250]
    assert (relay.server.envelope, relay.server.messages) == (envelope, [b""])


@pytest.mark.parametrize("case", CASES["messages"], ids=lambda case: case["name"])
def test_other_senders_headers_are_heeded(relay, case):
    relay.send(html(case["headers"], case["href"]))
    (data,) = relay.server.messages
    assert (b"/click/" in data, b"/open/" in data) == (case["link_is_tracked"], case["has_pixel"])


def test_links_to_utm_hosts_are_tagged(relay):
    relay.send(html({}, "https://tagged.example/"))
    link = re.search(r'href="([^"]+)', relay.server.messages[0].decode())[1].replace("&amp;", "&")
    signer = EmailLinks(SECRET, base_url="https://t.example")
    assert "utm_source=email" in signer.verify_click(link).destination.url


def test_a_large_message_with_bare_line_feeds_keeps_its_dots(relay):
    data = b"X-Clickseal-Track: none\nSubject: Hi\n\n" + (b".dot\n.\n" + b"x" * 993 + b"\n") * 2000
    relay.send(data + b"end\r\n")
    expected = data.partition(b"\n")[2].replace(b"\n", b"\r\n") + b"end\r\n"
    assert [x.replace(b"\n.", b"\n") for x in relay.server.messages] == [expected]


@pytest.mark.parametrize("mark", [b"\n.\n", b"\n.\r\n", b"\r\n.\n", b"\r.\r", b"\r.\r\n"])
def test_a_false_end_mark_ends_nothing_here_or_at_the_server(relay, mark):
    relay.client.mail(SENDER), relay.client.rcpt(READER), relay.client.docmd("DATA")
    relay.client.send(PLAIN + b"a" + mark + b"MAIL FROM:<b@example.com>\r\n.\r\n")
    assert relay.client.getreply()[0] == 250
    (data,) = relay.server.messages
    assert data.endswith(b"MAIL FROM:<b@example.com>\r\n")
    assert not re.search(rb"\r(?!\n)|(?<!\r)\n|\n\.\r", data)


def test_a_message_over_the_limit_is_refused_without_a_declared_size():
    message = MessageFile()
    message.append(bytes(25 * 1024 * 1024 + 1))
    message.close()
    assert message.refusal.startswith("552")


@pytest.mark.parametrize(("password", "code"), [("old", 235), (f"csk_{'0' * 12}_{'0' * 48}", 535)])
def test_on_loopback_only_a_key_is_checked(relay, password, code):
    assert relay.client.docmd("AUTH login", base64.b64encode(b"shop").decode())[0] == 334
    assert relay.client.docmd(base64.b64encode(password.encode()).decode())[0] == code
    assert relay.send(PLAIN) == {}


@pytest.mark.parametrize("farewell", [b"451 Timeout\r\n", b"421 Timeout\r\n", b""])
def test_mail_goes_out_once_though_the_server_hangs_up_at_every_pause(relay, farewell):
    relay.send(PLAIN)
    for step in (partial(relay.client.mail, SENDER), partial(relay.client.rcpt, READER)):
        relay.server.hang_up(farewell)
        assert step()[0] == 250
    relay.server.hang_up(farewell)
    assert relay.client.data(PLAIN)[0] == 250
    assert relay.server.messages == [PLAIN] * 2
    assert relay.server.envelope == [f"MAIL FROM:<{SENDER}>", f"RCPT TO:<{READER}>"]


def test_a_slow_answer_outlasts_every_other_time_limit_and_a_shutdown(relay, monkeypatch):
    monkeypatch.setattr("relay.upstream._ANSWER_SECONDS", 0.5)
    monkeypatch.setattr("relay.server._FINISH_SECONDS", 0)
    relay.server.may_answer.clear()
    relay.client.mail(SENDER), relay.client.rcpt(READER), relay.client.docmd("DATA")
    relay.client.send(PLAIN + b".\r\n")
    eventually(lambda: relay.server.messages)
    stopping = relay.stop()
    with pytest.raises(TimeoutError):
        stopping.result(0.8)
    relay.server.may_answer.set()
    assert (relay.client.getreply()[0], relay.server.messages) == (250, [PLAIN])
    stopping.result(10)


def test_a_message_id_is_another_message_only_for_other_recipients(relay):
    for reader in (READER, "other@example.com", READER, "other@example.com"):
        relay.client.sendmail(SENDER, reader, html({"Message-ID": "<same@shop>"}))
    first, second, *retries = (told.message_id for told in relay.registered)
    assert (first, retries) == ("same@shop", [first, second])
    assert re.fullmatch("same@shop~[0-9a-f]{16}", second)


def test_relays_share_ids_in_bounded_memory_and_remember_without_redis(own_redis, monkeypatch):
    monkeypatch.setattr("relay.message_ids._REMEMBERED", 3)
    one, other = (MessageIds(connect_redis(own_redis.url), SECRET) for _ in range(2))
    for number in range(10):
        assert one.id_for("default", f"m{number}", [READER]) == f"m{number}"
    second = other.id_for("default", "m8", [SENDER])
    assert second.startswith("m8~")
    assert max(map(own_redis.client.hlen, [keys.MESSAGE_IDS, keys.OLDER_MESSAGE_IDS])) == 3
    own_redis.kill()
    assert [one.id_for("default", "m8", [x]) for x in (SENDER, READER)] == [second, "m8"]


@pytest.mark.parametrize(
    ("track", "links", "extensions"),
    [("sometimes", 1, []), ("both", 20_001, []), ("both", 1, ["SIZE 150"])],
    ids=["a bad header", "too many links", "too large once tracked"],
)
def test_untracked_mail_loses_only_our_headers_and_is_counted(relay, track, links, extensions):
    relay.server.extensions = extensions
    relay.send(html({"X-Clickseal-Track": track, "x-clickseal-campaign": "a\r\n b"}, links=links))
    assert relay.server.messages == [html({}, links=links)]
    assert (relay.counted, relay.registered) == ([Tally.UNTRACKED], [])


@pytest.mark.parametrize(
    ("charset", "text"), [("utf-8", "a\rb\r\r\nc"), ("utf-16-le", "a\r\nb\u010a")]
)
def test_escaped_bytes_that_look_like_line_ends_survive_tracking(relay, charset, text):
    head = f"Content-Type: text/plain; charset={charset}\r\n"
    head += "Content-Transfer-Encoding: quoted-printable\r\n\r\n"
    body = "".join(f"={x:02X}=\r\n" for x in f"https://shop.example/a {text}".encode(charset))
    relay.send((head + body).encode())
    wire = relay.server.messages[0].replace(b"\n.", b"\n").partition(b"\r\n\r\n")[2]
    link, _, rest = quopri.decodestring(wire).decode(charset).partition(" ")
    assert ("/click/" in link, rest) == (True, text)


def test_mail_that_went_out_gets_its_250_though_registering_fails(relay):
    relay.shared.registry.add = lambda told: 1 / 0
    assert relay.send(html({})) == {}
    assert (len(relay.server.messages), relay.counted) == (1, [Tally.LOST])


def test_late_in_a_shutdown_a_message_is_not_completed(relay, monkeypatch):
    monkeypatch.setattr("relay.server._FINISH_SECONDS", 0)
    blocks = MessageFile.blocks

    def stop_midway(message):
        for block in blocks(message):
            yield block
            relay.stop()
            eventually(lambda: relay.shared.is_out_of_time)

    monkeypatch.setattr(MessageFile, "blocks", stop_midway)
    with pytest.raises(smtplib.SMTPDataError, match="451"):
        relay.send(PLAIN * 5000)
    assert relay.server.messages == []


def test_a_client_is_idle_only_once_it_has_its_answer(relay):
    (session,) = relay.shared.sessions
    relay.client.mail(SENDER), relay.client.rcpt(READER), relay.client.docmd("DATA")
    relay.server.may_answer.clear()
    session._timeout_duration = 0.3
    relay.client.send(PLAIN + b".\r\n")
    eventually(lambda: relay.server.messages)
    relay.client.sock.settimeout(0.7)
    with pytest.raises(TimeoutError):
        relay.client.sock.recv(1)
    relay.client.sock.settimeout(20)
    relay.server.may_answer.set()
    assert relay.client.getreply()[0] == 250
    eventually(lambda: not relay.shared.sessions)


def test_20_mb_over_a_slow_link_outlast_the_time_limit():
    limit, blocks = 0.5, [bytes(1_000_000)] * 20
    near, far = socket.socketpair()

    def read_slowly():
        with far.makefile("rb") as link:
            for block in blocks:
                time.sleep(limit / 10)  # The link's speed.
                received.append(link.read(len(block)))
        far.sendall(b"250 OK\r\n")

    received, server = [], smtplib.SMTP(local_hostname="relay")
    reader, server.sock = threading.Thread(target=read_slowly), near
    near.settimeout(limit)
    reader.start()
    try:
        assert _send_message(server, blocks) == (250, b"OK")
    finally:
        server.close()
        reader.join()
        far.close()
    assert received == blocks


@pytest.mark.parametrize("spare", [-300_000, -10, 10], ids=["early", "at the end", "once tracked"])
def test_a_full_temporary_disk_is_a_passing_failure(relay, monkeypatch, tmp_path, spare):
    data = html({}, links=10_000)

    class SmallDisk(io.FileIO):
        def write(self, block):
            if self.tell() + len(block) > len(data) + spare:
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(block)

    monkeypatch.setattr(
        "tempfile.TemporaryFile", lambda **_: io.BufferedRandom(SmallDisk(tmp_path / "m", "w+"))
    )
    with pytest.raises(smtplib.SMTPDataError, match=r"45[12]"):
        relay.send(data)
    relay.send(PLAIN)
    assert relay.server.messages == [PLAIN]


@pytest.mark.parametrize("line", [b"no colon", b"Subject : Hi"])
def test_a_broken_header_hides_the_encoding_so_the_message_goes_unchanged(relay, line):
    data = b"To: r@example.com\r\n" + line + b"\r\nContent-Transfer-Encoding: quoted-printable\r\n"
    data += b"\r\nhttps://shop.example/a?b=3Dc\r\n"
    relay.send(data)
    assert (relay.server.messages, relay.counted) == ([data], [Tally.UNTRACKED])
