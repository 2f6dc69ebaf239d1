"""Real mail clients send through a real relay to a real Postfix."""

import html
import re
from email import message_from_bytes, policy

import pytest

from tests.clients.postfix import running_postfix
from tests.clients.sending import ATTACHMENT, CLIENTS, LINKS, MAIL, RECIPIENTS, submit
from tests.support.deployment import ROOT
from tests.support.mail import parts
from tests.support.waiting import eventually, free_port, is_listening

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


@pytest.mark.parametrize("splits", [False, True], ids=["whole", "split"])
def test_the_manuals_content_filter_tracks_mail(splits, deployment):
    manual = (ROOT / "docs" / "mail-clients.md").read_text()
    services, splitting, *_ = re.findall(r"```text\n(.*?)```", manual, re.DOTALL)
    way_in, way_back = free_port(), free_port()
    relay = deployment.start_relay(f"smtp://127.0.0.1:{way_back}")
    ours = {"10025": way_in, "10026": way_back, "2525": relay.port}
    services = re.sub(r"(?<=:)\d+", lambda port: str(ours[port[0]]), services)
    with running_postfix({}, splitting if splits else "", services) as postfix:
        eventually(lambda: is_listening(way_in) and is_listening(way_back))
        submit(way_in)
        postfix.wait_until_idle()  # For the way to the relay; `take_mail` waits for the way back.
        copies = by_recipient(postfix.take_mail())
    ids = {clicks(data, deployment.signers.email_links)[0].message_id for data in copies.values()}
    assert len(ids) == (len(RECIPIENTS) if splits else 1)
