"""Counting events by group. Questions asked together read the events once between them."""

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import astuple
from sqlalchemy import Connection, FromClause, literal, select, union_all

from shared.reports.filters import EventFilter
from shared.reports.group_keys import is_one_of
from shared.reports.plan import Times, plan
from shared.reports.sources import Query, added_up, event_rows, from_events, from_totals
from shared.totals.coverage import read_coverage
from shared.totals.dimensions import PERIODS


class Rank(Enum):
    TOTAL = auto()
    COUNTED = auto()
    """By clicks and then opens. This and the next leave out groups with none, and put the group
    with no name first, so that no limit cuts it off."""
    UNCOUNTED = auto()


class Question(NamedTuple):
    group_by: str | None = None
    limit: int | None = None
    offset: int = 0
    rank: Rank = Rank.TOTAL
    """Periods are always in order of time."""
    keys: Sequence[str | None] | None = None
    """If given, only these groups are counted."""


class Count(Struct):
    key: str | None = None
    total: int = 0
    counted: int = 0
    opens: int = 0
    counted_opens: int = 0

    @property
    def clicks(self) -> int:
        return self.total - self.opens

    @property
    def counted_clicks(self) -> int:
        return self.counted - self.counted_opens


def count(db: Connection, wanted: EventFilter, *questions: Question) -> list[list[Count]]:
    """Each question's groups. An empty group is left out."""
    coverage = read_coverage(db)
    plans = [plan(coverage, wanted, each.group_by) for each in questions]
    groupings: dict[Sequence[Times], list[str | None]] = defaultdict(list)
    for question, its_plan in zip(questions, plans, strict=True):
        groupings[its_plan.events].append(question.group_by)
    rows = {times: event_rows(db, wanted, times, names).cte() for times, names in groupings.items()}
    answers = []
    for number, (question, its_plan) in enumerate(zip(questions, plans, strict=True)):
        parts = [
            from_events(db, rows[its_plan.events], question.group_by),
            *from_totals(db, wanted, question.group_by, its_plan),
        ]
        answers.append(
            _top(db, union_all(*parts).subquery(), question).add_columns(literal(number))
        )
    found: list[list[Count]] = [[] for _ in questions]
    together = union_all(*(select(x.subquery()) for x in answers)) if answers[1:] else answers[0]
    for key, *sums, number in db.execute(together):
        found[number].append(Count(key, *map(int, sums)))
    return [_in_order(*each) for each in zip(found, questions, strict=True)]


def _top(db: Connection, parts: FromClause, question: Question) -> Query:
    groups = added_up(parts)
    key, *sums = groups.selected_columns
    weight, of_clicks = _weights(question.rank, *sums)
    groups = groups.having(weight > 0)
    if question.rank is not Rank.TOTAL:
        groups = groups.order_by(key.is_not(None))
    if question.keys is not None:
        groups = groups.where(is_one_of(db, key, question.keys))
    by_size = [] if question.group_by in PERIODS else [of_clicks.desc(), weight.desc()]
    ordered = groups.order_by(*by_size, key.asc().nulls_last())
    return ordered.limit(question.limit).offset(question.offset or None)


def _in_order(counts: list[Count], question: Question) -> list[Count]:
    """Sort as `_top` does, since a union need not keep its parts' order."""
    counts.sort(key=lambda each: (each.key is None, each.key))
    if question.group_by not in PERIODS:
        counts.sort(
            key=lambda each: _weights(question.rank, *astuple(each)[1:])[::-1], reverse=True
        )
    if question.rank is not Rank.TOTAL:
        counts.sort(key=lambda each: each.key is not None)
    return counts


def _weights(
    rank: Rank, total: Any, counted: Any, opens: Any, counted_opens: Any
) -> tuple[Any, Any]:
    """What a rank measures: over all events, and over clicks alone. Takes numbers or SQL."""
    if rank is Rank.UNCOUNTED:
        return total - counted, (total - counted) - (opens - counted_opens)
    return (counted, counted - counted_opens) if rank is Rank.COUNTED else (total, total)
