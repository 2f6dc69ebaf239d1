"""Asking about spent nonces, outside the script that spends them."""

from itertools import islice
from typing import Any

from shared.redis import keys
from shared.redis.scripts import SPENT_BY_PERSON


def is_spent(redis: Any, nonce: str) -> bool:
    """Whether a person has used the link. A bot's use spends it for bots only."""
    return bool(redis.get(keys.nonce(nonce)) == SPENT_BY_PERSON.encode())


def forget_all(redis: Any) -> int:
    spent, cleared = redis.scan_iter(keys.nonce("*"), count=1000), 0
    while chunk := list(islice(spent, 1000)):
        cleared += redis.unlink(*chunk)
    return cleared
