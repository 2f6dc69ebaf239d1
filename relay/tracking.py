"""Adding the tracking that a message asks for and its readers allow. On any error, it gets none."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from email.errors import MissingHeaderBodySeparatorDefect
from email.message import Message
from email.utils import parseaddr
from typing import NamedTuple

from clickseal import ClicksealError, InvalidInput
from clickseal.email_link import EmailSigner
from clickseal.rewriting.body import MAX_LINKS
from clickseal.rewriting.headers import Instructions, instructions_in, without_tracking
from clickseal.rewriting.mime import rewrite_eml
from clickseal.rewriting.parts import body_offset, parse_headers
from clickseal.rewriting.tracker import MessageTracker
from relay.choices import Choices
from relay.message_ids import MessageIds
from shared import timestamps
from shared.logs import log
from shared.messages.message import Sent, Tracking
from shared.redis.tallies import Tallies
from shared.redis.vitals import Tally

_OWN_HEADERS = re.compile(rb"^x-clickseal-[!-9;-~]*[ \t]*:.*\n(?:[ \t].*\n)*+", re.I | re.M)
_SIGNATURES = ("dkim-signature", "domainkey-signature", "arc-message-signature")
_SEALED = re.compile(r"multipart/(?:signed|encrypted)|application/(?:x-)?pkcs7-mime")


class Submission(NamedTuple):
    data: bytes
    recipients: Sequence[str]
    tenant_id: str | None
    """The key's tenant, which overrides the header's."""
    max_bytes: int | None
    """The largest message that the mail server takes."""


class Outgoing(NamedTuple):
    data: bytes
    to_register: Sent | None = None


class Tracker:
    def __init__(
        self,
        signer: EmailSigner,
        ids: MessageIds,
        choices: Choices,
        tallies: Tallies,
        utm_hosts: Sequence[str],
        by_link_domain: Mapping[str, EmailSigner],
    ) -> None:
        self._signer, self._ids, self._tallies, self._utm_hosts = signer, ids, tallies, utm_hosts
        self._choices, self._by_link_domain = choices, by_link_domain

    def prepare(self, mail: Submission) -> Outgoing:
        end = body_offset(mail.data, 0, len(mail.data))
        head, plain = mail.data[:end], mail.data
        if _OWN_HEADERS.search(head):
            plain = b"".join([_OWN_HEADERS.sub(b"", head), memoryview(mail.data)[end:]])
        try:
            if not is_signed(headers := parse_headers(head)):
                return self._track(mail, instructions_in(headers.raw_items()), headers, plain)
            outgoing = Outgoing(mail.data)  # The signature may cover our headers too.
        except Exception as error:
            # Only our own errors are sure to quote nothing from the message.
            why = error if isinstance(error, ClicksealError) else type(error).__name__
            log.warning("a message goes on without tracking: %s", why)
            outgoing = self._untracked(mail, head, plain)
        self._tallies.add(Tally.UNTRACKED)
        return outgoing

    def _untracked(self, mail: Submission, head: bytes, plain: bytes) -> Outgoing:
        """Mail that could not be tracked, with its preferences link filled in if that can be."""
        with suppress(Exception):  # The cause has been logged, and the mail must go on.
            headers = parse_headers(head)
            return self._track(mail, without_tracking(headers.raw_items()), headers, plain)
        return Outgoing(plain)

    def _track(
        self, mail: Submission, told: Instructions, headers: Message, plain: bytes
    ) -> Outgoing:
        told = told._replace(tenant_id=mail.tenant_id or told.tenant_id)
        wanted = Tracking.of(opens=told.opens, clicks=told.clicks)
        if wanted is Tracking.NONE and not self._has_preferences_link(told, headers, plain):
            return Outgoing(plain)
        if "message-id" in headers and not headers.get("x-clickseal-message-id"):
            own_id = self._ids.id_for(
                told.tenant_id, told.message_id, mail.recipients, told.campaign
            )
            told = told._replace(message_id=own_id)
        sent = Sent(told.tenant_id, told.message_id, timestamps.now(), told.campaign)
        self._choices.add_recipients(sent, mail.recipients)
        if wanted is Tracking.NONE:
            sent.only_recipients, sent.campaign, sent.address = True, None, None
        else:
            allowed = wanted & self._choices.allowed_by(sent.recipients)
            told = told._replace(opens=allowed.opens, clicks=allowed.clicks)
        tracked, tracking = self._rewritten(told, headers, plain)
        sent.signed_for = None if sent.only_recipients else tracking
        if mail.max_bytes and len(tracked) > mail.max_bytes:
            raise InvalidInput("with tracking, it is too large for the mail server")
        return Outgoing(tracked, sent)

    def _has_preferences_link(self, told: Instructions, headers: Message, plain: bytes) -> bool:
        """Whether untracked mail has the link. It is rewritten, since an encoding may hide it."""
        try:
            return self._rewritten(told, headers, plain)[0] != plain
        except ClicksealError:  # No tracking was asked for, so none is counted as missing.
            return False

    def _rewritten(
        self, told: Instructions, headers: Message, plain: bytes
    ) -> tuple[bytes, Tracking]:
        """The message, and the tracking that it then holds."""
        if any(isinstance(each, MissingHeaderBodySeparatorDefect) for each in headers.defects):
            # The parser stopped there, and may have missed the body's encoding or a signature.
            raise InvalidInput("a line among its headers is not a header")
        tracker = MessageTracker.following(
            self._signer_for(headers), told, utm_hosts=self._utm_hosts
        )
        return rewrite_eml(plain, tracker, (), MAX_LINKS, headers), Tracking(tracker.tracking)

    def _signer_for(self, headers: Message) -> EmailSigner:
        """The signer of the link domain nearest under the sender's domain, or else BASE_URL's."""
        if not self._by_link_domain:
            return self._signer
        sender = parseaddr(str(headers.get("from", ""))[:1000])[1].rpartition("@")[2].lower()
        under = [host for host in self._by_link_domain if f".{host}".endswith(f".{sender}")]
        nearest = min(under, key=lambda host: host.count("."), default="")
        return self._by_link_domain.get(nearest, self._signer)


def is_signed(headers: Message) -> bool:
    is_sealed = bool(_SEALED.fullmatch(headers.get_content_type()))
    return is_sealed or any(name in headers for name in _SIGNATURES)
