"""The answer of the stats API."""

from collections.abc import Sequence

from msgspec import UNSET, Struct, UnsetType
from sqlalchemy import Connection, select

from shared.db import bulk
from shared.events.tables import link_labels
from shared.reports.filters import EventFilter
from shared.reports.group_keys import answered_key
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader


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
    reader: ReportReader, wanted: EventFilter, group_by: str | None, limit: int, *, unique: bool
) -> Stats:
    groupings = [Grouping(group_by, limit + 1)] if group_by else []
    whole, *grouped = reader.count(wanted, Grouping(), *groupings)
    found = grouped[0].rows if grouped else []
    answer = Stats(
        total=whole.overall.total,
        counted=whole.overall.counted,
        groups=[Group(each.key, each.total, each.counted) for each in found[:limit]],
        truncated=len(found) > limit,
        incomplete=(grouped[0] if grouped else whole).gaps_in_total.may_be_incomplete(),
    )
    keys = [each.key for each in found[:limit]]
    if unique:
        visitors = reader.events.visitors(wanted, group_by, keys, answer.counted)
        answer.unique_is_estimate = visitors.is_estimate
        gaps = reader.gaps.in_events(wanted, group_by)
        answer.unique = None if gaps.may_be_incomplete() else visitors.overall
        for key, group in zip(keys, answer.groups, strict=True):
            group.unique = None if gaps.may_be_incomplete(key) else visitors.by_key[key]
    labels = labels_of(reader.db, list(filter(None, keys))) if group_by == "link_hash" else {}
    for key, group in zip(keys, answer.groups, strict=True):
        group.label = labels.get(key or "")
        group.key = answered_key(group_by, key)
    return answer


def labels_of(db: Connection, link_hashes: Sequence[str]) -> dict[str, str]:
    listed = bulk.among(db, link_labels.c.link_hash, link_hashes)
    return {row.link_hash: row.label for row in db.execute(select(link_labels).where(listed))}
