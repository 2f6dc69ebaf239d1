"""`/api/admin/links`: short links and other tracking codes, and where each leads."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct
from msgspec.structs import asdict

from clickseal.single_use import check_tracking_code
from shared.access.scopes import Scope
from shared.config.link_domains import short_url
from shared.config.settings import Settings
from shared.links import link_store
from shared.links.link import Link, LinkChange
from shared.links.link_search import Search
from shared.links.qr_codes import qr_svg
from web.answers import send, send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, parse_json, read_body
from web.background import DatabaseThreads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route, texts

_CODE = "/api/admin/links/{tracking_code}"
_MAX_BODY_BYTES = 512 * 1024  # Room for every rule to have the longest destination.


class LinkWithUrl(Link, frozen=True, omit_defaults=False):
    url: str | None = None
    """Only a short link has one."""


class LinkPage(Struct):
    links: list[LinkWithUrl]
    next_cursor: str | None


class TrackingCodes:
    def __init__(self, settings: Settings, codes: CodeCache, threads: DatabaseThreads) -> None:
        self._settings, self._codes, self._threads = settings, codes, threads

    @Route(
        "GET /api/admin/links",
        Scope.LINKS,
        "List short links and other tracking codes",
        query=LIMIT | texts("cursor", "search"),
        gives=LinkPage,
    )
    async def list_codes(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit = parameters.limit(MAX_PAGE)
        cursor = parameters.text("cursor") or ""
        search = Search(parameters.text("search") or "", self._settings.link_domains)
        page = await self._threads.read(
            lambda db: link_store.by_code(db, limit=limit, cursor=cursor, search=search)
        )
        send_json(resp, LinkPage(list(map(self._with_url, page.links)), page.next_cursor))

    @Route(f"GET {_CODE}", Scope.LINKS, "A link", {404: "No such code."}, gives=LinkWithUrl)
    async def show(self, req: Request, resp: Response, tracking_code: str) -> None:
        send_json(resp, self._with_url(await self._find(tracking_code)))

    @Route(
        f"PUT {_CODE}",
        Scope.LINKS,
        "Make or change a link. A field that is left out keeps its value",
        {200: "Done.", 409: "A short link has this code in another letter case."},
        takes=LinkChange,
        gives=LinkWithUrl,
    )
    async def change(self, req: Request, resp: Response, tracking_code: str) -> None:
        fields = parse_json(await read_body(req, _MAX_BODY_BYTES), LinkChange)
        link = await self._threads.write(
            lambda db: link_store.change(db, tracking_code, fields, req.access.author)
        )
        await self._codes.refresh()
        send_json(resp, self._with_url(link))

    @Route(f"DELETE {_CODE}", Scope.LINKS, "Delete a link", {204: "Done."})
    async def delete(self, req: Request, resp: Response, tracking_code: str) -> None:
        await self._threads.write(
            lambda db: link_store.delete(db, tracking_code, req.access.author)
        )
        await self._codes.refresh()
        send(resp, 204)

    @Route(
        f"GET {_CODE}/qr.svg",
        Scope.LINKS,
        "A short link's QR code",
        {200: "An SVG image.", 404: "No such short link."},
        texts("domain"),
    )
    async def qr_code(self, req: Request, resp: Response, tracking_code: str) -> None:
        if not (await self._find(tracking_code)).short:
            raise HTTPNotFound(description="Only a short link has a QR code. Set short to true.")
        url = short_url(self._settings, tracking_code, Parameters(req).text("domain"))
        resp.content_type = "image/svg+xml"
        send(resp, 200, qr_svg(url))

    async def _find(self, tracking_code: str) -> Link:
        code = check_tracking_code(tracking_code)
        if not (link := await self._threads.read(lambda db: link_store.find(db, code))):
            raise HTTPNotFound(description="No such tracking code.")
        return link

    def _with_url(self, link: Link) -> LinkWithUrl:
        url = short_url(self._settings, link.tracking_code) if link.short else None
        return LinkWithUrl(**asdict(link), url=url)
