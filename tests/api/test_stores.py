import base64
import copy
import hmac
import itertools
import json
import re
import shutil
import socket
import time
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

from clickseal import InvalidInput
from shared.access.scopes import Forbidden
from shared.config.advice import settings_warnings
from shared.conversions.state import merged
from shared.conversions.stores import shopify, stripe, woocommerce
from shared.conversions.stores.orders import postback_of
from shared.conversions.stores.signatures import verify_stripe
from tests.support.samples import POSTBACK_KEYS
from tests.support.waiting import eventually, free_port

STORES = {"stripe": stripe, "shopify": shopify, "woocommerce": woocommerce}
SECRETS = {f"{name.upper()}_WEBHOOK_SECRET": f"whsec_the-long-secret-of-{name}" for name in STORES}
CLICK = "0190f3a2b4c67d8e9f00112233445566"
CUSTOMER = {"name": "Zuleika Quartermain", "address1": "12 Quartermain Lane"}
START = int(time.time()) - 3600


def at(second, zone=""):
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(START + second)) + zone


def session(second=0, event="completed", click=CLICK, **changes):
    paid = {"payment_status": "paid", "amount_total": 10000, "currency": "usd", "created": START}
    paid |= {"payment_intent": "pi_1", "client_reference_id": click, "customer_details": CUSTOMER}
    data = {"object": paid | {"metadata": {}} | changes}
    return {"type": f"checkout.session.{event}", "created": START + second, "data": data}


def charge(second, refunded, **changes):
    given = {"amount_refunded": refunded, "currency": "usd", "payment_intent": "pi_1"}
    data = {"object": given | {"created": START + 1, "billing_details": CUSTOMER} | changes}
    return {"type": "charge.refunded", "created": START + second, "data": data}


def shopify_order(second=0, status="paid", refunds=(), click=CLICK, **changes):
    usual = {"kind": "refund", "status": "success", "currency": "USD"}
    return {
        "id": 820982911946154508,
        "financial_status": status,
        "total_price": "100.00",
        "currency": "USD",
        "created_at": at(0, "-00:00"),
        "updated_at": at(second, "-00:00"),
        "landing_site": click and f"/products/tent?a=b&clickseal_id={click}",
        "note_attributes": [{"name": "gift for", "value": CUSTOMER}],
        "refunds": [{"transactions": [usual | each]} for each in refunds],
        "customer": CUSTOMER,
    } | changes


def woo_order(second=0, status="processing", refunds=(), click=CLICK, **changes):
    entry = f"https://shop.example.com/?clickseal_id={click}#top"
    return {
        "id": 727,
        "status": status,
        "total": "100.00",
        "currency": "USD",
        "date_created_gmt": at(0),
        "date_modified_gmt": at(second),
        "meta_data": [
            {"key": "_gift", "value": CUSTOMER},
            {"key": "_wc_order_attribution_session_entry", "value": entry},
        ],
        "refunds": [{"total": each} for each in refunds],
        "billing": CUSTOMER,
    } | changes


SALES = {"stripe": session, "shopify": shopify_order, "woocommerce": woo_order}
QUARTER = {"amount": "25.00"}
PARTLY_REFUNDED = {
    "stripe": charge(9, 2500),
    "shopify": shopify_order(9, "partially_refunded", [QUARTER]),
    "woocommerce": woo_order(9, "completed", ["-25.00"]),
}
each_store = pytest.mark.parametrize("store", STORES)


def stripe_signature(body, secret, when):
    return hmac.digest(secret.encode(), b"%d.%b" % (when, body), "sha256").hex()


