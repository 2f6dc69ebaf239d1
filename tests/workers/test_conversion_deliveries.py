import threading

import pytest

from shared import timestamps
from shared.conversions.reading import read_postback
from shared.deliveries.delivery_store import Target
from shared.events.event import Agent, encode_event
from shared.pipeline.records import encode_record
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


def sent_to(ga4):
    return [(x["name"], *map(x["params"].get, ("transaction_id", "value"))) for x in ga4.events]


def test_ga4_gets_partial_refunds_and_restored_and_corrected_sales(shop, ga4):
    sale = SALE | a_click(shop) | {"amount": "100"}
    for change in ({}, {"amount": "-25"}, {"amount": "120"}, {"status": "declined"}):
        shop.report(sale | {"payout": ""} | change)
    shop.report({"txid": "A1", "status": "approved"})
    sent = sent_to(ga4)
    assert sent[:3] == [("purchase", "A1", 100), ("refund", "A1", 25), ("purchase", "A1#2", 20)]
    assert sorted(sent[3:5]) == [("refund", "A1", 75), ("refund", "A1#2", 20)]
    assert sent[5:] == [("purchase", "A1#3", 75)]
    assert len(set(ga4.event_ids)) == 6


def test_a_sale_that_is_sent_a_day_after_its_click_has_another_session(shop, ga4):
    for txid, hours in (("soon", 1), ("late", 25)):
        click = a_click(shop, at=timestamps.now(-hours * 3600), session_id="1234")
        dated = {"occurred_at": timestamps.now(-hours * 3600 + 60), "decimal_mark": "."}
        postback = read_postback(SALE | click | {"txid": txid}, "awin", 90, **dated)
        shop.inbox.append([encode_record(postback)])
        shop.events()
        shop.report()
    assert [event["params"]["session_id"] == 1234 for event in ga4.events] == [True, False]


def test_a_backfill_sends_the_sales_from_before_ga4_was_set_up(shop, ga4, start_service):
    url = shop.settings.database_url
    for variables in ({}, ga4.variables | {"GA4_CONVERSIONS": "false"}):
        earlier = start_service(DATABASE_URL=url, **variables)
        earlier.postback(**SALE | a_click(shop) | {"txid": len(variables)})
        earlier.events()
    shop.report()
    assert ga4.events == []
    for queued in (2, 0):
        step = backfill_ga4(shop.database, "", since=None, until=None)
        assert step["counts"] == {"conversions queued": queued}
        shop.report()
    assert sorted(sent_to(ga4)) == [("purchase", "0", 99.9), ("purchase", "4", 99.9)]


def test_ga4_gets_a_purchase_a_refund_and_a_lead_once_each(shop, ga4):
    click = a_click(shop)
    for status in ("pending", "approved", "approved", "rejected", "rejected"):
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
    step = backfill_ga4(shop.database, None, since=None, until=None)
    step = backfill_ga4(shop.database, step["cursor"], since=None, until=None)
    assert step["counts"]["conversions queued"] == 1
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


def test_a_request_that_cannot_be_built_holds_up_no_other(shop, ga4):
    store(shop.database, [an_event(), an_event(session_id="9" * 5000)], forward_to=[Target.GA4])
    shop.report()
    states = sorted(
        (row["state"], row["last_error"]) for row in rows(shop.database, tables.deliveries)
    )
    assert states == [("dead", "no request could be made: ValueError"), ("sent", None)]
    assert len(ga4.events) == 1


@pytest.mark.parametrize("in_one_batch", [False, True])
def test_two_sources_orders_with_one_number_both_reach_ga4(shop, ga4, in_one_batch):
    sale = {"txid": "1001", "currency": "USD"} | a_click(shop)

    def report(*changes):
        read = [read_postback(sale | x, source, 90, decimal_mark=".") for source, x in changes]
        shop.inbox.append([encode_record(each) for each in read])
        shop.events()
        shop.report()

    first, second = ("us", {"amount": "100"}), ("eu", {"amount": "40"})
    if not in_one_batch:
        report(first)
    report(first, second)
    report(second, first)
    report(("eu", {"amount": "50"}), ("us", {"amount": "-25"}))
    report(("eu", {"status": "rejected"}))
    assert sorted(sent_to(ga4)) == [
        ("purchase", "1001", 100),
        ("purchase", "eu:1001", 40),
        ("purchase", "eu:1001#2", 10),
        ("refund", "1001", 25),
        ("refund", "eu:1001", 40),
        ("refund", "eu:1001#2", 10),
    ]
