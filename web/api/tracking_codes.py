"""`/api/admin/links`: short links and other tracking codes, and where each leads."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec import Struct
from msgspec.structs import asdict, replace

from clickseal.single_use import check_tracking_code
from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.links import link_store
from shared.links.expiry import with_end_of_day
from shared.links.link import Link, LinkChange
from shared.links.link_search import Search
from shared.links.link_urls import link_url, printed_url
from shared.reports.filters import EventFilter
from shared.reports.link_clicks import clicks_by_code
from shared.reports.reader import ReportReader
from web.answers import send, send_json
from web.api.inputs import LIMIT, MAX_PAGE, Parameters, parse_json, read_body
from web.api.link_files import send_csv, send_qr_code
from web.background import DatabaseThreads
from web.links.code_cache import CodeCache
from web.request import Request
from web.routing import Route, texts

_CODE = "/api/admin/links/{tracking_code}"
_SORTS = ("clicks", "created")
_MAX_BODY_BYTES = 512 * 1024  # Room for every rule to have the longest destination.


class LinkWithUrl(Link, frozen=True, omit_defaults=False):
    url: str | None = None
    """Only a short link has one."""


class LinkPage(Struct):
    links: list[LinkWithUrl]
    next_cursor: str | None


class TrackingCodes:
    def __init__(
        self,
        settings: Settings,
        codes: CodeCache,
        threads: DatabaseThreads,
        reports: DatabaseThreads,
    ) -> None:
        self._reports = reports
        self._settings, self._codes, self._threads = settings, codes, threads

    @Route(
        "GET /api/admin/links",
        Scope.LINKS,
        "List short links and other tracking codes",
        query=LIMIT | texts("cursor", "search", "tag") | {"sort": {"enum": list(_SORTS)}},
        gives=LinkPage,
    )
    async def list_codes(self, req: Request, resp: Response) -> None:
        parameters = Parameters(req)
        limit = parameters.limit(MAX_PAGE)
        cursor = parameters.text("cursor") or ""
        search, sort = self._search(parameters), parameters.choice("sort", _SORTS)

        def read(reader: ReportReader) -> link_store.LinkPage:
            if not sort:
                return link_store.by_code(reader.db, limit=limit, cursor=cursor, search=search)
            clicks = clicks_by_code(reader, EventFilter()) if sort == "clicks" else None
            return link_store.ranked(
                reader.db, limit=limit, cursor=cursor, search=search, clicks=clicks
            )

        page = await (self._reports if sort == "clicks" else self._threads).report(req, read)
        send_json(resp, LinkPage(list(map(self._with_url, page.links)), page.next_cursor))

    @Route(
        "GET /api/admin/links.csv",
        Scope.LINKS,
        "Export links, in the form that `import links` reads",
        {200: "A CSV file."},
        texts("search", "tag"),
    )
    async def export(self, req: Request, resp: Response) -> None:
        await send_csv(resp, self._reports, self._settings, self._search(Parameters(req)))

    @Route(
        "POST /api/admin/links",
        Scope.LINKS,
        "Make a short link with a random code",
        {201: "Made.", 409: "One of its addresses is taken."},
        takes=LinkChange,
        gives=LinkWithUrl,
    )
    async def create(self, req: Request, resp: Response) -> None:
        fields = await self._read_change(req)
        fields = replace(fields, short=fields.short is not False)
        link = await self._threads.write(
            lambda db: link_store.create(db, None, fields, req.access.author, self._settings)
        )
        await self._codes.refresh()
        resp.location = f"{self._settings.base_url}/api/admin/links/{link.tracking_code}"
        send_json(resp, self._with_url(link), 201)

    @Route(f"GET {_CODE}", Scope.LINKS, "A link", {404: "No such code."}, gives=LinkWithUrl)
    async def show(self, req: Request, resp: Response, tracking_code: str) -> None:
        send_json(resp, self._with_url(await self._find(tracking_code)))

    @Route(
        f"PUT {_CODE}",
        Scope.LINKS,
        "Make or change a link. A field that is left out keeps its value",
        {200: "Done.", 409: "An address is taken, or the code is in another letter case."},
        takes=LinkChange,
        gives=LinkWithUrl,
    )
    async def change(self, req: Request, resp: Response, tracking_code: str) -> None:
        fields = await self._read_change(req)
        link = await self._threads.write(
            lambda db: link_store.change(
                db, tracking_code, fields, req.access.author, self._settings
            )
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
    async def qr_svg(self, req: Request, resp: Response, tracking_code: str) -> None:
        send_qr_code(resp, await self._printed_url(req, tracking_code), "svg")

    @Route(
        f"GET {_CODE}/qr.png",
        Scope.LINKS,
        "A short link's QR code, for printing",
        {200: "A PNG image.", 404: "No such short link."},
        texts("domain"),
    )
    async def qr_png(self, req: Request, resp: Response, tracking_code: str) -> None:
        send_qr_code(resp, await self._printed_url(req, tracking_code), "png")

    async def _printed_url(self, req: Request, tracking_code: str) -> str:
        if not (link := await self._find(tracking_code)).short:
            raise HTTPNotFound(description="Only a short link has a QR code. Set short to true.")
        domain = Parameters(req).text("domain")
        return await self._threads.read(lambda db: printed_url(db, self._settings, link, domain))

    async def _read_change(self, req: Request) -> LinkChange:
        fields = parse_json(await read_body(req, _MAX_BODY_BYTES), LinkChange)
        return with_end_of_day(fields, self._settings.report_timezone)

    def _search(self, parameters: Parameters) -> Search:
        text, tag = parameters.text("search") or "", parameters.text("tag") or ""
        return Search(text, self._settings.link_domains, tag)

    async def _find(self, tracking_code: str) -> Link:
        code = check_tracking_code(tracking_code)
        if not (link := await self._threads.read(lambda db: link_store.find(db, code))):
            raise HTTPNotFound(description="No such tracking code.")
        return link

    def _with_url(self, link: Link) -> LinkWithUrl:
        url = link_url(self._settings, link) if link.short else None
        return LinkWithUrl(**asdict(link), url=url)
