"""What the groups of settings have in common. Errors never quote a value: it may be secret."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Secret = Annotated[str, Field(repr=False)]


class Group(BaseModel):
    """A field is set by the variable of the same name in capitals. Unset text is empty."""

    model_config = ConfigDict(frozen=True, alias_generator=str.upper)


def items(value: str) -> list[str]:
    return [item.strip() for item in value.split(",") if item.strip()]


def pairs(value: str, example: str) -> list[tuple[str, str]]:
    """The names and values of a list like `a=1,b=2`."""
    found = [(x.strip(), y.strip()) for x, _, y in (item.partition("=") for item in items(value))]
    if not all(name and text for name, text in found):
        raise ValueError(f"entries must look like {example}, with commas between")
    if len(dict(found)) < len(found):
        raise ValueError("has two entries with one name")
    return found
