"""An email backend that signs messages, has another send them, and registers what was sent."""

import copy
import logging
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email.utils import make_msgid, parseaddr
from typing import Any

from django.core.mail import DNS_NAME
from django.core.mail.backends.base import BaseEmailBackend

from clickseal.client import MAX_RECIPIENTS, Client
from clickseal.django import anymail, wrapping
from clickseal.django.conf import list_setting, setting
from clickseal.django.repeated_ids import distinct_id
from clickseal.email_link import DEFAULT_TENANT
from clickseal.email_query import EmailLinks
from clickseal.errors import InvalidInput, ServiceError
from clickseal.rewriting.django_message import tracked_copy
from clickseal.rewriting.headers import (
    OWN_PREFIX,
    Headers,
    Instructions,
    instructions_in,
    without_tracking,
)
from clickseal.rewriting.tracker import MessageTracker

log = logging.getLogger("clickseal")

# The service needs the send time to spot a mail gateway's click, and waits for it only briefly.
_REGISTER_WITHIN = timedelta(seconds=8)
_MAX_ADDRESS_LENGTH = 320

_Registration = dict[str, Any]


class EmailBackend(BaseEmailBackend):  # type: ignore[misc]
    """Wraps the backend that `backend` names, and passes it all the other options."""

    def __init__(self, *, backend: str | None = None, **options: Any) -> None:
        super().__init__(**{name: options[name] for name in options.keys() & {"alias"}})
        base_url = setting("BASE_URL")
        self._secret, self._utm_hosts = setting("TRACKING_SECRET"), list_setting("UTM_HOSTS")
        self._signer = EmailLinks(self._secret, base_url=base_url)
        self._client = Client(setting("KEY"), base_url=base_url)
        self._tenant = (f"{OWN_PREFIX}tenant", setting("TENANT_ID", DEFAULT_TENANT))
        wrapped = wrapping.wrapped_class(backend)
        with wrapping.calling(wrapped):
            self._wrapped = wrapped(**options)

    def open(self) -> Any:
        return self._wrapped.open()

    def close(self) -> None:
        self._wrapped.close()

    def send_messages(self, email_messages: Iterable[Any]) -> int:
        """Send one by one, since the wrapped backend reports how many it sent but not which."""
        if not (messages := list(email_messages)):
            return 0
        sent: list[_Registration] = []
        is_opened_here, registered, count = self.open(), 0, 0
        try:
            for message in messages:
                outgoing, registration = self._prepared(message)
                try:
                    with wrapping.calling(type(self._wrapped)):
                        is_sent = bool(self._wrapped.send_messages([outgoing]))
                    count += is_sent
                    is_queued = wrapping.queues(self._wrapped) and outgoing.recipients()
                    is_accepted = is_queued or (is_sent and not anymail.is_refused(outgoing))
                    if registration and is_accepted:
                        sent.append(registration | {"sent_at": datetime.now(UTC)})
                finally:
                    if hasattr(outgoing, "anymail_status"):
                        message.anymail_status = outgoing.anymail_status
                waiting = sent[registered:]
                if waiting and datetime.now(UTC) - waiting[0]["sent_at"] > _REGISTER_WITHIN:
                    registered = len(sent)
                    self._register(waiting)
        finally:
            self._register(sent[registered:])
            if is_opened_here:
                self.close()
        return count

    def _prepared(self, message: Any) -> tuple[Any, _Registration | None]:
        """The copy to send, and what to register once it is sent, if anything."""
        outgoing = copy.copy(message)
        if vars(outgoing).get("connection") is self:
            outgoing.connection = self._wrapped
        outgoing.extra_headers = {
            name: value
            for name, value in message.extra_headers.items()
            if not name.lower().startswith(OWN_PREFIX)
        }
        added = {}
        if not _has_header(message, "message-id") and wrapping.takes_message_id(self._wrapped):
            added["Message-ID"] = outgoing.extra_headers["Message-ID"] = make_msgid(domain=DNS_NAME)
        if anymail.is_written_by_provider(message, self._wrapped):
            log.info("a message goes out without tracking: the provider fills it in")
        else:
            try:
                return self._signed(outgoing, self._instructions(message, added, instructions_in))
            except InvalidInput as error:
                log.warning("a message goes out without tracking: %s", error)
        with suppress(InvalidInput):
            return self._signed(outgoing, self._instructions(message, added, without_tracking))
        return outgoing, None

    def _signed(self, message: Any, told: Instructions) -> tuple[Any, _Registration | None]:
        """A preferences link leads to its reader only if the message is registered."""
        tracker = MessageTracker.following(self._signer, told, utm_hosts=self._utm_hosts)
        signed = tracked_copy(message, tracker)
        if told.opens or told.clicks or tracker.has_preferences_link:
            return signed, _registration(message, told, tracker.tracking)
        return message, None

    def _instructions(
        self, message: Any, added_headers: dict[str, str], read: Callable[[Headers], Instructions]
    ) -> Instructions:
        """The message's headers come first, and win over the tenant setting and tags."""
        tag = (f"{OWN_PREFIX}campaign", anymail.first_tag(message, self._wrapped))
        told = read([*message.extra_headers.items(), *added_headers.items(), self._tenant, tag])
        has_own_id = _has_header(message, f"{OWN_PREFIX}message-id")
        if _has_header(message, "message-id") and not has_own_id:
            told = told._replace(message_id=distinct_id(told, message.recipients(), self._secret))
        return told._replace(
            opens=told.opens and anymail.allows(message, "track_opens"),
            clicks=told.clicks and anymail.allows(message, "track_clicks"),
        )

    def _register(self, registrations: list[_Registration]) -> None:
        try:
            self._client.register(registrations)
        except ServiceError as error:
            log.error(
                "%d messages were sent and tracked, but not registered: %s",
                len(registrations),
                error,
            )


def _has_header(message: Any, name: str) -> bool:
    return name in map(str.lower, message.extra_headers)


def _registration(message: Any, told: Instructions, tracking: str) -> _Registration:
    addresses = dict.fromkeys(parseaddr(str(x))[1] or str(x).strip() for x in message.recipients())
    # The service would refuse the whole batch for one address that can't be real.
    usable = [x for x in addresses if 0 < len(x) <= _MAX_ADDRESS_LENGTH and x.isprintable()]
    if len(usable) > MAX_RECIPIENTS:
        log.warning("only a message's first %d recipients are registered", MAX_RECIPIENTS)
    return {
        "message_id": told.message_id,
        "tenant_id": told.tenant_id,
        # Mail whose sender switched tracking off is in none of a campaign's figures.
        "campaign": told.campaign if told.opens or told.clicks else None,
        "recipient": usable[:MAX_RECIPIENTS] or None,
        "tracking": tracking,
    }
