"""Stripe's subscriptions, from trial to renewals, refunds and disputes."""

import itertools
import json
import threading
from collections import Counter
from uuid import UUID

import pytest
from msgspec.structs import replace
from sqlalchemy import select

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.postback import Status, new_postback
from shared.conversions.stores.stripe import read_records
from shared.deliveries.delivery_store import Target
from shared.events.event import click_id_of
from shared.messages.message import MessageKey
from shared.pipeline import erasure
from shared.pipeline.records import decode_record, encode_record, log_lines
from shared.pipeline.storing import Policy, add_records
from tests.api.test_stores import (
    CLICK,
    CUSTOMER,
    SECRETS,
    START,
    charge,
    conversions,
    send,
    session,
    with_one_value_replaced,
)
from tests.support import tables
from tests.support.rows import purge, rows, store, total_up
from tests.support.samples import an_email_event, an_event
from workers.backfill.events import backfill_logs
from workers.delivery.readiness import IngestProgress
from workers.delivery.sender import Sender

CLICK_UUID = str(UUID(CLICK))
each_version = pytest.mark.parametrize("version", ["2022-11-15", "2025-03-31"])


def event(name, second, **fields):
    return {"type": name, "created": START + second, "data": {"object": fields}}


def checkout(total=2000, **changes):
    given = {"subscription": "sub_1", "invoice": "in_1", "payment_intent": None}
    return session(1, amount_total=total, **given | changes)


def paid(version, number, amount=2000):
    """The events of a paid invoice. Invoice n is paid at second 100 n."""
    invoice, intent, second = f"in_{number}", (amount and f"pi_{number}") or None, number * 100
    fields = {
        "id": invoice,
        "amount_paid": amount,
        "currency": "usd",
        "customer_shipping": CUSTOMER,
    }
    if version < "2025":
        return [
            event("invoice.paid", second, subscription="sub_1", payment_intent=intent, **fields)
        ]
    parent = {"subscription_details": {"subscription": "sub_1"}}
    payment = {"type": "payment_intent", "payment_intent": intent}
    link = event("invoice_payment.paid", second, id="inpay_1", invoice=invoice, payment=payment)
    return [event("invoice.paid", second, parent=parent, **fields), *([link] if amount else [])]


def refund(version, number, amount):
    named = {"invoice": f"in_{number}"} if version < "2025" else {}
    second, intent = number * 100, f"pi_{number}"
    return charge(second + 10, amount, payment_intent=intent, created=START + second - 1, **named)


def dispute(number, amount, funds="withdrawn"):
    fields = {"id": "dp_1", "payment_intent": f"pi_{number}", "amount": amount, "currency": "usd"}
    return event(f"charge.dispute.funds_{funds}", number * 100 + 20, **fields)


def histories(version):
    first, second, third = (paid(version, number) for number in (1, 2, 3))
    sale, renewal = "sale approved 20.00", "renewal approved 20.00"
    lead, won = "lead approved 0.00", dispute(2, 2000, "reinstated")
    trial = checkout(0, payment_status="no_payment_required")
    return [
        ([checkout(), *first, refund(version, 1, 500)], ["sale approved 15.00"]),
        ([checkout(), *first, refund(version, 1, 2000)], ["sale rejected 20.00"]),
        ([checkout(), *second, refund(version, 2, 500)], [sale, "renewal approved 15.00"]),
        ([checkout(0), *paid(version, 1, 0), second[0], third[0]], [lead, sale, renewal]),
        ([trial, *second, refund(version, 2, 500)], [lead, "sale approved 15.00"]),
        ([checkout(invoice=None), first[0], second[0]], [sale, renewal]),
        ([checkout(payment_status="unpaid"), first[0]], [sale]),
        ([checkout(), *second, dispute(2, 2000)], [sale, "renewal rejected 20.00"]),
        ([checkout(), *second, dispute(2, 2000), won], [sale, renewal]),
        ([checkout(), *first, refund(version, 1, 500), dispute(1, 700)], ["sale approved 8.00"]),
        # A single payment goes by its payment intent, even if it has an invoice.
        ([session(invoice="in_1"), *first[1:], dispute(1, 2500)], ["sale approved 75.00"]),
        ([checkout(click=None), *second, refund(version, 2, 500), dispute(2, 700)], []),
    ]


