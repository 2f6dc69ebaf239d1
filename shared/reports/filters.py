"""The filters that the API's reports, the dashboard and the export share."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import StrEnum
from typing import Self
from uuid import UUID
from zoneinfo import ZoneInfo

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import ColumnElement, FromClause, Text, cast, exists, false, func, or_, select

from clickseal import InvalidInput
from clickseal.email_link import other_spelling
from shared import days, timestamps
from shared.access.scopes import Access, Forbidden
from shared.conversions.reading import WRITTEN_CLICK_ID
from shared.days import WeekStart
from shared.events.event import Agent, Decision, Device, Network
from shared.events.event_store import has_reason
from shared.events.tables import events, link_labels
from shared.kinds import Kind
from shared.timestamps import Timestamp
from shared.totals.dimensions import DIMENSIONS, FILTERS, PERIODS, REPORT_FIELDS, value_of
from shared.totals.page_names import PAGE, page_name

CHOICES: dict[str, type[StrEnum]] = {
    "kind": Kind,
    "decision": Decision,
    "agent": Agent,
    "device": Device,
    "network": Network,
}
FLAGS = ("counted", "redis_late")
REASON_CODE = r"[A-Z0-9_]+"

# An allow-list, so that a new field is hidden from partners until it is added here.
_OPEN_TO_PARTNERS = {*DIMENSIONS, *PERIODS, "counted", "decision", "destination_host"}
_MAX_VALUES = 200
_DATE = re.compile(r"\d{4}-\d\d-\d\d")

Values = tuple[str | bool | None, ...]
Times = tuple[Timestamp, Timestamp | None]
"""A start, and an exclusive end."""


class EventFilter(Struct, frozen=True):
    start: Timestamp | None = None
    end: Timestamp | None = None
    """Exclusive."""
    fields: dict[str, Values] = {}
    """An event must have one of each field's values. `None` matches an event that has none."""
    zone: str = "UTC"
    week_start: WeekStart = "monday"

    @classmethod
    def parse(
        cls, given: Mapping[str, Sequence[str]], default_zone: str, week_start: WeekStart = "monday"
    ) -> Self:
        """Read `from`, `to`, `tz`, `without` and event fields."""
        if unknown := [name for name in given if name not in ("from", "to", "tz", *FILTERS)]:
            raise InvalidInput(
                f"unknown filter {unknown[0][:40]!r}: use from, to, tz, {', '.join(FILTERS)}"
            )
        if sum(map(len, given.values())) > _MAX_VALUES:
            raise InvalidInput(f"filters may have {_MAX_VALUES} values between them")
        single = {name: only(name, given[name]) for name in ("from", "to", "tz") if name in given}
        zone = parse_zone(single.get("tz") or default_zone)
        fields: dict[str, Values] = {
            name: tuple(dict.fromkeys(_field(name, value, zone) for value in values))
            for name, values in given.items()
            if name in REPORT_FIELDS
        }
        wanted = cls(*parse_range(single, "from", "to", zone), fields, zone, week_start)
        for name in given.get("without", ()):
            field = "link_hash" if name == "link" else check_choice("without", name, REPORT_FIELDS)
            wanted = wanted.narrowed(field, (None,))
        return wanted

    @property
    def times(self) -> Times:
        return self.start or "", self.end

    def not_before(self, time: Timestamp) -> Self:
        return replace(self, start=max(self.start or "", time))

    def narrowed(self, name: str, values: Values) -> Self:
        """This filter, further limited to those values of a field."""
        both = tuple(value for value in values if value in self.fields.get(name, values))
        return replace(self, fields=self.fields | {name: both})

    def seen_by(self, access: Access) -> Self:
        """This filter within a tenant's or a partner's limits. Asking beyond them is refused."""
        for name in self.fields:
            check_partner_may_use(access, name)
        seen = self
        for name, allowed in access.limits.items():
            if not {*self.fields.get(name, ())} <= {"", None, *allowed}:
                raise Forbidden(f"This key is for another {name.replace('tenant_id', 'tenant')}.")
            seen = seen.narrowed(name, tuple(allowed))
        return seen

    def conditions(self) -> list[ColumnElement[bool]]:
        return [*self.field_conditions(), *within(events.c.timestamp, self.start, self.end)]

    def field_conditions(self, source: FromClause = events) -> list[ColumnElement[bool]]:
        return [_matches(source, name, values) for name, values in self.fields.items()]


