"""A change in people's words: what was done, and each value before and after."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import msgspec

from shared.history.change import Change, Fields
from shared.links.link import Link
from web.dashboard.manage import link_forms, rule_words
from web.dashboard.manage.keys import SCOPE_WORDS
from web.dashboard.selection import Selection
from web.dashboard.words import name_of

_LABELS = {"url": "Old address", "ad_id": "Ad", "scope": "What it may do", "filters": "Sees only"}
_LABELS |= link_forms.FIELD_NAMES | {
    "destination": "Leads to",
    "short": "Short link",
    "expires_at": "Expires",
    "expired_destination": "Then leads to",
    "rules": "Rules",
    "created_at": "First made",
    "imported_clicks": "Clicks before the import",
    "tenant_id": "Tenant",
    "stopped": "Stopped",
    "note": "Note",
    "source": "Reported by",
    "stored": "Stored",
    "unchanged": "Unchanged",
    "restored": "Put back",
    "deleted": "Deleted",
}


class Difference(NamedTuple):
    label: str
    before: list[str]
    after: list[str]


def differences(change: Change, selection: Selection) -> Iterator[Difference]:
    """What changed. Of rules, only those that differ are listed, unless it is their order."""
    sides = change.before or {}, change.after or {}
    for name, label in _LABELS.items():
        if name == "created_at" and not any("tracking_code" in side for side in sides):
            continue  # Only a link's can differ from the time of the change that made it.
        old, new = (_lines(name, x, selection) if x.get(name) else [] for x in sides)
        removed, added = [x for x in old if x not in new], [x for x in new if x not in old]
        if removed or added:
            yield Difference(label if removed == old else f"{label} that differ", removed, added)
        elif old != new:
            yield Difference(f"Order of {label.lower()}", old, new)


def _lines(name: str, fields: Fields, selection: Selection) -> list[str]:
    value: Any = fields[name]
    match name:
        case "rules":
            link = msgspec.convert(fields, Link)
            rules = enumerate(link.rules)
            return [f"{rule_words.audience(link, i)} → {rule.destination}" for i, rule in rules]
        case "tags" | "addresses":
            return list(value)
        case "filters":
            return [f"{name_of(field)} {' or '.join(value[field])}" for field in value]
        case "scope":
            return [SCOPE_WORDS.get(value, "Report sales")]
        case "expires_at" | "created_at":
            return [selection.long_time(value)]
    return ["Yes" if value is True else f"{value:,}" if isinstance(value, int) else value]
