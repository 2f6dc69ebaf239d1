"""Counting events by group: from totals where they can answer, and from events for the rest."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import astuple
from sqlalchemy import Connection, FromClause, literal, select, union_all

from shared.reports.counting_sql import Query, added_up, from_totals
from shared.reports.events.choice import ChosenEvents
from shared.reports.events.source import Reading
from shared.reports.filters import EventFilter, Times
from shared.reports.group_keys import is_one_of
from shared.reports.plan import Plan, plan
from shared.reports.questions import Count, Question, Rank, weights
from shared.totals.coverage import read_coverage
from shared.totals.dimensions import DIMENSIONS, PERIODS


def count(db: Connection, wanted: EventFilter, *questions: Question) -> list[list[Count]]:
    """Each question's groups. An empty group is left out."""
    coverage = read_coverage(db)
    plans = [plan(coverage, wanted, each.group_by) for each in questions]
    parts = _from_events(db, wanted, questions, plans)
    answers = []
    for number, (question, its_plan) in enumerate(zip(questions, plans, strict=True)):
        rows = union_all(*parts[number], *from_totals(db, wanted, question.group_by, its_plan))
        answers.append(_top(db, rows.subquery(), question).add_columns(literal(number)))
    found: list[list[Count]] = [[] for _ in questions]
    together = union_all(*(select(x.subquery()) for x in answers)) if answers[1:] else answers[0]
    for key, *sums, number in db.execute(together):
        found[number].append(Count(key, *map(int, sums)))
    return [_in_order(*each) for each in zip(found, questions, strict=True)]


def _from_events(
    db: Connection, wanted: EventFilter, questions: Sequence[Question], plans: Sequence[Plan]
) -> dict[int, list[Query]]:
    """By each question's number. Questions about the same events are asked together."""
    asking: dict[tuple[Sequence[Times], Reading], dict[int, Question]] = defaultdict(dict)
    for number, (question, its_plan) in enumerate(zip(questions, plans, strict=True)):
        # A group's rank isn't known until its totals are added, so then every group is needed.
        asked = question._replace(limit=None) if its_plan.totals else question
        asking[its_plan.events, Reading.ENDS if its_plan.totalled else Reading.ALL][number] = asked
        if its_plan.totalled and DIMENSIONS[its_plan.dimension].leaves_out_blocked:
            asking[(its_plan.totalled,), Reading.BLOCKED][number] = asked
    events, parts = ChosenEvents(db), defaultdict(list)
    for (times, reading), numbered in asking.items():
        found = events.groups(wanted, times, list(numbered.values()), reading)
        for number, query in zip(numbered, found, strict=True):
            parts[number].append(query)
    return parts


def _top(db: Connection, parts: FromClause, question: Question) -> Query:
    groups = added_up(parts)
    key, *sums = groups.selected_columns
    weight, of_clicks = weights(question.rank, *sums)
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
        counts.sort(key=lambda each: weights(question.rank, *astuple(each)[1:])[::-1], reverse=True)
    if question.rank is not Rank.TOTAL:
        counts.sort(key=lambda each: each.key is not None)
    return counts
