"""Settings that list hosts, or give a value for each."""

from collections.abc import Mapping
from typing import TypeVar

from clickseal.ad_click import check_host_pattern
from shared.config.group import items

V = TypeVar("V")


def host_patterns(value: str) -> list[str]:
    return [check_host_pattern(pattern) for pattern in items(value)]


def for_host(by_pattern: Mapping[str, V], host: str) -> V | None:
    """The narrowest wins: `a.b.example`, then `*.b.example`, `*.example` and `*`."""
    if host in by_pattern:
        return by_pattern[host]
    while host := host.partition(".")[2]:
        if f"*.{host}" in by_pattern:
            return by_pattern[f"*.{host}"]
    return by_pattern.get("*")
