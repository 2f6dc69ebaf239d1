"""Traffic repeats its links, so what was found in one is kept for a while."""

import time
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

_LINKS, _LONGEST = 4096, 512
# A token can expire, so every link is verified again this often.
_SECONDS = 60

T = TypeVar("T")


def remembering_links(verify: Callable[[str], T]) -> Callable[[str], T]:
    """`verify`, with a memory. A link that it refuses takes no place there."""
    cached = lru_cache(maxsize=_LINKS)(lambda link, _period: verify(link))

    def find(link: str) -> T:
        return cached(link, time.time() // _SECONDS) if len(link) <= _LONGEST else verify(link)

    return find
