"""Adding tracking to a message as its headers ask. On any error, the message goes untracked."""

import re
from typing import NamedTuple

from clickseal import ClicksealError
from clickseal.email_link import EmailSigner
from clickseal.rewriting.headers import Instructions, instructions_in
from clickseal.rewriting.mime import rewrite_eml, split_part
from clickseal.rewriting.tracker import MessageTracker
from shared.logs import log
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

_OWN_HEADERS = re.compile(rb"^x-clickseal-[!-9;-~]*[ \t]*:.*\n(?:[ \t].*\n)*", re.I | re.M)
_SIGNATURES = ("dkim-signature", "domainkey-signature", "arc-message-signature")
_SEALED = re.compile(r"multipart/(?:signed|encrypted)|application/(?:x-)?pkcs7-mime")


class Outgoing(NamedTuple):
    data: bytes
    tracked_as: Instructions | None = None


class Tracker:
    def __init__(self, signer: EmailSigner, tallies: Tallies) -> None:
        self._signer, self._tallies = signer, tallies

    def prepare(self, data: bytes, tenant_id: str | None) -> Outgoing:
        """A key's tenant overrides the header's."""
        try:
            if outgoing := self._track(data, tenant_id):
                return outgoing
        except Exception as error:
            # Only our own errors are sure to quote nothing from the message.
            why = error if isinstance(error, ClicksealError) else type(error).__name__
            log.warning("a message goes on without tracking: %s", why)
        self._tallies.add(Tally.UNTRACKED)
        return Outgoing(data)

    def _track(self, data: bytes, tenant_id: str | None) -> Outgoing | None:
        head, body, headers = split_part(data)
        if any(x in headers for x in _SIGNATURES) or _SEALED.fullmatch(headers.get_content_type()):
            return None
        told = instructions_in(headers.raw_items())
        told = told._replace(tenant_id=tenant_id or told.tenant_id)
        plain = _OWN_HEADERS.sub(b"", head) + body
        if not told.opens and not told.clicks:
            return Outgoing(plain)
        return Outgoing(rewrite_eml(plain, MessageTracker.following(self._signer, told), ()), told)
