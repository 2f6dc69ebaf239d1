"""When a link expires if it was given a day but no time."""

from datetime import date
from zoneinfo import ZoneInfo

from msgspec.structs import replace

from shared import timestamps
from shared.links.link import LinkChange

END_OF_DAY = "23:59"


def with_end_of_day(change: LinkChange, zone: str) -> LinkChange:
    """The change, expiring as the day ends in `zone` if its `expires_at` is only a date."""
    try:
        day = date.fromisoformat(change.expires_at or "")
        return replace(change, expires_at=timestamps.parse(f"{day}T{END_OF_DAY}", ZoneInfo(zone)))
    except (ValueError, OverflowError):  # It has a time, or will be refused.
        return change
