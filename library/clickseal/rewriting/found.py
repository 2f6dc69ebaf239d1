"""What a scan of a message's body finds."""

from msgspec import Struct


class FoundLink(Struct, frozen=True, gc=False):
    start: int
    end: int
    url: str
    """As a mail client would read it."""
    opted_out: bool = False


class Scan(Struct):
    links: list[FoundLink]
    images: list[str] = []
    pixel_at: int | None = None