def check_partner_may_use(access: Access, name: str) -> None:
    if access.is_partner and name not in _OPEN_TO_PARTNERS:
        raise Forbidden(f"A partner's key shows figures, and can't filter or group by {name}.")


def within(
    time: ColumnElement[Timestamp], start: Timestamp | None, end: Timestamp | None
) -> list[ColumnElement[bool]]:
    return [*([time >= start] if start else []), *([time < end] if end else [])]


def is_among(column: ColumnElement[str], name: str, values: Values) -> ColumnElement[bool]:
    """`column IN values`, ignoring empty ones. For pages, `column` holds a link's hash."""
    if None in values:
        others = tuple(value for value in values if value is not None)
        return _is_missing(column, name) | is_among(column, name, others)
    wanted = [value for value in values if value != ""]
    if name == "message_id":
        wanted += [other_spelling(str(value)) for value in wanted]
    if name == "page" and wanted:
        is_named = PAGE.in_([page_name(str(value)) for value in wanted])
        return column.in_(select(link_labels.c.link_hash).where(is_named).correlate(None))
    return column.in_(wanted) if wanted else false()


def _is_missing(column: ColumnElement[str], name: str) -> ColumnElement[bool]:
    """Whether the column has no value: NULL in events, and empty text in totals."""
    if name == "page":
        named = link_labels.alias()
        return ~exists().where(named.c.link_hash == column).correlate_except(named)
    return column.is_(None) if name in (*FLAGS, "timestamp") else column.is_(None) | (column == "")


def only(name: str, values: Sequence[str]) -> str:
    if len(set(values)) > 1:
        raise InvalidInput(f"{name} may be given only once")
    return values[0]


def check_choice(name: str, value: str, choices: Collection[str]) -> str:
    if value not in choices:
        raise InvalidInput(f"{name} must be one of {', '.join(choices)}")
    return value


def parse_flag(name: str, text: str) -> bool:
    if text.lower() not in ("true", "false"):
        raise InvalidInput(f"{name} must be true or false")
    return text.lower() == "true"


def parse_zone(name: str) -> str:
    try:
        return name if name == "UTC" else days.check_zone(name)
    except ValueError as error:
        raise InvalidInput(f"tz {error}") from None


def parse_range(
    values: Mapping[str, str | None], start_name: str, end_name: str, zone: str
) -> tuple[Timestamp | None, Timestamp | None]:
    """The start, and the exclusive end. An end that is a date includes that whole day."""
    first, last = values.get(start_name), values.get(end_name)
    start = None if first is None else _time(start_name, first, zone)
    if last is None:
        return start, None
    moment = _time(end_name, last, zone)
    end = days.end_of(last, zone) if _DATE.fullmatch(last) else moment
    if start and start > moment and start >= end:
        raise InvalidInput(f"{start_name} must not be after {end_name}")
    return start, end


def _matches(source: FromClause, name: str, values: Values) -> ColumnElement[bool]:
    if name == "reasonCodes":
        has_none = func.coalesce(cast(source.c.reasonCodes, Text), "[]").in_(["[]", "null"])
        return or_(false(), *(has_reason(str(x), source) if x else has_none for x in values))
    return is_among(value_of(source, "link_hash" if name == "page" else name), name, values)


def _time(name: str, text: str, zone: str) -> Timestamp:
    try:
        return timestamps.parse(timestamps.mend_offset(text), ZoneInfo(zone))
    except ValueError:
        raise InvalidInput(
            f"{name} must be a date or a time, like 2026-03-01 or 2026-03-01T14:30:00Z"
        ) from None


def _field(name: str, value: str, zone: str) -> str | bool:
    if name == "timestamp":
        return _time(name, value, zone)
    if name == "event_id" and WRITTEN_CLICK_ID.fullmatch(value):
        return str(UUID(value))
    if name in FLAGS:
        return parse_flag(name, value)
    if name in CHOICES:
        return check_choice(name, value, list(CHOICES[name]))
    if name == "reasonCodes" and not re.fullmatch(REASON_CODE, value):
        raise InvalidInput("reasonCodes must be one code, like OUT_OF_GEO")
    if re.search("[\0\ud800-\udfff]", value):
        raise InvalidInput(f"{name} must be text without NUL")
    return value
