"""A link's split: its sides, and whether one of them did better."""

import hashlib
from itertools import dropwhile
from math import sqrt

import msgspec

from shared.links.link import Link
from shared.links.rule import Rule

_Z_FOR_95_PERCENT = 1.96


def split_rules(link: Link) -> list[Rule]:
    """The rules from the first that has a share. Each of them affects who gets which side."""
    return list(dropwhile(lambda rule: rule.share is None, link.rules))


def split_hash(link: Link) -> str | None:
    """A hash that changes whenever the split must be counted afresh. `None` without a split."""
    if not (rules := split_rules(link)):
        return None
    sides = [link.destination, *(rule.destination for rule in rules)]
    sharing = [rule for rule in link.rules[: -len(rules)] if rule.destination in sides]
    return hashlib.sha256(msgspec.json.encode([link.destination, sharing, rules])).hexdigest()


def is_clear_lead(conversions: int, clicks: int, other_conversions: int, other_clicks: int) -> bool:
    """Whether a side has more of two sides' conversions than chance explains (a binomial test)."""
    both, share = conversions + other_conversions, clicks / (clicks + other_clicks)
    # The half corrects for whole numbers, which matters while there are few.
    return conversions - both * share - 0.5 > _Z_FOR_95_PERCENT * sqrt(both * share * (1 - share))
