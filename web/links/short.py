"""`/s/`: short links, which anyone may follow any number of times."""

from falcon.asgi import Response

from clickseal.ad_click import with_platform_ids
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.links.addresses import is_route
from shared.links.destinations import WEB
from shared.links.link import Link
from shared.links.passed_query import with_query
from web.answers import redirect
from web.links.code_cache import CodeCache
from web.links.code_visits import CodeVisits
from web.links.pages import Page, show
from web.links.stray_text import code_and_query
from web.recording.recorder import Recorder
from web.recording.visit import Limit
from web.request import Request
from web.routing import Route

_LIMIT = Limit("s")


class ShortRoute:
    def __init__(self, settings: Settings, codes: CodeCache, recorder: Recorder) -> None:
        self._fallbacks = settings.link_fallbacks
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
        cleaned, query = code_and_query(req, code)
        await self.answer(req, resp, await self._codes.short_link(cleaned), query)

    async def answer(self, req: Request, resp: Response, link: Link | None, query: str) -> None:
        if not link or not link.short:
            self._recorder.refused()
            if fallback := self._fallbacks.get(req.host_name):
                return redirect(resp, fallback)
            return show(req, resp, Page.BROKEN, 404)
        if not (visit := self._visits.visit(req, _LIMIT, link)):
            self._recorder.refused()
            return show(req, resp, Page.GONE, 410)
        await self._recorder.record(visit)
        location = visit.location
        if link.pass_query:
            location = with_query(location, query)
        elif location.startswith(WEB):
            location = with_platform_ids(location, query)
        return redirect(resp, location)


class BareShortRoute:
    """Short links without `/s/`. On LINK_DOMAINS, a path with no route is an address or a code."""

    def __init__(self, settings: Settings, codes: CodeCache, short: ShortRoute) -> None:
        self._settings, self._codes, self._short = settings, codes, short

    @Route("GET HEAD /{code:path}", Scope.PUBLIC, "Follow a short link")
    async def follow(self, req: Request, resp: Response, code: str) -> None:
        host = req.host_name
        if link := await self._codes.link_at(f"{host}/{code}"):
            return await self._short.answer(req, resp, link, req.query_string)
        cleaned, query = code_and_query(req, code)
        if cleaned != code:
            link = await self._codes.link_at(f"{host}/{cleaned}")
        link = link or await self._codes.short_link(cleaned)
        if not link and is_route(f"{host}/{code}", self._settings):
            return show(req, resp, Page.BROKEN, 404)  # A mistyped call of the API gets no fallback.
        return await self._short.answer(req, resp, link, query)