def send(service, store, payload, secret=None, topic="order.updated"):
    body = payload if isinstance(payload, bytes) else json.dumps(payload).encode()
    secret, now = secret or SECRETS[f"{store.upper()}_WEBHOOK_SECRET"], int(time.time())
    signature = base64.b64encode(hmac.digest(secret.encode(), body, "sha256")).decode()
    headers = {
        "stripe": {"Stripe-Signature": f"t={now},v1={stripe_signature(body, secret, now)}"},
        "shopify": {"X-Shopify-Hmac-Sha256": signature},
        "woocommerce": {"X-WC-Webhook-Signature": signature, "X-WC-Webhook-Topic": topic},
    }
    return service.request("POST", f"/postback/{store}", body=body, headers=headers[store])


def conversions(service):
    service.events()
    return service.admin("GET", "/api/v1/conversions").json["conversions"]


def reports(store, payload):
    orders = STORES[store].read_orders(json.dumps(payload).encode())
    return list(filter(None, (postback_of(each, store, 90) for each in orders)))


def shown(store, payloads):
    stored = {}
    for report in (x for payload in payloads for x in reports(store, payload)):
        stored[report.conversion_id] = merged(stored.get(report.conversion_id), [report])
    found = [x.conversion for x in stored.values() if not x.conversion.awaits_its_sale]
    return "; ".join(f"{x.status} {x.amount} {x.currency} {x.refunded}" for x in found)


@pytest.fixture
def service(start_service):
    return start_service(**SECRETS)


@each_store
def test_a_link_leads_to_a_sale_and_its_refund(start_service, store):
    name = "client_reference_id" if store == "stripe" else "clickseal_id"
    service = start_service(**SECRETS, CLICK_ID_PARAMS=f"shop.example.com={name}")
    link = service.signers.outbound.sign("https://shop.example.com/tent", rid="shop", pid="tent")
    (click,) = parse_qs(urlsplit(service.get(link).headers["location"]).query)[name]
    assert send(service, store, SALES[store](click=click)).status_code == 200
    refund = json.dumps(PARTLY_REFUNDED[store]).replace(CLICK, click).encode()
    assert send(service, store, refund).status_code == 200
    (sale,) = conversions(service)
    assert (sale["source"], sale["amount"], sale["refunded"]) == (store, "75.00", "25.00")
    assert (sale["click"]["pid"], sale["occurred_at"]) == ("tent", at(0, ".000Z"))


UNPAID = {"payment_status": "unpaid"}
IN_EUROS = {"total_price_set": {"presentment_money": {"amount": "80.00", "currency_code": "EUR"}}}
PART, ALL = "approved 75.00 USD 25.00", "rejected 100.00 USD 100.00"
PAID, PENDING, REJECTED = (f"{x} 100.00 USD None" for x in ("approved", "pending", "rejected"))


def edited(second, ever, now, *more, **changes):
    prices = {"total_price": f"{ever}.00", "current_total_price": f"{now}.00"}
    return shopify_order(second, *more, **prices, **changes)


