"""What the two forms of email link have in common."""

from typing import Protocol

from msgspec import Struct

from clickseal.destination import Destination
from clickseal.errors import InvalidInput

DEFAULT_TENANT = "default"
MAX_ID_LENGTH = 255


class EmailOpen(Struct, frozen=True, gc=False):
    message_id: str
    tenant_id: str


class EmailClick(Struct, frozen=True, gc=False):
    message_id: str
    tenant_id: str
    destination: Destination


class EmailSigner(Protocol):
    """Either `EmailLinks` or `EmailTokens`."""

    @property
    def base_url(self) -> str: ...

    def pixel_url(self, message_id: str, *, tenant_id: str = DEFAULT_TENANT) -> str: ...

    def click_url(self, message_id: str, url: str, *, tenant_id: str = DEFAULT_TENANT) -> str: ...

    def verify_open(self, link: str) -> EmailOpen: ...

    def verify_click(self, link: str) -> EmailClick: ...


def check_message_key(message_id: str, tenant_id: str) -> None:
    for name, value in (("message_id", message_id), ("tenant_id", tenant_id)):
        if not 0 < len(value) <= MAX_ID_LENGTH or not value.isprintable():
            raise InvalidInput(f"{name} must be 1 to {MAX_ID_LENGTH} printable characters")
