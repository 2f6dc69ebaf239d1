"""`/dashboard`: the reports, the health page, and signing in and out."""

from falcon import HTTPNotFound
from falcon.asgi import Response
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.access.scopes import Forbidden, Scope
from shared.deliveries.delivery_store import configured_targets
from shared.reports.reader import ReportReader
from shared.totals.dimensions import FILTERS
from web.answers import redirect, send
from web.api.authentication import open_to_partners
from web.api.inputs import read_form
from web.background import DatabaseThreads
from web.dashboard import conversions
from web.dashboard.arranging import Arrangement
from web.dashboard.pages import Pages
from web.dashboard.report import read_report, read_table
from web.dashboard.selection import OPTIONS, Selection
from web.dashboard.session import Sessions
from web.dashboard.signed_in import PrivatePages, after_sign_in, signed_in
from web.dashboard.tables import Table, parse_offset
from web.request import Request
from web.routing import Route, texts
from web.services import Services

_PAGE_ROWS, _CSV_ROWS = 50, 100_000
_SELECTION = texts(*OPTIONS, *FILTERS)


class Dashboard(PrivatePages):
    def __init__(
        self, services: Services, pages: Pages, sessions: Sessions, threads: DatabaseThreads
    ) -> None:
        super().__init__(pages, sessions)
        self._services, self._threads = services, threads

    @Route("GET /dashboard", Scope.READ, "The dashboard", query=_SELECTION)
    @open_to_partners
    @signed_in
    async def show(self, req: Request, resp: Response) -> None:
        selection = self._pages.selection(req)
        report = await self._threads.report(req, lambda reader: read_report(reader, selection))
        self._pages.send(resp, "report", selection=selection, report=report)

    @Route(
        "GET /dashboard/table",
        Scope.READ,
        "All of one table",
        query=_SELECTION | texts("by", "offset", *Arrangement._fields),
    )
    @open_to_partners
    @signed_in
    async def table(self, req: Request, resp: Response) -> None:
        selection, (name, offset) = self._pages.selection(req), _which_rows(req)
        arrangement = Arrangement.parse(req.parameters())

        def read(reader: ReportReader) -> Table:
            if not (arrangement.search or arrangement.sort):
                return read_table(reader, selection, name, _PAGE_ROWS, offset)
            whole, end = (
                arrangement.apply(_whole_table(reader, selection, name)),
                offset + _PAGE_ROWS,
            )
            return replace(whole, rows=whole.rows[offset:end], has_more=len(whole.rows) > end)

        table = await self._threads.report(req, read)
        paging = {"offset": offset, "page_rows": _PAGE_ROWS, "arrangement": arrangement}
        self._pages.send(resp, "table", 200, selection=selection, table=table, **paging)

    @Route(
        "GET /dashboard/table.csv",
        Scope.READ,
        f"One table as CSV, up to {_CSV_ROWS:,} rows",
        query=_SELECTION | texts("by", *Arrangement._fields),
    )
    @open_to_partners
    @signed_in
    async def table_as_csv(self, req: Request, resp: Response) -> None:
        selection, (name, _) = self._pages.selection(req), _which_rows(req)
        arrangement = Arrangement.parse(req.parameters())

        def read(reader: ReportReader) -> bytes:
            return arrangement.apply(_whole_table(reader, selection, name)).as_csv()

        send(resp, 200, await self._threads.report(req, read))
        resp.content_type = "text/csv; charset=utf-8"
        resp.downloadable_as = f"{name}-{selection.first}-{selection.last}.csv"

    @Route(
        "GET /dashboard/conversion",
        Scope.READ,
        "A conversion, and the reports that it came from",
        query=_SELECTION | texts("id!"),
    )
    @signed_in
    async def conversion(self, req: Request, resp: Response) -> None:
        selection, wanted_id = self._pages.selection(req), req.parameters().get("id", "")
        details = await self._threads.read(lambda db: conversions.details(db, selection, wanted_id))
        if not details:
            raise HTTPNotFound(description="There is no such conversion.")
        self._pages.send(resp, "conversion", selection=selection, details=details)

    @Route("GET /dashboard/orders", Scope.READ, "Find an order", query=_SELECTION | texts("order"))
    @signed_in
    async def orders(self, req: Request, resp: Response) -> None:
        selection, order = self._pages.selection(req), req.parameters().get("order", "")
        table = await self._threads.report(
            req, lambda reader: conversions.find(reader.db, selection, order, _PAGE_ROWS)
        )
        self._pages.send(resp, "orders", selection=selection, order=order, found=table)

    @Route("GET /dashboard/health", Scope.READ, "The service's health")
    @signed_in
    async def health(self, req: Request, resp: Response) -> None:
        if req.access.limits:
            raise Forbidden("This page is about all tenants, and your key is for one.")
        health = await self._threads.run(self._services.health)
        targets = configured_targets(self._services.settings)
        self._render(req, resp, "health", health=health, targets=targets)

    @Route(
        "POST /dashboard",
        Scope.READ,
        "Sign in, with the form field `password`",
        {303: "Signed in."},
        is_page=True,
    )
    async def sign_in(self, req: Request, resp: Response) -> None:
        form = await read_form(req)
        view = self._pages.same_view(req)
        with self._pages.explaining_errors(resp):
            if await self._sessions.sign_in(req, resp, form.get("password", "").strip()):
                redirect(resp, after_sign_in(req, self._pages.home), 303)
            else:
                self._pages.send(resp, "sign_in", 401, refused=True, action=view)

    @Route("POST /dashboard/sign-out", Scope.PUBLIC, "Sign out", {303: "Signed out."})
    async def sign_out(self, req: Request, resp: Response) -> None:
        with self._pages.explaining_errors(resp):
            await self._sessions.sign_out(req, resp)
            redirect(resp, self._pages.home, 303)

    @Route(
        "GET HEAD /dashboard/",
        Scope.PUBLIC,
        "A redirect to the dashboard",
        {302: "To the dashboard."},
    )
    async def without_slash(self, req: Request, resp: Response) -> None:
        redirect(resp, self._pages.same_view(req))


def _whole_table(reader: ReportReader, selection: Selection, name: str) -> Table:
    if (table := read_table(reader, selection, name, _CSV_ROWS, 0)).has_more:
        raise InvalidInput(
            f"That is over {_CSV_ROWS:,} rows, too many to search, sort or save here. Narrow the "
            "view, or use clickseal export."
        )
    return table


def _which_rows(req: Request) -> tuple[str, int]:
    given = req.parameters()
    return given.get("by") or "page", parse_offset(given)
