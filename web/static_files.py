"""Files that are the same for everyone."""

from collections.abc import Mapping
from importlib.resources import files

from falcon.asgi import Response

from shared.access.scopes import Scope
from web.answers import redirect, send_page
from web.links.pages import Page, prefers_portuguese, render
from web.request import Request
from web.routing import Route

_FOR_AN_HOUR = "public, max-age=3600"


class Home:
    """The page at `/`. It links to the dashboard, except on LINK_DOMAINS, which have none."""

    def __init__(self, dashboard_url: str | None, fallbacks: Mapping[str, str] = {}) -> None:
        self._dashboard_url, self._fallbacks = dashboard_url, fallbacks

    @Route("GET HEAD /", Scope.PUBLIC, "A page for whoever cuts a link short")
    async def show(self, req: Request, resp: Response) -> None:
        if fallback := self._fallbacks.get(req.host_name):
            return redirect(resp, fallback)
        in_portuguese = prefers_portuguese(req, resp)
        page = render("home.html", in_portuguese, Page.HOME.value, dashboard=self._dashboard_url)
        return send_page(resp, page)


class StaticFiles:
    def __init__(self) -> None:
        self._helper = files("web").joinpath("static", "clickseal.js").read_bytes()

    @Route("GET HEAD /static/clickseal.js", Scope.PUBLIC, "The browser helper")
    async def helper(self, req: object, resp: Response) -> None:
        resp.content_type, resp.data = "text/javascript; charset=utf-8", self._helper
        resp.set_header("Cache-Control", _FOR_AN_HOUR)

    @Route("GET HEAD /favicon.ico", Scope.PUBLIC, "No icon", {204: "There is none."})
    async def icon(self, req: object, resp: Response) -> None:
        resp.status = 204
        resp.set_header("Cache-Control", _FOR_AN_HOUR)
