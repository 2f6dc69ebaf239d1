"""What a message's recipients allow. Mail waits only briefly for the database's answer."""

import threading
import time
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from queue import SimpleQueue
from urllib.parse import quote

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.db.database import Database
from shared.logs import Outage
from shared.messages import consent
from shared.messages.message import Sent, Tracking
from shared.messages.recipients import Recipients, normalised

_PATIENCE_SECONDS = 2.0
_RETRY_SECONDS = 1.0
_CACHED_SECONDS = 0.5


class Choices:
    """Looks up recipients' choices on one thread, so that a hung query delays no mail for long."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self._recipients = Recipients(settings)
        self._default = Tracking(settings.email_consent_default)
        self._engine = database.engine
        if self._engine.dialect.name == "postgresql":  # One round trip, where BEGIN makes three.
            self._engine = self._engine.execution_options(isolation_level="AUTOCOMMIT")
        self._requests: SimpleQueue[tuple[Sequence[str], Future[Tracking]]] = SimpleQueue()
        self._outage = Outage("reading choices (mail goes by EMAIL_CONSENT_DEFAULT)")
        self._key_ids: set[str] = set()
        self._key_ids_expire = 0.0
        self._started = threading.Lock()

    def add_recipients(self, sent: Sent, addresses: Sequence[str]) -> Sent:
        return self._recipients.add_to(sent, map(_usable, addresses))

    def allowed_by(self, recipients: Sequence[str]) -> Tracking:
        """What all of these hashed recipients allow, or the default if the database is down.

        Even then, a worker stores no event of someone who has refused.
        """
        nobody_has_chosen = time.monotonic() < self._key_ids_expire and not self._key_ids
        if nobody_has_chosen or self._outage.ongoing:
            return self._default
        if self._started.acquire(blocking=False):
            threading.Thread(target=self._answer_requests, daemon=True).start()
        answer: Future[Tracking] = Future()
        self._requests.put((recipients, answer))
        try:
            return answer.result(_PATIENCE_SECONDS)
        except TimeoutError:
            self._outage.failed(TimeoutError("the database is slow to answer"))
            self._requests.put(((), Future()))  # Wakes the thread, if it has just answered.
            return self._default

    def _answer_requests(self) -> None:
        while True:
            recipients, answer = self._requests.get()
            allowed = None if self._outage.ongoing else self._read(recipients)
            answer.set_result(allowed or self._default)
            while self._outage.ongoing and self._requests.empty():
                self._check_for_recovery()

    def _check_for_recovery(self) -> None:
        time.sleep(_RETRY_SECONDS)
        started = time.monotonic()
        if self._read([""]) and time.monotonic() - started < _PATIENCE_SECONDS:
            self._outage.succeeded()

    def _read(self, recipients: Sequence[str]) -> Tracking | None:
        try:
            with self._engine.connect() as db:
                if (now := time.monotonic()) >= self._key_ids_expire:
                    self._key_ids = consent.key_ids_in_use(db)
                    self._key_ids_expire = now + _CACHED_SECONDS
                return consent.allowed_now(db, recipients, self._default, self._key_ids)
        except Exception as error:
            self._outage.failed(error)
            return None


def _usable(address: str) -> str:
    """The normalised address. One that can't be is escaped, so that it is still a recipient."""
    with suppress(InvalidInput):
        return normalised(normalised(address))  # Twice, since hashing normalises it again.
    return quote(address, safe="")[:300] or "?"
