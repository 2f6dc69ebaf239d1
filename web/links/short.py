"""`/s/`: short links, which anyone may follow any number of times."""

from falcon.asgi import Response

from clickseal.ad_click import with_platform_ids
from shared.access.scopes import Scope
from web.answers import redirect
from web.links.code_cache import CodeCache
from web.links.code_visits import CodeVisits
from web.links.pages import Page, show
from web.links.single_use import AFTER_A_BARE_CODE
from web.recording.recorder import Recorder
from web.recording.visit import Limit
from web.request import Request
from web.routing import Route

_LIMIT = Limit("s")


class ShortRoute:
    def __init__(self, codes: CodeCache, recorder: Recorder) -> None:
        self._codes, self._visits, self._recorder = codes, CodeVisits(recorder), recorder

    @Route(
        "GET HEAD /s/{code:path}",
        Scope.PUBLIC,
        "Follow a short link",
        {
            302: "To the destination.",
            403: "A prefetch.",
            404: "No short link has this code.",
            410: "It has expired.",
            503: "The code can't be looked up just now.",
        },
    )
    async def follow(self, req: Request, resp: Response, code: str) -> None:
        if not (link := await self._codes.short_link(code.rstrip(AFTER_A_BARE_CODE))):
            self._recorder.refused()
            return show(req, resp, Page.BROKEN, 404)
        if not (visit := self._visits.visit(req, _LIMIT, link)):
            self._recorder.refused()
            return show(req, resp, Page.GONE, 410)
        await self._recorder.record(visit)
        return redirect(resp, with_platform_ids(visit.location, req.query_string))


class BareShortRoute:
    """Short links without `/s/`. On LINK_DOMAINS, any path that has no route is a short code."""

    def __init__(self, short: ShortRoute) -> None:
        self._short = short

    @Route("GET HEAD /{code:path}", Scope.PUBLIC, "Follow a short link")
    async def follow(self, req: Request, resp: Response, code: str) -> None:
        await self._short.follow(req, resp, code)
