"""Email links in query form: `/api/v1/track/open/{token}.gif` and `…/click/{token}?url&sig`.

    subject = b64u(message_id) "." b64u(tenant_id)
    token   = subject "." MAC("clickseal.message.v1." subject)
    sig     = MAC("clickseal.click.v1." subject "." url)

The reader's page is `/preferences/` subject "." MAC("clickseal.preferences.v1." subject).
Base64 holds no dot, so no text can pass from one field to another.
"""

import re

from clickseal.destination import check_base_url, check_destination
from clickseal.email_link import (
    DEFAULT_TENANT,
    PREFERENCES_PATH,
    EmailClick,
    EmailOpen,
    check_message_key,
)
from clickseal.errors import InvalidLink
from clickseal.inputs import Label
from clickseal.placement import placement_of, with_placement
from clickseal.query import (
    build_query,
    decode_strictly,
    last_segment,
    query_of,
    raw_values,
    token_of,
    without_tail,
)
from clickseal.signing import Keyring, b64u, from_b64u, key_list

OPEN_PATH = "/api/v1/track/open/"
CLICK_PATH = "/api/v1/track/click/"

_MESSAGE_PURPOSE = "clickseal.message.v1."
_CLICK_PURPOSE = "clickseal.click.v1."
_PREFERENCES_PURPOSE = "clickseal.preferences.v1."
_TOKEN = re.compile(r"[\w-]+\.[\w-]+\.[0-9a-f]{32}", re.ASCII)


def sign_message_id(message_id: Label, secret: str, *, tenant_id: Label = DEFAULT_TENANT) -> str:
    """The token in the path of a message's pixel and links."""
    return _token(_keyring(secret), _subject(message_id, tenant_id))


def sign_click(
    message_id: Label, url: str, secret: str, *, tenant_id: Label = DEFAULT_TENANT
) -> str:
    """The `sig` parameter of one link of a message."""
    return _sig(_keyring(secret), _subject(message_id, tenant_id), url)


class EmailLinks:
    """Signs and verifies pixels and links whose destination is a query parameter."""

    def __init__(self, secret: str, *, base_url: str, previous: str | None = None) -> None:
        self._keys = _keyring(secret, previous)
        self.base_url = check_base_url(base_url)
        self._latest: tuple[Label, Label, str, str] | None = None

    def pixel_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str:
        _, token = self._subject_and_token(message_id, tenant_id)
        return f"{self.base_url}{OPEN_PATH}{token}.gif"

    def click_url(
        self, message_id: Label, url: str, *, tenant_id: Label = DEFAULT_TENANT, pl: Label = None
    ) -> str:
        subject, token = self._subject_and_token(message_id, tenant_id)
        sig = _sig(self._keys, subject, url)
        link = f"{self.base_url}{CLICK_PATH}{token}?{build_query(url=url)}&sig={sig}"
        return with_placement(link, pl, self._keys, sig)

    def preferences_url(self, message_id: Label, *, tenant_id: Label = DEFAULT_TENANT) -> str:
        """The page where the message's reader chooses what may be tracked."""
        subject = _subject(message_id, tenant_id)
        mac = self._keys.sign(_PREFERENCES_PURPOSE + subject)
        return f"{self.base_url}{PREFERENCES_PATH}{subject}.{mac}"

    def verify_preferences(self, link: str) -> EmailOpen:
        subject = self._verified_subject(token_of(link, _TOKEN), _PREFERENCES_PURPOSE)
        return EmailOpen(*_ids(subject))

    def verify_open(self, link: str) -> EmailOpen:
        subject = self._verified_subject(last_segment(link).removesuffix(".gif"))
        return EmailOpen(*_ids(subject))

    def verify_click(self, link: str) -> EmailClick:
        subject = self._verified_subject(last_segment(link))
        values = raw_values(query_of(link))
        url = decode_strictly(values.get("url", ""))
        sig = without_tail(values.get("sig", ""), 32)
        self._keys.verify(f"{_CLICK_PURPOSE}{subject}.{url}", sig)
        pl = placement_of(link, self._keys, sig)
        return EmailClick(*_ids(subject), check_destination(url, InvalidLink), pl)

    def _subject_and_token(self, message_id: Label, tenant_id: Label) -> tuple[str, str]:
        """A message's links are signed one after another, so the latest message's are cached."""
        latest = self._latest
        if not latest or latest[0] is not message_id or latest[1] is not tenant_id:
            subject = _subject(message_id, tenant_id)
            self._latest = latest = (message_id, tenant_id, subject, _token(self._keys, subject))
        return latest[2:]

    def _verified_subject(self, token: str, purpose: str = _MESSAGE_PURPOSE) -> str:
        subject, _, mac = token.rpartition(".")
        self._keys.verify(purpose + subject, mac)
        return subject


def claimed_open(link: str) -> EmailOpen | None:
    """The message id and tenant in a pixel's URL, without checking its signature."""
    try:
        return EmailOpen(*_ids(last_segment(link).removesuffix(".gif").rpartition(".")[0]))
    except InvalidLink:
        return None


def _keyring(secret: str, previous: str | None = None) -> Keyring:
    # Hex, because mail clients cut a trailing `-` or `_` off a link in plain text.
    return Keyring(key_list(secret, previous), lambda mac: mac[:16].hex())


def _subject(message_id: Label, tenant_id: Label) -> str:
    message_id, tenant_id = check_message_key(message_id, tenant_id)
    return f"{b64u(message_id.encode())}.{b64u(tenant_id.encode())}"


def _ids(subject: str) -> tuple[str, str]:
    try:
        message_id, tenant_id = subject.split(".")
        return from_b64u(message_id).decode(), from_b64u(tenant_id).decode()
    except ValueError:
        raise InvalidLink("the token does not hold a message id and a tenant") from None


def _token(keys: Keyring, subject: str) -> str:
    return f"{subject}.{keys.sign(_MESSAGE_PURPOSE + subject)}"


def _sig(keys: Keyring, subject: str, url: str) -> str:
    check_destination(url)
    return keys.sign(f"{_CLICK_PURPOSE}{subject}.{url}")
