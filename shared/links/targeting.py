"""Where a link sends a visitor. The route and the dashboard's "try it" both ask here."""

import hashlib

from msgspec import Struct

from clickseal.signing import utf8
from shared.links.languages import matched_by
from shared.links.link import Link
from shared.timestamps import Timestamp


class Traits(Struct, gc=False):
    """What rules can ask about a visitor. What is unknown matches no condition."""

    country: str | None = None
    """In upper case."""
    device: str | None = None
    os: str | None = None
    language: str | None = None
    identity: str = ""
    """Any text that is the same on a visitor's every visit. It decides their side of a split."""


class Target(Struct, gc=False):
    destination: str | None
    """`None` if the link has expired and leads nowhere."""
    rule: int | None = None
    """The index in `link.rules` of the rule that won, if one did."""
    has_expired: bool = False


def target_of(link: Link, visitor: Traits, now: Timestamp) -> Target:
    """The first rule whose conditions all hold wins. An expired link has no rules."""
    if link.expires_at and link.expires_at <= now:
        return Target(link.expired_destination, has_expired=True)
    system, language = (visitor.os or "").lower(), visitor.language or ""
    for index, rule in enumerate(link.rules):
        if (
            (not rule.country or visitor.country in rule.country)
            and (not rule.device or visitor.device in rule.device)
            and (not rule.os or system in rule.systems)
            and (not rule.language or rule.language_tags & matched_by(language))
            and (rule.share is None or _percentile(link, index, visitor) < rule.share)
        ):
            return Target(rule.destination, index)
    return Target(link.destination)


def link_hash_of(destination: str, log_salt: str) -> str:
    """The `link_hash` on the events of visitors who were sent to this destination.

    For the clicks of each side of a split, filter a report by the link's `tracking_code`, group it
    by `link_hash`, and look up each side's destination with this. Sides that differ only in their
    query share a `page`, but never a `link_hash`. Passed-on parameters change neither.
    """
    return hashlib.sha256(utf8(destination) + utf8(log_salt)).hexdigest()


def _percentile(link: Link, index: int, visitor: Traits) -> float:
    """From 0 up to 100: fixed for a visitor, and independent between splits.

    Only splits are numbered, so that adding another kind of rule moves nobody to the other side.
    """
    split = len([rule for rule in link.rules[:index] if rule.share is not None])
    digest = hashlib.sha256(f"{link.tracking_code}:{split}:{visitor.identity}".encode()).digest()
    return int.from_bytes(digest[:4]) * 100 / 2**32
