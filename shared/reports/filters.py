"""The filters that the events API, the stats API, the dashboard and the export share."""

import re
from collections.abc import Mapping
from enum import StrEnum
from typing import Self

from msgspec import Struct
from sqlalchemy import ColumnElement

from clickseal import InvalidInput
from shared import timestamps
from shared.db.events import has_reason
from shared.db.tables import events
from shared.event import FIELDS, Agent, Decision
from shared.kinds import Kind
from shared.timestamps import Timestamp

CHOICES: dict[str, type[StrEnum]] = {"kind": Kind, "decision": Decision, "agent": Agent}
FLAGS = ("counted", "redis_late")
REASON_CODE = r"[A-Z0-9_]+"

_DATE = re.compile(r"\d{4}-\d\d-\d\d")


class EventFilter(Struct, frozen=True):
    start: Timestamp | None = None
    end: Timestamp | None = None
    """Exclusive."""
    fields: dict[str, str | bool] = {}

    @classmethod
    def parse(cls, values: Mapping[str, str]) -> Self:
        """Read `from`, `to` and event fields."""
        if unknown := [name for name in values if name not in ("from", "to", *FIELDS)]:
            raise InvalidInput(
                f"unknown filter {unknown[0][:40]!r}: use from, to, {', '.join(FIELDS)}"
            )
        return cls(
            *parse_range(values, "from", "to"),
            {name: _field(name, value) for name, value in values.items() if name in FIELDS},
        )

    def conditions(self) -> list[ColumnElement[bool]]:
        conditions = [
            has_reason(str(value)) if name == "reasonCodes" else events.c[name] == value
            for name, value in self.fields.items()
        ]
        if self.start:
            conditions.append(events.c.timestamp >= self.start)
        if self.end:
            conditions.append(events.c.timestamp < self.end)
        return conditions


def parse_range(
    values: Mapping[str, str | None], start_name: str, end_name: str
) -> tuple[Timestamp | None, Timestamp | None]:
    """The start, and the exclusive end. An end that is a date includes that whole day."""
    first, last = values.get(start_name), values.get(end_name)
    start = None if first is None else _time(start_name, first)
    if last is None:
        return start, None
    moment = _time(end_name, last)
    end = timestamps.start_of(last, 1) if _DATE.fullmatch(last) else moment
    if start and start > moment and start >= end:
        raise InvalidInput(f"{start_name} must not be after {end_name}")
    return start, end


def _time(name: str, text: str) -> Timestamp:
    try:
        # An offset's `+` that was not escaped in a query arrives as a space.
        return timestamps.parse(re.sub(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$", r"\1+\2", text))
    except ValueError:
        raise InvalidInput(
            f"{name} must be a date or a time, like 2026-03-01 or 2026-03-01T14:30:00Z"
        ) from None


def _field(name: str, value: str) -> str | bool:
    if name == "timestamp":
        return _time(name, value)
    if name in FLAGS:
        if value.lower() not in ("true", "false"):
            raise InvalidInput(f"{name} must be true or false")
        return value.lower() == "true"
    if name in CHOICES and value not in list(CHOICES[name]):
        raise InvalidInput(f"{name} must be one of {', '.join(CHOICES[name])}")
    if name == "reasonCodes" and not re.fullmatch(REASON_CODE, value):
        raise InvalidInput("reasonCodes must be one code, like OUT_OF_GEO")
    if re.search("[\0\ud800-\udfff]", value):
        raise InvalidInput(f"{name} must be text without NUL")
    return value