def records(*payloads):
    return [x for each in payloads for x in read_records(json.dumps(each).encode(), "stripe", 90)]


def outcome(database, batches):
    """The conversions that are shown after these batches. Nothing is kept."""
    with database.writing(dry_run=True) as db:
        for batch in batches:
            add_records(db, [decode_record(encode_record(each)) for each in batch], Policy())
        found = conversion_store.fetch(db, select(tables.conversions))
    shown = [each.conversion for each in found if not each.conversion.awaits_its_sale]
    return sorted(shown, key=lambda each: each.txid)


def figures(shown):
    return [f"{each.type} {each.status} {each.amount}" for each in shown]


def listed(service):
    return {x["txid"]: (x["type"], x["amount"], x["matched"]) for x in conversions(service)}


def take(service, *payloads):
    for payload in payloads:
        assert send(service, "stripe", payload).status_code == 200
        service.events()


@pytest.fixture
def service(start_service):
    return start_service(**SECRETS)


@each_version
@pytest.mark.parametrize("every_order", [False, pytest.param(True, marks=pytest.mark.long)])
def test_events_give_the_same_figures_repeated_and_in_any_order(service, version, every_order):
    store(service.database, [an_event(timestamps.now(-7200), event_id=CLICK_UUID)])
    for payloads, expected in histories(version):
        whole = outcome(service.database, [records(*payloads)])
        assert (figures(whole), [x.matched for x in whole]) == (expected, [True] * len(expected))
        for order in itertools.permutations(payloads) if every_order else [payloads[::-1]]:
            each = list(map(records, order))
            for batches in (each, [*each, records(*order)]) if every_order else [each]:
                shown = outcome(service.database, batches)
                assert figures(shown) == expected
                assert [(x.txid, x.refunded, x.occurred_at, x.click) for x in shown] == [
                    (x.txid, x.refunded, x.occurred_at, x.click) for x in whole
                ]


@each_version
def test_ga4s_purchases_less_refunds_equal_ours(start_service, database_url, ga4, version):
    service = start_service(DATABASE_URL=database_url, **SECRETS, **ga4.variables)
    store(service.database, [an_event(event_id=CLICK_UUID, client_id="1.2")])
    progress = IngestProgress(service.inbox)
    sender = Sender(Target.GA4, service.settings, service.database, progress, threading.Event())
    # As an export's row gives it, before the payment intent is known to be an invoice's.
    service.inbox.append([encode_record(stored_sale("pi_3", 20))])
    payloads = [checkout(0), *paid(version, 3), *paid(version, 2), refund(version, 2, 500)]
    for payload in (*payloads, dispute(3, 2000), dispute(3, 2000, "reinstated")):
        take(service, payload)
        sender.send_due(lambda *_: False)
    assert listed(service) == {
        "in_1": ("lead", "0.00", True),
        "in_2": ("sale", "15.00", True),
        "in_3": ("renewal", "20.00", True),
    }
    sums = Counter()
    for each in ga4.events:
        sums[each["name"]] += each["params"]["value"]
    assert (sums["purchase"] - sums["refund"], "generate_lead" in sums) == (35, True)


def stored_sale(txid, amount):
    fields = {"click_id": CLICK, "status": Status.APPROVED, "currency": "USD", "amount": amount}
    return new_postback("stripe", 90, None, type="sale", txid=txid, **fields)


