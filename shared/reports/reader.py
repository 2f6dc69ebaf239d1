"""`ReportReader`: what one request's reports read through, and counting events by group."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, partial

from msgspec.structs import astuple
from sqlalchemy import Connection, FromClause, Select, literal, select, union_all

from shared.reports.counting_sql import Query, added_up, from_totals
from shared.reports.events.choice import ChosenEvents
from shared.reports.events.clickhouse_reader import ClickHouseReader, Queries
from shared.reports.events.source import Reading
from shared.reports.filters import EventFilter, Times
from shared.reports.gaps import GapFinder, Gaps
from shared.reports.group_keys import is_one_of
from shared.reports.groupings import Count, Grouping, Rank, weights
from shared.reports.periods import Comparison, previous_period
from shared.reports.plan import plan
from shared.totals.coverage import Coverage, read_coverage
from shared.totals.dimensions import DIMENSIONS, PERIODS


class Counts:
    """A count's rows and its gaps. Gaps cost a query, so they are read when first used."""

    def __init__(self, rows: list[Count], find_gaps: Callable[..., Gaps]) -> None:
        self.rows, self._find_gaps = rows, find_gaps

    @property
    def overall(self) -> Count:
        """The only row of a count that isn't grouped."""
        return self.rows[0] if self.rows else Count()

    @cached_property
    def gaps_in_counted(self) -> Gaps:
        return self._find_gaps(uncounted=False)

    @cached_property
    def gaps_in_total(self) -> Gaps:
        return self._find_gaps(uncounted=True)


class ReportReader:
    """One read transaction, with the totals' coverage and the source of events, each read once."""

    def __init__(
        self, db: Connection, clickhouse: ClickHouseReader | None = None, query_seconds: float = 25
    ) -> None:
        self.db = db
        self.clickhouse = Queries(clickhouse, query_seconds, db) if clickhouse else None
        self._results: dict[str, Sequence[str]] = {}

    @cached_property
    def coverage(self) -> Coverage:
        return read_coverage(self.db)

    @cached_property
    def events(self) -> ChosenEvents:
        return ChosenEvents(self.db, self.coverage, self.clickhouse)

    @cached_property
    def gaps(self) -> GapFinder:
        return GapFinder(self.coverage, self.cached_scalars)

    def cached_scalars(self, query: Select[str]) -> Sequence[str]:
        """The query's one column. A query that this reader has already run isn't run again."""
        compiled = query.compile(self.db)
        if (key := f"{compiled} {compiled.params}") not in self._results:
            self._results[key] = self.db.scalars(query).all()
        return self._results[key]

    def count(self, wanted: EventFilter, *groupings: Grouping) -> list[Counts]:
        """Count events in each grouping, in one statement. An empty group is left out."""
        parts = self._parts(wanted, groupings)
        tops = [
            _top(self.db, union_all(*parts[number]).subquery(), each).add_columns(literal(number))
            for number, each in enumerate(groupings)
        ]
        found: list[list[Count]] = [[] for _ in groupings]
        together = union_all(*(select(x.subquery()) for x in tops)) if tops[1:] else tops[0]
        for key, *sums, number in self.db.execute(together):
            found[number].append(Count(key, *map(int, sums)))
        return [
            Counts(_in_order(rows, each), partial(self.gaps.in_counts, wanted, each.group_by))
            for rows, each in zip(found, groupings, strict=True)
        ]

    def compare(
        self, wanted: EventFilter, *groupings: Grouping
    ) -> tuple[Comparison[Counts], list[Counts]]:
        """The overall count against the previous period's, and this period's groupings."""
        now, *grouped = self.count(wanted, Grouping(), *groupings)
        (before,) = self.count(previous_period(wanted), Grouping())
        return Comparison(now, before), grouped

    def _parts(self, wanted: EventFilter, groupings: Sequence[Grouping]) -> dict[int, list[Query]]:
        """What each grouping adds up, by its number: totals where they fit, and else events."""
        parts = defaultdict(list)
        # Groupings of the same events share one scan.
        scans: dict[tuple[Sequence[Times], Reading], dict[int, Grouping]] = defaultdict(dict)
        for number, grouping in enumerate(groupings):
            its_plan = plan(self.coverage, wanted, grouping.group_by)
            if its_plan.totals:
                parts[number].append(from_totals(self.db, wanted, grouping.group_by, its_plan))
            # A group's rank isn't known until its totals are added, so then every group is needed.
            asked = grouping._replace(limit=None) if its_plan.totals else grouping
            reading = Reading.UNTOTALLED_EDGES if its_plan.totalled else Reading.ALL
            scans[its_plan.events, reading][number] = asked
            if its_plan.totalled and DIMENSIONS[its_plan.dimension].leaves_out_blocked:
                scans[(its_plan.totalled,), Reading.BLOCKED][number] = asked
        for (times, reading), numbered in scans.items():
            found = self.events.groups(wanted, times, list(numbered.values()), reading)
            for number, query in zip(numbered, found, strict=True):
                parts[number].append(query)
        return parts


def _top(db: Connection, parts: FromClause, grouping: Grouping) -> Query:
    groups = added_up(parts)
    key, *sums = groups.selected_columns
    weight, of_clicks = weights(grouping.rank, *sums)
    groups = groups.having(weight > 0)
    if grouping.rank is not Rank.TOTAL:
        groups = groups.order_by(key.is_not(None))
    if grouping.keys is not None:
        groups = groups.where(is_one_of(db, key, grouping.keys))
    by_size = [] if grouping.group_by in PERIODS else [of_clicks.desc(), weight.desc()]
    ordered = groups.order_by(*by_size, key.asc().nulls_last())
    return ordered.limit(grouping.limit).offset(grouping.offset or None)


def _in_order(counts: list[Count], grouping: Grouping) -> list[Count]:
    """Sort as `_top` does, since a union need not keep its parts' order."""
    counts.sort(key=lambda each: (each.key is None, each.key))
    if grouping.group_by not in PERIODS:
        counts.sort(key=lambda each: weights(grouping.rank, *astuple(each)[1:])[::-1], reverse=True)
    if grouping.rank is not Rank.TOTAL:
        counts.sort(key=lambda each: each.key is not None)
    return counts
