"""The reasons that a rule can give an event, and what each does to it."""

from enum import StrEnum


class Reason(StrEnum):
    OUT_OF_GEO = "OUT_OF_GEO"
    CLICK_FLOOD = "CLICK_FLOOD"
    BOT_AGENT = "BOT_AGENT"
    RATE_LIMITED = "RATE_LIMITED"
    EXPIRED_LINK = "EXPIRED_LINK"
    LINK_STOPPED = "LINK_STOPPED"
    REPLAY_ATTEMPT = "REPLAY_ATTEMPT"
    REPLAY_UNCHECKED = "REPLAY_UNCHECKED"
    LEGACY_LINK = "LEGACY_LINK"
    DUPLICATE = "DUPLICATE"
    LINK_SWEEP = "LINK_SWEEP"
    HOSTED_MACHINE = "HOSTED_MACHINE"
    NOT_A_BROWSER = "NOT_A_BROWSER"
    REPEATED_CLICKS = "REPEATED_CLICKS"
    NOT_SHARED = "NOT_SHARED"


# Makes the event's decision `block`.
BLOCKING = frozenset({Reason.CLICK_FLOOD, Reason.BOT_AGENT, Reason.REPLAY_ATTEMPT})
# Makes it `warn`.
WARNING = frozenset(
    {Reason.OUT_OF_GEO, Reason.RATE_LIMITED, Reason.EXPIRED_LINK, Reason.LINK_STOPPED}
)
# Labels the visitor a bot or a scanner.
OF_MACHINES = frozenset({Reason.LINK_SWEEP, Reason.HOSTED_MACHINE, Reason.NOT_A_BROWSER})
# Only keeps the event from counting.
REPEATS = frozenset({Reason.DUPLICATE, Reason.REPEATED_CLICKS})

DISCOUNTING = [each for each in Reason if each in BLOCKING | WARNING | OF_MACHINES | REPEATS]
"""The reasons that keep an event from counting. The rest are notes."""
