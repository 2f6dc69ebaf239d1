"""Times as events carry them: ISO 8601, UTC, milliseconds. As text they sort in time order."""

import re
from datetime import UTC, datetime, timedelta
from functools import lru_cache

from clickseal.signing import now_ms

Timestamp = str

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_LAST = datetime(9999, 1, 1, tzinfo=UTC)
_MILLISECOND = timedelta(milliseconds=1)
_USUAL_FORM = re.compile(r"\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d\.\d{3}Z")
_FRACTIONS = [f".{ms:03}Z" for ms in range(1000)]
_correction_ms = 0


def now(offset_seconds: float = 0) -> Timestamp:
    return from_ms(now_ms() + _correction_ms + int(offset_seconds * 1000))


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


def parse(text: str) -> Timestamp:
    """Any ISO 8601 date or time from 1970 on, UTC unless it says otherwise; or `ValueError`."""
    moment = datetime.fromisoformat(text)
    moment = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    if not _EPOCH <= moment < _LAST:
        raise ValueError("the year is out of range")
    return text if _USUAL_FORM.fullmatch(text) else from_datetime(moment)


def day_of(timestamp: Timestamp) -> str:
    return timestamp[:10]


def start_of(day: str, days_later: int = 0) -> Timestamp:
    return from_datetime(datetime.fromisoformat(f"{day}T00:00Z") + timedelta(days=days_later))


@lru_cache(maxsize=16)
def _whole_second(seconds: int) -> str:
    return (_EPOCH + timedelta(seconds=seconds)).isoformat()[:19]
