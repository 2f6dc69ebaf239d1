"""What SMTP asks of any relay: a Received header, and no 8-bit data for a 7-bit server."""

import re
import smtplib
from email import message_from_bytes
from email.utils import parsedate_to_datetime

import pytest

from clickseal import EmailLinks
from tests.relay.test_cases import PLAIN, READER, SECRET, SENDER, relay  # noqa: F401
from tests.relay.test_relay import a_message
from tests.support.mail import parts

TEXT = "Content-Type: text/plain; charset=utf-8\r\n\r\nOlá\r\n".encode()


@pytest.fixture
def mail(relay):  # noqa: F811
    return relay


def eight_bit(**headers):
    return a_message("8bit", **headers).replace("Sua ação".encode(), b"Hi")


@pytest.mark.parametrize("data", [PLAIN, eight_bit(), eight_bit(DKIM_Signature="v=1")], ids=len)
@pytest.mark.parametrize(
    ("hello", "named"),
    [("app.example", "app.example"), *((x, "unknown") for x in ("[10.1.2.3]", "10.1.2.3", "a;(b"))],
)
def test_a_received_header_comes_first_and_holds_no_address(mail, data, hello, named):
    mail.client.ehlo(hello)
    mail.send(data)
    (header,) = mail.server.traces
    route, date = " ".join(message_from_bytes(header)["Received"].split()).split("; ")
    assert re.fullmatch(rf"from {named} by [\w.-]+ \(Clickseal\) with ESMTP", route)
    assert parsedate_to_datetime(date).tzinfo


def test_an_indented_first_line_does_not_continue_the_received_header(mail):
    mail.send(b" for <a@example.com>\r\n")
    assert mail.server.messages == [b"\r\n for <a@example.com>\r\n"]


@pytest.mark.parametrize("track", ["both", "none", "mistyped"])
def test_8_bit_parts_are_encoded_for_a_server_without_8bitmime(mail, track):
    mail.server.extensions = []
    mail.send(data := eight_bit(X_Clickseal_Track=track), ["BODY=8BITMIME"])
    (sent,) = mail.server.messages
    assert sent.isascii() and not re.search(rb"(?<!\r)\n", sent)
    assert parts(sent, EmailLinks(SECRET, base_url="https://t.example")) == parts(data)
    assert (parts(sent) != parts(data)) == (track == "both")


def test_a_large_converted_message_is_whole_and_says_that_it_is_mime(mail):
    mail.server.extensions = []
    mail.send(TEXT + "Olá\r\n".encode() * 50_000)
    sent = message_from_bytes(mail.server.messages[0])
    assert sent["MIME-Version"] == "1.0"
    assert sent.get_payload(decode=True) == "Olá\r\n".encode() * 50_001


@pytest.mark.parametrize(
    "data",
    [
        b"DKIM-Signature: v=1\r\n" + TEXT,
        "Subject: ação\r\n".encode() + TEXT,
        b"Content-Type: message/rfc822\r\n\r\n" + TEXT,
        b"Content-Transfer-Encoding: quoted-printable\r\n" + TEXT,
        b"To: a@example.com\r\nno colon\r\n" + TEXT,
        eight_bit().replace(b"multipart/alternative", b"multipart/signed"),
    ],
    ids=["signed", "header", "attached message", "mislabelled", "broken header", "sealed part"],
)
def test_8_bit_mail_that_cannot_be_converted_is_refused(mail, data):
    mail.server.extensions = []
    with pytest.raises(smtplib.SMTPDataError, match=r"554.*8BITMIME"):
        mail.send(data)
    assert (mail.server.messages, mail.registered) == ([], [])
    mail.send(PLAIN)
    assert mail.server.messages == [PLAIN]


def test_8_bit_mail_waits_if_the_server_comes_back_without_8bitmime(mail):
    mail.client.mail(SENDER), mail.client.rcpt(READER)
    mail.server.extensions = []
    mail.server.hang_up(b"")
    assert (mail.client.data(TEXT)[0], mail.server.messages) == (451, [])
