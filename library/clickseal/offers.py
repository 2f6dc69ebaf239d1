"""A shop's offers, as mappings or as objects, and their copies with `out_url` added."""

from collections.abc import Mapping
from typing import Any

from clickseal.errors import InvalidInput


class ObjectRow(dict[str, Any]):
    """An object's fields and `out_url`, by key or by attribute. Its methods still work."""

    def __init__(self, source: object, out_url: str | None) -> None:
        own = [*getattr(source, "__dict__", ()), *getattr(source, "_fields", ())]
        own += [name for each in type(source).__mro__ for name in getattr(each, "__slots__", ())]
        fields = {name: getattr(source, name, None) for name in own if not name.startswith("_")}
        super().__init__(fields, out_url=out_url)
        self._source = source

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name] if name in self else getattr(self._source, name)


def field_of(row: object, name: str) -> str:
    if row is None or isinstance(row, str | bytes | int):
        raise InvalidInput(f"an offer must be a mapping or an object, not {type(row).__name__}")
    value = row.get(name) if isinstance(row, Mapping) else getattr(row, name, None)
    return "" if value is None else str(value)


def with_out_url(row: object, out_url: str | None) -> dict[str, Any]:
    return {**row, "out_url": out_url} if isinstance(row, Mapping) else ObjectRow(row, out_url)
