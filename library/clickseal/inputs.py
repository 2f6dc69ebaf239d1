"""Checking the ids and text that applications pass in."""

from typing import TypeAlias
from uuid import UUID

from clickseal.errors import ClicksealError, InvalidInput

Label: TypeAlias = str | int | UUID | None
"""An id or a label. `None` is absent."""


def label(name: str, value: Label) -> str:
    """The value as it is written in a link, which is empty for `None`."""
    if isinstance(value, str):
        return str.__str__(value)  # An enum's member would otherwise print as its name.
    if isinstance(value, UUID):
        return str(value)
    if isinstance(value, int) and not isinstance(value, bool) and value.bit_length() < 4096:
        return f"{value:d}"
    if value is None:
        return ""
    raise InvalidInput(f"{name} must be text, an int or a UUID, not {type(value).__name__}")


def check_text(name: str, value: object, error: type[ClicksealError] = InvalidInput) -> str:
    if not isinstance(value, str):
        raise error(f"{name} must be text, not {type(value).__name__}")
    return value
