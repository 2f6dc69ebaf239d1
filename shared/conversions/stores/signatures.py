"""Checking that a webhook came from the store that has our secret."""

import base64
import hmac
import re
from collections.abc import Callable, Mapping
from contextlib import suppress

from clickseal.signing import now_ms, utf8
from shared.access.scopes import Forbidden

_STRIPE_MAX_AGE_SECONDS = 300

Verify = Callable[[bytes, str, str], None]


class _Mismatch(Forbidden):
    """The signature was not made with this secret."""


def verify_any(verify: Verify, body: bytes, header: str, sources: Mapping[str, str]) -> str:
    """The source whose secret signed the body. `sources` is keyed by secret."""
    for secret, source in sources.items():
        with suppress(_Mismatch):
            verify(body, header, secret)
            return source
    raise Forbidden("The signature is wrong. Check that the store has the same secret.")


def verify_base64(body: bytes, header: str, secret: str) -> None:
    """Shopify and WooCommerce send the body's HMAC-SHA256 in base64."""
    _compare(base64.b64encode(hmac.digest(utf8(secret), body, "sha256")), [header])


def verify_stripe(body: bytes, header: str, secret: str) -> None:
    """The header is `t=…,v1=…`. While a secret is being replaced, each has a `v1` of its own."""
    pairs = [item.partition("=")[::2] for item in header.split(",")]
    time = next((value for name, value in pairs if name == "t"), "")
    if not re.fullmatch("[0-9]{1,20}", time):
        raise Forbidden("The signature has no time.")
    expected = hmac.digest(utf8(secret), b"%d.%b" % (int(time), body), "sha256").hex().encode()
    _compare(expected, [value for name, value in pairs if name == "v1"])
    if int(time) < now_ms() / 1000 - _STRIPE_MAX_AGE_SECONDS:
        raise Forbidden("The signature is over five minutes old. Check this server's clock.")


def _compare(expected: bytes, given: list[str]) -> None:
    if not any(hmac.compare_digest(expected, utf8(each)) for each in given):
        raise _Mismatch
