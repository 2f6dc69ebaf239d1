"""Real mail clients send through a real relay to a real Postfix."""

import html
import re
from email import message_from_bytes, policy

import pytest

from tests.clients import sending
from tests.clients.sending import ATTACHMENT, CLIENTS, LINKS, MAIL, RECIPIENTS
from tests.support.mail import parts

each_client = pytest.mark.parametrize("client", CLIENTS, ids=lambda client: client.__name__)


def parsed(data):
    return message_from_bytes(data, policy=policy.default)


def by_recipient(messages):
    """Fails unless each recipient has exactly one."""
    recipients = [parsed(data)["Delivered-To"] for data in messages]
    assert sorted(recipients) == sorted(RECIPIENTS)
    return dict(zip(recipients, messages, strict=True))


def headers(data):
    """In their order, without what differs between any two sendings."""
    return [
        (name, None if name.lower() in {"date", "message-id", "content-type"} else str(value))
        for name, value in parsed(data).items()
        if name != "Received"
    ]


def body(data, subtype):
    return parsed(data).get_body([subtype]).get_content().replace("\r\n", "\n")


def clicks(data, signer):
    links = re.findall(r'href="([^"]*)"', body(data, "html"))
    return [signer.verify_click(html.unescape(link)) for link in links]


@each_client
def test_mail_sent_directly_arrives_as_it_was_written(client, sent_directly):
    for data in by_recipient(sent_directly(client)).values():
        assert parsed(data)["Subject"] == MAIL["subject"]
        assert body(data, "plain").strip() == MAIL["text"].strip()
        assert body(data, "html").strip() == MAIL["html"].strip()
        assert parts(data)[-1][1:] == (MAIL["filename"], ATTACHMENT)


@pytest.mark.parametrize("way", ["plain", "old password", "key", "TLS", "TLS and key"])
@each_client
def test_mail_arrives_once_and_differs_only_by_its_tracking(
    client, way, relays, sent_directly, destination, deployment
):
    direct, signer = by_recipient(sent_directly(client)), deployment.signers.email_links
    client(relays[way])
    for recipient, data in by_recipient(destination.take_mail()).items():
        assert headers(data) == headers(direct[recipient])
        assert parts(data, signer) == parts(direct[recipient])
        assert body(data, "html").count("/api/v1/track/open/") == 1
        assert [click.destination.url for click in clicks(data, signer)] == LINKS
        # The tenant shows that the client did log in.
        tenant = "acme" if "key" in way else "default"
        assert {click.tenant_id for click in clicks(data, signer)} == {tenant}


def test_postfix_splits_a_mail_so_that_each_recipient_is_counted(relays, destination, deployment):
    sending.postfix(relays["plain"], "clickseal_destination_recipient_limit = 1")
    copies, signer = by_recipient(destination.take_mail()), deployment.signers.email_links
    assert len({clicks(data, signer)[0].message_id for data in copies.values()}) == len(RECIPIENTS)
