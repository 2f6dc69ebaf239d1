"""Email links in token form, `/o/{token}.gif` and `/c/{token}`, as Phoenix.Token signs them."""

import hashlib
import re
from collections.abc import Sequence
from contextlib import suppress

from clickseal import erlang_term
from clickseal.destination import check_base_url, check_destination
from clickseal.email_link import (
    DEFAULT_TENANT,
    PREFERENCES_PATH,
    EmailClick,
    EmailOpen,
    check_message_key,
)
from clickseal.erlang_term import Atom, Term
from clickseal.errors import ExpiredLink, InvalidInput, InvalidLink
from clickseal.inputs import Label, check_text
from clickseal.placement import placement_of, with_placement
from clickseal.query import last_segment, token_of
from clickseal.signing import Keyring, b64u, from_b64u, now_ms, utf8

TOKEN_PREFIX = "SFMyNTY."
OPEN_PATH = "/o/"
CLICK_PATH = "/c/"

_TOKEN = re.compile(r"SFMyNTY\.[\w-]+\.[\w-]{43}", re.ASCII)
_OPEN, _CLICK, _PREFERENCES = Atom(b"open"), Atom(b"click"), Atom(b"preferences")
# Phoenix writes its default maximum age into every token. The verifier's own applies.
_PHOENIX_MAX_AGE = 86400


class EmailTokens:
    """Signs and verifies pixels and links whose destination is inside the token.

    The first salt signs, and all verify. A token is signed, not encrypted.
    """

    def __init__(
        self, secret_key_base: str, salts: Sequence[str], *, base_url: str, max_age_days: int = 730
    ) -> None:
        salts = [salts] if isinstance(salts, str) else salts
        if not secret_key_base or not salts or not all(salts):
            raise InvalidInput("email tokens need a secret key base and at least one salt")
        self._keys = Keyring(
            hashlib.pbkdf2_hmac("sha256", _bytes(secret_key_base), _bytes(salt), 1000, 32)
            for salt in salts
        )
        self._max_age_ms = max_age_days * 86_400_000
        self.base_url = check_base_url(base_url)

    def pixel_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str:
        message_id, tenant_id = check_message_key(message_id, tenant_id)
        return f"{self.base_url}{OPEN_PATH}{self._sign((_OPEN, message_id, tenant_id))}.gif"

    def click_url(
        self, message_id: Label, url: str, *, tenant_id: Label = DEFAULT_TENANT, pl: Label = None
    ) -> str:
        message_id, tenant_id = check_message_key(message_id, tenant_id)
        check_destination(url)
        token = self._sign((_CLICK, message_id, tenant_id, url))
        return with_placement(f"{self.base_url}{CLICK_PATH}{token}", pl, self._keys, _mac(token))

    def preferences_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str:
        """The page where the message's reader chooses what may be tracked. It never expires."""
        message_id, tenant_id = check_message_key(message_id, tenant_id)
        token = self._sign((_PREFERENCES, message_id, tenant_id))
        return f"{self.base_url}{PREFERENCES_PATH}{token}"

    def verify_preferences(self, link: str) -> EmailOpen:
        match self._payload(token_of(link, _TOKEN), expires=False):
            case (b"preferences", str(message_id), str(tenant_id)):
                return EmailOpen(message_id, tenant_id)
        raise InvalidLink("the token is not a preferences link's")

    def verify_open(self, link: str) -> EmailOpen:
        match self._payload(last_segment(link).removesuffix(".gif")):
            case (b"open", str(message_id), str(tenant_id)):
                return EmailOpen(message_id, tenant_id)
        raise InvalidLink("the token is not a pixel's")

    def verify_click(self, link: str) -> EmailClick:
        match self._payload(token := token_of(link, _TOKEN)):
            case (b"click", str(message_id), str(tenant_id), str(url)):
                pl = placement_of(link, self._keys, _mac(token))
                return EmailClick(message_id, tenant_id, check_destination(url, InvalidLink), pl)
        raise InvalidLink("the token is not a link's")

    def _sign(self, payload: Term) -> str:
        head = TOKEN_PREFIX + b64u(erlang_term.encode((payload, now_ms(), _PHOENIX_MAX_AGE)))
        return f"{head}.{self._keys.sign(head)}"

    def _payload(self, token: str, *, expires: bool = True) -> Term:
        head, _, mac = token.rpartition(".")
        self._keys.verify(head, mac)
        match _term(head):
            case (payload, int(signed_at_ms), _):
                if expires and now_ms() - signed_at_ms > self._max_age_ms:
                    raise ExpiredLink("the token has expired")
                return payload
        raise InvalidLink("the token is not a Phoenix token")


def claimed_open(link: str) -> EmailOpen | None:
    """The message id and tenant in a pixel's URL, without checking its signature."""
    with suppress(InvalidLink):
        match _term(last_segment(link).removesuffix(".gif").rpartition(".")[0]):
            case ((b"open", str(message_id), str(tenant_id)), _, _):
                return EmailOpen(message_id, tenant_id)
    return None


def _mac(token: str) -> str:
    return token.rpartition(".")[2]


def _term(head: str) -> Term:
    try:
        return erlang_term.decode(from_b64u(head.removeprefix(TOKEN_PREFIX)))
    except ValueError:
        raise InvalidLink("the token does not hold an Erlang term") from None


def _bytes(secret: str) -> bytes:
    return utf8(check_text("a secret", secret))
