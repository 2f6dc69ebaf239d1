"""Settings that give a value for each of some hosts."""

from collections.abc import Mapping
from typing import TypeVar

V = TypeVar("V")


def for_host(by_pattern: Mapping[str, V], host: str) -> V | None:
    """The narrowest wins: `a.b.example`, then `*.b.example`, `*.example` and `*`."""
    if host in by_pattern:
        return by_pattern[host]
    while host := host.partition(".")[2]:
        if f"*.{host}" in by_pattern:
            return by_pattern[f"*.{host}"]
    return by_pattern.get("*")
