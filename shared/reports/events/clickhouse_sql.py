"""A report's filter and grouping in ClickHouse's SQL. Users' text goes only into parameters.

This mirrors `filters.py` and `group_keys.py`, and the same tests check both.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from clickseal.email_link import other_spelling
from shared import days, timestamps
from shared.clickhouse.schema import IN_THE_KEY, LAST_TIME
from shared.events.event import FIELDS
from shared.reasons import DISCOUNTING
from shared.reports.filters import FLAGS, EventFilter, Times, Values
from shared.timestamps import Timestamp
from shared.totals.dimensions import PERIODS

# A server takes 128 KiB for one parameter, and escaping can double a text's size.
_BYTES_IN_A_PARAMETER = 60_000
_REASONS = "".join(f"has(reasonCodes, '{each}'), '{each}', " for each in DISCOUNTING)
_VALUES = {name: name for name in FIELDS} | {
    "why_uncounted": f"multiIf(counted, '', {_REASONS}agent)"
}


class GroupKey(NamedTuple):
    raw: str
    """What events are grouped by, in the form that is quickest for that."""
    text: str
    """The group's key, made from the alias `raw`. Empty text means none."""


class Sql:
    """Makes the parts of one statement, and collects their `parameters`."""

    def __init__(self) -> None:
        self.parameters: dict[str, Any] = {}

    def value(self, value: object, kind: str = "String") -> str:
        name = f"p{len(self.parameters)}"
        self.parameters[name] = value
        return f"{{{name}:{kind}}}"

    def time(self, time: Timestamp) -> str:
        ms = timestamps.to_ms(min(time, LAST_TIME))
        return f"fromUnixTimestamp64Milli({self.value(ms, 'Int64')}, 'UTC')"

    def texts(self, values: Iterable[str]) -> str:
        """An array of any length."""
        return f"arrayConcat({', '.join(self._arrays(values)) or 'emptyArrayString()'})"

    def is_in(self, expression: str, values: Iterable[str]) -> str:
        return any_of(f"{expression} IN {each}" for each in self._arrays(values))

    def within(self, times: Sequence[Times]) -> str:
        return any_of(
            all_of(
                f"timestamp {sign} {self.time(x)}" for sign, x in ((">=", start), ("<", end)) if x
            )
            for start, end in times
            if not end or start < end
        )

    def matches(self, name: str, values: Values) -> str:
        """The condition of a filter on any field but `page`."""
        column, given = _VALUES[name], [x for x in values if x is not None and x != ""]
        if name == "reasonCodes":
            tests = [f"has(reasonCodes, {self.value(x)})" for x in given]
            missing = "empty(reasonCodes)"
        elif name in FLAGS:
            tests = [f"{column} = {'true' if x else 'false'}" for x in given]
            missing = f"isNull({column})"
        elif name == "timestamp":
            tests, missing = [f"timestamp = {self.time(str(x))}" for x in given], "false"
        else:
            texts = [str(x) for x in given]
            texts += [other_spelling(x) for x in texts if name == "message_id"]
            indexed = IN_THE_KEY.get(name, column)
            tests, missing = [self.is_in(indexed, texts)], f"isNull({column}) OR {column} = ''"
        return any_of([*tests, *([missing] if None in values else [])])

    def group_key(self, name: str | None, wanted: EventFilter) -> GroupKey:
        """The key of any grouping but `page`."""
        if name is None:
            return GroupKey("''", "raw")
        if name in PERIODS:
            return self._period(name, wanted)
        if name == "timestamp":
            return GroupKey(name, "concat(replaceOne(toString(raw), ' ', 'T'), 'Z')")
        raw = "arrayJoin(reasonCodes)" if name == "reasonCodes" else _VALUES[name]
        return GroupKey(raw, "ifNull(toString(raw), '')")

    def _period(self, name: str, wanted: EventFilter) -> GroupKey:
        seconds = "toUnixTimestamp(timestamp)"
        local = f"({seconds} + {self._offset(seconds, wanted)})"
        if name == "hour":
            start = "formatDateTime(toDateTime(raw, 'UTC'), '%Y-%m-%dT%H:%i:00.000Z')"
            return GroupKey(f"{seconds} - {local} % 3600", start)
        day = "addDays(toDate32('1970-01-01'), raw)"
        if name == "week":
            shift = int(wanted.week_start == "sunday")
            day = f"subtractDays({day}, (toDayOfWeek({day}) + {shift} - 1) % 7)"
        length = 7 if name == "month" else 10
        return GroupKey(f"intDiv({local}, 86400)", f"substring(toString({day}), 1, {length})")

    def _offset(self, seconds: str, wanted: EventFilter) -> str:
        """The zone's offset. It comes from Python, since ClickHouse's zone data may be older."""
        if wanted.zone == "UTC":
            return "0"
        now = timestamps.now()
        first_year = int(min(wanted.start or days.FIRST_DAY, now)[:4])
        changes = days.offsets(wanted.zone, first_year, int(now[:4]) + 1)
        while changes[1:] and changes[1][0] <= (wanted.start or ""):
            del changes[0]
        changes[1:] = [each for each in changes[1:] if each[0] < (wanted.end or timestamps.END)]
        if not changes[1:]:
            return self.value(changes[0][1], "Int32")
        since = self.value([timestamps.to_ms(x) // 1000 for x, _ in changes], "Array(UInt32)")
        offsets = self.value([offset for _, offset in changes], "Array(Int32)")
        return f"transform(roundDown({seconds}, {since}), {since}, {offsets}, toInt32(0))"

    def _arrays(self, values: Iterable[str]) -> Iterator[str]:
        chunk: list[str] = []
        size = 0
        for each in values:
            size += len(each.encode()) + 2
            if chunk and size > _BYTES_IN_A_PARAMETER:
                yield self.value(chunk, "Array(String)")
                chunk, size = [], len(each.encode()) + 2
            chunk.append(each)
        if chunk:
            yield self.value(chunk, "Array(String)")


def any_of(conditions: Iterable[str]) -> str:
    return f"({' OR '.join(conditions) or 'false'})"


def all_of(conditions: Iterable[str]) -> str:
    return f"({' AND '.join(conditions) or 'true'})"
