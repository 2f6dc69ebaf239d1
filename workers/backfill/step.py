"""What one step of a backfill reports."""

from typing import Any, TypedDict


class Step(TypedDict):
    counts: dict[str, int]
    cursor: Any
    """Where the next step starts, or `None` after the last."""
