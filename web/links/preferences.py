"""The page where a reader chooses what may be tracked.

It asks the database whom a choice will cover. Without an answer it still takes the choice, and a
worker finds that out.
"""

from contextlib import suppress

from falcon.asgi import Response
from sqlalchemy import Connection

from clickseal import InvalidInput, InvalidLink
from shared import timestamps
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.messages import message_store, recipients
from shared.messages.consent import AddressedChoice, Choice
from shared.messages.message import MessageKey, Tracking
from shared.redis.scripts import COUNTER_SECONDS
from web.answers import send, send_page
from web.api.inputs import read_body
from web.background import UNAVAILABLE, DatabaseThreads
from web.links.pages import Page, explain, prefers_portuguese
from web.links.preferences_page import Notice, Reach, form_page, saved_page
from web.recording.recorder import Recorder, Throttled
from web.request import Request, parse_form
from web.routing import Route

_BAD_LINK = {400: "The link is not valid."}
_LOOKUP_SECONDS = 2


class Preferences:
    """The preferences form. The signed link is its only credential, so any origin may post."""

    def __init__(
        self, settings: Settings, signers: Signers, recorder: Recorder, database: Database | None
    ) -> None:
        self._signers = [x for x in (signers.email_links, signers.email_tokens) if x]
        self._recorder, self._recipients = recorder, recipients.Recipients(settings)
        # One thread of its own, so that a flood of visits delays no other route.
        self._lookups = database and DatabaseThreads(database, 1, _LOOKUP_SECONDS)

    @Route(
        "GET HEAD /preferences/{token:path}",
        Scope.PUBLIC,
        "Ask a reader what may be tracked",
        {200: "A form. Nothing is changed or recorded."} | _BAD_LINK,
    )
    async def ask(self, req: Request, resp: Response, token: str) -> None:
        if not (key := self._message_of(req, token)):
            return self._refuse(req, resp)
        reach = Reach.of(await self._readers_of(key))
        return send_page(resp, form_page(prefers_portuguese(req, resp), reach))

    @Route(
        "POST /preferences/{token:path}",
        Scope.PUBLIC,
        "Save a reader's choice: a form with `tracking` (both, opens, clicks or none), and "
        "optionally their `address`",
        {
            200: "Accepted and queued.",
            400: "The link, the choice or the address is not valid.",
            429: "The address has used this link too often.",
            503: "It could not be queued. Send it again.",
        },
    )
    async def choose(self, req: Request, resp: Response, token: str) -> None:
        if not (key := self._message_of(req, token)):
            return self._refuse(req, resp)
        in_portuguese = prefers_portuguese(req, resp)
        given = parse_form((await read_body(req)).decode(errors="replace").strip())
        readers = await self._readers_of(key)

        def ask_again(notice: Notice, status: int, chosen: Tracking | None = None) -> None:
            send_page(resp, form_page(in_portuguese, Reach.of(readers), notice, chosen), status)

        try:
            tracking = Tracking(given.get("tracking", ""))
        except ValueError:
            return ask_again(Notice.NO_CHOICE, 400)
        try:
            choice = self._choice(key, tracking, given.get("address", "").strip(), readers)
        except InvalidInput:
            return ask_again(Notice.BAD_ADDRESS, 400, tracking)
        try:
            await self._recorder.queue_choice(req, choice)
        except Throttled:
            resp.set_header("Retry-After", str(COUNTER_SECONDS))
            return ask_again(Notice.NOT_SAVED, 429, tracking)
        except TimeoutError:
            resp.set_header("Retry-After", "5")
            return ask_again(Notice.NOT_SAVED, 503, tracking)
        reach = Reach.READER if choice.recipient else Reach.of(readers)
        return send_page(resp, saved_page(in_portuguese, reach, tracking))

    def _choice(
        self, key: MessageKey, tracking: Tracking, address: str, readers: list[str] | None
    ) -> Choice:
        """The record to queue. It names its recipient, if that is known."""
        hashed = self._recipients.hash(key.tenant_id, address) if address else None
        fields = (key.tenant_id, timestamps.now(), tracking)
        if hashed and hashed not in (readers or ()):  # It may yet be registered.
            return AddressedChoice(*fields, message_id=key.message_id, address_hash=hashed)
        only_reader = readers[0] if readers and len(readers) == 1 else None
        return Choice(*fields, hashed or only_reader, key.message_id)

    async def _readers_of(self, key: MessageKey) -> list[str] | None:
        """The recipients' hashes, or `None` if the message is unknown or the database is down."""

        def read(db: Connection) -> list[str] | None:
            if readers := recipients.readers_of(db, [key]).get(key):
                return readers
            is_known = message_store.sent_times(db, [key]) or message_store.erased(db, [key])
            return [] if is_known else None

        with suppress(*UNAVAILABLE):
            return await self._lookups.read(read) if self._lookups else None
        return None

    def _message_of(self, req: Request, token: str) -> MessageKey | None:
        for signer in self._signers:
            with suppress(InvalidLink):
                message = signer.verify_preferences(req.link(token))
                return MessageKey(message.tenant_id, message.message_id)
        return None

    def _refuse(self, req: Request, resp: Response) -> None:
        self._recorder.refused()
        send(resp, 400, b"Invalid preferences link")
        explain(req, resp, Page.BROKEN)
