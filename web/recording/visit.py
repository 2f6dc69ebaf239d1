"""A visit: one request's event, and what the counters are to check about it."""

from msgspec import Struct

from shared.event import Event, Reason
from web.visitor.description import Visitor

COUNTER_SECONDS = 60
THROTTLED = "THROTTLED"
"""In place of a reason: the request is refused, and is no event."""


class Route(Struct, frozen=True):
    """Each route counts its own requests, and has its own answer to too many."""

    name: str
    over_limit: str = Reason.RATE_LIMITED.value


class Nonce(Struct, gc=False):
    key: str
    spend_for_ms: int
    """Zero only looks, as a link preview must."""


class Hit(Struct, gc=False):
    """A request, as its address's counter sees it. A forged link is no more than this."""

    counter_key: str
    limit: int
    over_limit: str


class Visit(Hit, gc=False):
    visitor: Visitor
    event: Event
    path: str = ""
    duplicate_key: str = ""
    nonce: Nonce | None = None
