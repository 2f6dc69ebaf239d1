"""Stripe's export beside its webhooks, which name a subscription's payments by their invoices."""

import time

import pytest

from tests.api.test_stores import SECRETS, START
from tests.api.test_stripe_subscriptions import checkout, each_version, listed, paid, take


@each_version
@pytest.mark.parametrize("is_imported_first", [True, False])
@pytest.mark.parametrize("invoices", ["Invoice ID", "Unused"])
def test_the_export_counts_nothing_twice(start_service, run, version, is_imported_first, invoices):
    service = start_service(**SECRETS)
    day = time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime(START))
    export = (
        f"Created date (UTC),Amount,Amount Refunded,Currency,Status,{invoices},PaymentIntent ID\n"
        f"{day},20.00,0.00,usd,Paid,in_1,pi_1\n{day},20.00,5.00,usd,Paid,in_2,pi_2\n"
    )
    stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    steps = [
        lambda: take(service, checkout(), *paid(version, 1), *paid(version, 2)),
        lambda: run("import", "conversions", "-", "--source", "stripe", stdin=export, **stores),
    ]
    for step in (steps[::-1] if is_imported_first else steps) * 2:
        step()
    assert listed(service) == {
        "in_1": ("sale", "20.00", False),
        "in_2": ("renewal", "15.00", False),
    }
