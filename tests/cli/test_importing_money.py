"""What a file does to the figures: orders of several rows, refunds, and stores' own exports."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from clickseal import InvalidInput
from shared.conversions import money
from shared.conversions.reading import read_postback
from tests.support.rows import store
from tests.support.samples import MONEY, an_event

CLICK = "0123456789abcdef0123456789abcdef"
SHOPIFY = f"""\
Name,Email,Financial Status,Currency,Total,Created at,Lineitem name,Note Attributes,\
Cancelled at,Refunded Amount,Id
#1,a@example.com,paid,USD,1090.50,2026-03-13 19:50:32 +0400,Tent,"gift: no
clickseal_id: {CLICK}",,0.00,5001
#1,a@example.com,,,,2026-03-13 19:50:32 +0400,Pegs,,,,
#2,b@example.com,partially_paid,USD,20.00,2026-03-14 10:00:00 +0400,Cup,,,0.00,5002
#2,b@example.com,,,,2026-03-14 10:00:00 +0400,Lid,,,,
#3,c@example.com,pending,USD,30.00,2026-03-15 10:00:00 +0400,Mat,,2026-03-17 10:00:00 +0400,0,5003
#4,d@example.com,partially_refunded,USD,100.00,2026-03-16 10:00:00 +0400,Bag,,,25.00,5004
#5,e@example.com,refunded,USD,40.00,2026-03-17 10:00:00 +0400,Hat,,,40.00,5005
"""
STRIPE = """\
id,Created date (UTC),Amount,Amount Refunded,Currency,Captured,Status,Invoice ID,PaymentIntent ID
ch_1,2026-03-13 23:30:00,"1250,00","0,00",eur,true,Paid,,pi_1
ch_2,2026-03-13 23:30:00,"1250,00","0,00",eur,false,Failed,,pi_1
ch_3,2026-03-14 10:00:00,"50,00","12,50",eur,true,Partially Refunded,,pi_2
ch_4,2026-03-15 10:00:00,"9,00","0,00",eur,true,Paid,in_1,
ch_5,2026-03-16 10:00:00,"7,00","0,00",eur,false,Failed,,pi_3
ch_6,2026-03-17 10:00:00,"8,00","0,00",eur,true,Paid,,
"""
SUBSCRIPTIONS = """\
Created date (UTC),Amount,Amount Refunded,Currency,Status,Description,Invoice ID,PaymentIntent ID
2026-03-15 10:00:00,9.00,0.00,eur,Paid,Subscription creation,in_1,pi_1
2026-03-16 10:00:00,7.00,0.00,eur,Paid,A tent,in_2,pi_2
"""
ITEMS = "txid,amount,currency,status,sku\n"
ADD = ("--same-txid", "add")


@pytest.fixture
def importing(run, service):
    """Imports as the source that `service.postback` reports as."""
    stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    source = next(iter(service.settings.postback_keys))

    def invoke(data, *options):
        command = ("import", "conversions", "-", "--source", source, *options)
        return run(*command, stdin=data, **stores).stdout

    return invoke


def post(service, **values):
    assert service.postback(**{"currency": "USD"} | values).status_code == 200
    service.events()


def listed(service):
    return {x["txid"]: x for x in service.admin("GET", "/api/v1/conversions").json["conversions"]}


def figures(service):
    return {txid: (x["status"], x["amount"]) for txid, x in listed(service).items()}


@pytest.mark.parametrize("case", MONEY["files"], ids=lambda case: case["name"])
def test_each_file_gives_its_figures(importing, service, case):
    store(service.database, [click := an_event()])
    today = datetime.now(UTC).date().isoformat()
    text = case["text"].replace("CLICK", click.event_id).replace("TODAY", today)
    options = case.get("options", ())
    if option := case.get("or_refused_naming"):
        with pytest.raises(InvalidInput, match=option):
            importing(text)
        options = ADD
    importing(text, *options)
    (total,) = service.admin("GET", "/api/v1/revenue").json["groups"]
    # The cases count approved conversions, and the API also counts pending ones.
    pending = [status for status, _ in figures(service).values() if status == "pending"]
    assert total["conversions"] == case["conversions"] + len(pending)
    assert Decimal(total["amount"][case.get("currency", "USD")]) == Decimal(case["amount"])


@pytest.mark.parametrize("word", ["refunded", "declined"])
def test_a_file_imported_again_does_not_undo_a_later_postback(importing, service, word):
    importing(ITEMS + "A,100,USD,approved,x\n")
    post(service, txid="A", status=word)
    saved_again = "TXID;Amount;Currency;Status\r\nA;100,00;usd;Approved\r\n".encode("utf-16")
    assert importing(saved_again).startswith("0 stored, 1 unchanged\n")
    assert figures(service) == {"A": ("rejected", "100.00")}


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("A,20,USD,paid,x A,20,USD,paid,x", (), ("approved", "20.00")),
        ("A,20,USD,paid,x A,20,USD,denied,x A,20,USD,paid,x", (), ("approved", "20.00")),
        ("A,90,USD,paid,x A,-5,USD,paid,y A,-5,USD,paid,y", (), ("approved", "85.00")),
        ("A,90,USD,paid,x A,-5,USD,paid,y A,-5,USD,paid,z", (), ("approved", "80.00")),
        ("A,90,USD,paid,x A,25,USD,refunded,x", (), ("approved", "65.00")),
        ("A,20,USD,hold,x A,30,USD,,y", ADD, ("pending", "50.00")),
        ("A,20,USD,paid,x A,30,USD,paid,y A,-5,USD,paid,y", ADD, ("approved", "45.00")),
        ("A,20,USD,Bezahlt,x", ("--status", "bezahlt=approved"), ("approved", "20.00")),
    ],
)
def test_an_orders_rows_add_up(importing, service, rows, options, expected):
    importing(ITEMS + rows.replace(" ", "\n"), *options)
    assert figures(service) == {"A": expected}


def test_added_items_are_not_doubled_by_a_later_file_or_a_postback(importing, service):
    importing(ITEMS + "A,20,USD,paid,x\nA,30,USD,hold,y\n", *ADD)
    assert figures(service) == {"A": ("approved", "20.00")}
    importing(ITEMS + "A,20,USD,paid,x\nA,30,USD,paid,y\n", *ADD)
    for values in ({"status": "approved"}, {"amount": "50"}):
        post(service, txid="A", **values)
        assert figures(service) == {"A": ("approved", "50.00")}


def test_an_empty_status_leaves_a_known_conversions_as_it_is(importing, service):
    post(service, txid="A", amount="20", status="pending")
    importing(ITEMS + "A,25,USD,,x\n")
    assert figures(service) == {"A": ("pending", "25.00")}


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (ITEMS + "B,1,USD,Bezahlt,x\n", "line 2: .* --status 'Bezahlt=approved'"),
        ("txid,type\nB,Group\n", "--column type="),
        (ITEMS + "B,1,USD,paid,x\nB,2,USD,denied,y\n", "--same-txid"),
        (ITEMS + "B,1,USD,paid,x\nA,-1,EUR,paid,x\n", "line 3: A can't be stored: .* EUR and USD"),
        (ITEMS + "B,5k,USD,paid,x\n", "not one of USD's"),
        (STRIPE.replace("PaymentIntent ID", "Other"), "Stripe's .* no PaymentIntent ID"),
        (SHOPIFY.replace(",Id", ",Other"), "Shopify's .* no Id"),
        (SHOPIFY.replace("5001", "5.00123E+12"), "rounded by a spreadsheet"),
    ],
    ids=range(8),
)
def test_what_cannot_be_stored_is_named_and_nothing_changes(importing, service, data, said):
    post(service, txid="A", amount="20")
    with pytest.raises(InvalidInput, match=said):
        importing(data)
    assert figures(service) == {"A": ("approved", "20.00")}


def test_shopifys_export_needs_no_option(importing, service):
    assert "5 stored, 0 unchanged, 2 further rows of items, 4 with no click" in importing(SHOPIFY)
    assert figures(service) == {
        "5001": ("approved", "1090.50"),
        "5002": ("pending", "20.00"),
        "5003": ("rejected", "30.00"),
        "5004": ("approved", "75.00"),
        "5005": ("rejected", "40.00"),
    }
    assert listed(service)["5001"]["click_id"] == CLICK


def test_an_export_brings_the_refund_and_the_cancellation_that_were_missed(importing, service):
    for txid, amount in (("5003", "30"), ("5005", "40")):
        day = "16T12" if txid == "5003" else "17T12"
        post(service, txid=txid, amount=amount, status="paid", changed_at=f"2026-03-{day}:00:00Z")
    importing(SHOPIFY)
    assert [figures(service)[txid][0] for txid in ("5003", "5005")] == ["rejected"] * 2


@pytest.mark.parametrize("created", ["Created date (UTC)", "Created (UTC)"])
def test_stripes_export_needs_no_option(importing, service, created):
    said = importing(STRIPE.replace("Created date (UTC)", created))
    assert "1 payments with no PaymentIntent or invoice skipped" in said
    assert figures(service) == {
        "pi_1": ("approved", "1250.00"),
        "pi_2": ("approved", "37.50"),
        "in_1": ("approved", "9.00"),
        "pi_3": ("rejected", "7.00"),
    }
    assert listed(service)["pi_1"]["occurred_at"] == "2026-03-13T23:30:00.000Z"


def test_a_subscription_known_by_its_invoice_is_not_counted_again(importing, service):
    post(service, txid="in_1", amount="9", currency="EUR")
    importing(STRIPE.replace('"0,00",eur,true,Paid,in_1,', '"4,00",eur,true,Paid,in_1,pi_9'))
    assert figures(service)["in_1"] == ("approved", "5.00")
    assert "pi_9" not in figures(service)


def test_a_subscription_imported_before_its_webhook_counts_once(importing, service):
    importing(SUBSCRIPTIONS)
    post(service, txid="in_1", amount="9", currency="EUR")
    post(service, txid="pi_2", amount="7", currency="EUR")
    assert figures(service) == {"in_1": ("approved", "9.00"), "pi_2": ("approved", "7.00")}


def test_a_subscription_imported_without_its_description_keeps_its_id(importing, service):
    importing(SUBSCRIPTIONS.replace("Subscription creation", ""))
    importing(SUBSCRIPTIONS.replace("9.00,0.00", "9.00,4.00"))
    assert figures(service) == {"pi_1": ("approved", "5.00"), "pi_2": ("approved", "7.00")}


def test_a_dry_run_shows_the_sums_that_would_change(importing, service):
    post(service, txid="A", amount="20", status="pending")
    assert importing(ITEMS + "A,20,USD,paid,x\nB,1500,JPY,paid,x\n", "--dry-run").startswith(
        "Dry run, nothing changed. 2 stored, 0 unchanged\n"
        "  approved JPY: conversions +1, amount +1,500\n"
        "  approved USD: conversions +1, amount +20.00\n"
        "  pending USD: conversions -1, amount -20.00\n"
    )
    assert figures(service) == {"A": ("pending", "20.00")}


@pytest.mark.parametrize(
    ("values", "mark", "amount"),
    [
        ({"amount": "1.250", "currency": "USD"}, ".", "1.25"),
        ({"amount": "1,250", "payout": "12.50", "currency": "USD"}, None, "1250"),
        ({"amount": "16,000", "currency": "JPY"}, None, "16000"),
        ({"amount": "1.234,50 kr.", "currency": "DKK"}, None, "1234.5"),
        ({"amount": "CA$12.50", "currency": "CAD"}, None, "12.5"),
        ({"amount": "12,50 lei", "currency": "RON"}, None, "12.5"),
        ({"amount": "₹12,34,567"}, None, "1234567"),
    ],
)
def test_an_amount_is_read_as_its_writer_meant_it(values, mark, amount):
    report = read_postback({"txid": "A"} | values, "shop", 90, decimal_mark=mark)
    assert report.amount == Decimal(amount)


def test_an_amount_is_shown_with_its_currencys_decimals():
    shown = [money.show(Decimal("1500.25"), code) for code in ("JPY", "USD", "KWD")]
    assert shown == ["1,500", "1,500.25", "1,500.250"]
