"""Dates as spreadsheets write them. Whether 03/04 is in March is never guessed."""

import re
import unicodedata
from contextlib import suppress
from datetime import date
from functools import lru_cache
from zoneinfo import ZoneInfo

from clickseal import InvalidInput
from shared import timestamps
from shared.imports.errors import BadFile, Question
from shared.timestamps import Timestamp

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})[-/., ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{1,4})"
    r"(?:[t, ]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?)?"
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ](?!24)\d\d:\d\d(?::\d\d)?(?:Z| ?[-+]\d{4})?)?")


def read(name: str, text: str, zone: str, order: str | None) -> Timestamp:
    """The time that the text means. `order` is `dmy` or `mdy`, if it is known."""
    if not (readings := _readings(text, zone)):
        raise InvalidInput(f"{name} must be like 2026-03-01, 2026-03-01 14:30 or 1 Mar 2026")
    if order and order not in readings:
        raise InvalidInput(f"{name} is not in the order {order}, as the others are")
    if not order and len(set(readings.values())) > 1:
        message = f"{name} could have its day or its month first. Give --date-order"
        raise BadFile(message, Question("date_order"))
    return readings[order or next(iter(readings))]


def order_shown_by(text: str) -> str | None:
    """The order of day and month, if only one is possible."""
    orders = [] if _ISO.fullmatch(text) else list(_readings(text, "UTC"))
    return orders[0] if len(orders) == 1 else None


@lru_cache(maxsize=1024)
def _readings(text: str, zone: str) -> dict[str, Timestamp]:
    """The time that the text means in each order in which it is valid."""
    if _ISO.fullmatch(text):
        with suppress(ValueError):
            time = timestamps.parse(text.replace(" +", "+").replace(" -", "-"), ZoneInfo(zone))
            return {"dmy": time, "mdy": time}
    readings = {}
    if found := _DATE.fullmatch(unicodedata.normalize("NFKC", text).lower()):
        for order in ("dmy", "mdy"):
            with suppress(ValueError):
                moment = f"{_day(found[1], found[2], found[3], order)}T{_time(*found.groups()[3:])}"
                readings[order] = timestamps.parse(moment, ZoneInfo(zone))
    return readings


def _day(first: str, second: str, third: str, order: str) -> date:
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or (order == "mdy" and second.isdigit()):
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    number = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
    return date(int(year) + 2000 * (len(year) == 2), number, int(day))


def _time(
    hour: str | None, minute: str | None, second: str | None, half: str | None, zone: str | None
) -> str:
    hours = int(hour or 0) % 12 + 12 * (half == "pm") if half else int(hour or 0)
    offset = "Z" if (zone or "").isalpha() else zone or ""
    return f"{hours:02}:{minute or '00'}:{second or '00'}{offset}"
