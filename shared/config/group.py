"""What the groups of settings have in common. No message repeats a value."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Secret = Annotated[str, Field(repr=False)]


class Group(BaseModel):
    """A field is set by the variable of the same name in capitals. Unset text is empty."""

    model_config = ConfigDict(frozen=True, alias_generator=str.upper)


def items(value: str) -> list[str]:
    return [item.strip() for item in value.split(",") if item.strip()]
