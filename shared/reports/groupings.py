"""How a count groups and ranks events, and the rows that it gives."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from msgspec import Struct


class Rank(Enum):
    """What groups are ordered by."""

    TOTAL = auto()
    COUNTED = auto()
    """By clicks and then opens. This and the next leave out groups with none, and put the group
    with no name first, so that no limit cuts it off."""
    UNCOUNTED = auto()


class Grouping(NamedTuple):
    group_by: str | None = None
    limit: int | None = None
    offset: int = 0
    rank: Rank = Rank.TOTAL
    """Periods are always in order of time."""
    keys: Sequence[str | None] | None = None
    """If given, only these groups are counted."""


class Count(Struct):
    key: str | None = None
    total: int = 0
    counted: int = 0
    opens: int = 0
    counted_opens: int = 0

    @property
    def clicks(self) -> int:
        return self.total - self.opens

    @property
    def counted_clicks(self) -> int:
        return self.counted - self.counted_opens


def weights(
    rank: Rank, total: Any, counted: Any, opens: Any, counted_opens: Any
) -> tuple[Any, Any]:
    """What a rank measures: over all events, and over clicks alone. Takes numbers or SQL."""
    if rank is Rank.UNCOUNTED:
        return total - counted, (total - counted) - (opens - counted_opens)
    return (counted, counted - counted_opens) if rank is Rank.COUNTED else (total, total)
