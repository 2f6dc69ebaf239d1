"""HMAC-SHA256 under a list of keys, and the encodings that signatures travel in."""

import binascii
import hmac
import time
from collections.abc import Callable, Iterable

from clickseal.errors import InvalidInput, InvalidLink

_TO_URL_ALPHABET = bytes.maketrans(b"+/", b"-_")
_FROM_URL_ALPHABET = bytes.maketrans(b"-_", b"+/")

# How far another machine's clock may run ahead of ours.
CLOCK_SKEW_MS = 60_000


def now_ms() -> int:
    return time.time_ns() // 1_000_000


def b64u(data: bytes) -> str:
    return binascii.b2a_base64(data, newline=False).translate(_TO_URL_ALPHABET, b"=").decode()


def from_b64u(text: str) -> bytes:
    """Decode text whose signature has been checked, or raise `ValueError`."""
    return binascii.a2b_base64(text.encode().translate(_FROM_URL_ALPHABET) + b"==")


def utf8(text: str) -> bytes:
    """Encode any text. Lone surrogates become bytes that no valid text encodes to."""
    return text.encode("utf-8", "surrogatepass")


class Keyring:
    """The first key signs, and every key verifies."""

    def __init__(self, keys: Iterable[str | bytes], encode: Callable[[bytes], str] = b64u) -> None:
        raw = [utf8(key) if isinstance(key, str) else key for key in keys]
        if not raw or not all(key and isinstance(key, bytes | bytearray) for key in raw):
            raise InvalidInput("a secret must be text, and must not be empty")
        self._macs = [hmac.new(key, digestmod="sha256") for key in raw]
        self._encode = encode

    def sign(self, message: str) -> str:
        return self._signature(self._macs[0], message)

    def verify(self, message: str, signature: str) -> None:
        if signature.isascii():
            for mac in self._macs:
                if hmac.compare_digest(self._signature(mac, message), signature):
                    return
        raise InvalidLink("the signature does not match")

    def _signature(self, keyed: hmac.HMAC, message: str) -> str:
        mac = keyed.copy()
        mac.update(utf8(message))
        return self._encode(mac.digest())


def key_list(secret: str, previous: str | Iterable[str] | None) -> list[str]:
    """The current secret, then whichever earlier ones are set."""
    earlier = [previous] if isinstance(previous, str) else previous or []
    return [secret, *filter(None, earlier)]
