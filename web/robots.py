"""`/robots.txt`: crawlers may fetch short links, for previews, and click tags, to review ads."""

from urllib.parse import urlsplit

from falcon.asgi import Response

from shared.access.scopes import Scope
from shared.config.settings import Settings
from web.request import Request
from web.routing import Route

# Where codes need no `/s/`, the other routes are named. `$` ends a path, so `/outlet` is allowed.
_LINK_ROUTES = "/$ /? /api/ /c/ /o/ /out$ /out? /preferences/ /static/"
_OWN_ROUTES = (
    "/dashboard$ /dashboard? /dashboard/ /health$ /metrics$ /openapi.json /postback$ /postback? "
    "/postback/ /ready$"
)


class Robots:
    def __init__(self, settings: Settings) -> None:
        bases = sorted({"", settings.base_path})
        self._by_default = _robots_txt(bases, "/")
        self._by_host = dict.fromkeys(settings.link_domains, _robots_txt([""], _LINK_ROUTES))
        if (own_host := urlsplit(settings.base_url).hostname or "") in self._by_host:
            self._by_host[own_host] = _robots_txt(bases, f"{_LINK_ROUTES} {_OWN_ROUTES}")

    @Route("GET HEAD /robots.txt", Scope.PUBLIC, "Keeps crawlers to short links and click tags")
    async def show(self, req: Request, resp: Response) -> None:
        resp.text = self._by_host.get(req.host_name, self._by_default)
        resp.set_header("Cache-Control", "public, max-age=3600")


def _robots_txt(bases: list[str], disallowed: str) -> str:
    lines = [f"Allow: {base}{path}" for base in bases for path in ("/s/", "/click")]
    lines += [f"Disallow: {base}{path}" for base in bases for path in disallowed.split()]
    return "\n".join(["User-agent: *", *lines, ""])
