"""`/c/`: single-use links. Email tokens share the route, and are passed on."""

from falcon.asgi import Response

from clickseal import InvalidLink, SingleUseLink
from clickseal.email_token import TOKEN_PREFIX
from clickseal.single_use import TRACKING_CODE
from shared.event import Reason
from shared.kinds import Kind
from web.answers import redirect, send_json
from web.codes.directory import Directory
from web.links.email import TokenForm
from web.links.switch import switched_on
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import Route, Scope
from web.services import Services


class SingleUseRoute:
    def __init__(self, directory: Directory, email_tokens: TokenForm, recorder: Recorder) -> None:
        self._directory, self._email_tokens, self._recorder = directory, email_tokens, recorder

    @Route(
        "GET HEAD /c/{token:path}",
        Scope.PUBLIC,
        "Follow a single-use link, or an email link in token form",
        {
            302: "To the destination.",
            403: "Forged, or used already.",
            404: "An unknown code, or a bad token.",
        },
    )
    async def follow(self, req: Request, resp: Response, token: str) -> None:
        if token.startswith(TOKEN_PREFIX):
            return await self._email_tokens.follow(req, resp, token)
        try:
            link = self._verify(req, token)
        except InvalidLink:
            self._recorder.refused()
            return _refuse(resp, 403, "Invalid link", "INVALID_LINK")
        code = link.tracking_code if link else token
        if not (destination := await self._directory.destination(code)):
            self._recorder.refused()
            return _refuse(resp, 404, "Unknown tracking code", "UNKNOWN_CODE")

        limit = TokenForm.click_limit
        visit = self._recorder.visit(req, limit, Kind.LINK_CLICK, destination, tracking_code=code)
        if link is None:
            visit.event.flag(Reason.LEGACY_LINK)
        elif link.expired:
            visit.event.flag(Reason.EXPIRED_LINK)
        else:
            self._recorder.make_single_use(visit, link.nonce, link.remaining_ms)
        await self._recorder.record(visit)
        if Reason.REPLAY_ATTEMPT in visit.event.reason_codes:
            return _refuse(resp, 403, "Replay attempt detected", Reason.REPLAY_ATTEMPT)
        return redirect(resp, destination.location)

    def _verify(self, req: Request, token: str) -> SingleUseLink | None:
        """The signed link, or `None` for a bare code where those are allowed."""
        signing = self._directory.signing
        links = switched_on(signing.links)
        if signing.allow_legacy and TRACKING_CODE.fullmatch(token):
            return None
        return links.verify(req.link(token))


def _refuse(resp: Response, status: int, error: str, code: str) -> None:
    send_json(resp, {"success": False, "error": error, "code": code}, status)


def routes(services: Services) -> list[object]:
    return [
        SingleUseRoute(
            services.directory,
            TokenForm(services.signers.email_tokens, services.recorder),
            services.recorder,
        )
    ]
