"""What a scan of a message's body finds."""

from msgspec import Struct

from clickseal.errors import MessageTooLarge


class FoundLink(Struct, frozen=True, gc=False):
    start: int
    end: int
    url: str
    """The URL as a mail client would read it."""
    opted_out: bool = False
    is_ambiguous: bool = False
    placement: str = ""


class Scan(Struct):
    max_links: int | None
    links: list[FoundLink] = []
    images: list[str] = []
    preferences: list[tuple[int, int]] = []
    """The start and end of each `{clickseal_preferences}`."""
    top: int = 0
    bottom: int = 0
    """`top` and `bottom` are the two offsets in the HTML where a pixel can be inserted."""

    def add(self, link: FoundLink) -> None:
        if len(self.links) == self.max_links:
            raise MessageTooLarge(f"a body has over {self.max_links:,} links")
        self.links.append(link)
