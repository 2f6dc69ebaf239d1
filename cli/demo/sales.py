"""Made-up sales, as a network would report them."""

import random
from collections.abc import Iterator

from shared import timestamps
from shared.conversions.postback import Postback, read_postback
from shared.events.event import Event


def sales(events: list[Event], attribution_days: int) -> Iterator[Postback]:
    """Some clicks lead to one, a few of them machines'. The latest are still pending."""
    for event in events:
        chance = random.Random(f"{event.ip_hash}{event.timestamp[:10]}{event.link_hash}")
        if not event.link_hash or chance.random() > (0.05 if event.counted else 0.01):
            continue
        price = random.Random(event.pid or event.destination_host).randrange(20, 160) - 0.1
        is_recent = event.timestamp > timestamps.now(-5 * 86400)
        values = {
            "txid": f"A{chance.randrange(10**7):07}",
            "click_id": event.event_id if chance.random() > 0.03 else "",
            "amount": f"{price:.2f}",
            "payout": f"{price * 0.08:.2f}",
            "currency": "USD",
            "status": "pending"
            if is_recent
            else chance.choices(["approved", "rejected"], [12, 1])[0],
        }
        yield read_postback(
            values, "network", attribution_days, decimal_mark=".", occurred_at=event.timestamp
        )
