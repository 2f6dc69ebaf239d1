"""An email backend that signs messages, has another send them, and registers what was sent."""

import copy
import logging
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from email.utils import make_msgid
from typing import Any

from django.core.mail import DNS_NAME
from django.core.mail.backends.base import BaseEmailBackend
from django.utils.module_loading import import_string

from clickseal.client import Client
from clickseal.django.conf import setting
from clickseal.email_link import DEFAULT_TENANT
from clickseal.email_query import EmailLinks
from clickseal.errors import InvalidInput, ServiceError
from clickseal.rewriting.django_message import tracked_copy
from clickseal.rewriting.headers import OWN_PREFIX, Instructions, instructions_in
from clickseal.rewriting.tracker import MessageTracker

log = logging.getLogger("clickseal")

_SMTP = "django.core.mail.backends.smtp.EmailBackend"
# The service needs the send time to spot a mail gateway's click, and waits for it only briefly.
_REGISTER_WITHIN = timedelta(seconds=8)


class EmailBackend(BaseEmailBackend):  # type: ignore[misc]
    """Wraps the backend that `backend` names, and passes it all the other options."""

    def __init__(self, *, backend: str | None = None, **options: Any) -> None:
        super().__init__(**{name: options[name] for name in options.keys() & {"alias"}})
        base_url = setting("BASE_URL")
        self._signer = EmailLinks(setting("TRACKING_SECRET"), base_url=base_url)
        self._client = Client(setting("KEY"), base_url=base_url)
        self._tenant = (f"{OWN_PREFIX}tenant", setting("TENANT_ID", DEFAULT_TENANT))
        self._wrapped = import_string(backend or setting("EMAIL_BACKEND", _SMTP))(**options)

    def open(self) -> Any:
        return self._wrapped.open()

    def close(self) -> None:
        self._wrapped.close()

    def send_messages(self, email_messages: Iterable[Any]) -> int:
        """Send one by one, since the wrapped backend reports how many it sent but not which."""
        if not (messages := list(email_messages)):
            return 0
        sent: list[tuple[Instructions | None, datetime]] = []
        is_opened_here, registered = self.open(), 0
        try:
            for message in messages:
                outgoing, instructions = self._prepared(message)
                try:
                    if self._wrapped.send_messages([outgoing]):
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
        return len(sent)

    def _prepared(self, message: Any) -> tuple[Any, Instructions | None]:
        """The copy to send, and its tracking instructions (`None` if it is not tracked)."""
        outgoing, headers = copy.copy(message), dict(message.extra_headers)
        if "message-id" not in map(str.lower, headers):
            headers["Message-ID"] = make_msgid(domain=DNS_NAME)
        if vars(outgoing).get("connection") is self:
            outgoing.connection = self._wrapped
        outgoing.extra_headers = {
            name: value
            for name, value in headers.items()
            if not name.lower().startswith(OWN_PREFIX)
        }
        try:
            told = instructions_in([*headers.items(), self._tenant])
            if told.opens or told.clicks:
                return tracked_copy(outgoing, MessageTracker.following(self._signer, told)), told
        except InvalidInput as error:
            log.warning("a message goes out without tracking: %s", error)
        return outgoing, None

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
