import threading

import pytest

from shared.deliveries.delivery_store import Target
from shared.events.event import Agent, encode_event
from tests.support import tables
from tests.support.rows import rows, store
from tests.support.samples import an_event
from workers.backfill.ga4 import backfill_ga4
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender

SALE = {"txid": "A1", "amount": "99.90", "payout": "8", "currency": "BRL"}


@pytest.fixture
def shop(start_service, database_url, ga4, webhook):
    variables = ga4.variables | webhook.variables | {"WEBHOOK_CONVERSIONS": "true"}
    service = start_service(DATABASE_URL=database_url, **variables)
    senders = [
        Sender(
            each,
            service.settings,
            service.database,
            IngestProgress(service.inbox),
            threading.Event(),
        )
        for each in Target
    ]

    def report(*postbacks):
        for values in postbacks:
            assert service.postback(**values).status_code == 200
            service.events()
        for sender in senders:
            sender.send_due(lambda *_: False)

    service.report = report
    return service


def a_click(shop, **fields):
    store(shop.database, [click := an_event(pid="tent", client_id="1.2", **fields)])
    return {"click_id": click.event_id}


def test_ga4_gets_a_purchase_a_refund_and_a_lead_once_each(shop, ga4):
    click = a_click(shop)
    for status in ("pending", "approved", "approved", "rejected", "approved", "rejected"):
        shop.report(SALE | click | {"status": status})
    shop.report(*[click | {"type": "lead"}] * 2)
    assert [event["name"] for event in ga4.events] == ["purchase", "refund", "generate_lead"]
    assert {body["client_id"] for body in ga4.accepted} == {"1.2"}
    for event in ga4.events[:2]:
        parameters = [event["params"][x] for x in ("transaction_id", "value", "currency", "items")]
        assert parameters == [
            "A1",
            99.9,
            "BRL",
            [{"item_id": "tent", "price": 99.9, "quantity": 1}],
        ]


def test_ga4_hears_nothing_without_a_shared_click_or_a_standing_sale(shop, ga4):
    for number, fields in enumerate(({"agent": Agent.BOT}, {"reasons": ["NOT_SHARED"]})):
        shop.report(SALE | a_click(shop, **fields) | {"txid": number})
    shop.report(SALE | {"txid": "no click"})
    shop.report(SALE | a_click(shop), {"txid": "A1", "status": "rejected"})
    assert ga4.requests == 0


def test_a_click_that_comes_later_sends_its_purchase(shop, ga4):
    click = an_event(reasons=["DUPLICATE"], client_id="1.2")
    shop.report(SALE | {"click_id": click.event_id})
    shop.inbox.append([encode_event(click)])
    shop.events()
    ga4.status = 403
    shop.report()
    ga4.status = 204
    assert (
        backfill_ga4(shop.database, None, since=None, until=None)["counts"]["conversions queued"]
        == 1
    )
    shop.report()
    assert [event["name"] for event in ga4.events] == ["purchase"]


def test_a_webhook_gets_each_change_if_asked(shop, webhook, start_service):
    for status in ("pending", "pending", "approved"):
        shop.report(SALE | {"status": status})
    assert [(x["txid"], x["status"], x["payout"]) for x in webhook.accepted] == [
        ("A1", "pending", "8.00"),
        ("A1", "approved", "8.00"),
    ]
    unasked = start_service(**webhook.variables)
    unasked.postback(**SALE)
    unasked.events()
    assert rows(unasked.database, tables.deliveries) == []
