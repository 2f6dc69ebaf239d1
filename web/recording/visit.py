"""A visit: one request's event, and what the counters are to check about it."""

from msgspec import Struct

from shared.events.event import Event
from shared.reasons import Reason
from shared.redis.scripts import SPENT_BY_PERSON
from web.recording.subject import Subject
from web.visitor.description import Visitor


class Verdict(Struct, frozen=True, gc=False):
    """What the counters found."""

    reasons: tuple[Reason, ...] = ()
    is_throttled: bool = False
    """The request is refused, and is no event."""
    is_unrecorded: bool = False
    """The request is answered by its reasons, but is part of a flood, and is not stored."""
    first_stamp: str = ""
    """Of the visit that a duplicate repeats."""


class Limit(Struct, frozen=True):
    """Each route counts its own requests, and has its own verdict on too many."""

    name: str
    when_over: Verdict = Verdict((Reason.RATE_LIMITED,))


PASSED, THROTTLED = Verdict(), Verdict(is_throttled=True)


class Nonce(Struct, gc=False):
    key: str
    spender: str
    """Empty if the visitor only looks, as a link preview does."""
    lives_ms: int

    def is_refused(self, spent_by: str | None) -> bool:
        """A person's use spends it for all, and a bot's for bots only."""
        return spent_by in (SPENT_BY_PERSON, self.spender)


class Hit(Struct, gc=False):
    """A request, as its address's counter sees it. A forged link is no more than this."""

    counter_key: str
    limit: int
    when_over: Verdict


class FreeHit(Hit, gc=False):
    """One that is refused past the limit, but does not count toward it."""


class Deposit(FreeHit, gc=False):
    """One that brings a record to queue."""

    record: bytes


class Visit(Hit, gc=False):
    visitor: Visitor
    event: Event
    subject: Subject
    location: str = ""
    duplicate_key: str = ""
    repeats_key: str = ""
    """Counts this visitor's clicks on this ad or tracking code."""
    nonce: Nonce | None = None
    stamp: str = ""
    """Hex digits that the visit's duplicates take in place of their own."""

    def take(self, verdict: Verdict) -> None:
        self.stamp = verdict.first_stamp or self.stamp
        for reason in verdict.reasons:
            self.event.flag(reason)
