"""`/c/`: single-use links. Email tokens share the route, and are passed on."""

from typing import NamedTuple

from falcon.asgi import Response
from msgspec import Struct

from clickseal import InvalidLink, SingleUseLink
from clickseal.email_token import TOKEN_PREFIX
from clickseal.single_use import TRACKING_CODE
from shared.access.scopes import Scope
from shared.links.pasted_text import without_trailing_punctuation
from shared.reasons import Reason
from web.answers import redirect, send_json
from web.links.code_cache import CodeCache
from web.links.code_visits import CodeVisits
from web.links.email import TokenForm
from web.links.pages import Page, explain
from web.links.verifying import require_verifier
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import Route


class _Use(Struct, gc=False):
    location: str
    has_expired: bool


class _Refusal(NamedTuple):
    status: int
    error: str
    code: str
    page: Page


_INVALID = _Refusal(403, "Invalid link", "INVALID_LINK", Page.BROKEN)
_UNKNOWN = _Refusal(404, "Unknown tracking code", "UNKNOWN_CODE", Page.GONE)
_USED = _Refusal(403, "Replay attempt detected", Reason.REPLAY_ATTEMPT, Page.USED)
_EXPIRED = _Refusal(403, "The link has expired", Reason.EXPIRED_LINK, Page.GONE)
_ENDED = _Refusal(410, "The tracking code has expired", "EXPIRED_CODE", Page.GONE)


class SingleUseRoute:
    def __init__(self, codes: CodeCache, email_tokens: TokenForm, recorder: Recorder) -> None:
        self._codes, self._email_tokens, self._recorder = codes, email_tokens, recorder
        self._visits = CodeVisits(recorder)

    @Route(
        "GET HEAD /c/{token:path}",
        Scope.PUBLIC,
        "Follow a single-use link, or an email link in token form",
        {
            302: "To the destination.",
            403: "Forged, used already, or a prefetch.",
            404: "An unknown code, or a bad token.",
            410: "The code has expired, or an override has stopped the email link.",
            503: "The code can't be looked up just now.",
        },
    )
    async def follow(self, req: Request, resp: Response, token: str) -> None:
        if token.startswith(TOKEN_PREFIX):
            await self._email_tokens.follow(req, resp, token)
        elif isinstance(outcome := await self._use(req, token), _Refusal):
            _refuse(resp, outcome)
            explain(req, resp, outcome.page)
        else:
            redirect(resp, outcome.location)

    @Route(
        "POST /c/{token:path}",
        Scope.PUBLIC,
        "Spend a single-use link from a page or an app, without following it",
        {
            200: "Taken.",
            403: "Forged, expired or used already.",
            404: "An unknown code.",
            410: "The code has expired.",
            503: "The code can't be looked up just now.",
        },
    )
    async def spend(self, req: Request, resp: Response, token: str) -> None:
        resp.set_header("Access-Control-Allow-Origin", "*")
        if isinstance(outcome := await self._use(req, token), _Refusal):
            _refuse(resp, outcome)
        elif outcome.has_expired:
            _refuse(resp, _EXPIRED)
        else:
            send_json(resp, {"success": True, "destination": outcome.location})

    async def _use(self, req: Request, token: str) -> _Use | _Refusal:
        try:
            link = self._verify(req, token)
        except InvalidLink:
            self._codes.require_loaded()
            self._recorder.refused()
            return _INVALID
        code = link.tracking_code if link else without_trailing_punctuation(token)
        if not (stored := await self._codes.link(code)):
            self._recorder.refused()
            return _UNKNOWN
        if not (visit := self._visits.visit(req, TokenForm.click_limit, stored)):
            self._recorder.refused()
            return _ENDED

        if link is None:
            visit.event.flag(Reason.LEGACY_LINK)
        elif link.expired:
            visit.event.flag(Reason.EXPIRED_LINK)
        else:
            self._recorder.make_single_use(visit, link.nonce, link.remaining_ms)
        await self._recorder.record(visit)
        if Reason.REPLAY_ATTEMPT in visit.event.reason_codes:
            return _USED
        return _Use(visit.location, has_expired=bool(link and link.expired))

    def _verify(self, req: Request, token: str) -> SingleUseLink | None:
        """The signed link, or `None` for a bare code where those are allowed."""
        signing = self._codes.signing
        links = require_verifier(signing.links)
        if signing.allow_legacy and TRACKING_CODE.fullmatch(without_trailing_punctuation(token)):
            return None
        return links.verify(req.link(token))


def _refuse(resp: Response, why: _Refusal) -> None:
    send_json(resp, {"success": False, "error": why.error, "code": why.code}, why.status)
