"""Single-use links: `/c/{tracking_code}.{ms}.{nonce}.{sig}`."""

import re
import secrets
from collections.abc import Iterable
from uuid import UUID

from msgspec import Struct

from clickseal.destination import check_base_url
from clickseal.errors import InvalidInput, InvalidLink
from clickseal.inputs import Label, label
from clickseal.query import token_of
from clickseal.signing import CLOCK_SKEW_MS, Keyring, key_list, now_ms

# Email tokens share the route, and start with this word and a dot.
TRACKING_CODE = re.compile(r"(?!SFMyNTY(?:\.|$))[A-Za-z0-9_~-]{1,128}")
_TOKEN = re.compile(
    rf"(({TRACKING_CODE.pattern})\.([0-9]{{1,15}})\.([A-Za-z0-9_-]{{32}}))\.([0-9a-f]{{16}})"
)


class SingleUseLink(Struct, frozen=True, gc=False):
    tracking_code: str
    timestamp: int
    nonce: str
    signature: str
    remaining_ms: int
    """How long the link has left. An expired link is still genuine, and is still redirected."""

    @property
    def expired(self) -> bool:
        return self.remaining_ms < 0


class SingleUseLinks:
    """Signs and verifies single-use links. Only the service knows whether one has been used."""

    def __init__(
        self,
        secret: str,
        *,
        base_url: str,
        previous: str | Iterable[str] | None = None,
        ttl_minutes: int = 5,
    ) -> None:
        self._keys = Keyring(key_list(secret, previous), lambda mac: mac[:8].hex())
        self._base_url = check_base_url(base_url)
        self._ttl_ms = ttl_minutes * 60_000

    def sign(
        self, tracking_code: Label, *, timestamp: int | None = None, nonce: Label = None
    ) -> str:
        tracking_code = check_tracking_code(label("tracking_code", tracking_code))
        # Without its dashes, a UUID has a nonce's length.
        nonce = nonce.hex if isinstance(nonce, UUID) else label("nonce", nonce)
        timestamp = now_ms() if timestamp is None else timestamp
        signed = f"{tracking_code}.{timestamp}.{nonce or secrets.token_hex(16)}"
        token = f"{signed}.{self._keys.sign(signed)}"
        if not _TOKEN.fullmatch(token):
            raise InvalidInput("the timestamp must be in ms, and the nonce 32 letters or digits")
        return f"{self._base_url}/c/{token}"

    def verify(self, link: str) -> SingleUseLink:
        """Check the signature of a link, or of its last path segment, and return its fields."""
        if not (match := _TOKEN.fullmatch(token_of(link, _TOKEN))):
            raise InvalidLink("the link is not code.milliseconds.nonce.signature")
        signed, tracking_code, timestamp, nonce, signature = match.groups()
        self._keys.verify(signed, signature)
        age_ms = now_ms() - int(timestamp)
        if age_ms < -CLOCK_SKEW_MS:
            raise InvalidLink("the link is dated in the future")
        return SingleUseLink(tracking_code, int(timestamp), nonce, signature, self._ttl_ms - age_ms)


def check_tracking_code(tracking_code: str) -> str:
    if not TRACKING_CODE.fullmatch(tracking_code):
        raise InvalidInput("a tracking_code is 1 to 128 letters, digits, '-', '_' or '~'")
    return tracking_code
