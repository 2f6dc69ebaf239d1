"""Times as events carry them: ISO 8601, UTC, milliseconds. As text they sort in time order."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from functools import lru_cache

from clickseal.signing import now_ms

Timestamp = str
END = "9999-01-01T00:00:00.000Z"
"""Later than any time that is stored."""

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LAST = datetime(9998, 12, 31, 23, 59, 59, 999_000, tzinfo=UTC)
_MILLISECOND = timedelta(milliseconds=1)
_USUAL_FORM = re.compile(r"\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d\.\d{3}Z")
_FRACTIONS = [f".{ms:03}Z" for ms in range(1000)]
_correction_ms = 0


def now(offset_seconds: float = 0) -> Timestamp:
    return from_ms(now_ms() + _correction_ms + int(offset_seconds * 1000))


def now_in_microseconds() -> int:
    return (now_ms() + _correction_ms) * 1000


def correct_clock(ms: int) -> None:
    """For a worker that has found its machine's clock wrong."""
    global _correction_ms
    _correction_ms = ms


def from_ms(ms: int) -> Timestamp:
    return _whole_second(ms // 1000) + _FRACTIONS[ms % 1000]


def to_ms(timestamp: Timestamp) -> int:
    return (datetime.fromisoformat(timestamp) - _EPOCH) // _MILLISECOND


def from_datetime(moment: datetime) -> Timestamp:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds")[:-6] + "Z"


def parse(text: str, zone: tzinfo = UTC) -> Timestamp:
    """Any ISO 8601 date or time from 1970 on, in `zone` unless it has its own; or `ValueError`."""
    moment = datetime.fromisoformat(text)
    moment = moment if moment.tzinfo else moment.replace(tzinfo=zone)
    is_first_day = zone is not UTC and moment.year == 1970  # East of Greenwich, it began before.
    if not (_EPOCH <= moment <= _LAST or is_first_day):
        raise ValueError("the year is out of range")
    return text if _USUAL_FORM.fullmatch(text) else from_datetime(max(moment, _EPOCH))


def mend_offset(text: str) -> str:
    """An offset's `+` that was not escaped in a query arrives as a space."""
    return re.sub(r"(:\d\d(?:\.\d+)?) +\+?(\d\d:?\d\d)$", r"\1+\2", text)


@lru_cache(maxsize=16)
def _whole_second(seconds: int) -> str:
    return (_EPOCH + timedelta(seconds=seconds)).isoformat()[:19]


def just_after(time: Timestamp) -> Timestamp:
    return from_ms(to_ms(time) + 1)
