"""A visit, which a request makes, and the verdict that the counters give on it."""

from msgspec import Struct

from clickseal import Destination
from shared.events.event import Event
from shared.links.override_matching import Match
from shared.reasons import Reason
from shared.redis.scripts import SPENT_BY_PERSON
from web.visitor.description import Visitor


class Subject(Struct, gc=False):
    """The link's part of an event. It is the same for every visitor, so routes cache it."""

    event: Event
    """A template, copied and filled in for each visitor."""
    destination: Destination | None
    page: str
    details: str
    """The link's labels, joined. With the kind and the destination, they identify the link."""
    match: Match | None = None
    """Its override, as of the overrides' revision `matched_at`. Ask `Overrides.match` for it."""
    matched_at: int = 0


class Verdict(Struct, frozen=True, gc=False):
    """What the counters found."""

    reasons: tuple[Reason, ...] = ()
    is_throttled: bool = False
    """The request gets a 429, and no event is recorded."""
    is_unrecorded: bool = False
    """The request is part of a flood: it is answered as usual, but its event is not stored."""
    first_stamp: str = ""
    """For a duplicate, the stamp of the visit that it repeats."""


class Limit(Struct, frozen=True):
    """A route's rate limit: its counter's name, and the verdict for requests over the limit."""

    name: str
    when_over: Verdict = Verdict((Reason.RATE_LIMITED,))


PASSED, THROTTLED = Verdict(), Verdict(is_throttled=True)


class Nonce(Struct, gc=False):
    key: str
    spender: str
    """Empty if the visitor only looks, as a link preview does."""
    lives_ms: int

    def is_refused(self, spent_by: str | None) -> bool:
        """Whether this use is a replay. A person's use blocks everyone; a bot's blocks bots."""
        return spent_by in (SPENT_BY_PERSON, self.spender)


class Hit(Struct, gc=False, kw_only=True):
    """A request to check against its address's rate limit."""

    counter_key: str
    limit: int
    when_over: Verdict
    check_only: bool = False
    """Check the limit, without counting toward it."""
    record: bytes = b""
    """A postback or a choice, to queue unless the hit is refused."""


class Visit(Hit, gc=False):
    """A hit on a valid link, which becomes an event."""

    visitor: Visitor
    event: Event
    subject: Subject
    location: str = ""
    overridden: Match | None = None
    duplicate_key: str = ""
    repeats_key: str = ""
    """Counts this visitor's clicks on this ad or tracking code."""
    nonce: Nonce | None = None
    stamp: str = ""
    """An ad proof's nonce. A double click reuses the first click's, so both get one proof."""

    def apply(self, verdict: Verdict) -> None:
        self.stamp = verdict.first_stamp or self.stamp
        for reason in verdict.reasons:
            self.event.flag(reason)
