"""A mail server that is slow to answer, against the relay's real time limits."""

import smtplib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.mail import ScriptedServer
from tests.support.waiting import eventually

MESSAGE = b"Subject: Hi\r\n\r\nHello\r\n"


@pytest.mark.soak
def test_an_answer_after_40_seconds_reaches_the_client_and_mail_goes_once(deploy, new_database):
    server = ScriptedServer()
    server.may_answer.clear()
    relay = deploy(new_database()).start_relay(server.url)
    with (
        smtplib.SMTP("127.0.0.1", relay.port, "client", 90) as client,
        ThreadPoolExecutor() as pool,
    ):
        sending = pool.submit(client.sendmail, "shop@sender.example", "r@example.com", MESSAGE)
        try:
            eventually(lambda: server.messages)
            with pytest.raises(TimeoutError):
                sending.result(40)
        finally:
            server.may_answer.set()
            server.stop()
        assert sending.result() == {}
    assert server.messages == [MESSAGE]
