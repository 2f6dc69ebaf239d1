"""The backfills. A worker runs each in short steps, any of which is safe to repeat."""

from typing import Any, TypedDict


class Step(TypedDict):
    counts: dict[str, int]
    cursor: Any
    """Where the next step starts, or `None` after the last."""
