"""What differs between the targets."""

from collections.abc import Callable
from typing import NamedTuple

from requests import Request

from shared.deliveries.leases import Delivery


class Recipient(NamedTuple):
    url: str
    request_for: Callable[[Delivery], Request]
    is_final: Callable[[int], bool]
    """Whether a refusal with this status is not worth another try."""
    read_seconds: float
