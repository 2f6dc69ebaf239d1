"""The keys and settings of single-use links, as the admin API has changed them.

The database holds only salts. A rotated secret is derived from one and SIGNING_SECRET_KEY, so
neither the database nor the original key is enough to sign with it.
"""

import secrets

from msgspec import Struct
from msgspec.structs import replace

from clickseal import SingleUseLinks
from clickseal.signing import Keyring
from shared import timestamps
from shared.config.settings import Settings
from shared.config.signers import SwitchedOff
from shared.timestamps import Timestamp


class RetiredKey(Struct, frozen=True):
    salt: str
    valid_until: Timestamp


class SigningState(Struct, frozen=True):
    """What the admin API has changed. Where a value is `None`, the settings decide."""

    ttl_minutes: int | None = None
    allow_legacy: bool | None = None
    base_key_id: str = ""
    salt: str = ""
    retired: tuple[RetiredKey, ...] = ()


class LinkSigning:
    """The stored state, combined with the settings at one moment."""

    def __init__(self, settings: Settings, state: SigningState) -> None:
        self.ttl_minutes = state.ttl_minutes or settings.link_ttl_minutes
        legacy = state.allow_legacy
        self.allow_legacy = settings.allow_legacy_tracking_codes if legacy is None else legacy
        self.links: SingleUseLinks | None = None
        self._base_key, self._state = settings.link_secrets["SIGNING_SECRET_KEY"], state
        if not self._base_key:
            return
        key_id = self._derive("identity")[:16]
        now = timestamps.now()
        if state.base_key_id == key_id:
            in_grace = tuple(key for key in state.retired if key.valid_until > now)
            self._state = replace(state, retired=in_grace)
        else:  # A new SIGNING_SECRET_KEY replaces every rotation of the old one.
            self._state = replace(state, base_key_id=key_id, salt="", retired=())
        self.links = SingleUseLinks(
            self.secret,
            previous=[self._secret(key.salt) for key in self._state.retired],
            ttl_minutes=self.ttl_minutes,
            base_url=settings.base_url,
        )

    @property
    def secret(self) -> str:
        return self._secret(self._state.salt)

    def require_links(self) -> SingleUseLinks:
        if not self.links:
            raise SwitchedOff("SIGNING_SECRET_KEY")
        return self.links

    def rotated(self, old_valid_until: Timestamp) -> SigningState:
        """The state with a new key. No earlier key stays valid past `old_valid_until`."""
        self.require_links()
        keys = (RetiredKey(self._state.salt, old_valid_until), *self._state.retired)
        retired = tuple(RetiredKey(key.salt, min(key.valid_until, old_valid_until)) for key in keys)
        return replace(self._state, salt=secrets.token_hex(32), retired=retired)

    def _secret(self, salt: str) -> str:
        return self._derive(salt) if salt else self._base_key

    def _derive(self, label: str) -> str:
        return Keyring([self._base_key], bytes.hex).sign(f"clickseal.rotation.v1:{label}")
