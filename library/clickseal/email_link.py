"""What the two forms of email link have in common."""

from typing import Protocol

from msgspec import Struct

from clickseal.destination import Destination
from clickseal.errors import InvalidInput
from clickseal.inputs import Label, label

DEFAULT_TENANT = "default"
MAX_ID_LENGTH = 255
PREFERENCES_PATH = "/preferences/"


class EmailOpen(Struct, frozen=True, gc=False):
    message_id: str
    tenant_id: str


class EmailClick(Struct, frozen=True, gc=False):
    message_id: str
    tenant_id: str
    destination: Destination
    pl: str = ""
    """The placement: which of the message's links it is. Empty if the link has none."""


class EmailSigner(Protocol):
    """Either `EmailLinks` or `EmailTokens`."""

    @property
    def base_url(self) -> str: ...

    def pixel_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str: ...

    def click_url(
        self, message_id: Label, url: str, *, tenant_id: Label = DEFAULT_TENANT, pl: Label = None
    ) -> str: ...

    def preferences_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str: ...

    def verify_preferences(self, link: str) -> EmailOpen: ...

    def verify_open(self, link: str) -> EmailOpen: ...

    def verify_click(self, link: str) -> EmailClick: ...


def check_message_key(message_id: Label, tenant_id: Label) -> tuple[str, str]:
    """Validate the message id and the tenant id, and return both as text."""
    tenant_id = DEFAULT_TENANT if tenant_id is None else tenant_id
    return check_id("message_id", message_id), check_id("tenant_id", tenant_id)


def is_bracketed(message_id: str) -> bool:
    return len(message_id) > len("<>") and message_id[0] + message_id[-1] == "<>"


def other_spelling(message_id: str) -> str:
    """The id without the `<>` of a Message-ID header if it has them, or else with them."""
    return message_id[1:-1] if is_bracketed(message_id) else f"<{message_id}>"


def is_valid_id(text: str) -> bool:
    return 0 < len(text) <= MAX_ID_LENGTH and text.isprintable()


def check_id(name: str, value: Label) -> str:
    if not is_valid_id(text := label(name, value)):
        raise InvalidInput(f"{name} must be 1 to {MAX_ID_LENGTH} printable characters")
    return text
