"""Email pixels and links, in query form and in token form."""

from falcon.asgi import Response
from msgspec import Struct

from clickseal import Destination, EmailClick, EmailOpen, InvalidLink
from clickseal.email_link import EmailSigner
from shared.kinds import Kind
from web.answers import pixel, redirect, send
from web.links.switch import switched_on
from web.recording.recorder import Recorder
from web.recording.visit import THROTTLED, Limit
from web.request import Request


class Form(Struct, frozen=True):
    """Where the two forms differ."""

    open_limit: Limit
    click_limit: Limit
    pixel_cache_control: str
    bad_pixel: tuple[int, bytes]
    bad_link: tuple[int, bytes]


QUERY_FORM = Form(
    Limit("open", THROTTLED),
    Limit("track", THROTTLED),
    pixel_cache_control="no-cache, max-age=0",
    bad_pixel=(400, b"Invalid tracking link"),
    bad_link=(400, b"Invalid tracking link"),
)
TOKEN_FORM = Form(
    Limit("o"),
    Limit("c"),
    pixel_cache_control="no-store, private, max-age=0",
    bad_pixel=(204, b""),
    bad_link=(404, b""),
)


class EmailRoutes:
    def __init__(self, form: Form, signer: EmailSigner | None, recorder: Recorder) -> None:
        self._form, self._signer, self._recorder = form, signer, recorder

    async def on_get_open(self, req: Request, resp: Response, token: str) -> None:
        limit = self._form.open_limit
        try:
            opened = switched_on(self._signer).verify_open(req.link(token))
        except InvalidLink:
            return await self._refuse(req, resp, limit, self._form.bad_pixel)
        await self._record(req, limit, Kind.EMAIL_OPEN, opened, None)
        return pixel(resp, self._form.pixel_cache_control)

    async def on_get_click(self, req: Request, resp: Response, token: str) -> None:
        limit = self._form.click_limit
        try:
            click = switched_on(self._signer).verify_click(req.link(token))
        except InvalidLink:
            return await self._refuse(req, resp, limit, self._form.bad_link)
        await self._record(req, limit, Kind.EMAIL_CLICK, click, click.destination)
        return redirect(resp, click.destination.location)

    on_head_open, on_head_click = on_get_open, on_get_click

    async def _record(
        self,
        req: Request,
        limit: Limit,
        kind: Kind,
        link: EmailOpen | EmailClick,
        destination: Destination | None,
    ) -> None:
        visit = self._recorder.visit(
            req, limit, kind, destination, message_id=link.message_id, tenant_id=link.tenant_id
        )
        await self._recorder.record(visit)

    async def _refuse(
        self, req: Request, resp: Response, limit: Limit, answer: tuple[int, bytes]
    ) -> None:
        if limit.when_over.is_throttled:
            await self._recorder.count_refused(req, limit)
        else:
            self._recorder.refused()
        send(resp, *answer)
