"""A mapping that cannot grow without limit."""

from collections import OrderedDict
from itertools import islice
from typing import Generic, TypeVar

V = TypeVar("V")


class Bounded(Generic[V]):
    """When it is full, a write evicts the least recently written entry."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._entries: OrderedDict[str, V] = OrderedDict()

    def get(self, key: str) -> V | None:
        return self._entries.get(key)

    def put(self, key: str, value: V) -> None:
        self._entries[key] = value
        self._entries.move_to_end(key)
        if len(self._entries) > self._capacity:
            self._entries.popitem(last=False)

    def oldest(self, count: int) -> list[V]:
        return list(islice(self._entries.values(), count))

    def discard(self, key: str) -> None:
        self._entries.pop(key, None)

    def clear(self) -> None:
        self._entries.clear()
