"""Tells apart messages that share a Message-ID but differ in their recipients or campaign."""

import hmac
from collections import OrderedDict
from collections.abc import Iterable
from email.utils import parseaddr
from threading import Lock

from clickseal.email_link import MAX_ID_LENGTH
from clickseal.rewriting.headers import Instructions

_REMEMBERED = 10_000
# Django makes a new backend for each send, so this belongs to the process.
_first_recipients: OrderedDict[tuple[str, str], str] = OrderedDict()
_lock = Lock()


def distinct_id(told: Instructions, recipients: Iterable[object], secret: str) -> str:
    """The first use keeps the id. Any other gets it with a suffix, the same one each time."""
    addresses = sorted({(parseaddr(str(x))[1] or str(x)).lower() for x in recipients})
    # Keyed, and different for each message, since the suffix shows in links.
    text = ascii(("recipients", told.message_id, addresses, told.campaign))
    digest = hmac.digest(secret.encode(), text.encode(), "sha256").hex()[:16]
    key = (told.tenant_id, told.message_id)
    with _lock:
        first = _first_recipients.setdefault(key, digest)
        _first_recipients.move_to_end(key)
        if len(_first_recipients) > _REMEMBERED:
            _first_recipients.popitem(last=False)
    if digest == first:
        return told.message_id
    return f"{told.message_id[: MAX_ID_LENGTH - len(digest) - 1]}.{digest}"
