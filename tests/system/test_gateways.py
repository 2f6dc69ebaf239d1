"""A mail gateway that follows one link, from a hosting network, as the message is sent."""

import threading

import pytest
from freezegun import freeze_time

from shared import timestamps
from shared.deliveries.delivery_store import Target
from shared.messages.message import Sent
from shared.pipeline.records import encode_record
from tests.support.samples import APPLE_RELAY, BRAZIL, HOSTING, SHOP
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender


class Mailing:
    def __init__(self, service, ga4, clock):
        self.service, self._ga4, self._clock = service, ga4, clock
        parts = (
            service.settings,
            service.database,
            IngestProgress(service.inbox),
            threading.Event(),
        )
        self._sender = Sender(Target.GA4, *parts)

    def register(self, by):
        if by == "api":
            batch = {"messages": [{"message_id": "m1", "campaign": "sale"}]}
            self.service.admin("POST", "/api/v1/messages/batch", batch)
        else:
            self.service.inbox.append(
                [encode_record(Sent("default", "m1", timestamps.now(), "sale"))]
            )

    def click(self, ip, url=SHOP):
        self.service.get(self.service.signers.email_links.click_url("m1", url), ip=ip)

    def wait(self, seconds):
        for _ in range(seconds):
            self.service.events()
            self._sender.send_due(lambda *_: False)
            self._clock.tick(1)

    def verdicts(self):
        """Each with whether GA4 got it."""
        self.wait(15)
        return [
            (x.agent, *x.reason_codes, x.event_id in self._ga4.event_ids)
            for x in self.service.events()
        ]


@pytest.fixture
def mailing(start_service, database_url, ga4):
    with freeze_time(timestamps.now(), real_asyncio=True) as clock:
        yield lambda **settings: Mailing(
            start_service(DATABASE_URL=database_url, **ga4.variables, **settings), ga4, clock
        )


@pytest.mark.parametrize("by", ["api", "relay"])
@pytest.mark.parametrize("click_is_first", [True, False])
def test_ga4_hears_of_the_reader_and_not_of_the_gateway(mailing, by, click_is_first, capfd):
    sent = mailing()
    sent.click(HOSTING) if click_is_first else sent.register(by)
    sent.wait(5)
    sent.click(BRAZIL)
    sent.wait(4)
    sent.register(by) if click_is_first else sent.click(HOSTING)
    assert sorted(sent.verdicts()) == [("human", True), ("scanner", "HOSTED_MACHINE", False)]
    assert '"reasonCodes":["HOSTED_MACHINE"]' in capfd.readouterr().out
    stats = sent.service.admin("GET", "/api/v1/stats?campaign=sale").json
    assert (stats["total"], stats["counted"]) == (2, 1)


def test_a_reader_on_a_vpn_or_on_apples_relay_is_counted(mailing):
    sent = mailing()
    sent.register("api")
    for page in range(3):
        sent.click(APPLE_RELAY, f"{SHOP}{page}")
    sent.wait(11)
    sent.click(HOSTING)
    assert sent.verdicts() == [("human", True)] * 4


@pytest.mark.parametrize(
    ("skipped", "verdict"),
    [
        ("HOSTED_MACHINE", ("scanner", "LINK_SWEEP", False)),
        ("LINK_SWEEP", ("scanner", "HOSTED_MACHINE", False)),
        ("HOSTED_MACHINE,LINK_SWEEP", ("human", True)),
    ],
)
def test_all_hosting_is_one_network_and_either_rule_can_be_skipped(mailing, skipped, verdict):
    sent = mailing(SKIP_RULES=skipped)
    for ip in (HOSTING, "8.8.8.8", "3.5.140.2"):
        sent.click(ip, f"{SHOP}{ip}")
    sent.wait(1)
    sent.register("api")
    assert sent.verdicts() == [verdict] * 3
