"""Email pixels and links, in query form and in token form."""

from falcon.asgi import Response

from clickseal import EmailClick, EmailOpen, ExpiredLink, InvalidLink
from clickseal.email_link import EmailSigner
from shared.access.scopes import Scope
from shared.kinds import Kind
from web.answers import pixel, redirect, send
from web.links.pages import Page, explain
from web.links.verifying import caching_links, require_verifier
from web.recording.recorder import Recorder
from web.recording.visit import THROTTLED, Limit, Subject
from web.request import Request
from web.routing import Route, texts

_PIXEL = {200: "A transparent GIF."}
_REFUSALS = {400: "The link is not valid.", 429: "The address is over its limit."}


def _message_of(link: EmailOpen | EmailClick) -> dict[str, str]:
    return {"message_id": link.message_id, "tenant_id": link.tenant_id}


class _Form:
    """Handles pixels and links. Each form's subclass sets the attributes below."""

    open_limit: Limit
    click_limit: Limit
    pixel_cache_control: str
    bad_pixel: tuple[int, bytes]
    bad_link: tuple[int, bytes]

    def __init__(self, signer: EmailSigner | None, recorder: Recorder) -> None:
        self._signer, self._recorder = signer, recorder
        self._verified_open = caching_links(self._verify_open)
        self._verified_click = caching_links(self._verify_click)

    async def _open(self, req: Request, resp: Response, token: str) -> None:
        try:
            subject = self._verified_open(req.link(token))
        except InvalidLink:
            return await self._refuse(req, resp, self.open_limit, self.bad_pixel)
        await self._recorder.record(self._recorder.visit(req, self.open_limit, subject))
        return pixel(resp, self.pixel_cache_control)

    async def follow(self, req: Request, resp: Response, token: str) -> None:
        try:
            subject = self._verified_click(req.link(token))
        except InvalidLink as error:
            await self._refuse(req, resp, self.click_limit, self.bad_link)
            return explain(req, resp, Page.GONE if isinstance(error, ExpiredLink) else Page.BROKEN)
        visit = self._recorder.visit(req, self.click_limit, subject)
        await self._recorder.record(visit)
        return redirect(resp, visit.location)

    def _verify_open(self, text: str) -> Subject:
        link = require_verifier(self._signer).verify_open(text)
        return self._recorder.subject(Kind.EMAIL_OPEN, None, **_message_of(link))

    def _verify_click(self, text: str) -> Subject:
        click = require_verifier(self._signer).verify_click(text)
        # Clicks on two placements are not duplicates, but are one link of a scanner's sweep.
        details = _message_of(click) | ({"pl": click.pl} if click.pl else {})
        return self._recorder.subject(Kind.EMAIL_CLICK, click.destination, **details)

    async def _refuse(
        self, req: Request, resp: Response, limit: Limit, answer: tuple[int, bytes]
    ) -> None:
        if limit.when_over.is_throttled:
            await self._recorder.count_refused(req, limit)
        else:
            self._recorder.refused()
        send(resp, *answer)


class QueryForm(_Form):
    open_limit, click_limit = Limit("open", THROTTLED), Limit("track", THROTTLED)
    pixel_cache_control = "no-cache, max-age=0"
    bad_pixel = bad_link = (400, b"Invalid tracking link")

    @Route(
        "GET HEAD /api/v1/track/open/{token:path}.gif",
        Scope.PUBLIC,
        "Load a pixel",
        _PIXEL | _REFUSALS,
    )
    async def open(self, req: Request, resp: Response, token: str) -> None:
        await self._open(req, resp, token)

    @Route(
        "GET HEAD /api/v1/track/click/{token:path}",
        Scope.PUBLIC,
        "Follow an email link",
        {302: "To the destination.", 403: "A prefetch.", 410: "An override has stopped it."}
        | _REFUSALS,
        texts("url!", "sig!", "pl", "pl_sig"),
    )
    async def click(self, req: Request, resp: Response, token: str) -> None:
        await self.follow(req, resp, token)


class TokenForm(_Form):
    """The token form. Its links share `/c/` with single-use links, whose route calls `follow`."""

    open_limit, click_limit = Limit("o"), Limit("c")
    pixel_cache_control = "no-store, private, max-age=0"
    bad_pixel, bad_link = (204, b""), (404, b"")

    @Route(
        "GET HEAD /o/{token:path}.gif",
        Scope.PUBLIC,
        "Load a pixel in token form",
        _PIXEL | {204: "A bad token."},
    )
    async def open(self, req: Request, resp: Response, token: str) -> None:
        await self._open(req, resp, token)
