"""Files that are the same for everyone."""

from importlib.resources import files

from falcon.asgi import Response

from shared.access.scopes import Scope
from web.links.pages import Page, show
from web.request import Request
from web.routing import Route

_FOR_AN_HOUR = "public, max-age=3600"


class StaticFiles:
    def __init__(self) -> None:
        self._helper = files("web").joinpath("static", "clickseal.js").read_bytes()

    @Route("GET HEAD /static/clickseal.js", Scope.PUBLIC, "The browser helper")
    async def helper(self, req: object, resp: Response) -> None:
        resp.content_type, resp.data = "text/javascript; charset=utf-8", self._helper
        resp.set_header("Cache-Control", _FOR_AN_HOUR)

    @Route("GET HEAD /", Scope.PUBLIC, "A page for whoever cuts a link short")
    async def home(self, req: Request, resp: Response) -> None:
        show(req, resp, Page.HOME, 200)

    @Route("GET HEAD /robots.txt", Scope.PUBLIC, "Keeps crawlers out, but for ads' reviewers")
    async def robots(self, req: object, resp: Response) -> None:
        resp.text = "User-agent: *\nAllow: /click\nDisallow: /\n"
        resp.set_header("Cache-Control", _FOR_AN_HOUR)

    @Route("GET HEAD /favicon.ico", Scope.PUBLIC, "No icon", {204: "There is none."})
    async def icon(self, req: object, resp: Response) -> None:
        resp.status = 204
        resp.set_header("Cache-Control", _FOR_AN_HOUR)
