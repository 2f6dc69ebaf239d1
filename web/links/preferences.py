"""The page where a reader chooses what may be tracked. It needs no database."""

from contextlib import suppress

from falcon.asgi import Response

from clickseal import EmailOpen, InvalidLink
from shared import timestamps
from shared.access.scopes import Scope
from shared.config.signers import Signers
from shared.messages.consent import Choice
from shared.messages.message import Tracking
from shared.redis.scripts import COUNTER_SECONDS
from web.answers import send, send_page
from web.api.inputs import read_body
from web.links.pages import Page, explain, prefers_portuguese
from web.links.preferences_page import Notice, form_page, saved_page
from web.recording.recorder import Recorder, Throttled
from web.request import Request, parse_form
from web.routing import Route

_BAD_LINK = {400: "The link is not valid."}


class Preferences:
    """The preferences form. The signed link is its only credential, so any origin may post."""

    def __init__(self, signers: Signers, recorder: Recorder) -> None:
        self._signers = [x for x in (signers.email_links, signers.email_tokens) if x]
        self._recorder = recorder

    @Route(
        "GET HEAD /preferences/{token:path}",
        Scope.PUBLIC,
        "Ask a reader what may be tracked",
        {200: "A form. Nothing is changed or recorded."} | _BAD_LINK,
    )
    async def ask(self, req: Request, resp: Response, token: str) -> None:
        if not self._message_of(req, token):
            return self._refuse(req, resp)
        return send_page(resp, form_page(prefers_portuguese(req, resp)))

    @Route(
        "POST /preferences/{token:path}",
        Scope.PUBLIC,
        "Save a reader's choice: a form whose `tracking` is both, opens, clicks or none",
        {
            200: "Accepted and queued.",
            400: "The link or the choice is not valid.",
            429: "The address has used this link too often.",
            503: "It could not be queued. Send it again.",
        },
    )
    async def choose(self, req: Request, resp: Response, token: str) -> None:
        if not (message := self._message_of(req, token)):
            return self._refuse(req, resp)
        in_portuguese = prefers_portuguese(req, resp)
        given = parse_form((await read_body(req)).decode(errors="replace").strip())
        try:
            tracking = Tracking(given.get("tracking", ""))
        except ValueError:
            return send_page(resp, form_page(in_portuguese, Notice.NO_CHOICE), 400)
        choice = Choice(
            message.tenant_id, timestamps.now(), tracking, message_id=message.message_id
        )
        try:
            await self._recorder.queue_choice(req, choice)
        except Throttled:
            resp.set_header("Retry-After", str(COUNTER_SECONDS))
            return send_page(resp, form_page(in_portuguese, Notice.NOT_SAVED, tracking), 429)
        except TimeoutError:
            resp.set_header("Retry-After", "5")
            return send_page(resp, form_page(in_portuguese, Notice.NOT_SAVED, tracking), 503)
        return send_page(resp, saved_page(in_portuguese, tracking))

    def _message_of(self, req: Request, token: str) -> EmailOpen | None:
        for signer in self._signers:
            with suppress(InvalidLink):
                return signer.verify_preferences(req.link(token))
        return None

    def _refuse(self, req: Request, resp: Response) -> None:
        self._recorder.refused()
        send(resp, 400, b"Invalid preferences link")
        explain(req, resp, Page.BROKEN)