BOUGHT, SWAPPED = edited(0, 100, 100), edited(5, 140, 100)
HISTORIES = [
    ("shopify", PAID, [BOUGHT, SWAPPED]),
    ("shopify", PART, [BOUGHT, SWAPPED, edited(9, 140, 75, "partially_refunded", [QUARTER])]),
    ("shopify", PART, [BOUGHT, edited(5, 100, 75), edited(9, 100, 75, "paid", [QUARTER])]),
    ("shopify", PART, [BOUGHT, edited(9, 100, 100, "partially_refunded", [QUARTER])]),
    ("shopify", ALL, [BOUGHT, SWAPPED, edited(9, 140, 0, "refunded", [{"amount": "100"}])]),
    ("shopify", PAID, [BOUGHT, edited(5, 160, 120, "partially_paid")]),
    (
        "shopify",
        "approved 120.00 USD None",
        [BOUGHT, edited(5, 160, 120, "partially_paid"), edited(9, 160, 120)],
    ),
    ("shopify", REJECTED, [BOUGHT, edited(5, 100, 0, "voided", cancelled_at=at(5))]),
    ("woocommerce", PAID, [woo_order(0, "pending"), woo_order(0, "failed"), woo_order()]),
    ("woocommerce", REJECTED, [woo_order(0, "pending"), woo_order(0, "failed")]),
    ("woocommerce", REJECTED, [woo_order(), woo_order(0, "failed", date_paid_gmt=at(0))]),
    (
        "woocommerce",
        PENDING,
        [woo_order(0, "on-hold"), woo_order(1, "trash"), woo_order(2, "on-hold")],
    ),
    ("stripe", PART, [session(), charge(5, 1000), charge(5, 2500)]),
    ("stripe", ALL, [session(**UNPAID), session(3, "async_payment_succeeded"), charge(9, 10000)]),
    ("stripe", REJECTED, [session(**UNPAID), session(0, "async_payment_failed", **UNPAID)]),
    ("stripe", PENDING, [session(**UNPAID)]),
    ("stripe", PART, [session(payment_intent=None, invoice="i"), charge(5, 2500, invoice="i")]),
    ("stripe", PART, [session(invoice="i"), charge(5, 2500, invoice="i")]),
    ("stripe", PAID, [session(click="customer-7", metadata={"clickseal_id": CLICK})]),
    ("stripe", "approved 10000.00 JPY None", [session(currency="jpy")]),
    ("stripe", "approved 10.00 KWD None", [session(currency="kwd")]),
    ("stripe", "approved 100.00 ISK None", [session(currency="isk")]),
    ("stripe", "", [session(click="zuleika@example.com"), charge(5, 2500)]),
    ("stripe", "", [session(event="expired"), session(payment_status="no_payment_required")]),
    ("shopify", PART, [shopify_order(0, "pending"), shopify_order(), PARTLY_REFUNDED["shopify"]]),
    ("shopify", PART, [shopify_order(), shopify_order(5, refunds=[QUARTER], click=None)]),
    ("shopify", ALL, [shopify_order(), *(shopify_order(x, "refunded") for x in (5, 9))]),
    ("shopify", REJECTED, [shopify_order(), shopify_order(cancelled_at=at(0))]),
    ("shopify", PENDING, [shopify_order(0, "authorized"), shopify_order(1, "partially_paid")]),
    ("shopify", PAID, [shopify_order(refunds=[QUARTER | {"status": "pending"}])]),
    ("shopify", PAID, [shopify_order(refunds=[QUARTER | {"status": "failure"}])]),
    ("shopify", PART, [shopify_order(refunds=[{"amount": "20", "currency": "EUR"}], **IN_EUROS)]),
    (
        "shopify",
        PAID,
        [shopify_order(click=None, note_attributes=[{"name": "clickseal_id", "value": CLICK}])],
    ),
    ("shopify", "", [shopify_order(test=True), shopify_order(status=None)]),
    ("shopify", "", [shopify_order(click=None), shopify_order(5, "refunded", click=CLICK[:20])]),
    ("woocommerce", PAID, [woo_order(0, "pending"), woo_order(1, "failed"), woo_order(5)]),
    ("woocommerce", PART, [woo_order(), woo_order(5, refunds=["-10.00", "-15.00"])]),
    ("woocommerce", ALL, [woo_order(), woo_order(5, "refunded"), woo_order(9, "refunded")]),
    ("woocommerce", REJECTED, [woo_order(0, "on-hold"), woo_order(5, "cancelled")]),
    ("woocommerce", PAID, [woo_order(0, "shipped", date_paid_gmt=at(0))]),
    ("woocommerce", PAID, [woo_order(meta_data={"3": {"key": "clickseal_id", "value": CLICK}})]),
    ("woocommerce", "", [woo_order(0, "checkout-draft"), woo_order(created_via="subscription")]),
    ("woocommerce", "", [{"id": 727}, woo_order(click="")]),
]


@pytest.mark.parametrize(("store", "expected", "payloads"), HISTORIES)
def test_webhooks_give_the_same_figures_repeated_and_in_any_order(store, expected, payloads):
    for order in itertools.permutations(payloads):
        assert shown(store, order) == expected
        for repeat in order:
            assert shown(store, [*order, repeat]) == expected


