"""Events like those that the web tier makes, for parts that start behind it."""

import hashlib
import itertools
from collections.abc import Iterator

from redis import Redis

from clickseal.signing import now_ms
from shared import timestamps
from shared.events.event import Agent, Decision, Event, encode_event, new_event_id
from shared.kinds import Kind
from shared.pipeline.inbox import Inbox

_LINK_HASHES = [hashlib.sha256(b"%d" % number).hexdigest() for number in range(1000)]
_numbers = itertools.count()


def clicks(count: int, *, over_days: float = 0) -> Iterator[Event]:
    """Outbound clicks on a thousand links, each by a new visitor, ending now."""
    end = now_ms()
    for index in range(count):
        number, ms = next(_numbers), end - int(over_days * 86_400_000 * (1 - index / count))
        yield Event(
            event_id=new_event_id(ms),
            timestamp=timestamps.from_ms(ms),
            kind=Kind.OUTBOUND_CLICK,
            decision=Decision.ALLOW,
            reason_codes=(),
            agent=Agent.HUMAN,
            counted=True,
            country_detected="BR",
            ip_hash=hashlib.sha256(b"visitor %d" % number).hexdigest(),
            ua_hash=_LINK_HASHES[number % 7],
            destination_host="shop.example",
            link_hash=_LINK_HASHES[number % 1000],
            client_id=f"{number}.1234567890",
            rid="shop",
            pid=f"p_{number % 1000}",
            pl="product_card",
        )


def queue_clicks(redis: Redis, count: int) -> None:
    for _ in range(count // 10_000):
        Inbox(redis).append(map(encode_event, clicks(10_000)), itertools.repeat("/products/1"))
