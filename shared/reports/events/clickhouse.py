"""Reading events from ClickHouse.

Pages' names are only in the database, so ClickHouse is asked about links in their place.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from msgspec.structs import replace
from sqlalchemy import Column, Connection, Integer, column, select

from shared import timestamps
from shared.db import bulk
from shared.events.event import Event
from shared.events.tables import events, link_labels
from shared.kinds import Kind
from shared.messages.message import TIMES, MessageKey, unpacked_keys
from shared.reports.counting_sql import MEASURES, Query, by_page, from_counts
from shared.reports.events.clickhouse_reader import Queries
from shared.reports.events.clickhouse_sql import GroupKey, Sql, all_of, any_of
from shared.reports.events.source import (
    CLICKED_LINK,
    EventsUnavailable,
    Paging,
    Reading,
    Visitors,
    times_left,
)
from shared.reports.filters import EventFilter, Times, Values
from shared.reports.groupings import Grouping, Rank, weights
from shared.timestamps import Timestamp
from shared.totals.dimensions import PERIODS
from shared.totals.page_names import PAGE, page_name

MOST_COUNTED_EXACTLY = 5_000_000
"""Over more events than this, visitors are estimated: that is ten times as fast."""
_MOST_ROWS = 500_000
"""The most groups, links or messages that one query brings back."""
_MOST_LINKS = 100_000
"""The most links that one query is given, in place of pages."""
_WINDOW_HOURS = (1, 32, 1024)

_IS_OPEN = f"kind = '{Kind.EMAIL_OPEN}'"
_COUNTS = (
    "count()",
    "countIf(counted)",
    f"countIf({_IS_OPEN})",
    f"countIf(counted AND {_IS_OPEN})",
)
# An alias that is also a column's name would hide the column.
_PARTS, _SUMS = ([f"{prefix}_{name}" for name in MEASURES] for prefix in ("part", "sum"))


class ClickHouseEvents:
    """The `EventSource` that queries ClickHouse."""

    def __init__(self, db: Connection, queries: Queries, kept_since: Timestamp) -> None:
        self._db, self._queries = db, queries
        self._kept_since = kept_since  # A purge reaches ClickHouse a little after the database.

    def groups(
        self,
        wanted: EventFilter,
        times: Sequence[Times],
        groupings: Sequence[Grouping],
        reading: Reading,
    ) -> list[Query]:
        if reading is Reading.BLOCKED:
            wanted = wanted.narrowed("decision", ("block",))
        return [
            by_page(self._groups(wanted, times, Grouping("link_hash")).subquery())
            if each.group_by == "page"
            else self._groups(wanted, times, each)
            for each in groupings
        ]

    def _groups(self, wanted: EventFilter, times: Sequence[Times], grouping: Grouping) -> Query:
        sql = Sql()
        key = sql.group_key(grouping.group_by, wanted)
        counts = ", ".join(f"{x} AS {name}" for x, name in zip(_COUNTS, _PARTS, strict=True))
        sums = ", ".join(f"sum({x}) AS {name}" for x, name in zip(_PARTS, _SUMS, strict=True))
        weight, of_clicks = weights(grouping.rank, *map(column, _SUMS))
        kept = [f"{weight} > 0"]
        if grouping.keys is not None:
            kept.append(sql.is_in("key", (each or "" for each in grouping.keys)))
        order = [] if grouping.rank is Rank.TOTAL else ["key != ''"]
        order += [] if grouping.group_by in PERIODS else [f"{of_clicks} DESC", f"{weight} DESC"]
        rows = self._bounded(
            f"SELECT {key.text} AS key, {sums} FROM ("
            f"SELECT {key.raw} AS raw, {counts} FROM events FINAL "
            f"WHERE {self._where(sql, wanted, times)} {'GROUP BY raw' if grouping.group_by else ''}"
            f") GROUP BY key HAVING {all_of(kept)} "
            f"ORDER BY {', '.join([*order, 'empty(key)', 'key'])}",
            sql,
            "groups",
            None if grouping.limit is None else grouping.offset + grouping.limit,
        )
        return from_counts(self._db, [(name or None, *numbers) for name, *numbers in rows])

    def visitors(
        self, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None], counted: int
    ) -> Visitors:
        sql, wanted = Sql(), wanted.narrowed("counted", (True,))
        is_estimate = counted > MOST_COUNTED_EXACTLY
        different = "uniqCombined64" if is_estimate else "uniqExact"
        key = self._visitors_key(sql, wanted, group_by, keys)
        rows = self._queries.rows(
            f"SELECT grouping(key), {key.text} AS key, {different}Merge(seen) FROM ("
            f"SELECT {key.raw} AS raw, {different}State(visitor) AS seen FROM events FINAL "
            f"WHERE {self._where(sql, wanted, [wanted.times])} GROUP BY raw"
            ") GROUP BY key WITH ROLLUP",
            sql.parameters,
        )
        overall = sum(number for is_all, _, number in rows if is_all)
        found = {name or None: number for is_all, name, number in rows if not is_all}
        return Visitors(overall, {each: found.get(each, 0) for each in keys}, is_estimate)

    def _visitors_key(
        self, sql: Sql, wanted: EventFilter, group_by: str | None, keys: Sequence[str | None]
    ) -> GroupKey:
        """The key to count visitors by. Unwanted groups share one key, to save memory."""
        other, named = r"'\0'", [each for each in keys if each]  # No stored text has a NUL.
        if group_by == "page":
            pages = self._links_of(named)
            if None in keys:
                unnamed = self._unnamed_links(wanted, [wanted.times])
                pages |= dict.fromkeys(["", *unnamed], "")
            links, names = sql.texts([*pages, "\0"]), sql.texts([*pages.values(), "\0"])
            return GroupKey(f"transform(ifNull(link_hash, ''), {links}, {names}, {other})", "raw")
        if group_by == "reasonCodes":  # An event with no reason still has a visitor.
            return GroupKey(f"arrayJoin(arrayPushBack(reasonCodes, {other}))", "toString(raw)")
        key = sql.group_key(group_by, wanted)
        if group_by is None or group_by in PERIODS:
            return key
        text = key.text.replace("raw", key.raw)
        return GroupKey(f"if({sql.is_in(text, ['', *named])}, {text}, {other})", "raw")

    def page(self, wanted: EventFilter, page: Paging) -> list[Event]:
        """List events, trying ever longer windows, so that it seldom sorts more than an hour's."""
        direction, beyond = ("DESC", "<") if page.newest_first else ("ASC", ">")
        found: list[Event] = []
        for times in self._windows(wanted.not_before(self._kept_since), page):
            sql = Sql()
            where = self._where(sql, wanted, [times])
            if page.after:
                last = f"({sql.time(page.after[0])}, {sql.value(page.after[1])})"
                where += f" AND (timestamp, event_id) {beyond} {last}"
            found = self._queries.events(
                f"WHERE {where} ORDER BY timestamp {direction}, event_id {direction} "
                f"LIMIT {page.limit:d} OFFSET {page.offset:d}",
                sql.parameters,
            )
            if len(found) == page.limit:
                break
        return found

    def _windows(self, wanted: EventFilter, page: Paging) -> Iterator[Times]:
        start, end = times_left(wanted, page)
        if not wanted.fields.keys() & {"event_id", "message_id"}:
            span = "toUnixTimestamp64Milli(min(timestamp)), toUnixTimestamp64Milli(max(timestamp))"
            ((first, last),) = self._queries.rows(f"SELECT {span} FROM events", {})
            first = max(first, timestamps.to_ms(start))
            last = min(last, timestamps.to_ms(end or timestamps.END))
            for ms in (hours * 3_600_000 for hours in _WINDOW_HOURS):
                if ms < last - first and page.newest_first:
                    yield timestamps.from_ms(last - ms), end
                elif ms < last - first:
                    yield start, timestamps.from_ms(first + ms)
        yield start, end

    def message_counts(self, key: MessageKey, times: Times) -> list[int]:
        sql = Sql()
        counts = ", ".join(
            f"countIf(kind = '{kind}' AND {'counted' if only_counted else 'isNull(method)'})"
            for kind, only_counted in TIMES.values()
        )
        (row,) = self._queries.rows(
            f"SELECT {counts} FROM events FINAL WHERE {sql.within([times])} AND "
            f"tenant_id = {sql.value(key.tenant_id)} AND message_id = {sql.value(key.message_id)}",
            sql.parameters,
        )
        return list(row)

    def messages(self, wanted: EventFilter) -> Query:
        sql, wanted = Sql(), wanted.not_before(self._kept_since)
        where = self._where(sql, wanted, [wanted.times])
        rows = self._bounded(
            "SELECT DISTINCT tenant_id, message_id FROM events FINAL "
            f"WHERE {where} AND isNotNull(message_id)",
            sql,
            "messages",
        )
        return select(unpacked_keys(self._db, rows))

    def clicks_by_message(self, wanted: EventFilter) -> Query:
        sql, link = Sql(), ", ".join(CLICKED_LINK)
        where = self._where(sql, wanted, [wanted.times])
        query = f"SELECT {link}, count() FROM events FINAL WHERE {where} GROUP BY {link}"
        rows = [
            dict(zip((*CLICKED_LINK, "clicks"), row, strict=True))
            for row in self._bounded(query, sql, "clicks")
        ]
        columns = [Column(name, events.c[name].type) for name in CLICKED_LINK]
        return select(bulk.unpacked(self._db, rows, *columns, Column("clicks", Integer)))

    def _where(self, sql: Sql, wanted: EventFilter, times: Sequence[Times]) -> str:
        conditions = [sql.matches(name, x) for name, x in wanted.fields.items() if name != "page"]
        if "page" in wanted.fields:
            conditions.append(self._is_of_pages(sql, wanted, times, wanted.fields["page"]))
        return all_of([sql.within(times), *conditions])

    def _is_of_pages(
        self, sql: Sql, wanted: EventFilter, times: Sequence[Times], pages: Values
    ) -> str:
        links = list(self._links_of([page_name(str(each)) for each in pages if each]))
        if None not in pages:
            return sql.is_in("link_hash", links)
        links += self._unnamed_links(wanted, times)
        return any_of(["isNull(link_hash)", sql.is_in("link_hash", links)])

    def _links_of(self, pages: Sequence[str]) -> dict[str, str]:
        """Each link that leads to one of these pages, with its page."""
        query = select(link_labels.c.link_hash, PAGE).where(PAGE.in_(pages))
        rows = self._db.execute(query.limit(_MOST_LINKS + 1)).all() if pages else []
        _check_size(rows, _MOST_LINKS, "links to these pages")
        return {row[0]: row[1] for row in rows}

    def _unnamed_links(self, wanted: EventFilter, times: Sequence[Times]) -> list[str]:
        """Those of the filter's links, pages aside, that the database has no name for."""
        sql, others = Sql(), {name: x for name, x in wanted.fields.items() if name != "page"}
        where = self._where(sql, replace(wanted, fields=others), times)
        query = f"SELECT DISTINCT link_hash FROM events WHERE {where} AND isNotNull(link_hash)"
        links = [{"link_hash": link} for (link,) in self._bounded(query, sql, "links")]
        seen = bulk.unpacked(self._db, links, link_labels.c.link_hash)
        has_name = select(link_labels).where(link_labels.c.link_hash == seen.c.link_hash).exists()
        unnamed = list(self._db.scalars(select(seen).where(~has_name)))
        _check_size(unnamed, _MOST_LINKS, "links with no page")
        return unnamed

    def _bounded(
        self, query: str, sql: Sql, what: str, limit: int | None = None
    ) -> list[tuple[Any, ...]]:
        most = _MOST_ROWS + 1 if limit is None else min(limit, _MOST_ROWS + 1)
        rows = self._queries.rows(f"{query} LIMIT {most:d}", sql.parameters)
        _check_size(rows, _MOST_ROWS, what)
        return rows


def _check_size(found: Sequence[object], most: int, what: str) -> None:
    if len(found) > most:
        raise EventsUnavailable(
            f"This report has to read over {most:,} {what} from ClickHouse. Ask for less at once."
        )
