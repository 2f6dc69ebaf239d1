"""Files that are the same for everyone."""

from importlib.resources import files

from falcon.asgi import Response

from web.routing import Route, Scope


class StaticFiles:
    def __init__(self) -> None:
        self._helper = files("web").joinpath("static", "clickseal.js").read_bytes()

    @Route("GET HEAD /static/clickseal.js", Scope.PUBLIC, "The browser helper")
    async def helper(self, req: object, resp: Response) -> None:
        resp.content_type, resp.data = "text/javascript; charset=utf-8", self._helper
        resp.set_header("Cache-Control", "public, max-age=3600")
