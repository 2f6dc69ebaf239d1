"""A release's conversions keep their figures, and later reports of them still apply."""

import pytest

from shared.deliveries.ga4_sales import PREFIX
from tests.release.pins import each_pin
from tests.support import tables
from tests.support.rows import rows

pytestmark = each_pin(since="0.2")

# Status, currency, payout, amount, and whether it has a click; by txid. The lead has no txid.
RECORDED = {
    "approved": ("approved", "USD", "8.00", "99.90", True),
    "pending": ("pending", "USD", "1.234567", "20.00", True),
    "rejected": ("rejected", "USD", "100.00", None, True),
    "refunded": ("rejected", "USD", "7.00", "70.00", True),
    "negative": ("approved", "USD", "-2.50", "-25.00", True),
    "repeated": ("approved", "USD", "4.00", "30.00", True),
    "unsent": ("approved", "USD", "1.00", "10.00", True),
    "from an email": ("approved", "EUR", "6.00", None, True),
    "of a purged click": ("approved", "BRL", "9.00", None, True),
    "unmatched": ("approved", "USD", "2.50", None, False),
    "of an unknown click": ("approved", "JPY", "500.00", None, False),
    None: ("approved", None, None, None, True),
}


@pytest.fixture
def service(upgraded_url, time_of_recording, start_service, ga4):
    return start_service(DATABASE_URL=upgraded_url, **ga4.variables)


def listed(service):
    found = service.admin("GET", "/api/v1/conversions").json["conversions"]
    names = ("status", "currency", "payout", "amount", "matched")
    return {each["txid"]: tuple(each[name] for name in names) for each in found}


def owed_to_ga4(service):
    found = [x for x in rows(service.database, tables.deliveries) if PREFIX in x["once_key"]]
    return sum((row["target"], row["state"]) == ("ga4", "pending") for row in found)


def test_conversions_and_their_sums_are_as_recorded(service):
    assert listed(service) == RECORDED
    (total,) = service.admin("GET", "/api/v1/revenue").json["groups"]
    assert total["payout"] == {"BRL": "9.00", "EUR": "6.00", "JPY": "500.00", "USD": "13.00"}
    assert (total["pending_payout"], total["amount"]) == ({"USD": "1.234567"}, {"USD": "114.90"})


def test_later_reports_change_the_same_conversions(service):
    service.postback("shop", txid="approved", status="pending", payout="1", currency="USD")
    service.postback("shop", txid="negative", status="approved")
    service.events()
    assert listed(service) == RECORDED
    assert owed_to_ga4(service) == 1  # Only "unsent": nothing that was sent is sent again.

    service.postback("shop", txid="pending", status="approved")
    service.postback("shop", txid="repeated", status="refunded")
    service.events()
    assert listed(service) == RECORDED | {
        "pending": ("approved", "USD", "1.234567", "20.00", True),
        "repeated": ("rejected", "USD", "4.00", "30.00", True),
    }
    assert owed_to_ga4(service) == 3  # A purchase and a refund more.
