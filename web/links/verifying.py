"""What every route's verifier needs: a cache, and a refusal while its secret is not set."""

import time
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from clickseal import InvalidLink

_LINKS, _LONGEST = 4096, 512
# A token can expire, so every link is verified again this often.
_SECONDS = 60

T = TypeVar("T")


def caching_links(verify: Callable[[str], T]) -> Callable[[str], T]:
    """`verify`, with a cache. Refused links are not cached."""
    cached = lru_cache(maxsize=_LINKS)(lambda link, _period: verify(link))

    def find(link: str) -> T:
        return cached(link, time.time() // _SECONDS) if len(link) <= _LONGEST else verify(link)

    return find


def require_verifier(verifier: T | None) -> T:
    if verifier is None:
        raise InvalidLink("this kind of link is switched off")
    return verifier