def with_one_value_replaced(document, value):
    yield value
    if isinstance(document, dict | list):
        for key in document if isinstance(document, dict) else range(len(document)):
            for changed in with_one_value_replaced(document[key], value):
                whole = copy.copy(document)
                whole[key] = changed
                yield whole


@each_store
def test_any_value_is_read_or_refused_without_being_quoted(store):
    odd = [None, True, -1, 10**30, 1e300, "", "NaN", "1e999999", "\ud800", "\0", [[]], CUSTOMER]
    refused = []
    for value, payload in itertools.product(odd, [SALES[store](), PARTLY_REFUNDED[store]]):
        for changed in with_one_value_replaced(payload, value):
            try:
                shown(store, [changed])
            except InvalidInput as error:
                refused.append(str(error))
    assert refused
    assert "Quartermain" not in "".join(refused)


@each_store
def test_a_body_that_is_not_an_order(service, store):
    for body in (b"", b"\xff", b"[]", b'{"a":' + b"[" * 100_000):
        answer = send(service, store, body)
        assert answer.status_code == (202 if store == "woocommerce" else 400)
        assert answer.json["error"]
    assert send(service, store, {"type": "ping"}).json == {"conversion_id": None}


@each_store
def test_a_large_order_is_taken_up_to_a_limit(service, store):
    megabytes = 8 if store == "woocommerce" else 1
    body = json.dumps(SALES[store]()).encode().ljust(megabytes * 1024 * 1024)
    assert send(service, store, body + b" ").status_code == 413
    assert conversions(service) == []
    assert send(service, store, body).status_code == 200
    assert len(conversions(service)) == 1


@pytest.mark.parametrize(("store", "right"), [("stripe", 130), ("shopify", 1), ("woocommerce", 1)])
def test_wrong_signatures_are_limited_but_right_ones_never(service, store, right):
    wrong = [send(service, store, SALES[store](), "another").status_code for _ in range(22)]
    assert (wrong[0], wrong[-1], conversions(service)) == (403, 429, [])
    assert {send(service, store, SALES[store]()).status_code for _ in range(right)} == {200}


@each_store
def test_a_store_without_a_secret_is_refused(start_service, store):
    answer = send(start_service(), store, SALES[store](), secret="\0")  # The same key as none.
    assert (answer.status_code, "WEBHOOK_SECRET is not set" in answer.text) == (403, True)


def test_only_woocommerces_ping_needs_no_signature(service):
    answers = [service.request("POST", f"/postback/{x}", body="webhook_id=12") for x in STORES]
    assert [each.status_code for each in answers] == [403, 403, 200]


def test_nothing_about_the_customer_is_kept(start_service, tmp_path, caplog, capfd):
    service = start_service(**SECRETS)
    without_redis = start_service(**SECRETS, REDIS_URL=f"unix://{tmp_path}/none")
    for each, store in itertools.product([service, without_redis], STORES):
        for payload in (SALES[store](), PARTLY_REFUNDED[store]):
            assert send(each, store, payload).status_code == 200
    without_redis.close()
    service.redis.config_set("rdbcompression", "no")
    queue = b"".join(service.redis.dump(key) or b"" for key in service.redis.keys())
    spool = b"".join(x.read_bytes() for x in (tmp_path / "data").rglob("*") if x.is_file())
    assert len(conversions(service)) == 3
    database = Path(str(service.settings.database_url).partition(":///")[2])
    tables = b"".join(x.read_bytes() for x in database.parent.iterdir())
    for kept in (queue, spool, tables):
        assert (CLICK.encode() in kept, b"Quartermain" in kept) == (True, False)
    assert "Quartermain" not in caplog.text + "".join(capfd.readouterr())


def test_orders_are_taken_while_the_database_is_down(start_service):
    down = start_service(**SECRETS, DATABASE_URL=f"postgres://nobody@127.0.0.1:{free_port()}/none")
    assert [send(down, store, SALES[store]()).status_code for store in STORES] == [200] * 3
    assert len(conversions(start_service())) == 3


