"""Trying a link's rules for an imagined visitor, with the function that its route calls."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from shared import timestamps
from shared.links.link import Link
from shared.links.targeting import Traits, target_of
from shared.reports.filters import check_choice
from web.dashboard.manage.rule_words import audience

DEVICES = {
    "iPhone": ("phone", "iOS"),
    "iPad, in an app": ("tablet", "iOS"),
    "iPad, in Safari": ("desktop", "Mac OS X"),
    "Android phone": ("phone", "Android"),
    "Android tablet": ("tablet", "Android"),
    "Windows computer": ("desktop", "Windows"),
    "Mac": ("desktop", "Mac OS X"),
    "Linux computer": ("desktop", "Linux"),
    "Chromebook": ("desktop", "Chrome OS"),
    "TV or other": ("other", "Other"),
}
"""Each choice's `device` and `os`, as events have them."""


class TrialResult(NamedTuple):
    chance: float
    destination: str | None
    why: str


def outcomes(link: Link, asked: Mapping[str, str]) -> list[TrialResult]:
    """Where the visitor goes. Past a split there are several answers, each with its chance."""
    if "try_device" not in asked:
        return []
    device, system = DEVICES[check_choice("try_device", asked["try_device"], DEVICES)]
    visitor = Traits(asked.get("try_country"), device, system, asked.get("try_language"))
    return [each for each in _outcomes(link, visitor) if each.chance]


def _outcomes(link: Link, visitor: Traits) -> Iterator[TrialResult]:
    # Each rule takes everyone at first. Once it has won, it takes nobody, to see who is next.
    rules, left = [replace(rule, share=100) for rule in link.rules], 1.0
    now = timestamps.now()
    while (target := target_of(replace(link, rules=tuple(rules)), visitor, now)).rule is not None:
        index, share = target.rule, link.rules[target.rule].share
        chance = left if share is None else left * (share / 100)
        yield TrialResult(chance, target.destination, f"Rule {index + 1}: {audience(link, index)}")
        rules[index], left = replace(rules[index], share=0), left - chance
    why = "The link has expired" if target.has_expired else "The main destination"
    yield TrialResult(left, target.destination, why)
