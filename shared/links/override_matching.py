"""Finding the override that applies to a link, and where the link then leads.

Overrides are looked up by their conditions, never scanned, so many cost no more than a few.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from ada_url import URL

from clickseal.destination import Destination, check_destination
from shared.links.override import LABELS, MAX_OVERRIDES, Override

_Labels = tuple[str | None, ...]


class Match(NamedTuple):
    override: Override
    destination: Destination | None
    """Where the link now leads, or `None` if it is stopped."""


class _Ranked(NamedTuple):
    """An override, after what decides its precedence. The greatest wins."""

    url_length: int
    conditions: int
    is_exact: bool
    position: int
    override: Override


class Matcher:
    def __init__(self, overrides: Iterable[Override] = ()) -> None:
        """`overrides` are checked ones, oldest first."""
        # A key is a prefix, or an exact address's `_exact_key`. No `url` is the empty prefix.
        self._by_url: dict[str, dict[_Labels, _Ranked]] = {}
        self._hosts: set[str] = set()
        for position, override in enumerate(overrides):
            self._add(override, position)
        self._prefixes = sorted({"", *(key for key in self._by_url if not key.endswith("#"))})
        self._parents = _parents_of(self._prefixes)

    def match(
        self,
        destination: Destination,
        rid: str | None = None,
        pid: str | None = None,
        ad_id: str | None = None,
        tenant_id: str | None = None,
    ) -> Match | None:
        choices = [(None, label) if label else (None,) for label in (rid, pid, ad_id, tenant_id)]
        found = [
            by_labels[labels]
            for key in self._keys_for(destination)
            if (by_labels := self._by_url.get(key))
            for labels in product(*choices)
            if labels in by_labels
        ]
        if not found:
            return None
        best = max(found)
        return Match(best.override, _new_destination(best, destination))

    def _add(self, override: Override, position: int) -> None:
        key, length, is_exact = "", 0, False
        if override.url:
            host, address = _parse_condition(override.url)
            self._hosts.add(host)
            if is_exact := not override.url.endswith("*"):
                key, length = _exact_key(address), len(address)
            else:
                key, length = address[:-1], len(address) - 1
        labels = tuple(getattr(override, name) for name in LABELS)
        ranked = _Ranked(length, sum(map(bool, labels)), is_exact, position, override)
        by_labels = self._by_url.setdefault(key, {})
        by_labels[labels] = max(ranked, by_labels.get(labels, ranked))

    def _keys_for(self, destination: Destination) -> Iterator[str]:
        yield ""
        if destination.host in self._hosts:
            address = _address(destination.url).partition("#")[0]
            yield _exact_key(address)
            yield _exact_key(address.partition("?")[0])
            # Whatever begins the address also begins the prefix that sorts just before it.
            prefix = self._prefixes[bisect_right(self._prefixes, address) - 1]
            while prefix:
                if address.startswith(prefix):
                    yield prefix
                prefix = self._parents[prefix]


def _parents_of(prefixes: list[str]) -> dict[str, str]:
    """For each of the sorted prefixes, the longest other one that it begins with."""
    parents: dict[str, str] = {}
    for parent, prefix in pairwise(prefixes):
        while not prefix.startswith(parent):
            parent = parents[parent]
        parents[prefix] = parent
    return parents


@lru_cache(maxsize=2 * MAX_OVERRIDES)
def _parse_condition(url: str) -> tuple[str, str]:
    """Its host and address. Cached, since every change to an override makes a new `Matcher`."""
    return check_destination(url).host, _address(url).partition("#")[0]


def _address(url: str) -> str:
    """The URL as a browser would ask for it, without the scheme."""
    return URL(url).href.partition("://")[2]


def _exact_key(address: str) -> str:
    """The address without its path's final slash. The `#` tells it from a prefix's key."""
    page, _, query = address.partition("?")
    return f"{page.removesuffix('/')}?{query}#"


def _new_destination(best: _Ranked, old: Destination) -> Destination | None:
    if not best.override.destination:
        return None
    new = check_destination(best.override.destination)
    if not new.url.endswith("*"):
        return new
    # The checks saw to it that `start` goes past the host's `/`, so nothing after it is a host.
    start, rest = new.location.removesuffix("*"), _rest(best, _address(old.url))
    if "?" in start and rest.startswith("?"):
        rest = f"&{rest[1:]}"
    return check_destination(start + rest)


def _rest(best: _Ranked, address: str) -> str:
    """What follows the prefix, an exact `url`'s path, or with no `url` the host's `/`."""
    if best.is_exact:
        return address[len(address.partition("#")[0].partition("?")[0]) :]
    return address[best.url_length or address.index("/") + 1 :]