def test_stripes_signature_is_checked_as_its_own_package_does(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it made a connection"))
    from stripe import SignatureVerificationError, WebhookSignature

    def accepts(verify, *arguments):
        try:
            verify(*arguments)
        except (Forbidden, SignatureVerificationError):
            return False
        return True

    body, secret, now = '{"name": "Zoë"}', "whsec_secret", int(time.time())
    headers = {"": False, "t=,v1=": False, "nonsense": False}
    for age in (-900, 0, 280, 301):
        when, is_fresh = now - age, age < 300
        right, wrong = (stripe_signature(body.encode(), x, when) for x in (secret, "another"))
        for rest in (right, f"{wrong},v1={right}", f"{right},v1={wrong}", f"{right},v1={right}"):
            headers[f"t={when},v1={rest}"] = is_fresh
        for rest in (f"v1={wrong}", f"v0={right}", f"v1={right.upper()}", f"v1={right[:-1]}"):
            headers[f"t={when},{rest}"] = False
        headers |= {f"t={when},t={now},v1={right}": is_fresh, f"v1={right}": False}
    for header, expected in headers.items():
        theirs = accepts(WebhookSignature.verify_header, body, header, secret, 300)
        assert accepts(verify_stripe, body.encode(), header, secret) == theirs == expected, header


def test_short_secrets_get_advice_that_suits_the_store(start_service):
    settings = start_service(STRIPE_WEBHOOK_SECRET="a", WOOCOMMERCE_WEBHOOK_SECRET="b").settings
    advice = {each.split()[0]: each for each in settings_warnings(settings)}
    assert "copy all of it" in advice["STRIPE_WEBHOOK_SECRET"]
    assert "openssl" in advice["WOOCOMMERCE_WEBHOOK_SECRET"]


def test_awin_can_post_its_own_form(service):
    push = {"transactionId": 51, "clickRef2": CLICK, "commission": 1.75, "products": [CUSTOMER]}
    push |= {"transactionAmount": "25.00", "transactionCurrency": "GBP"}
    url = f"/postback?key={POSTBACK_KEYS['awin']}&status=pending"
    for text, status in ((json.dumps(push), 200), ("{", 400), ('{"commission": []}', 400)):
        form = urlencode({"AwinTransactionPush": text})
        assert service.request("POST", url, body=form).status_code == status
    (sale,) = conversions(service)
    names = ("txid", "click_id", "payout", "amount", "currency", "status")
    assert [sale[x] for x in names] == ["51", CLICK, "1.75", "25.00", "GBP", "pending"]


@pytest.mark.parametrize(
    "mark",
    [
        {"source_name": "subscription_contract"},
        {"source_name": "subscription_contract_checkout_one"},
        {"tags": "Subscription, Subscription Recurring Order"},
    ],
)
def test_a_shopify_renewal_is_one_renewal_even_if_it_was_stored_as_a_sale(mark):
    (as_sale,), (renewal,) = (reports("shopify", x) for x in (BOUGHT, shopify_order(5, **mark)))
    assert renewal.conversion_id == as_sale.conversion_id
    assert renewal.clicks_since < as_sale.clicks_since
    for order in ([renewal], [as_sale, renewal], [renewal, as_sale, renewal]):
        assert merged(None, order).conversion.type == "renewal"


@pytest.mark.parametrize(("word", "status"), [("processing", "approved"), ("on-hold", "pending")])
def test_a_trashed_order_is_rejected_until_it_is_restored(service, word, status):
    def after(number, *topics):
        for topic in topics:
            order = {"id": number} if "deleted" in topic else woo_order(0, word, id=number)
            assert send(service, "woocommerce", order, topic=topic).status_code == 200
        return [(x["status"], x["amount"]) for x in conversions(service) if x["txid"] == number]

    assert after("1", "order.deleted") == []
    assert after("1", "order.created") == [("rejected", "100.00")]
    assert after("2", "order.created", "customer.deleted") == [(status, "100.00")]
    for number in "12":
        assert after(number, *["order.deleted", "order.updated"] * 2) == [("rejected", "100.00")]
        assert after(number, "order.restored", "order.restored") == [(status, "100.00")]


def test_a_link_to_woocommerce_begins_a_new_visit(start_service):
    def landing(service, url):
        location = service.get(service.signers.outbound.sign(url, rid="a", pid="b")).headers
        return re.sub("[0-9a-f]{32}", "ID", location["location"])

    shop, with_id = (
        "https://shop.example.com/",
        {"CLICK_ID_PARAMS": "shop.example.com=clickseal_id"},
    )
    service = start_service(**SECRETS, **with_id)
    assert landing(service, f"{shop}#a") == f"{shop}?clickseal_id=ID&utm_source=clickseal#a"
    assert landing(service, f"{shop}?utm_medium=qr") == f"{shop}?utm_medium=qr&clickseal_id=ID"
    assert landing(service, "https://other.example.com/") == "https://other.example.com/"
    assert landing(start_service(**with_id), shop) == f"{shop}?clickseal_id=ID"


def test_an_order_that_names_two_clicks_gets_the_later():
    later = "02" + CLICK[2:]
    for in_field, in_url in itertools.permutations([CLICK, later]):
        order = woo_order(click=in_url)
        order["meta_data"].append({"key": "clickseal_id", "value": in_field})
        assert [each.click_id for each in reports("woocommerce", order)] == [later]


def test_what_woocommerce_will_not_send_again_is_counted(service):
    for payload in (woo_order(total="n/a"), {"code": "woocommerce_rest_cannot_view"}):
        assert send(service, "woocommerce", payload).status_code == 202
    counted = re.compile(r"postbacks_refused\S* 2\b")
    eventually(lambda: counted.search(service.admin("GET", "/metrics").text))


def test_woocommerce_is_not_told_to_retry_an_order_that_is_lost(start_service, tmp_path, capfd):
    service = start_service(**SECRETS, REDIS_URL=f"unix://{tmp_path}/none")
    shutil.rmtree(tmp_path / "data", ignore_errors=True)
    (tmp_path / "data").touch()
    assert send(service, "shopify", shopify_order()).status_code == 503
    answer = send(service, "woocommerce", woo_order())
    assert (answer.status_code, "not be queued" in answer.json["error"]) == (202, True)
    assert '"source":"woocommerce"' in capfd.readouterr().out


@each_store
def test_a_list_of_secrets_rotates_one_shops_and_keeps_a_second_shop_apart(start_service, store):
    old, new, other = (letter * 32 for letter in "abc")
    service = start_service(**{f"{store.upper()}_WEBHOOK_SECRET": f"{new}, {old},eu={other}"})
    for secret in (old, new, other, other):
        assert send(service, store, SALES[store](), secret).status_code == 200
    assert send(service, store, PARTLY_REFUNDED[store], new).status_code == 200
    found = sorted((x["source"], x["amount"]) for x in conversions(service))
    assert found == [(store, "75.00"), (f"{store}-eu", "100.00")]
    warnings = [x for x in settings_warnings(service.settings) if "two secrets for one shop" in x]
    assert len(warnings) == (store == "woocommerce")


@pytest.mark.parametrize("secret", ["x, y=z,", "a=" + "b" * 30, "x," + "c" * 30 + "=="])
def test_one_secret_may_hold_any_character(start_service, secret):
    service = start_service(WOOCOMMERCE_WEBHOOK_SECRET=secret)
    answers = [send(service, "woocommerce", woo_order(), x) for x in (secret, "x", "z", "\0")]
    assert [each.status_code for each in answers] == [200, 403, 403, 403]
    assert [each["source"] for each in conversions(service)] == ["woocommerce"]
