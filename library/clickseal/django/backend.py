"""An email backend that signs messages, has another send them, and registers what was sent."""

import copy
import logging
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from email.utils import make_msgid
from typing import Any

from django.core.mail import DNS_NAME
from django.core.mail.backends.base import BaseEmailBackend

from clickseal.client import Client
from clickseal.django import anymail, wrapping
from clickseal.django.conf import list_setting, setting
from clickseal.django.repeated_ids import distinct_id
from clickseal.email_link import DEFAULT_TENANT
from clickseal.email_query import EmailLinks
from clickseal.errors import InvalidInput, ServiceError
from clickseal.rewriting.django_message import tracked_copy
from clickseal.rewriting.headers import OWN_PREFIX, Instructions, instructions_in
from clickseal.rewriting.tracker import MessageTracker

log = logging.getLogger("clickseal")

# The service needs the send time to spot a mail gateway's click, and waits for it only briefly.
_REGISTER_WITHIN = timedelta(seconds=8)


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
        sent: list[tuple[Instructions | None, datetime]] = []
        is_opened_here, registered, count = self.open(), 0, 0
        try:
            for message in messages:
                outgoing, instructions = self._prepared(message)
                try:
                    with wrapping.calling(type(self._wrapped)):
                        is_sent = bool(self._wrapped.send_messages([outgoing]))
                    count += is_sent
                    is_queued = wrapping.queues(self._wrapped) and outgoing.recipients()
                    if is_queued or (is_sent and not anymail.is_refused(outgoing)):
                        sent.append((instructions, datetime.now(UTC)))
                finally:
                    if hasattr(outgoing, "anymail_status"):
                        message.anymail_status = outgoing.anymail_status
                if sent[registered:] and datetime.now(UTC) - sent[registered][1] > _REGISTER_WITHIN:
                    registered, waiting = len(sent), sent[registered:]
                    self._register(waiting)
        finally:
            self._register(sent[registered:])
            if is_opened_here:
                self.close()
        return count

    def _prepared(self, message: Any) -> tuple[Any, Instructions | None]:
        """The copy to send, and its tracking instructions (`None` if it is not tracked)."""
        outgoing = copy.copy(message)
        if vars(outgoing).get("connection") is self:
            outgoing.connection = self._wrapped
        outgoing.extra_headers = {
            name: value
            for name, value in message.extra_headers.items()
            if not name.lower().startswith(OWN_PREFIX)
        }
        if anymail.is_written_by_provider(message, self._wrapped):
            log.info("a message goes out without tracking: the provider fills it in")
            return outgoing, None
        added = {}
        if not _has_header(message, "message-id") and wrapping.takes_message_id(self._wrapped):
            added["Message-ID"] = outgoing.extra_headers["Message-ID"] = make_msgid(domain=DNS_NAME)
        try:
            told = self._instructions(message, added)
            if told.opens or told.clicks:
                tracker = MessageTracker.following(self._signer, told, utm_hosts=self._utm_hosts)
                return tracked_copy(outgoing, tracker), told
        except InvalidInput as error:
            log.warning("a message goes out without tracking: %s", error)
        return outgoing, None

    def _instructions(self, message: Any, added_headers: dict[str, str]) -> Instructions:
        """The message's headers come first, so they win over the tenant setting and the tags."""
        tag = (f"{OWN_PREFIX}campaign", anymail.first_tag(message, self._wrapped))
        headers = [*message.extra_headers.items(), *added_headers.items(), self._tenant, tag]
        told = instructions_in(headers)
        has_own_id = _has_header(message, f"{OWN_PREFIX}message-id")
        if _has_header(message, "message-id") and not has_own_id:
            told = told._replace(message_id=distinct_id(told, message.recipients(), self._secret))
        return told._replace(
            opens=told.opens and anymail.allows(message, "track_opens"),
            clicks=told.clicks and anymail.allows(message, "track_clicks"),
        )

    def _register(self, sent: list[tuple[Instructions | None, datetime]]) -> None:
        tracked: list[dict[str, str | datetime | None]] = [
            {
                "message_id": x.message_id,
                "tenant_id": x.tenant_id,
                "campaign": x.campaign,
                "sent_at": at,
            }
            for x, at in sent
            if x
        ]
        try:
            self._client.register(tracked)
        except ServiceError as error:
            log.error(
                "%d messages were sent and tracked, but not registered: %s", len(tracked), error
            )


def _has_header(message: Any, name: str) -> bool:
    return name in map(str.lower, message.extra_headers)
