"""The answer of the stats API."""

from collections.abc import Sequence

from msgspec import UNSET, Struct, UnsetType
from sqlalchemy import Connection, select

from shared.db import bulk
from shared.events.tables import link_labels
from shared.reports import gaps
from shared.reports.counts import count
from shared.reports.events.choice import ChosenEvents
from shared.reports.filters import EventFilter
from shared.reports.group_keys import answered_key
from shared.reports.questions import Question


class Group(Struct, omit_defaults=True):
    key: str | bool | None
    total: int
    counted: int
    unique: int | UnsetType | None = UNSET
    """Different visitors, or for email messages, among counted events. Null if any was purged."""
    label: str | None = None
    """A link's host and path."""


class Stats(Struct, kw_only=True, omit_defaults=True):
    total: int
    counted: int
    unique: int | UnsetType | None = UNSET
    unique_is_estimate: bool = False
    """Every `unique` is an estimate, within about 1%."""
    groups: list[Group]
    truncated: bool
    incomplete: bool = False
    """The counts lack purged events that no totals stand for."""


def stats(
    db: Connection, wanted: EventFilter, group_by: str | None, limit: int, *, unique: bool
) -> Stats:
    questions = [Question(), *([Question(group_by, limit + 1)] if group_by else [])]
    whole, found, *_ = [*count(db, wanted, *questions), []]
    answer = Stats(
        total=sum(each.total for each in whole),
        counted=sum(each.counted for each in whole),
        groups=[Group(each.key, each.total, each.counted) for each in found[:limit]],
        truncated=len(found) > limit,
        incomplete=gaps.in_counts(db, wanted, group_by, uncounted=True).touch(),
    )
    keys = [each.key for each in found[:limit]]
    if unique:
        visitors = ChosenEvents(db).visitors(wanted, group_by, keys, answer.counted)
        answer.unique_is_estimate = visitors.is_estimate
        purged = gaps.in_events(db, wanted)
        answer.unique = None if purged.touch() else visitors.overall
        for key, group in zip(keys, answer.groups, strict=True):
            group.unique = None if purged.touch(group_by, key) else visitors.by_key[key]
    labels = _labels_of(db, list(filter(None, keys))) if group_by == "link_hash" else {}
    for key, group in zip(keys, answer.groups, strict=True):
        group.label = labels.get(key or "")
        group.key = answered_key(group_by, key)
    return answer


def _labels_of(db: Connection, link_hashes: Sequence[str]) -> dict[str, str]:
    listed = bulk.among(db, link_labels.c.link_hash, link_hashes)
    return {row.link_hash: row.label for row in db.execute(select(link_labels).where(listed))}