@pytest.mark.parametrize("total", [0, 2000])
def test_a_checkout_that_version_0_3_stored_stays_the_only_sale(service, total):
    later = records(checkout(total), *paid("2025", 1, total), *paid("2025", 2))
    shown = outcome(service.database, [[stored_sale("in_1", total // 100)], later])
    assert figures(shown) == [f"sale approved {total / 100:.2f}", "renewal approved 20.00"]


def test_the_refund_of_a_checkout_that_version_0_3_stored_is_followed(service):
    later = records(refund("2025", 1, 500), *paid("2025", 1))
    shown = outcome(service.database, [[stored_sale("in_1", 20)], later])
    assert figures(shown) == ["sale approved 15.00"]


@pytest.mark.parametrize("total", [0, 2000])
def test_later_payments_are_credited_to_a_click_that_was_purged(service, total):
    clicked = timestamps.now(-400 * 86400)
    store(service.database, [an_event(clicked, event_id=CLICK_UUID, pid="plan")])
    take(service, checkout(total, created=START - 399 * 86400))
    total_up(service.database)
    assert purge(service.database, 30) == 1
    take(service, refund("2025", 2, 500), *paid("2025", 2))
    assert [(x["click"]["pid"], x["click"]["timestamp"]) for x in conversions(service)] == [
        ("plan", clicked)
    ] * 2


def test_a_click_that_is_stored_late_gets_its_renewals_however_old_it_is(service):
    take(service, checkout(created=START - 399 * 86400), refund("2025", 2, 500), *paid("2025", 2))
    store(service.database, [an_event(timestamps.now(-400 * 86400), event_id=CLICK_UUID)])
    assert listed(service) == {"in_1": ("sale", "20.00", True), "in_2": ("renewal", "15.00", True)}


def test_a_renewal_is_not_credited_to_an_erased_click(service):
    store(service.database, [click := an_email_event(None, "a" * 64, message_id="m")])
    take(service, checkout(click=click_id_of(click.event_id)))
    assert listed(service) == {"in_1": ("sale", "20.00", True)}
    with service.database.writing() as db:
        erasure.erase(db, [MessageKey(click.tenant_id, "m")])
    take(service, *paid("2025", 2))
    assert [each["click"] for each in conversions(service)] == [None, None]


@each_version
def test_the_log_replays_to_the_same_figures_and_names_no_customer(service, version):
    lines = log_lines(records(checkout(0), *paid(version, 2), *paid(version, 3), dispute(3, 700)))
    for _ in range(2):
        backfill_logs(service.database, lines.decode())
        expected = ["lead approved 0.00", "sale approved 20.00", "renewal approved 13.00"]
        assert figures(outcome(service.database, [])) == expected
    assert "Quartermain" not in f"{lines} {rows(service.database, tables.stripe_links)}"
    # Version 0.3 knows no such tag, so it sets these aside.
    assert {json.loads(line)["record"] for line in lines.splitlines()} == {"stripe"}


def test_any_value_is_read_or_refused_without_being_quoted():
    odd, refused = [None, True, -1, 10**30, "", "\ud800", "\0", [[]], CUSTOMER], []
    payloads = [checkout(), *paid("2022", 1), *paid("2025", 1), dispute(1, 700)]
    for value, payload in itertools.product(odd, payloads):
        for changed in with_one_value_replaced(payload, value):
            try:
                log_lines(records(changed))
            except InvalidInput as error:
                refused.append(str(error))
    assert "id is required" in refused
    assert "Quartermain" not in "".join(refused)


def test_an_imported_row_that_moved_to_its_invoice_can_be_undone(service):
    row = replace(stored_sale("pi_2", 20), refunded=5, file="export", import_id="first")
    undo = replace(row, is_undo=True, amount=None, currency=None, refunded=None)
    batches = [[row], records(checkout(), *paid("2025", 2))]
    assert figures(outcome(service.database, batches))[1:] == ["renewal approved 15.00"]
    assert figures(outcome(service.database, [*batches, [undo]]))[1:] == ["renewal approved 20.00"]
